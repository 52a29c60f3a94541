import { LoadError, messageOf } from '../tree/errors';
import { GrammarFile } from './backend';

/** The file as it is, unless it is gzipped. A server may already have unpacked one whose name says so. */
export async function decompressed(file: GrammarFile): Promise<GrammarFile> {
  const { bytes, location } = file;
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return file;
  try {
    return new GrammarFile(await gunzip(bytes), location);
  } catch (cause) {
    const message = `Cannot unpack ${location ?? 'the grammar'}; it may be damaged or cut short: ${messageOf(cause)}`;
    throw new LoadError(message, { cause });
  }
}

async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  // Node has DecompressionStream too, but loading its streams takes longer than unpacking a grammar.
  const zlib = globalThis.process?.getBuiltinModule?.('node:zlib');
  if (zlib) return zlib.gunzipSync(bytes, { chunkSize: 1 << 20 });
  const packed = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  return new Uint8Array(
    await new Response(packed.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer(),
  );
}
