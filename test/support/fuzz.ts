/** `npm run fuzz` runs the files named `*.fuzz.test.ts` in this mode. */
const isLong = import.meta.env.MODE === 'long';

/** Options for `fc.assert`: a few runs from a fixed seed, or in the long mode many from a new one. */
export function fuzzOptions(quickRuns, longRuns = 30 * quickRuns) {
  const seed = Number(process.env.FUZZ_SEED ?? (isLong ? Date.now() % 2 ** 31 : 20261221));
  return { seed, numRuns: Math.ceil((isLong ? longRuns : quickRuns) * Number(process.env.FUZZ_SCALE ?? 1)) };
}
