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

/** Numbers the lines of some texts, with equal numbers for equal lines. */
export function numberLines(texts: readonly Lines[]): Int32Array[] {
  const numbers = new Map<string, number>();
  const [model, ...others] = texts;
  // A line of the first text has the index at which it first occurs there.
  const isRepeated = new Uint8Array(model.count);
  const inModel = new Int32Array(model.count).map((_, at) => {
    const line = model.join(at, at + 1);
    const first = numbers.get(line);
    if (first === undefined) numbers.set(line, at);
    else isRepeated[first] = 1;
    return first ?? at;
  });
  let unused = model.count;
  const numberOther = (lines: Lines): Int32Array => {
    // Most lines are those that came next in the first text, and a comparison is quicker than a look-up.
    let next = 0;
    return new Int32Array(lines.count).map((_, at) => {
      const line = lines.join(at, at + 1);
      if (next < model.count && line === model.join(next, ++next)) return inModel[next - 1];
      const known = numbers.get(line);
      if (known === undefined) numbers.set(line, unused);
      else if (known < model.count && !isRepeated[known]) next = known + 1;
      return known ?? unused++;
    });
  };
  return [inModel, ...others.map(numberOther)];
}

/** The first line break in any of the texts. */
export function lineBreakOf(...texts: readonly string[]): string {
  const text = texts.find((each) => each.includes('\n')) ?? '';
  return text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
}
