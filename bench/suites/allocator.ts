import type { Suite } from '../harness';
import { run as runParse } from './parse';

/** The size of the untouched buffer with which the PEG runtime makes glibc keep freed memory. */
const LARGE_BLOCK_BYTES = 31 * 2 ** 20;

/** The `parse` suite, in a process where that buffer is never made. */
export const run: Suite = async (samples) => {
  let refusals = 0;
  globalThis.ArrayBuffer = new Proxy(ArrayBuffer, {
    construct(Original, [length, ...rest]) {
      if (length === LARGE_BLOCK_BYTES) refusals++;
      return Reflect.construct(Original, [length === LARGE_BLOCK_BYTES ? 0 : length, ...rest]);
    },
  });
  console.log('\nWithout the large block that tunes the allocator:');
  await runParse(samples);
  if (refusals === 0) throw new Error('The PEG runtime did not ask for the block, so this shows nothing.');
};
