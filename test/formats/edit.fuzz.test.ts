import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TomlDateTime } from '../../src/entries/toml';
import { fuzzOptions } from '../support/fuzz';
import { open } from './defined-languages';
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

const show = (value) => JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? `${part}n` : part));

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
            throw new Error(`${show(step)} on ${show(before)} gave ${show(doc.text)}: ${cause.message}`);
          }
        }
      },
    );
    fc.assert(property, fuzzOptions(60, 4500));
  });
});

const blanks = {
  toml: adapters[0].toml(''),
  json: adapters[0].json(''),
  'JSON defined by a query': await open('json', '{}'),
};

test.each(Object.keys(blanks))('a batch of edits of %s equals the same edits on plain values', (name) => {
  const { language } = blanks[name];
  const isBuiltIn = name === language;
  // JSON.stringify writes -0 as 0.
  const value = valuesFor(language).filter(
    (each) => isBuiltIn || !allPaths(each).some((path) => Object.is(plainAt(each, path), -0)),
  );
  const edit = fc.record({ where: fc.nat(999), what: fc.nat(99), key: keys, value });
  const property = fc.property(
    choices,
    fc.array(edit, { minLength: 2, maxLength: 12, size: 'max' }),
    (numbers, edits) => {
      const doc = blanks[name].withText(writeDocument(language, chooser(numbers)));
      let plain = doc.toJS();
      const steps = edits.map((choice) => {
        const step = chooseEdit(plain, choice);
        plain = editPlain(plain, step);
        return step;
      });
      const batch = ['edit', (draft) => steps.map((step) => applyEdit(draft, step))];
      fc.pre(!wouldLoseComments(doc, batch));
      try {
        expect(comparable(readIndependently(language, applyEdit(doc, batch).text))).toEqual(
          comparable(plain),
        );
      } catch (cause) {
        throw new Error(`${show(steps)} on ${show(doc.text)}: ${cause.message}`, { cause });
      }
    },
  );
  fc.assert(property, fuzzOptions(80, 6000));
});

/** Gives every scalar and empty list a number of its own, spelled as no writer would. */
function withMarkedNumbers(doc) {
  const plain = doc.toJS();
  const leaves = allPaths(plain).filter(
    (path) => path.length > 0 && allPaths(plainAt(plain, path)).length === 1,
  );
  return doc.edit((draft) => {
    for (const [at, path] of leaves.entries())
      if (doc.entryAt(path).valueNode && !doc.nodeAt(path).text.includes('c'))
        draft.setLiteral(path, at % 2 ? `${at}.0` : `${at}.10000000000000000001`);
  });
}

test.each(['toml', 'json'])(
  'shuffling and adding to %s through set loses no digit and moves no comment',
  (language) => {
    const property = fc.property(choices, choices, (numbers, moves) => {
      const doc = withMarkedNumbers(blanks[language].withText(writeDocument(language, chooser(numbers))));
      const pick = chooser(moves);
      const shuffled = (list) =>
        [...list].map(
          (
            (rest) => () =>
              rest.splice(pick(...rest.keys()), 1)[0]
          )([...list]),
        );
      const stir = (value) => {
        if (Array.isArray(value))
          return shuffled([...value.map(stir), ...pick([], value.length > 0 ? [{ added: true }] : [])]);
        if (!(comparable(value) instanceof Map)) return value;
        const members = Object.entries(value).map(([key, member]) => [key, stir(member)]);
        return Object.fromEntries(
          shuffled([...members, ...pick([], [], members.length > 0 ? [['added', true]] : [])]),
        );
      };
      const wanted = stir(doc.toJS());
      const edited = doc.set([], wanted);
      const place = `${show(doc.text)} became ${show(edited.text)}`;
      const all = (pattern, { text }) => (text.match(pattern) ?? []).sort();
      expect(comparable(readIndependently(language, edited.text)), place).toEqual(comparable(wanted));
      expect(all(/\d+\.\d+|\bc\d+/g, edited), place).toEqual(all(/\d+\.\d+|\bc\d+/g, doc));
      const owners = (each) =>
        commentsOf(each).flatMap((comment) => {
          const { value, leadingComments, trailingComments } = each.entryOf(comment);
          const isOwned = [...leadingComments, ...trailingComments].some(({ id }) => id === comment.id);
          return isOwned && typeof value === 'number' ? `${comment.text.trim()} on ${value}` : [];
        });
      expect(owners(edited), place).toEqual(expect.arrayContaining(owners(doc)));
    });
    fc.assert(property, fuzzOptions(80, 6000));
  },
);
