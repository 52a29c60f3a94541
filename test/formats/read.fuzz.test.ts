import fc from 'fast-check';
import { parseTOML } from 'toml-eslint-parser';
import { expect, test } from 'vitest';
import { fuzzOptions } from '../support/fuzz';
import { choices, chooser, writeDocument } from './documents';
import { adapters, comparable, isUnreadable, messages, readIndependently } from './support';

const [peg, wasm] = adapters;
const PIECES = [
  '',
  ...'[]{}"\',.=:#\\\n\r\t 019-+_eExTZ/*\0\x7fé',
  '"""',
  'k1',
  'k2',
  '[k1]',
  '\\u',
  '\\uD800',
  '__proto__',
];

const mutations = fc.array(
  fc.tuple(fc.nat(9999), fc.nat(2), fc.oneof(fc.constantFrom(...PIECES), fc.nat(9999))),
  { maxLength: 3 },
);

/** A number in place of a piece stands for a line of the text, so that things get defined twice. */
function mutate(text, changes) {
  return changes.reduce((current, [where, length, piece]) => {
    const lines = current.split('\n');
    if (typeof piece === 'number')
      return lines.toSpliced(where % lines.length, 0, lines[piece % lines.length]).join('\n');
    const at = where % (current.length + 1);
    return current.slice(0, at) + piece + current.slice(at + length);
  }, text);
}

function attempt(read) {
  try {
    return comparable(read());
  } catch {
    return 'refused';
  }
}

/** All of the read API must work on whatever tree there is. */
function visit(doc, entry = doc.root) {
  const { range, extent, leadingComments, trailingComments, looseComments, signature, path } = entry;
  expect(extent.endIndex).toBeGreaterThanOrEqual(range.endIndex);
  const owned = [...leadingComments, ...trailingComments, ...looseComments];
  if (doc.diagnostics.length === 0) {
    expect(signature === '').toBe(path.length === 0);
    for (const comment of owned) expect(doc.entryOf(comment)).toBe(entry);
  }
  return [...owned, ...entry.children.flatMap((child) => visit(doc, child))];
}

function checkBackendsAgree(language, text, options) {
  const [ours, theirs] = [peg, wasm].map((adapter) => adapter[language](text, options));
  const comments = visit(ours)
    .map(({ startIndex }) => startIndex)
    .sort((a, b) => a - b);
  visit(theirs);
  if (ours.diagnostics.length > 0) return expect(messages(theirs)).toEqual(messages(ours));
  expect(comments).toEqual(
    ours.tree.rootNode.descendantsOfType('comment').map(({ startIndex }) => startIndex),
  );
  if (!isUnreadable(theirs)) expect(theirs.toJS()).toEqual(ours.toJS());
}

test('TOML gets the verdict and the value that smol-toml gives', () => {
  const property = fc.property(choices, mutations, (numbers, changes) => {
    const text = mutate(writeDocument('toml', chooser(numbers)), changes);
    checkBackendsAgree('toml', text);
    const ours = attempt(() => peg.toml(text).toJS());
    // smol-toml lets some malformed dates through, such as 1979-*5-27, so a third parser may side with us.
    if (ours === 'refused' && attempt(() => parseTOML(text, { tomlVersion: '1.1' }) && 0) === 'refused')
      return;
    expect(ours, JSON.stringify(text)).toEqual(attempt(() => readIndependently('toml', text)));
  });
  fc.assert(property, fuzzOptions(150, 12_000));
});

test('JSON gets the verdict and the value that JSON.parse and jsonc-parser give', () => {
  const property = fc.property(choices, mutations, fc.boolean(), (numbers, changes, strict) => {
    const lax = writeDocument('json', chooser(numbers));
    const text = mutate(strict ? JSON.stringify(readIndependently('json', lax), null, 1) : lax, changes);
    checkBackendsAgree('json', text, { strict });
    // jsonc-parser ends a comment at a lone CR, where we ask for other line endings.
    fc.pre(strict || !messages(peg.json(text)).join().includes('lone CR'));
    const expected = attempt(() => (strict ? JSON.parse(text) : readIndependently('json', text)));
    expect(
      attempt(() => peg.json(text, { strict }).toJS()),
      JSON.stringify(text),
    ).toEqual(expected);
  });
  fc.assert(property, fuzzOptions(150, 12_000));
});
