import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createParser } from '../../src/entries/index';
import { describeTree, oracleParser } from '../support/oracle';
import { SAMPLES } from '../support/samples';

const installed = (path) => readFileSync(new URL(`../../node_modules/${path}`, import.meta.url));

test('the runtime is the build whose memory layout.ts describes', () => {
  const digest = createHash('sha256').update(installed('web-tree-sitter/web-tree-sitter.wasm')).digest('hex');
  expect(digest).toBe('488beeff7adb7fd7e21e97cc29a43dc6d031977755eda892d6d96c7f456cfdec');
});

// Long tokens and wide gaps are stored in another way than short ones.
const STRETCHED = `${SAMPLES.python}${'\n'.repeat(300)}${'x'.repeat(300)}${' '.repeat(300)}= 1\n`;

describe.each([
  ['javascript', String(installed('tree-sitter-python/grammar.js'))],
  ['python', STRETCHED.repeat(8)],
  ['yaml', SAMPLES.yaml.repeat(20)],
])('the heap is read rightly for %s', async (language, text) => {
  const [ours, theirs] = [
    await createParser(language, { backend: 'web-tree-sitter' }),
    await oracleParser(language),
  ];
  const damaged = text.replace(/(.{397})./gs, (_, kept, at) => kept + '"(}#:\n'[at % 6]);

  test.each([
    ['as it is', text, false],
    ['with mistakes throughout', damaged, true],
  ])('%s', (_, source, hasError) => {
    const [tree, expected] = [ours.parse(source), theirs.parse(source)];
    expect(tree.rootNode.hasError).toBe(hasError);
    expect(describeTree(tree)).toEqual(describeTree(expected));
    expect(tree.rootNode.toString()).toBe(expected.rootNode.toString());
  });
});
