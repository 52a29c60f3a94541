import { describe, expect, test } from 'vitest';
import { pathFromArgument } from '../../src/cli/values/path-argument';
import { parseDocument } from '../../src/entries/formats';
import { applyTemplate, diff, merge } from '../../src/entries/merge';
import { open, registry } from './defined-languages';
import { applyEdit } from './support';

test('several @value nodes are one value', async () => {
  const doc = await open('css', 'a { margin: 0 auto; font-family: a, b !important }');
  expect(doc.toJS()).toEqual({ a: { margin: '0 auto', 'font-family': 'a, b !important' } });
});

test('a blank that is escaped is part of its value, and any other is not', async () => {
  expect((await open('properties', 'a=x\\ \nb=x\\\\ \nc=x \n')).toJS()).toEqual({
    a: 'x ',
    b: 'x\\',
    c: 'x',
  });
});

test.each([
  ['css', 'a { margin: 0 auto; }', ['set', 'a.margin', '1px'], 'a { margin: 1px; }'],
  ['css', 'a { margin: 0 auto; }', ['set', 'a.top', '0'], 'a { margin: 0 auto; top: 0; }'],
  ['css', 'a { color: red }', ['set', 'a.top', '0'], 'a { color: red; top: 0; }'],
  ['css', 'a { b: c; d: e }', ['set', 'a', { d: 'e', b: 'c' }], 'a { d: e; b: c; }'],
  ['css', 'a { b /* B */ : c; }', ['set', 'a.d', 'e'], 'a { b /* B */ : c; d : e; }'],
  [
    'css',
    'a { @apply x; b: c; @apply y; }',
    ['set', 'd.e', 'f'],
    'a { @apply x; b: c; @apply y; }\n\nd { e: f; }',
  ],
  ['css', 'a { @apply x; }', ['set', 'a.b', 'c'], 'a { @apply x;\n  b: c;\n}'],
  ['css', '', ['set', 'a.top', '0'], 'a {\n  top: 0;\n}\n'],
  ['css', 'a { b: c; }\na { d: e; }', ['set', 'a.b', 'x'], 'a { b: x; }\na { d: e; }'],
  ['css', 'a { b: c; }\na { b: d; e: f; }', ['remove', 'a.b'], 'a { }\na { e: f; }'],
  ['directives', 'names a b;\n', ['append', 'names', 'c'], 'names a b c;\n'],
  ['directives', 'names a b;\n', ['remove', 'names[1]'], 'names a;\n'],
  ['directives', 'names a b;\n', ['set', 'names', ['b', 'a']], 'names b a;\n'],
  ['directives', 'names a b;\n', ['set', 'ports', ['1', '2']], 'names a b;\nports 1 2;\n'],
  ['directives', 'r a b {}\n', ['set', 'r.c.d', {}], 'r a b {}\n\nr c d {}\n'],
  ['directives', 'r a b {}\n', ['set', 'top', {}], 'r a b {}\n\ntop {}\n'],
  ['directives', 'k v;\nr a b {}\n', ['remove', 'r.a.b'], 'k v;\n'],
  ['directives', 'r a b {}\nr c d {}\n', ['remove', 'r.a.b'], 'r c d {}\n'],
  ['directives', 'r a { k v; }\nr { x y; }\n', ['set', 'r.a.k[0]', 'w'], 'r a { k w; }\nr { x y; }\n'],
  ['properties', 'a=x\\ \n', ['set', 'b', 'y '], 'a=x\\ \nb=y\\ \n'],
])('%s: %j with %j', async (language, before, edit, after) => {
  expect(applyEdit(await open(language, before), edit).text).toBe(after);
});

test.each([
  ['A=#c\n', 'A', 'x', 'A=x #c\n'],
  ['A="1"\n', 'A', 'pa$s', "A='pa$s'\n"],
  ['A="1"\n', 'B', '`id`', 'A="1"\nB=\'`id`\'\n'],
  ['A="$X"\n', 'A', '$Y', 'A="$Y"\n'],
])('dotenv %j with %s set to %s reads the same in a shell', async (before, key, value, after) => {
  expect((await parseDocument(before, { language: 'dotenv' })).set(key, value).text).toBe(after);
});

test('a table that a batch empties and fills again keeps its form', async () => {
  const edited = (await open('directives', 'r a b {}\n')).edit((draft) => {
    draft.remove('r.a.b');
    draft.set('r.a.c', {});
  });
  expect(edited.text).toBe('r a c {}\n');
});

test('on the command line, a dot is part of the key in a format with no tables', async () => {
  expect(pathFromArgument(await open('properties', 'app=1\n'), 'app.name')).toEqual(['app.name']);
});

describe('what values do not show', () => {
  const language = 'directives';
  const server = (name, root) => `server {\n  name ${name};\n  root ${root};\n}\n`;
  const [first, second] = [server('a', 'x'), server('b', 'x')];

  test('an edit never lands in another table of the same name', async () => {
    const added = await merge({
      base: first,
      ours: first + second,
      theirs: server('a', 'y'),
      language,
      registry,
    });
    expect([added.text, added.conflicts]).toEqual([server('a', 'y') + second, []]);
    const theirs = first + server('b', 'y');
    const removed = await merge({ base: first + second, ours: first, theirs, language, registry });
    expect([removed.conflicts.length, removed.fallback]).toEqual([1, 'base repeats a key (line 5)']);
  });

  test.each([
    [language, first + second, server('a', 'y') + second],
    [language, 'allow a;\nallow b;\n', 'allow c;\nallow b;\n'],
    ['css', '@import "a";\nb { c: d; }\n', '@import "z";\nb { c: d; }\n'],
    ['css', 'a { @apply x; b: c; }\n', 'a { @apply y; b: c; }\n'],
    ['properties', 'n=10000000000000000001\n', 'n=10000000000000000002\n'],
  ])('%s: from %j to %j is more than formatting', async (language, before, after) => {
    const changes = await diff({ before, after, language, registry });
    expect(changes.map(({ affectsValue }) => affectsValue)).toContain(true);
  });

  test('a change to text that the query passes over is not lost with its table', async () => {
    const base = 'a {\n  @apply x;\n}\nb { c: d; }\n';
    const versions = { base, ours: 'b { c: d; }\n', theirs: base.replace('x', 'y') };
    expect((await merge({ ...versions, language: 'css', registry })).conflicts).toHaveLength(1);
  });

  test.each([
    ['allow a;\nallow b;\n', 'k v;\n', 'the template repeats allow (line 2)'],
    [first + second, second, 'the template repeats server (line 5)'],
    ['server { auth on; }\n', first + second, 'it repeats server (line 5)'],
  ])('the template %j is refused for %j', async (template, target, message) => {
    await expect(applyTemplate({ template, target, language, registry })).rejects.toThrow(message);
  });

  test.each([
    ['k v;\n', first + second],
    ['s {\n  allow a;\n  allow b;\n}\n', 'k v;\n'],
  ])('the template %j comes whole into %j', async (template, target) => {
    const { text } = await applyTemplate({ template, target, language, registry });
    expect([text.includes(template), text.includes(target)]).toEqual([true, true]);
  });

  test('quotes that stop a $ from being expanded are not lost in a merge', async () => {
    const versions = { base: 'A=$B\n', ours: 'A="$B"\n', theirs: "A='$B'\n" };
    expect((await merge({ ...versions, language: 'dotenv' })).text).toBe(versions.theirs);
  });
});
