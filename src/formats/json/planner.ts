import { BracketPlanner } from '../brackets/planner';
import { type Defaults, Writer } from '../brackets/writer';
import type { WrittenEntry } from '../outline/written-entry';
import type { Path } from '../path';
import { lineEndsAt, type Splice } from '../text/splice';
import { type Container, isContainer, type Value } from '../value';

const DEFAULTS: Defaults = { assignment: ': ', hasTrailingComma: false, tableRole: 'object' };

class JsonWriter extends Writer {
  key(key: string): string {
    return JSON.stringify(key);
  }

  protected string(value: string): string {
    return JSON.stringify(value);
  }

  protected expands(list: Container): boolean {
    if (!Array.isArray(list) || list.some(isContainer)) return true;
    const { style } = this;
    const example = style.nearest('array', (node) => style.isFilled(node, 'array'));
    return example === undefined || style.isExpanded(example);
  }
}

export class JsonPlanner extends BracketPlanner {
  /** A text with no value yet gets it at its end, after any comments. */
  override replace(path: Path, value: Value): Splice[] {
    const { root, text } = this.outline;
    if (root.valueId !== undefined) return super.replace(path, value);
    const writer = this.writerNear(root);
    const { lineBreak } = writer.style;
    const line = (lineEndsAt(text, text.length) ? '' : lineBreak) + writer.value(value, '') + lineBreak;
    return [[text.length, text.length, line]];
  }

  protected writerNear(entry: WrittenEntry): Writer {
    return new JsonWriter(this.syntax, entry.id, DEFAULTS);
  }
}
