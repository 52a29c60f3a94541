import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { registry } from '../../src/entries/index';
import { ROOT } from '../support/installed';

const NAMES = registry.languages.filter(({ format }) => format).map(({ name }) => name);
const OWN_FOLDER = new RegExp(`^src/formats/(${NAMES.join('|')})/`);

/** The language's own JSON functions, and the public name of the class for dates. */
const NOT_FORMATS = /JSON\.(stringify|parse)|toJSON|TomlDateTime/g;

function sourcesIn(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .map((file) => `${folder}/${file.replaceAll('\\', '/')}`)
    .filter((file) => file.endsWith('.ts') && !OWN_FOLDER.test(file));
}

/** Comments may give a format as an example. */
function mentions(file, pattern, source = readFileSync(join(ROOT, file), 'utf8')) {
  return source
    .split('\n')
    .map((line, at) => `${file}:${at + 1}: ${line}`)
    .filter((line) => pattern.test(line.replace(/^\S+ (\s*(\/\*|\*|\/\/).*)?/, '').replace(NOT_FORMATS, '')));
}

const ANY_NAME = new RegExp(NAMES.join('|'), 'i');

test('documents, edits and merges name no format', () => {
  const files = [...sourcesIn('src/formats'), ...sourcesIn('src/merge')];
  expect(files).toContain('src/formats/edit/editor.ts');
  expect(files.flatMap((file) => mentions(file, ANY_NAME))).toEqual([]);
});

test('the commands for data name no format', () => {
  // Their arguments and output can be JSON, so only a test for that language counts.
  const others = NAMES.filter((name) => name !== 'json').join('|');
  const pattern = new RegExp(`${others}|[=!]== 'json'`, 'i');
  const commands = ['get', 'set', 'remove', 'check', 'diff', 'merge', 'template'];
  const files = [
    'src/cli/documents.ts',
    ...commands.map((name) => `src/cli/commands/${name}.ts`),
    ...sourcesIn('src/cli/values'),
    ...sourcesIn('src/cli/merging'),
  ];
  expect(files.flatMap((file) => mentions(file, pattern))).toEqual([]);
});

test.each(["if (language === 'toml') {", "import { key } from '../yaml/keys';", 'const isJson = true;'])(
  '%s would be found',
  (line) => {
    expect(mentions('a.ts', ANY_NAME, line)).toHaveLength(1);
  },
);

test('dotenv needs nothing but what the package exports', () => {
  const imports = sourcesOfDotenv().match(/^import .*/gm);
  expect(imports).toEqual(["import type { FormatDefinition } from '../defined/definition';"]);
});

function sourcesOfDotenv() {
  const folder = join(ROOT, 'src/formats/dotenv');
  return readdirSync(folder)
    .map((file) => readFileSync(join(folder, file), 'utf8'))
    .join('\n');
}
