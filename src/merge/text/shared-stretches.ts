/** Text of the base, from `start` to `end`, that a side has too, `offset` characters further on. */
export interface SharedStretch {
  readonly start: number;
  readonly end: number;
  readonly offset: number;
}

/** This much equal text shows where two versions meet again after an edit. */
const PROBE_LENGTH = 256;

/** Finds long stretches that an edited text kept, in order. It is much quicker than a diff, and may miss some. */
export function sharedStretches(base: string, side: string): SharedStretch[] {
  const stretches: SharedStretch[] = [];
  for (let start = 0, offset = 0; ; ) {
    const end = start + sharedLength(base, start, side, start + offset);
    stretches.push({ start, end, offset });
    const next = meetAgain(base, end, side, end + offset);
    if (!next) return stretches;
    ({ start, offset } = next);
  }
}

function sharedLength(base: string, from: number, side: string, sideFrom: number): number {
  let length = 0;
  for (let step = 4096; step >= 1; step /= 8) {
    const fits = (): boolean => from + length + step <= base.length;
    const part = (text: string, start: number): string => text.slice(start + length, start + length + step);
    while (fits() && part(base, from) === part(side, sideFrom)) length += step;
  }
  return length;
}

/** Looks twice as far each time, in both texts. */
function meetAgain(
  base: string,
  from: number,
  side: string,
  sideFrom: number,
): Omit<SharedStretch, 'end'> | undefined {
  for (let reach = PROBE_LENGTH; from + reach + PROBE_LENGTH <= base.length; reach *= 2) {
    const start = from + reach;
    const found = side.slice(sideFrom, sideFrom + 4 * reach).indexOf(base.slice(start, start + PROBE_LENGTH));
    if (found >= 0) return { start, offset: sideFrom + found - start };
  }
  return undefined;
}
