import { describeCharacterAt, describeUnexpected, type Problem } from '../../../src/tree/diagnostic';

/** The furthest place that matching failed at, and what would have let it go on. */
export class Failure {
  index = -1;
  message: string | undefined;
  /** Only the first `count` are current; the array is reused because most failures are soon passed. */
  readonly #expected: string[] = [];
  count = 0;

  expect(index: number, name: string): void {
    if (index < this.index) return;
    if (index > this.index) {
      this.index = index;
      this.count = 0;
      this.message = undefined;
    }
    for (let at = 0; at < this.count; at++) if (this.#expected[at] === name) return;
    if (name !== '') this.#expected[this.count++] = name;
  }

  /** Taken before a named expression is tried, for `rename`. */
  mark(index: number): number {
    return index === this.index ? this.count : 0;
  }

  /** If an expression failed at its very start, its name replaces whatever its parts expected. */
  rename(index: number, mark: number, name: string): void {
    if (index === this.index) this.count = Math.min(this.count, mark);
    this.expect(index, name);
  }

  complain(index: number, message: string): void {
    this.expect(index, '');
    this.message ??= message;
  }

  add(other: Failure): void {
    this.expect(other.index, '');
    if (other.index < this.index) return;
    for (let at = 0; at < other.count; at++) this.expect(other.index, other.#expected[at]);
    this.message ??= other.message;
  }

  toProblem(text: string, earliest: number): Problem {
    this.expect(earliest, '');
    const startIndex = this.index;
    const expected = this.#expected.slice(0, this.count);
    const message = this.message ?? describeUnexpected(describeCharacterAt(text, startIndex), expected);
    const width = (text.codePointAt(startIndex) ?? 0) > 0xffff ? 2 : 1;
    return { message, expected, startIndex, endIndex: Math.min(text.length, startIndex + width) };
  }
}
