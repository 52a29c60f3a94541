import { planSuite, readSuite } from '../../src/testing/specs/index';

export const read = (text) => readSuite(Buffer.from(text), 'a.spec');

/** For each case: `passed`, `skipped`, or the message of its failure. */
export async function outcomes(text, options = {}) {
  const cases = await planSuite(read(text), `${import.meta.dirname}/a.spec`, { backend: 'peg', ...options });
  return cases.map(({ skip, run }) => {
    if (skip !== undefined) return 'skipped';
    try {
      run();
      return 'passed';
    } catch (error) {
      return error.message;
    }
  });
}
