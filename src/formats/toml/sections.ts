import type { Syntax } from '../brackets/syntax';
import { type Descent, descend } from '../descend';
import type { Outline } from '../outline/outline';
import type { PathIndex, Slot } from '../outline/path-index';
import type { WrittenEntry } from '../outline/written-entry';
import type { Path } from '../path';
import { indentAt, textStart } from '../text/lines';
import { blankLinesBefore, lineEndsAt, type Splice } from '../text/splice';
import { isTable, type Table, type Value } from '../value';
import { writeKey } from './quoting';
import { TomlWriter } from './writer';

/** Whether a value can be written under headers. */
export function isSectional(value: Value): value is Table | Table[] {
  return isTable(value) || (Array.isArray(value) && value.length > 0 && value.every(isTable));
}

/** Writes tables under `[headers]` and `[[headers]]`, indented and spaced like a header nearby. */
export class Sections {
  declare readonly pairIndent: string;
  readonly #text: string;
  readonly #paths: PathIndex;
  readonly #writer: TomlWriter;
  readonly #headerIndent: string;
  readonly #padding: string;
  /** What stands between the end of one section's last line and the next header. */
  readonly gap: string;

  /** `path` is that of the table to be written. Files that indent their headers do it by depth. */
  constructor(outline: Outline, syntax: Syntax, near: WrittenEntry | undefined, path: Path) {
    const { text } = syntax;
    const statements = outline.root.children;
    const depth = path.filter((step) => typeof step === 'string').length;
    const lastHeader = (fits: (entry: WrittenEntry) => boolean): WrittenEntry | undefined =>
      near?.isHeader && fits(near) ? near : statements.findLast((entry) => entry.isHeader && fits(entry));
    const header = lastHeader(({ key }) => key.length === depth) ?? lastHeader(() => true);
    const pair =
      header?.children[0] ?? statements.findLast((entry) => entry.isHeader && entry.children[0])?.children[0];
    const follower = header?.previous
      ? header
      : statements.findLast((entry) => entry.isHeader && entry.previous);
    const start = follower?.lines?.[0];
    this.#text = text;
    this.#paths = outline.paths;
    this.#writer = new TomlWriter(syntax, (near ?? outline.root).id);
    this.#headerIndent = header ? indentAt(text, header.start) : '';
    this.pairIndent = pair ? indentAt(text, pair.start) : this.#headerIndent;
    this.#padding = header && text[header.start + (header.kind === 'table' ? 1 : 2)] === ' ' ? ' ' : '';
    this.gap =
      start !== undefined && blankLinesBefore(text, start) === start ? '' : this.#writer.style.lineBreak;
  }

  /** Whole lines. Members that `model` has as pairs are written as pairs too. */
  write(path: Path, value: Table | Table[], model?: Slot): string {
    const sections: string[] = [];
    const name = path.flatMap((step) => (typeof step === 'string' ? writeKey(step) : [])).join('.');
    descend(this.#collect(sections, name, value, model));
    return sections.join(this.gap);
  }

  /** Puts lines above a header and its comments. */
  before(header: WrittenEntry, lines: string): Splice[] {
    const { startIndex } = header.extent;
    return [[startIndex, startIndex, lines + this.gap]];
  }

  /** Puts lines below a table and its comments, or below the whole document. */
  after(entry: WrittenEntry, lines: string): Splice[] {
    const text = this.#text;
    const { endIndex } = entry.extent;
    const { lineBreak } = this.#writer.style;
    const hasGap = endIndex === textStart(text) || blankLinesBefore(text, endIndex) < endIndex;
    // Without a gap, a comment that ends the table would come to lead the new lines.
    const gap = hasGap ? '' : entry.looseComments.length > 0 ? lineBreak : this.gap;
    return [[endIndex, endIndex, (lineEndsAt(text, endIndex) ? '' : lineBreak) + gap + lines]];
  }

  *#collect(sections: string[], name: string, value: Table | Table[], model: Slot | undefined): Descent {
    const { lineBreak } = this.#writer.style;
    const [open, close] = Array.isArray(value) ? ['[[', ']]'] : '[]';
    const header =
      name && this.#headerIndent + open + this.#padding + name + this.#padding + close + lineBreak;
    const indent = name && this.pairIndent;
    const models = model && this.#paths.membersOf(model);
    for (const table of Array.isArray(value) ? value : [value]) {
      let pairs = '';
      const nested: string[] = [];
      for (const [key, member] of Object.entries(table)) {
        const like = models?.get(key)?.definition?.valueId;
        if (isSectional(member) && like === undefined && !(isTable(member) && this.#writer.dots(key))) {
          nested.push(key);
          continue;
        }
        for (const [written, leaf] of this.#writer.pairsOf({ [key]: member })) {
          const text = this.#writer.value(leaf, indent, typeof leaf === 'object' ? like : undefined);
          pairs += indent + written + this.#writer.assignment + text + lineBreak;
        }
      }
      // A table that holds only tables is implied by their headers.
      if (pairs || nested.length === 0 || Array.isArray(value)) sections.push(header + pairs);
      for (const key of nested) {
        const member = table[key] as Table | Table[];
        yield this.#collect(sections, (name && `${name}.`) + writeKey(key), member, models?.get(key));
      }
    }
  }
}
