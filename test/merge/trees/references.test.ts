import { expect, test } from 'vitest';
import { merge } from '../../../src/entries/merge';

/** Ours replaces the head of the file, and theirs its tail, far enough apart for git. */
function mergeEnds(language, [head, newHead], middle, [tail, newTail]) {
  const file = (top, bottom) => `${top}\n${middle}\n${bottom}\n`;
  return merge({ language, base: file(head, tail), ours: file(newHead, tail), theirs: file(head, newTail) });
}

test.for([
  [
    'javascript',
    ["import { gone, kept } from 'm';", "import { kept } from 'm';"],
    ['kept();', 'kept({ gone });'],
  ],
  ['javascript', ["const gone = require('m');", ''], ['f();', 'f(gone);']],
  ['typescript', ['interface gone {}', 'interface other {}'], ['let a;', 'let a: gone;']],
  ['tsx', ["import gone from 'm';", ''], ['<a />;', '<gone.A />;']],
  ['python', ['import gone', ''], ['f()', 'f(gone.path)']],
  ['python', ['def gone(): return a + b', 'def other(): return a + b'], ['f()', 'gone()']],
  ['rust', ['use m::{gone, kept};', 'use m::kept;'], ['fn f() {}', 'fn f() { m!(gone()); }']],
  ['go', ['package p\nimport "a/gone"', 'package p'], ['func f() {}', 'func f() { gone.F() }']],
  ['java', ['import a.gone;', ''], ['class A {}', 'class A { gone g; }']],
  ['c', ['#define gone 1', ''], ['int a;', 'int a = gone;']],
  ['cpp', ['using a::gone;', ''], ['int a;', 'gone a;']],
  ['c-sharp', ['class gone { int a; }', 'class other { int a; }'], ['class A {}', 'class A : gone {}']],
  ['ruby', ['def gone; end', ''], ['f', 'f(gone)']],
  ['php', ['<?php\nuse A\\gone;', '<?php'], ['f();', 'new gone();']],
])('%s: %j is reported by name', async ([language, head, tail]) => {
  const { text, conflicts, warnings } = await mergeEnds(language, head, '\n', tail);
  expect(conflicts).toEqual([]);
  const message = 'gone is no longer defined: ours removed or renamed it, and theirs began to use it';
  expect(warnings).toEqual([{ line: text.trimEnd().split('\n').length, message }]);
});

test.for([
  ['a property', 'python', ['import gone', ''], '', ['f()', 'f(a.gone, gone=1)']],
  ['a parameter', 'javascript', ["import gone from 'm';", ''], '', ['f();', 'f((gone) => gone);']],
  ['a string or a comment', 'python', ['import gone', ''], '', ['f()', 'f("gone") # gone']],
  [
    'a name from another module',
    'python',
    ['from a import gone', 'from b import gone'],
    '',
    ['f()', 'gone()'],
  ],
  [
    'a name that a wildcard may bring',
    'java',
    ['import a.gone;', 'import a.*;'],
    '',
    ['class A {}', 'class A { gone g; }'],
  ],
  [
    'a function that went to another file',
    'go',
    ['package p\nfunc gone() {}', 'package p'],
    'var a = gone()',
    ['var b = 1', 'var b = gone()'],
  ],
])('%s is no broken reference', async ([, language, head, middle, tail]) => {
  const result = await mergeEnds(language, head, `\n${middle}\n`, tail);
  expect([result.conflicts, result.warnings, result.fallback]).toEqual([[], undefined, undefined]);
});

test('where git has a conflict, a broken reference keeps it', async () => {
  const result = await merge({
    language: 'python',
    base: 'import gone\nf()\n',
    ours: 'f()\n',
    theirs: 'import gone\nf(gone)\n',
  });
  expect(result.conflicts).toHaveLength(1);
  expect(result.fallback).toMatch(/^gone is no longer defined/);
});

test('a branch taken out of a chain, and one added at its end, raise no alarm', async () => {
  const chain = (...names) =>
    `function f(x) {\n  ${names.map((name) => `if (x.type === '${name}') {\n    return ${name}(x);\n\n  }`).join(' else ')}\n}\n`;
  const [base, ours, theirs] = ['abcdef', 'abcef', 'abcdefg'].map((names) => chain(...names));
  expect(await merge({ base, ours, theirs, language: 'typescript' })).toEqual({
    text: chain(...'abcefg'),
    conflicts: [],
  });
});
