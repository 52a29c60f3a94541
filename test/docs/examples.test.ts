import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, it, test } from 'vitest';
import { temporaryFolder } from '../support/cli';
import { ROOT } from '../support/installed';
import { linkPackages, PAGES, readExamples, runExample } from './examples';

/** As GitHub makes them. */
const anchorsOf = (markdown) =>
  [...markdown.replace(/```[\s\S]*?```/g, '').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe.each(PAGES)('%s', (page) => {
  const markdown = readFileSync(join(ROOT, page), 'utf8');
  let folder: string;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'treeswap-'));
    linkPackages(folder);
    return () => rmSync(folder, { recursive: true });
  });

  // A file is written by the example that follows it, in order, since a later block may replace it.
  let files = [];
  for (const example of readExamples(markdown)) {
    if (example.file) {
      files.push(example);
      continue;
    }
    const steps = [...files, example];
    files = [];
    it(`runs the ${example.language} example on line ${example.line}`, () => {
      for (const step of steps) runExample(step, folder);
    });
  }

  const prose = markdown.replace(/```[\s\S]*?```|`[^`\n]*`/g, '');

  it('links only to headings that exist', () => {
    for (const [link, file, anchor] of prose.matchAll(/\]\(([^)#:]*)#([^)]+)\)/g)) {
      const target = file ? readFileSync(join(ROOT, dirname(page), file), 'utf8') : markdown;
      expect(anchorsOf(target), link).toContain(anchor);
    }
  });

  it('links only to files that exist', () => {
    const targets = [...prose.matchAll(/\]\((?![a-z]+:|#)([^)#\s]+)/g)].map((link) => link[1]);
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });
});

describe('the runner of examples', () => {
  const runPage = (...blocks) => {
    const folder = temporaryFolder();
    const markdown = blocks.map((block) => `\`\`\`${block}\n\`\`\``).join('\n\n');
    for (const example of readExamples(markdown)) runExample(example, folder);
  };

  test.each([
    ['a wrong claim', 'js\nconsole.log(1 + 1); // 3'],
    ['a claim that is never reached', 'js\nif (false) {\n  console.log(1); // 1\n}'],
    ['an example that throws', 'js\nnull.x;'],
    ['wrong output', 'console\n$ echo one\ntwo'],
    ['an unexpected message', 'console\n$ echo one >&2'],
  ])('fails on %s', (_, block) => {
    expect(() => runPage(block)).toThrow();
  });

  test('passes right claims and files written earlier', () => {
    const blocks = ['txt file=a/b.txt\nhi', 'console\n$ cat a/b.txt\nhi', 'js\nconsole.log([1]); // [ 1 ]'];
    expect(() => runPage(...blocks)).not.toThrow();
  });
});
