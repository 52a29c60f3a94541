import { RECORD_WORDS } from '../../../src/tree/records';

/** Buffers that one parse works in. */
export interface Scratch {
  /** The text's code units, then a zero. Typed arrays read faster than strings. */
  units: Uint16Array;
  records: Int32Array;
}

/** Larger buffers are left to the garbage collector. */
const LARGEST_KEPT_BYTES = 16 * 2 ** 20;
const IS_LITTLE_ENDIAN = globalThis.Buffer && new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
/** Below this, calling into Node costs more than a loop. */
const SHORTEST_NATIVE_COPY = 64;

let spare: Scratch | undefined;

export function takeScratch(text: string): Scratch {
  const scratch = spare ?? { units: new Uint16Array(1024), records: new Int32Array(4096) };
  spare = undefined;
  const { length } = text;
  if (scratch.units.length <= length) scratch.units = new Uint16Array(length + 1);
  // A node for every two characters is rarely passed, and pages that are never written cost no memory.
  const words = (length >> 1) * RECORD_WORDS;
  if (scratch.records.length < words) scratch.records = new Int32Array(words);
  const { units } = scratch;
  if (globalThis.Buffer && IS_LITTLE_ENDIAN && length >= SHORTEST_NATIVE_COPY) {
    Buffer.from(units.buffer).write(text, 'utf16le');
  } else {
    for (let at = 0; at < length; at++) units[at] = text.charCodeAt(at);
  }
  units[length] = 0;
  return scratch;
}

export function returnScratch(scratch: Scratch): void {
  if (scratch.units.byteLength + scratch.records.byteLength <= LARGEST_KEPT_BYTES) spare = scratch;
  else if (globalThis.MessageChannel) {
    // A full collection may be far off. What is sent to a closed port is freed at once.
    const { port1 } = new MessageChannel();
    port1.close();
    port1.postMessage(null, [scratch.units.buffer as ArrayBuffer, scratch.records.buffer as ArrayBuffer]);
  }
}

/** Just under the largest block that moves glibc's thresholds. */
const LARGE_BLOCK_BYTES = 31 * 2 ** 20;
const WORDS_BEFORE_LARGE_BLOCK = 2 ** 17;
let wordsCopied = 0;

/** The finished records, in a buffer of their own. */
export function copyOut(records: Int32Array, length: number): Int32Array {
  // glibc gives freed trees back to the system, and faulting those pages in again can cost more than the parse.
  // It keeps them for reuse once it has seen one large block freed. This one is never touched, so takes no memory.
  if (globalThis.Buffer) {
    if (wordsCopied >= WORDS_BEFORE_LARGE_BLOCK) {
      wordsCopied = -Infinity;
      new ArrayBuffer(LARGE_BLOCK_BYTES);
    }
    wordsCopied += length;
  }
  return records.slice(0, length);
}
