import type { Clash, MergedValue } from '../values/merged-value';

/** A text being written, which remembers what each part was written for. */
export class Output {
  /** Where each conflict starts. */
  readonly clashes = new Map<Clash, number>();
  readonly #chunks: string[] = [];
  #parts: string[] = [];
  #length = 0;
  readonly #starts: number[] = [];
  readonly #owners: MergedValue[] = [];

  get text(): string {
    return this.#chunks.concat(this.#parts).join('');
  }

  write(text: string): void {
    this.#length += text.length;
    if (this.#parts.push(text) < 4096) return;
    this.#chunks.push(this.#parts.join(''));
    this.#parts = [];
  }

  /** What follows is written for this value. */
  begin(value: MergedValue): void {
    this.#starts.push(this.#length);
    this.#owners.push(value);
  }

  note(clash: Clash | undefined): void {
    if (clash && !this.clashes.has(clash)) this.clashes.set(clash, this.#length);
  }

  /** For each line, a number for the value that it starts in. Outputs that share `numbers` agree on them. */
  lineTags(text: string, numbers: Map<MergedValue | undefined, number>): number[] {
    const tags: number[] = [];
    for (let start = 0, next = 0; start < text.length; start = text.indexOf('\n', start) + 1 || text.length) {
      while (this.#starts[next] <= start) next++;
      const owner = this.#owners[next - 1];
      if (!numbers.has(owner)) numbers.set(owner, numbers.size);
      tags.push(numbers.get(owner) as number);
    }
    return tags;
  }
}
