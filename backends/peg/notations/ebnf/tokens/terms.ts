import type { CharSet } from '../../../model/char-set';

/** A regular language. Equal terms are one object, so a term can serve as a state of an automaton. */
export interface Term {
  readonly id: number;
  readonly canBeEmpty: boolean;
  /** Its alternatives, if it is a union. */
  readonly options?: readonly Term[];
  /** What is left to match after each character: Brzozowski's derivatives. */
  moves(): Moves<Term>;
}

/** A value for every code point. Each entry holds up to the start of the next, and the first starts at 0. */
export type Moves<T> = readonly (readonly [start: number, value: T])[];

/** Combines several tables into one. Classes such as "letter" have many ranges, so each combination is made once. */
export function zipMoves<T>(tables: readonly Moves<Term>[], combine: (rests: Term[]) => T): Moves<T> {
  const cursors = tables.map(() => 0);
  const combined = new Map<string, T>();
  const zipped: [number, T][] = [];
  for (let start = 0, next = Infinity; start < Infinity; start = next, next = Infinity) {
    let key = '';
    for (let at = 0; at < tables.length; at++) {
      const table = tables[at];
      if (cursors[at] + 1 < table.length && table[cursors[at] + 1][0] === start) cursors[at]++;
      if (cursors[at] + 1 < table.length) next = Math.min(next, table[cursors[at] + 1][0]);
      key += `${table[cursors[at]][1].id},`;
    }
    if (!combined.has(key)) combined.set(key, combine(tables.map((table, at) => table[cursors[at]][1])));
    const value = combined.get(key) as T;
    if (start === 0 || zipped[zipped.length - 1][1] !== value) zipped.push([start, value]);
  }
  return zipped;
}

/** Makes terms in a normal form, in which each has only finitely many derivatives. */
export class Terms {
  readonly #made = new Map<string, Term>();
  readonly nothing: Term = this.#make('nothing', false, () => [[0, this.nothing]]);
  readonly empty: Term = this.#make('empty', true, () => [[0, this.nothing]]);

  characters(set: CharSet): Term {
    if (set.length === 0) return this.nothing;
    return this.#make(`[${set}`, false, () => [
      ...(set[0][0] > 0 ? [[0, this.nothing] as const] : []),
      ...set.flatMap(([low, high]) => [[low, this.empty] as const, [high + 1, this.nothing] as const]),
    ]);
  }

  sequence(items: readonly Term[]): Term {
    return items.reduceRight((rest, first) => this.#pair(first, rest), this.empty);
  }

  union(items: readonly Term[]): Term {
    const distinct = new Set(items.flatMap((item) => item.options ?? [item]));
    distinct.delete(this.nothing);
    const options = [...distinct].sort((a, b) => a.id - b.id);
    if (options.length < 2) return options[0] ?? this.nothing;
    return this.#make(
      `|${options.map(({ id }) => id)}`,
      options.some(({ canBeEmpty }) => canBeEmpty),
      () => this.#derive(options, (rests) => this.union(rests)),
      { options },
    );
  }

  repeated(body: Term): Term {
    const loop: Term = this.#make(`*${body.id}`, true, () =>
      this.#derive([body], ([rest]) => this.#pair(rest, loop)),
    );
    return loop;
  }

  difference(kept: Term, removed: Term): Term {
    if (kept === this.nothing || removed === this.nothing) return kept;
    if (kept === removed) return this.nothing;
    return this.#make(`-${kept.id},${removed.id}`, kept.canBeEmpty && !removed.canBeEmpty, () =>
      this.#derive([kept, removed], (rests) => this.difference(rests[0], rests[1])),
    );
  }

  /** The texts of `body` that do not start with another of them. */
  shortest(body: Term): Term {
    if (body.canBeEmpty) return this.empty;
    if (body === this.nothing) return body;
    return this.#make(`?${body.id}`, false, () => this.#derive([body], ([rest]) => this.shortest(rest)));
  }

  #pair(first: Term, second: Term): Term {
    if (first === this.nothing || second === this.empty) return first;
    if (second === this.nothing || first === this.empty) return second;
    return this.#make(`,${first.id},${second.id}`, first.canBeEmpty && second.canBeEmpty, () =>
      this.#derive(first.canBeEmpty ? [first, second] : [first], ([rest, ...skipped]) =>
        this.union([this.#pair(rest, second), ...skipped]),
      ),
    );
  }

  #derive(parts: readonly Term[], combine: (rests: Term[]) => Term): Moves<Term> {
    return zipMoves(
      parts.map((part) => part.moves()),
      combine,
    );
  }

  #make(key: string, canBeEmpty: boolean, derive: () => Moves<Term>, parts?: Pick<Term, 'options'>): Term {
    let term = this.#made.get(key);
    if (!term) {
      let moves: Moves<Term> | undefined;
      term = { id: this.#made.size, canBeEmpty, ...parts, moves: () => (moves ??= derive()) };
      this.#made.set(key, term);
    }
    return term;
  }
}
