import type { Syntax } from '../brackets/syntax';
import { type Defaults, Writer } from '../brackets/writer';
import { type Descent, descend } from '../descend';
import { type Container, isContainer, isTable, type Table, type Value } from '../value';
import { writeKey, writeString } from './quoting';
import { readKey } from './scalars';

const DEFAULTS: Defaults = { assignment: ' = ', hasTrailingComma: true, tableRole: 'inline-table' };

const dottedNames = new WeakMap<Syntax, ReadonlySet<string>>();

export class TomlWriter extends Writer {
  constructor(syntax: Syntax, near: number) {
    super(syntax, near, DEFAULTS);
  }

  key(key: string, like?: string): string {
    return writeKey(key, like);
  }

  override pairsOf(table: Table): [string, Value][] {
    return Object.entries(table).flatMap(([key, value]) =>
      isTable(value) && this.dots(key) ? dottedPairs(writeKey(key), value) : [[writeKey(key), value]],
    );
  }

  /** Whether the nearest pair that holds a table of this name is written as `version.ref = …` is. */
  dots(name: string): boolean {
    const { syntax } = this;
    if (!namesBeforeDots(syntax).has(name)) return false;
    const isDotted = (pair: number): boolean => syntax.role(pair + 1) === 'dotted-key';
    const isExample = (node: number): boolean =>
      syntax.role(node) === 'pair' &&
      (isDotted(node) || syntax.role(syntax.flat.after(node + 1) + 1) === 'inline-table') &&
      firstName(syntax, node) === name;
    return isDotted(this.style.nearest(`table ${name}`, isExample) as number);
  }

  protected string(value: string, like: string | undefined): string {
    return writeString(value, like, this.style.lineBreak);
  }

  protected expands(list: Container): boolean {
    return Array.isArray(list) && list.length > 1 && (list.some(isContainer) || list.join(', ').length > 70);
  }
}

/** A value as one pair for each leaf. `name` is the text of its key. */
export function dottedPairs(name: string, value: Value): [string, Value][] {
  const pairs: [string, Value][] = [];
  function* collect(prefix: string, inner: Value): Descent {
    const members = isTable(inner) ? Object.entries(inner) : [];
    if (members.length === 0) pairs.push([prefix, inner]);
    for (const [key, member] of members) yield collect(`${prefix}.${writeKey(key)}`, member);
  }
  descend(collect(name, value));
  return pairs;
}

function firstName(syntax: Syntax, pair: number): string {
  return readKey(syntax, syntax.segments(pair + 1)[0]);
}

function namesBeforeDots(syntax: Syntax): ReadonlySet<string> {
  const known = dottedNames.get(syntax);
  if (known) return known;
  const names = new Set<string>();
  for (let node = 0; node < syntax.flat.nodeCount; node++)
    if (syntax.role(node) === 'pair' && syntax.role(node + 1) === 'dotted-key')
      names.add(firstName(syntax, node));
  dottedNames.set(syntax, names);
  return names;
}
