import type { Automaton } from '../model/automaton';
import { type CharSet, includes, intersect, subtract } from '../model/char-set';

const CODE_UNITS: CharSet = [[0, 0xffff]];
const NUL: CharSet = [[0, 0]];
/** Past this many ranges, a table beats comparisons. */
const MOST_COMPARED_RANGES = 1;

/** Users' text enters generated code through this alone. The escapes also keep it safe inside a script element. */
export function toSource(data: unknown): string {
  return JSON.stringify(data).replace(
    /[<\u2028\u2029]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The tables and regular expressions that generated functions share. */
export class Constants {
  readonly #names = new Map<string, string>();

  declarations(): string {
    return [...this.#names].map(([value, name]) => `const ${name}=${value};\n`).join('');
  }

  set(set: CharSet): string {
    return this.#name(toSource(set));
  }

  pattern(source: string, flags: string): string {
    return this.#name(`new RegExp(${toSource(source)},${toSource(`${flags}y`)})`);
  }

  automaton(automaton: Automaton): string {
    return this.#name(`automaton(${toSource(automaton)})`);
  }

  /** A table of the set's code units, unless it holds the zero that ends the text. */
  tableFor(set: CharSet): string | undefined {
    return includes(set, 0) ? undefined : this.#table(intersect(set, CODE_UNITS));
  }

  /** A condition: the code unit at `p` is in the set. The zero after the text never is. */
  unitTest(set: CharSet): string {
    const units = subtract(intersect(set, CODE_UNITS), NUL);
    const isFewCharacters = units.length <= 2 && units.every(([low, high]) => low === high);
    const tests =
      isFewCharacters || units.length <= MOST_COMPARED_RANGES
        ? units.map(([low, high]) => (low === high ? `s[p]===${low}` : `s[p]-${low}>>>0<=${high - low}`))
        : [`${this.#table(units)}[s[p]]===1`];
    if (includes(set, 0)) tests.push('s[p]===0&&p<m.textLength');
    return tests.join('||') || 'false';
  }

  #table(units: CharSet): string {
    return this.#name(`table(${toSource(units.flat())})`);
  }

  #name(value: string): string {
    const name = this.#names.get(value) ?? `k${this.#names.size}`;
    this.#names.set(value, name);
    return name;
  }
}
