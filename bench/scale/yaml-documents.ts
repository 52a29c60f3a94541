import { printGrowth } from '../growth';
import { built, type Suite } from '../harness';
import { listOf } from '../shapes';
import { generateYamlLockFile } from '../yaml-samples';

const DEPTH = 50_000;

type Shape = (share: number) => { text: string; path: string | number[]; stream?: boolean };

const SHAPES: Record<string, Shape> = {
  '30 MB YAML lock file': (share) => ({
    text: generateYamlLockFile(30e6 * share),
    path: 'packages.package-9.version',
  }),
  'stream of 100,000 documents': (share) => ({
    text: listOf(1e5 * share, (at) => `---\nname: n${at} # why\n`).join(''),
    path: '[9].name',
    stream: true,
  }),
  '100,000 mappings with <<': (share) => ({
    text: `d: &d {a: 1}\n${listOf(1e5 * share, (at) => `k${at}:\n  <<: *d\n`).join('')}`,
    path: 'd.a',
  }),
  '10 MB block scalar': (share) => ({ text: `a: |\n${'  some text\n'.repeat(8e5 * share)}`, path: 'a' }),
  '50,000 levels of brackets': (share) => ({
    text: `${'['.repeat(DEPTH * share)}1${']'.repeat(DEPTH * share)}`,
    path: Array(DEPTH * share).fill(0),
  }),
  '50,000 levels of dashes': (share) => ({
    text: `${'- '.repeat(DEPTH * share)}1\n`,
    path: Array(DEPTH * share).fill(0),
  }),
};

export const run: Suite = async () => {
  const { parseYaml } = await built('yaml');
  const read = ({ text, stream }: ReturnType<Shape>) =>
    parseYaml(text, { stream, limits: { maxDepth: Infinity } });
  await printGrowth(
    Object.entries(SHAPES).map(([name, make]) => ({ name, make })),
    { toJS: (input) => read(input).toJS(), set: (input) => read(input).set(input.path, 'new') },
  );
};
