import { ALWAYS, type Automaton, END_OF_INPUT, NEVER } from '../model/automaton';

const ASCII = 128;

export interface AutomatonInput {
  readonly text: string;
  readonly units: Uint16Array;
  fuel: number;
  failAt(index: number): number;
}

/** Gives the index where the match ends, or -1 if there is none or a rival's is longer. */
export type Matcher = (input: AutomatonInput, index: number, state?: number) => number;

export function matcherOf(rows: Automaton): Matcher {
  const step = (state: number, code: number): number => {
    const row = rows[state];
    let at = 2;
    while (row[at + 2] <= code) at += 2;
    return row[at + 1] ?? NEVER;
  };
  let table: Int16Array | undefined;
  const ends = Int16Array.from(rows, ([own]) => own);
  const rivalEnds = Int16Array.from(rows, ([, rival]) => rival);
  const match: Matcher = (input, start, first = 0) => {
    table ??= new Int16Array(rows.length * ASCII).map((_, at) => step(at >> 7, at % ASCII));
    const { text, units } = input;
    let end = -1;
    let index = start;
    for (let state = first, isOver = false; state >= 0; ) {
      const own = ends[state];
      const rival = rivalEnds[state];
      if (own === ALWAYS || (own >= 0 && match(input, index, own) >= 0)) end = index;
      else if (end < index && (rival === ALWAYS || (rival >= 0 && match(input, index, rival) >= 0))) end = -1;
      const unit = units[index];
      if (unit > 0 && unit < ASCII) {
        state = table[state * ASCII + unit];
        index++;
      } else {
        const code = text.codePointAt(index) ?? END_OF_INPUT;
        state = isOver ? NEVER : step(state, code);
        isOver = code === END_OF_INPUT;
        if (!isOver) index += code > 0xffff ? 2 : 1;
      }
    }
    input.fuel -= (index - start) >> 4;
    return end < 0 ? input.failAt(start) : end;
  };
  return match;
}
