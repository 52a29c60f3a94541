import { expect, test } from 'vitest';
import { CLI } from '../support/cli';
import { repository } from '../support/git';

const FILE = 'my config.toml';
const FLAGS = '--git %O %A %B --path %P --marker-size %L --ours-label %X --theirs-label %Y';

function withDriver(base, ours, theirs, flags = '', file = FILE, otherFiles = {}) {
  const made = repository(file, base, ours, theirs, {
    ...otherFiles,
    '.gitattributes': '* merge=treeswap conflict-marker-size=9\n',
  });
  made.git('config', 'merge.treeswap.driver', `"${process.execPath}" "${CLI}" merge ${FLAGS} ${flags}`);
  return made;
}

test.each(['merge', 'rebase', 'cherry-pick'])('git %s joins changes to adjacent lines', (command) => {
  const { git, read } = withDriver('a = 1\nb = 1\n', 'a = 2\nb = 1\n', 'a = 1\nb = 2\n');
  expect(git(command, 'topic')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`${FILE}: Resolved 1 conflict that git would have left`),
  });
  expect(read()).toBe('a = 2\nb = 2\n');
  expect(git('status', '--porcelain').stdout).toBe('');
});

test('in code, the driver names the members in which it resolved something', () => {
  const code = (a, b) =>
    `def first(a=${a}, b=${b}):\n    pass\n\n\nclass Cart:\n    def last():\n        return ${a} + ${b}\n`;
  const { git } = withDriver(code(1, 2), code(3, 2), code(1, 4), '', 'a.py');
  expect(git('merge', 'topic').stderr).toBe(
    'a.py: Resolved 2 conflicts that git would have left, in first; class Cart > last.\n',
  );
});

test('a conflict stops the merge, with markers of the size that git asks for', () => {
  const { git, read } = withDriver('a = 1\nb = 2\n', 'n = 1\na = 1\nb = 2\n', 'a = 1\nb = 2\nn = 2\n');
  const { status, stderr } = git('merge', 'topic');
  expect(status).toBe(1);
  expect(stderr).toContain(`${FILE}:1:1: The sides give different values to n`);
  expect(read()).toMatch(/^<{9} (ours|HEAD)\nn = 1\n={9}\nn = 2\n>{9} (theirs|topic)\na = 1\nb = 2\n$/);
});

const config = (toml) => ({ 'treeswap.config.json': JSON.stringify({ languages: { toml } }) });

test.each([
  ['nope', '--backend nope', {}],
  ['rules.json: no such file', '--rules rules.json', {}],
  ['a limit was reached', '--max-input-length 3', {}],
  ['treeswap.config.json:1:2: Expected', '', { 'treeswap.config.json': '{' }],
  ['TREESWAP_TRUST', '', config({ grammar: 'toml.mjs' })],
  ['gone.ebnf: no such file', '--backend peg', config({ grammar: 'gone.ebnf' })],
])('what cannot be merged by structure is merged as lines: %s', (cause, flags, files) => {
  const { git, read } = withDriver('a = 1\n', 'a = 2\n', 'a = 3\n', flags, FILE, files);
  expect(git('merge', 'topic').stderr.match(/Merged as lines: .*/)[0]).toContain(cause);
  expect(read()).toMatch(/^<{9} \w+\na = 2\n={9}\na = 3\n>{9} \w+\n$/);
});

test('a language of the config is merged by its grammar', () => {
  const options = { terminals: { WORD: '/[a-z]+/' } };
  const { git, read } = withDriver('say a b c\n', 'say x b c\n', 'say a b y\n', '', 'deep/a.say', {
    'treeswap.config.json': JSON.stringify({
      languages: { say: { grammar: 'say.ebnf', extensions: ['.say'], options } },
    }),
    'say.ebnf': "words ::= 'say' WORD+",
  });
  expect(git('merge', 'topic').status).toBe(0);
  expect(read()).toBe('say x b y\n');
});

test('a binary file stays as ours, and unmerged', () => {
  const { git, read } = withDriver('a\0 1', 'a\0 2', 'a\0 3');
  expect(git('merge', 'topic').stderr).toContain('left as ours');
  expect(read()).toBe('a\0 2');
  expect(git('status', '--porcelain').stdout).toMatch(/^UU /);
});

test('the markers follow merge.conflictStyle, unless a flag says otherwise', () => {
  const markedWith = (flags) => {
    const { git, read } = withDriver('a = 1\n', 'a = 2\n', 'a = 3\n', flags);
    git('-c', 'merge.conflictStyle=diff3', 'merge', 'topic');
    return read();
  };
  expect(markedWith('')).toMatch(/\na = 2\n\|{9} base\na = 1\n={9}\n/);
  expect(markedWith('--conflict-style merge')).toMatch(/\na = 2\n={9}\n/);
});

test('a file of an unknown name is JSON if all three versions are', () => {
  const json = withDriver('{"a": 1}', '{"a": 1, "b": 2}', '{"a": 3}', '', 'settings.odd');
  expect(json.git('merge', 'topic').status).toBe(0);
  expect(json.read()).toBe('{"a": 3, "b": 2}');
  const other = withDriver('{a: 1}', '{"a": 1, "b": 2}', '{"a": 3}', '', 'settings.odd');
  expect(other.git('merge', 'topic').stderr).toContain('Merged as lines: the language is unknown');
});
