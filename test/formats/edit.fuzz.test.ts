import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TomlDateTime } from '../../src/entries/toml';
import { fuzzOptions } from '../support/fuzz';
import { choices, chooser, writeDocument } from './documents';
import {
  adapters,
  allPaths,
  applyEdit,
  commentsOf,
  comparable,
  editPlain,
  isUnreadable,
  plainAt,
  readIndependently,
  untouchedComments,
  wouldLoseComments,
} from './support';

const awkwardText = fc.string({
  unit: fc.constantFrom(...'ab"\'\\\n\t#].= é😀\0\x7f\x1b\x85/*', '"""', "'''"),
  maxLength: 5,
});
const keys = fc.oneof(fc.constantFrom('a', 'b', '__proto__', 'constructor', '0', ''), awkwardText);

function valuesFor(language) {
  const special = language === 'toml' ? [Infinity, NaN, new TomlDateTime('07:32:00'), 2n ** 60n] : [null];
  const scalar = fc.oneof(
    awkwardText,
    fc.constantFrom(0, -0, -3, 1.5, 1e21, 1e-7, 2 ** 53, true, ...special),
  );
  const table = (member) => fc.array(fc.tuple(keys, member), { maxLength: 3 }).map(Object.fromEntries);
  const around = (member) =>
    fc.oneof(
      scalar,
      table(member),
      fc.array(member, { maxLength: 3 }),
      fc.array(table(member), { maxLength: 2 }),
    );
  return around(around(scalar));
}

function chooseEdit(root, { where, what, key, value }) {
  const paths = allPaths(root);
  const path = paths[where % paths.length];
  const old = plainAt(root, path);
  const edits = [];
  if (path.length > 0) edits.push(['set', path, value], ['remove', path], ['remove', path]);
  if (typeof path.at(-1) === 'string' && !Object.hasOwn(plainAt(root, path.slice(0, -1)), key)) {
    edits.push(['rename', path, key]);
  }
  if (Array.isArray(old)) {
    edits.push(['append', path, value], ['insert', path, where % (old.length + 1), value]);
    edits.push(['set', path, [value, ...old.slice(1), ...old]]);
  } else if (comparable(old) instanceof Map) {
    edits.push(
      ['set', [...path, key], value],
      ['set', path, { ...Object.fromEntries(Object.entries(old).slice(1)), [key]: value }],
    );
    if (!Object.hasOwn(old, key))
      edits.push(['set', [...path, key, 'x', 0, 'y'], value], ['append', [...path, key], value]);
  }
  return edits[what % edits.length];
}

describe.each(adapters)('on $backend', (adapter) => {
  test.each(['toml', 'json'])('edits of %s equal the same edits on plain values', (language) => {
    const edit = fc.record({ where: fc.nat(999), what: fc.nat(99), key: keys, value: valuesFor(language) });
    const property = fc.property(
      choices,
      fc.array(edit, { minLength: 1, maxLength: 5 }),
      (numbers, edits) => {
        const original = writeDocument(language, chooser(numbers));
        let doc = adapter[language](original);
        fc.pre(!isUnreadable(doc));
        let plain = doc.toJS();
        for (const choice of edits) {
          const step = chooseEdit(plain, choice);
          if (wouldLoseComments(doc, step)) continue;
          const before = doc.text;
          const kept = untouchedComments(doc, step);
          try {
            doc = applyEdit(doc, step);
            plain = editPlain(plain, step);
            expect(comparable(readIndependently(language, doc.text))).toEqual(comparable(plain));
            const comments = commentsOf(doc).map((comment) => comment.text.trim());
            expect(comments.filter((comment) => kept.includes(comment))).toEqual(kept);
            expect(doc.text.startsWith('\ufeff')).toBe(original.startsWith('\ufeff'));
            if (before.includes('\r\n')) expect(doc.text).not.toMatch(/(?<!\r)\n|\r(?!\n)/);
            if (before.trim() && doc.text.trim()) expect(doc.text.endsWith('\n')).toBe(before.endsWith('\n'));
          } catch (cause) {
            const show = (value) =>
              JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? `${part}n` : part));
            throw new Error(`${show(step)} on ${show(before)} gave ${show(doc.text)}: ${cause.message}`);
          }
        }
      },
    );
    fc.assert(property, fuzzOptions(60, 4500));
  });
});
