import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { beforeAll, describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { SHORT_NAMES, SHORTENED, SHORTENED_NAMES } from '../../scripts/build/short-names';
import { ROOT } from '../support/installed';
import { findNames } from './outside-names';

// When one of these fails, take the name off the list in scripts/build/short-names.ts.

describe('by the type checker, the names that the build for browsers shortens', () => {
  let names: ReturnType<typeof findNames>;
  beforeAll(() => {
    const entries = Object.values(manifest.exports).flatMap(
      ({ types }) => /[\w-]+(?=\.d\.ts)/.exec(types?.default) ?? [],
    );
    names = findNames(
      entries.map((name) =>
        join(ROOT, name === 'testing' ? 'src/testing/index.ts' : `src/entries/${name}.ts`),
      ),
    );
  });

  it('are not public, stored, foreign or quoted', () => {
    const unsafe = SHORTENED_NAMES.filter((name) => names.outside.has(name));
    expect(unsafe.map((name) => `${name} is ${names.outside.get(name)}`)).toEqual([]);
  });

  it('are all in use', () => {
    expect(SHORTENED_NAMES.filter((name) => !names.inside.has(name))).toEqual([]);
  });

  it.each([
    ['a member of a public class', 'namedChildren'],
    ['an option', 'maxInputLength'],
    ['a member of a compiled grammar', 'leftCycle'],
    ['a member of a serialised tree', 'remarks'],
    ['an option of the platform', 'ignoreBOM'],
    ['a member that is reached by a string', 'isMessage'],
    ['an export of a module that is loaded later', 'readGrammar'],
  ])('could not include %s', (_, name) => {
    expect(names.outside.has(name)).toBe(true);
  });
});

it.each(['dist/esm', 'fixtures/compiled'])(
  'nothing in %s asks for such a member by its long name',
  (folder) => {
    const found = readdirSync(join(ROOT, folder)).flatMap((file) => {
      const code = readFileSync(join(ROOT, folder, file), 'utf8');
      const names = [...propertiesIn(code), ...stringsIn(code).flatMap(membersNamedIn)];
      return names.filter((name) => SHORTENED.test(name)).map((name) => `${name} in ${file}`);
    });
    expect(found).toEqual([]);
  },
);

it('no property has one of the short names already', () => {
  const shortNames = Object.values(SHORT_NAMES);
  expect(new Set(shortNames.filter(Boolean)).size).toBe(SHORTENED_NAMES.length);
  const unshortened = readdirSync(join(ROOT, 'dist')).filter((file) => file.endsWith('.js'));
  const taken = unshortened.flatMap((file) => propertiesIn(readFileSync(join(ROOT, 'dist', file), 'utf8')));
  expect(shortNames.filter((name) => taken.includes(name))).toEqual([]);
});

function propertiesIn(code) {
  return Object.keys(
    transformSync(code, { mangleProps: /./, mangleQuoted: true, mangleCache: {} }).mangleCache,
  );
}

function stringsIn(code) {
  const strings = [];
  const pending = [ts.createSourceFile('chunk.js', code, ts.ScriptTarget.Latest)];
  for (const node of pending) {
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) strings.push(node.text);
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  return strings;
}

/** A string may be a key, or hold JSON or code, as those of the grammar compiler do. */
function membersNamedIn(text) {
  return [text, ...(text.match(/(?<=\.)\w+|(?<=[{,]"?)\w+(?="?[:,}])/g) ?? [])];
}
