import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../support/installed';

export const PAGES = readdirSync(ROOT, { withFileTypes: true })
  .flatMap(({ name }) =>
    name === 'docs' ? readdirSync(join(ROOT, name)).map((page) => `docs/${page}`) : name,
  )
  .filter((page) => page.endsWith('.md'));

const FENCE = /^( *)(`{3,})(\w*)([^\n]*)\n([\s\S]*?)^\1\2 *$/gm;
const PRINT_WITH_COMMENT = /^(\s*)console\.log(\(.*?\)); \/\/ ?(.*)$/gm;

/**
 * The blocks of a page that do something:
 * - one opened with `file=NAME` is written to that name;
 * - a `js` block is run as an ES module, and `console.log(x); // text` must print `text`;
 * - a `console` block has `$ command` lines, each followed by all that it prints.
 */
export function readExamples(markdown) {
  return [...markdown.matchAll(FENCE)]
    .map(({ 1: indent, 3: language, 4: info, 5: body, index }) => ({
      language,
      file: /\bfile=(\S+)/.exec(info)?.[1],
      text: body.replace(new RegExp(`^${indent}`, 'gm'), ''),
      line: markdown.slice(0, index).split('\n').length,
    }))
    .filter(({ language, file }) => file || language === 'js' || language === 'console');
}

/** Makes `folder` look like a project that has installed treeswap, and the other packages that the manual uses. */
export function linkPackages(folder) {
  const modules = join(folder, 'node_modules');
  mkdirSync(join(modules, '.bin'), { recursive: true });
  for (const name of readdirSync(join(ROOT, 'node_modules'))) {
    if (!name.startsWith('.')) symlinkSync(join(ROOT, 'node_modules', name), join(modules, name));
  }
  symlinkSync(ROOT, join(modules, 'treeswap'));
  symlinkSync(join(ROOT, 'dist/cli.js'), join(modules, '.bin/treeswap'));
}

export function runExample(example, folder) {
  if (example.file) {
    mkdirSync(dirname(join(folder, example.file)), { recursive: true });
    writeFileSync(join(folder, example.file), example.text);
  } else if (example.language === 'js') runModule(example, folder);
  else runCommands(example, folder);
}

function runModule({ text, line }, folder) {
  const claims = [];
  const code = text.replace(
    PRINT_WITH_COMMENT,
    (_, indent, args, claim) => `${indent}recordPrint(${claims.push(claim) - 1})${args};`,
  );
  const file = `example-${line}.mjs`;
  writeFileSync(join(folder, file), code);
  const recorder = new URL('record-print.mjs', import.meta.url).href;
  const { status, stderr, output } = run(process.execPath, ['--import', recorder, file], folder);
  expect(status, stderr).toBe(0);
  const prints = output[3].split('\n').filter(Boolean).map(JSON.parse);
  const printed = claims.map((_, at) =>
    prints.filter((print) => print.claim === at).map((print) => print.text),
  );
  expect(printed).toEqual(claims.map((claim) => [claim]));
}

function runCommands({ text }, folder) {
  const [before, ...steps] = text.split(/^\$ /m);
  expect(before, 'A console block starts with "$ "').toBe('');
  for (const step of steps) {
    const [command, ...lines] = step.split('\n');
    const { stdout } = run('bash', ['-c', `exec 2>&1; ${command}`], folder);
    expect(stdout.trimEnd(), `$ ${command}`).toBe(lines.join('\n').trimEnd());
  }
}

function run(program, args, cwd) {
  const PATH = join(cwd, 'node_modules/.bin') + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, TREESWAP_BACKEND: '', FORCE_COLOR: undefined };
  const stdio = ['ignore', 'pipe', 'pipe', 'pipe'];
  return spawnSync(program, args, { cwd, env, stdio, encoding: 'utf8', timeout: 100_000 });
}
