import { type Descent, descend } from '../descend';
import { type Container, isContainer, type Table, type Value } from '../value';
import { type ListRole, Style } from './style';
import type { Syntax } from './syntax';

/** How a format writes what the file has no example of. */
export interface Defaults {
  readonly assignment: string;
  readonly hasTrailingComma: boolean;
  readonly tableRole: ListRole;
}

/** Writes values as the text around one node would have them. */
export abstract class Writer {
  declare readonly style: Style;
  declare protected readonly syntax: Syntax;
  readonly #defaults: Defaults;

  constructor(syntax: Syntax, near: number, defaults: Defaults) {
    this.style = new Style(syntax, near, defaults.hasTrailingComma);
    this.syntax = syntax;
    this.#defaults = defaults;
  }

  get assignment(): string {
    return this.style.assignment ?? this.#defaults.assignment;
  }

  /** `like` is the text of a key or a string whose quoting is to be followed. */
  abstract key(key: string, like?: string): string;
  protected abstract string(value: string, like: string | undefined): string;
  /** Whether a list with no model gets a line for each item. */
  protected abstract expands(list: Container): boolean;

  /** The pairs that write a table, each with the text of its key. */
  pairsOf(table: Table): [key: string, value: Value][] {
    return Object.entries(table).map(([key, value]) => [this.key(key), value]);
  }

  /** Several entries of a list, for the `indent` that `value` takes. */
  join(entries: readonly string[], indent: string | undefined, comma = ','): string {
    if (entries.length === 1) return entries[0];
    return entries.join(indent === undefined ? this.style.separator : comma + this.style.lineBreak + indent);
  }

  /**
   * `indent` is that of the value's line, or undefined where the value must stay on that line. `model` is
   * the node of a value to look like: the one that is replaced, or the item next to the new one.
   */
  value(value: Value, indent: string | undefined, model?: number): string {
    if (isContainer(value)) {
      const parts: string[] = [];
      descend(this.#list(parts, value, indent, model));
      return parts.join('');
    }
    const role = model === undefined ? undefined : this.syntax.role(model);
    const like = model === undefined ? '' : this.syntax.textOf(model);
    if (typeof value === 'string') {
      return this.string(value, role === 'string' ? like : this.style.string);
    }
    if (typeof value !== 'number' && typeof value !== 'bigint') return String(value);
    if (
      role === 'integer' &&
      /^0[xob]/.test(like) &&
      (value > 0 || Object.is(value, 0)) &&
      isInteger(value)
    ) {
      const digits = value.toString(like[1] === 'x' ? 16 : like[1] === 'o' ? 8 : 2);
      return like.slice(0, 2) + (/[A-F]/.test(like) ? digits.toUpperCase() : digits);
    }
    return writeNumber(value, role === 'float');
  }

  *#list(parts: string[], list: Container, indent: string | undefined, model?: number): Descent {
    const { style, assignment } = this;
    const isArray = Array.isArray(list);
    const role: ListRole = isArray ? 'array' : this.#defaults.tableRole;
    const hasModel = model !== undefined && style.isFilled(model, role);
    const isExpanded = hasModel ? style.isExpanded(model) : indent !== undefined && this.expands(list);
    const inner = isExpanded ? (indent ?? '') + style.indentUnit : undefined;
    const [open, close] = isArray ? '[]' : '{}';
    const padding = isExpanded ? style.lineBreak + inner : style.padding(role);
    const separator = isExpanded ? `,${padding}` : style.separator;
    const start = parts.push(open);
    for (const [key, member] of isArray ? list.entries() : this.pairsOf(list)) {
      parts.push(parts.length > start ? separator : padding);
      if (typeof key === 'string') parts.push(key, assignment);
      if (isContainer(member)) yield this.#list(parts, member, inner);
      else parts.push(this.value(member, inner));
    }
    if (parts.length > start)
      parts.push(isExpanded ? style.lastComma + style.lineBreak + (indent ?? '') : padding);
    parts.push(close);
  }
}

function isInteger(value: number | bigint): boolean {
  return typeof value === 'bigint' || Number.isSafeInteger(value);
}

function writeNumber(value: number | bigint, asFloat: boolean): string {
  if (typeof value === 'bigint') return String(value);
  if (Object.is(value, -0)) return '-0.0';
  // Some published grammars cannot read a plus sign in an exponent.
  const text = String(value).replace('+', '').replace('Infinity', 'inf').replace('NaN', 'nan');
  return /^-?\d+$/.test(text) && (asFloat || !isInteger(value)) ? `${text}.0` : text;
}
