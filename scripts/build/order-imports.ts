import { basename } from 'node:path';
import type { Metafile, Plugin } from 'esbuild';

/** gzip looks back only 32 KB, so code that uses the same words should stand together in an app's bundle. */
const ORDER = [
  'src/formats/outline/',
  'src/formats/brackets/',
  'src/formats/toml/',
  'src/formats/json/',
  'src/formats/',
  'src/parser/',
  'src/tree/',
  'backends/',
  '',
  'generated/',
];
const CHUNK_IMPORT = /^import (?:\{[^}]*\} from )?"\.\/(chunk-\w+\.mjs)";\n/gm;

/**
 * A bundler lays out chunks in the order in which they are imported, and esbuild's order is arbitrary. Each chunk
 * imports those that it needs, so any order runs the same.
 */
export const orderImports: Plugin = {
  name: 'order-imports',
  setup(build) {
    build.onEnd(({ metafile, outputFiles = [] }) => {
      const ranks = new Map(
        Object.entries(metafile?.outputs ?? {}).map(([path, chunk]) => [basename(path), rankOf(chunk)]),
      );
      for (const file of outputFiles) {
        const imports = [...file.text.matchAll(CHUNK_IMPORT)].sort(
          (a, b) => (ranks.get(a[1]) ?? 0) - (ranks.get(b[1]) ?? 0),
        );
        let next = 0;
        file.contents = Buffer.from(file.text.replace(CHUNK_IMPORT, () => imports[next++][0]));
      }
    });
  },
};

function rankOf({ inputs }: Metafile['outputs'][string]): number {
  const first = Object.keys(inputs).find((input) => !input.startsWith('<data:')) ?? '';
  return ORDER.indexOf(ORDER.find((folder) => folder && first.startsWith(folder)) ?? '');
}
