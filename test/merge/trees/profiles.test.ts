import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import profiles from '../../../generated/profiles.js';
import { loadCodeLanguage } from '../../../src/entries/code';
import { Registry, registry } from '../../../src/entries/index';
import { merge } from '../../../src/entries/merge';
import { temporaryFolder, treeswap } from '../../support/cli';

const GRAMMAR = `
list ::= entry*
entry ::= NAME '=' NUMBER ';'
NAME ::= [a-z]+
NUMBER ::= [0-9]+
`;
const PROFILE = '(entry (NAME) @key) @unordered';
const FILES = { base: 'a = 1;\n', ours: 'a = 1;\nb = 2;\n', theirs: 'a = 1;\nc = 3;\n' };
const MERGED = 'a = 1;\nb = 2;\nc = 3;\n';

function mergeWith(profile, files = FILES) {
  const peg = join(temporaryFolder({ 'list.ebnf': GRAMMAR }), 'list.ebnf');
  const own = new Registry().registerLanguage({ name: 'list', grammars: { peg }, profile });
  return merge({ ...files, language: 'list', registry: own });
}

test.for(Object.keys(profiles))('the profile of %s fits its grammar', async (name) => {
  const { profile, profileProblem } = await loadCodeLanguage(registry, name, {});
  expect([profile?.structure.isPlain, profile?.usage.isPlain], 'it is quick to run').toEqual([true, true]);
  expect([profileProblem, profile?.structure.captureNames]).toEqual([
    undefined,
    expect.arrayContaining(['key']),
  ]);
});

test('a registered profile frees the order of a grammar on PEG', async () => {
  expect(await mergeWith(PROFILE)).toEqual({ text: MERGED, conflicts: [], resolved: ['the top level'] });
  expect((await mergeWith(async () => PROFILE)).text).toBe(MERGED);
  expect((await mergeWith(undefined)).conflicts).toMatchObject([{ kind: 'order' }]);
});

test.for([
  ['(setting) @member', 'There is no node type (setting)'],
  ['(entry) @unorderd', 'There is no capture @unorderd'],
])('the profile %s is named as unfit, and the merge goes on without it', async ([profile, cause]) => {
  const result = await mergeWith(profile, { base: 'a = 1;\n', ours: 'b = 1;\n', theirs: 'a = 1; c = 2;\n' });
  expect(result.text).toBe('b = 1; c = 2;\n');
  expect(result.warnings).toEqual([
    {
      message: expect.stringContaining(
        `profile of list does not fit its grammar, so it is not used: ${cause}`,
      ),
    },
  ]);
});

test('a profile must be text', () => {
  expect(() => new Registry().registerLanguage({ name: 'css', grammars: {}, profile: 1 as never })).toThrow(
    /profile must be the text of a query/,
  );
});

test('the config names a profile, which needs no trust', () => {
  const list = { grammar: 'list.ebnf', profile: 'list.scm', extensions: ['.list'] };
  const cwd = temporaryFolder({
    'treeswap.config.json': JSON.stringify({ languages: { list } }),
    'list.ebnf': GRAMMAR,
    'list.scm': PROFILE,
    'base.list': FILES.base,
    'ours.list': FILES.ours,
    'theirs.list': FILES.theirs,
  });
  const { status } = treeswap(['merge', '--git', 'base.list', 'ours.list', 'theirs.list'], { cwd });
  expect([status, readFileSync(join(cwd, 'ours.list'), 'utf8')]).toEqual([0, MERGED]);
});
