/** The lines of a text, each with its line break. No string is made for a line until it is asked for. */
export class Lines {
  readonly text: string;
  readonly count: number;
  /** Where each line starts, and last the end of the text. */
  readonly starts: Int32Array;

  constructor(text: string) {
    const next = (start: number): number => text.indexOf('\n', start) + 1 || text.length;
    let count = 0;
    for (let start = 0; start < text.length; start = next(start)) count++;
    this.text = text;
    this.count = count;
    this.starts = new Int32Array(count + 1);
    for (let line = 0; line < count; line++) this.starts[line + 1] = next(this.starts[line]);
  }

  join(from: number, to: number): string {
    return this.text.slice(this.starts[from], this.starts[to]);
  }

  at(line: number): string {
    return this.join(line, line + 1);
  }
}

/** Numbers the lines of some texts, with equal numbers for equal lines. No number passes the count of all lines. */
export function numberLines(texts: readonly Lines[]): Int32Array[] {
  const [model, ...others] = texts;
  const index = new LineIndex(texts);
  const inModel = new Int32Array(model.count);
  const isRepeated = new Uint8Array(model.count);
  for (let at = 0; at < model.count; at++) {
    inModel[at] = index.firstCopy(0, at);
    if (inModel[at] < at) isRepeated[inModel[at]] = 1;
  }
  const numberOther = (lines: Lines, other: number): Int32Array => {
    const numbers = new Int32Array(lines.count);
    // Most lines are those that came next in the first text, and a comparison is quicker than a look-up.
    for (let at = 0, next = 0; at < lines.count; at++, next++) {
      const isNext = next < model.count && lines.at(at) === model.at(next);
      numbers[at] = isNext ? inModel[next] : index.firstCopy(other + 1, at);
      if (numbers[at] < model.count && !isRepeated[numbers[at]]) next = numbers[at];
    }
    return numbers;
  };
  return [inModel, ...others.map(numberOther)];
}

/** A hash table of lines, counted through all the texts. A `Map` of a million strings costs several times as much. */
class LineIndex {
  readonly #texts: readonly Lines[];
  /** How many lines come before each text. */
  readonly #offsets = [0];
  /** In turn a hash, and the line that has it plus one. */
  readonly #table: Int32Array;
  /** Keeps a file from being made so that all its lines collide. No number depends on it. */
  readonly #seed = (Math.random() * 2 ** 32) | 0;

  constructor(texts: readonly Lines[]) {
    this.#texts = texts;
    for (const [at, { count }] of texts.entries()) this.#offsets.push(this.#offsets[at] + count);
    const total = this.#offsets[texts.length];
    this.#table = new Int32Array(2 << (32 - Math.clz32(total + (total >> 2))));
  }

  /** The first line asked about that is equal to this one. */
  firstCopy(textIndex: number, line: number): number {
    const lines = this.#texts[textIndex];
    const { text, starts } = lines;
    const table = this.#table;
    let hash = this.#seed;
    for (let at = starts[line], end = starts[line + 1]; at < end; at++) {
      hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const mask = table.length - 2;
    let slot = hash & mask;
    for (; table[slot + 1] > 0; slot = (slot + 2) & mask) {
      if (table[slot] === hash && this.#lineAt(table[slot + 1] - 1) === lines.at(line))
        return table[slot + 1] - 1;
    }
    table[slot] = hash;
    table[slot + 1] = this.#offsets[textIndex] + line + 1;
    return table[slot + 1] - 1;
  }

  #lineAt(number: number): string {
    let textIndex = 0;
    while (number >= this.#offsets[textIndex + 1]) textIndex++;
    return this.#texts[textIndex].at(number - this.#offsets[textIndex]);
  }
}

/** The first line break in any of the texts. */
export function lineBreakOf(...texts: readonly string[]): string {
  const text = texts.find((each) => each.includes('\n')) ?? '';
  return text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
}
