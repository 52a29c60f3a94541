import { indentAt, lineBreakAt, lineStartBefore, skipBlanks } from '../text/lines';
import type { Role, Syntax } from './syntax';

const LIST_ROLES = ['array', 'object', 'inline-table'] as const;

export type ListRole = (typeof LIST_ROLES)[number];

/** What the searches for one habit have shown: no node after `example`, up to `upTo`, has it. 0 is no example. */
interface Search {
  example: number;
  upTo: number;
  /** The first example in the file, once one had to be looked for. */
  first?: number;
}

/** Many changes to one text would otherwise each search the whole of it. */
const searches = new WeakMap<Syntax, Map<string, Search>>();

/** The habits of a file, each taken from the example nearest to one node. */
export class Style {
  declare readonly lineBreak: string;
  readonly #syntax: Syntax;
  /** For a file that has no example. */
  readonly #hasTrailingComma: boolean;
  readonly #near: number;

  constructor(syntax: Syntax, near: number, hasTrailingComma: boolean) {
    const { flat, text } = syntax;
    this.#syntax = syntax;
    this.#hasTrailingComma = hasTrailingComma;
    this.#near = flat.after(near) - 1;
    this.lineBreak = lineBreakAt(text, flat.end(near) - 1);
  }

  /** One level of indentation. */
  get indentUnit(): string {
    const { flat, text } = this.#syntax;
    const list = this.#expandedList();
    if (list === undefined) return '  ';
    const first = this.#firstMember(list) as number;
    return indentAt(text, flat.start(first)).slice(indentAt(text, flat.start(list)).length);
  }

  /** What stands between a key and its value, without any padding that lines values up. */
  get assignment(): string | undefined {
    const { flat, text } = this.#syntax;
    const between = (pair: number): string =>
      text.slice(flat.end(pair + 1), flat.start(flat.after(pair + 1) + 1));
    const pair = this.nearest('pair', (node) => this.#is(node, 'pair') && /^[ \t:=]+$/.test(between(node)));
    return pair === undefined ? undefined : between(pair).replace(/[ \t]+/g, ' ');
  }

  /** What stands between items on one line. */
  get separator(): string {
    const { flat, text } = this.#syntax;
    const isInLine = (node: number): boolean =>
      this.#is(node, 'comma') &&
      (this.#is(node + 1, 'pair') || this.#syntax.isValue(node + 1)) &&
      skipBlanks(text, flat.end(node)) === flat.start(node + 1);
    const comma = this.nearest('comma', isInLine);
    const isSpaced = comma === undefined ? this.assignment !== ':' : flat.end(comma) < flat.start(comma + 1);
    return isSpaced ? ', ' : ',';
  }

  /** A string on one line, whose quotes were a choice and not forced by what it holds. */
  get string(): string | undefined {
    const syntax = this.#syntax;
    const isExample = (node: number): boolean =>
      this.#is(node, 'string') && /^["'][^"'\\]*["']$/.test(syntax.textOf(node));
    const string = this.nearest('string', isExample);
    return string === undefined ? undefined : syntax.textOf(string);
  }

  /** The space inside the brackets of a list on one line. */
  padding(role: ListRole): string {
    const { flat, text } = this.#syntax;
    const list = this.nearest(`short ${role}`, (node) => this.isFilled(node, role) && !this.isExpanded(node));
    const isPadded =
      list === undefined ? role !== 'array' && this.separator !== ',' : text[flat.start(list) + 1] === ' ';
    return isPadded ? ' ' : '';
  }

  /** What follows the last item of a list that has a line for each. */
  get lastComma(): string {
    const list = this.#expandedList();
    if (list === undefined) return this.#hasTrailingComma ? ',' : '';
    const { flat } = this.#syntax;
    let last = flat.after(list) - 2;
    while (this.#is(last, 'comment') || flat.start(last) === flat.end(last)) last--;
    return this.#is(last, 'comma') ? ',' : '';
  }

  isFilled(node: number, role: Role): boolean {
    return this.#is(node, role) && this.#firstMember(node) !== undefined;
  }

  /** Whether a list's first item starts a line. */
  isExpanded(list: number): boolean {
    const { flat, text } = this.#syntax;
    const first = this.#firstMember(list);
    return first !== undefined && lineStartBefore(text, flat.start(first)) !== undefined;
  }

  #firstMember(list: number): number | undefined {
    let node = list + 2;
    while (this.#is(node, 'comment')) node++;
    return node < this.#syntax.flat.after(list) - 1 ? node : undefined;
  }

  #is(node: number, role: Role): boolean {
    return this.#syntax.role(node) === role;
  }

  #expandedList(): number | undefined {
    const isList = (node: number): boolean => LIST_ROLES.some((role) => this.#is(node, role));
    return this.nearest('expanded', (node) => isList(node) && this.isExpanded(node));
  }

  /** Looks back from the node, then on from it. */
  nearest(habit: string, isExample: (node: number) => boolean): number | undefined {
    const known = searches.get(this.#syntax) ?? new Map<string, Search>();
    const search = known.get(habit) ?? { example: 0, upTo: 0 };
    searches.set(this.#syntax, known.set(habit, search));
    let node = this.#near;
    const isKnown = (): boolean => node >= search.example && node <= search.upTo;
    while (node > 0 && !isKnown() && !isExample(node)) node--;
    if (isKnown()) search.upTo = Math.max(search.upTo, this.#near);
    else [search.example, search.upTo] = [node, this.#near];
    if (search.example > 0) return search.example;
    const { nodeCount } = this.#syntax.flat;
    for (search.first ??= this.#near + 1; search.first < nodeCount && !isExample(search.first); )
      search.first++;
    return search.first < nodeCount ? search.first : undefined;
  }
}
