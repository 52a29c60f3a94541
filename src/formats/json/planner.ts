import { BracketPlanner } from '../brackets/planner';
import { type Defaults, Writer } from '../brackets/writer';
import type { WrittenEntry } from '../outline/written-entry';
import { type Container, isContainer } from '../value';

const DEFAULTS: Defaults = { assignment: ': ', hasTrailingComma: false, tableRole: 'object' };

class JsonWriter extends Writer {
  key(key: string): string {
    return JSON.stringify(key);
  }

  protected string(value: string): string {
    return JSON.stringify(value);
  }

  protected expands(list: Container): boolean {
    return !Array.isArray(list) || list.some(isContainer) || (this.style.expandsArrays() ?? true);
  }
}

export class JsonPlanner extends BracketPlanner {
  protected writerNear(entry: WrittenEntry): Writer {
    return new JsonWriter(this.syntax, entry.id, DEFAULTS);
  }
}
