import { buildSync } from 'esbuild';
import { expect, it } from 'vitest';
import { inlineNumbers } from '../../scripts/build/inline-numbers';

it('numeric constants are inlined in a module with imports, and other constants stay', () => {
  const source = [
    "import { OTHER } from 'other';",
    'const BITS = 0x3;',
    'export const SIZE = 1 << BITS;',
    'const DERIVED = OTHER + 1;',
    'export const use = (at) => [at >> BITS, at % SIZE, DERIVED];',
  ].join('\n');
  const [{ text }] = buildSync({
    stdin: { contents: inlineNumbers(source, 'example.ts'), loader: 'ts' },
    bundle: true,
    format: 'esm',
    external: ['other'],
    minifySyntax: true,
    write: false,
  }).outputFiles;
  expect(text).toContain('[at >> 3, at % 8, DERIVED]');
  expect(text).toMatch(/export \{\s*SIZE,\s*use\s*\}/);
});
