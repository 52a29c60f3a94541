import { printGrowth } from '../growth';
import { built, type Suite } from '../harness';
import { listOf } from '../shapes';
import { generateYamlLockFile } from '../yaml-samples';

/** Many copies of a document, so that the nesting fits the call stack and still takes time. */
const nested = (write: (depth: number) => string) => (share: number) =>
  `---\n${write(1000 * share)}\n`.repeat(200);

const SHAPES: Record<string, (share: number) => string> = {
  '30 MB lock file': (share) => generateYamlLockFile(30e6 * share),
  '30 MB block scalar': (share) => `a: |\n${'  one more line of a long text\n'.repeat(1e6 * share)}`,
  '1,000,000 items on one line': (share) => `[${listOf(1e6 * share, String)}]`,
  '500,000 documents': (share) => '---\na: 1 # why\n'.repeat(5e5 * share),
  '100,000 wrong lines': (share) => 'a: b: c\n'.repeat(1e5 * share),
  '1,000 levels of lists, then blank lines': nested(
    (depth) => `${'- '.repeat(depth)}a${'\n'.repeat(depth)}- b`,
  ),
  '1,000 levels of brackets': nested((depth) => `${'[{a: '.repeat(depth / 2)}b${'}]'.repeat(depth / 2)}`),
  '1,000 levels of keys in keys': nested((depth) => `${'['.repeat(depth)}a${']: b'.repeat(depth)}`),
};

export const run: Suite = async () => {
  const { createParser } = await built('index');
  const parser = await createParser('yaml', { backend: 'peg' });
  const rows = Object.entries(SHAPES).map(([name, make]) => ({ name, make }));
  await printGrowth(rows, { parse: (text) => parser.parse(text) });
};
