import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseDocument } from '../../src/entries/formats';
import { merge } from '../../src/entries/merge';
import {
  LARGE_FILE_LENGTH,
  mergeByStructure,
  mergeLarge,
  parseAll,
} from '../../src/merge/documents/document-files';
import { findPlaces } from '../../src/merge/documents/large/cut';
import { CONFLICT_STYLES } from '../../src/merge/text/markers';
import { agreedText, mergeLines } from '../../src/merge/text/merge-lines';
import { fuzzOptions } from '../support/fuzz';
import { ANY_EDITS, LOCK_FILES, plans, SEQUENCES, USUAL_EDITS, writeVersions } from './generate-lock-files';
import { dataOf } from './support';

const nameOf = (id) => `p${String(id).padStart(6, '0')}`;

const WRITERS = {
  toml: (all) =>
    all
      .map(
        ({ id, v, s }) =>
          `[[package]]\nname = "${nameOf(id)}"\nv = ${v}\ns = "${s}"\n\n[package.deps]\nx = 1\n`,
      )
      .join('\n'),
  json: (all) =>
    `{\n${all.map(({ id, v, s }) => `  "${nameOf(id)}": {\n    "v": ${v},\n    "s": "${s}"\n  }`).join(',\n')}\n}\n`,
  yaml: (all) => all.map(({ id, v, s }) => `${nameOf(id)}:\n  v: ${v}\n  s: x${s}\n`).join('\n'),
};

const packages = (length, padding = '') =>
  Array.from({ length }, (_, at) => ({ id: 3 * at, v: 1, s: `${at}${padding}` }));

/** Ours changes `v` and theirs `s`, on the next line, so that git would conflict. Each adds names of its own. */
function edited(all, edits) {
  return all.flatMap((each, at) => {
    const has = (action, side) =>
      edits.some((edit) => edit.at === at && edit.action === action && edit.side === side);
    const changed = { ...each, ...(has('change', 1) && { v: 2 }), ...(has('change', 2) && { s: 'new' }) };
    const added = [1, 2]
      .filter((side) => has('add', side))
      .map((side) => ({ id: each.id + side, v: 0, s: `${side}` }));
    return [...(has('delete', 1) ? [] : [changed]), ...added];
  });
}

function versionsOf(language, all, edits) {
  const by = (...sides) =>
    WRITERS[language](
      edited(
        all,
        edits.filter(({ side }) => sides.includes(side)),
      ),
    );
  return { texts: [by(), by(1), by(2)], expected: by(1, 2) };
}

/** The merge of whole files, and that for large ones with its threshold lowered. */
async function mergersOf(language) {
  const document = await parseDocument('', { language });
  const parse = (text) => document.withText(text);
  return {
    whole(texts, options = {}) {
      const documents = parseAll(texts, parse);
      return typeof documents === 'string' ? documents : mergeByStructure(documents, options);
    },
    cut: (texts, options = {}) => mergeLarge(texts, parse, options, 4000),
  };
}

/** Holds the two ways equal. Gives the share of cases that took the shortcut, and that took it to a conflict. */
async function compare(shape, edits, runs) {
  const { whole, cut } = await mergersOf(shape.language);
  const results = [];
  const property = fc.property(plans(edits), fc.constantFrom(...CONFLICT_STYLES), (plan, conflictStyle) => {
    const texts = writeVersions(plan, shape, edits);
    const result = cut(texts, { conflictStyle });
    if (result) expect(result).toEqual(whole(texts, { conflictStyle }));
    results.push(result);
  });
  fc.assert(property, fuzzOptions(runs, 60 * runs));
  const shareOf = (isCounted) => results.filter(isCounted).length / results.length;
  return { cut: shareOf(Boolean), conflicted: shareOf((result) => result?.conflicts.length > 0) };
}

describe('a merge without what is untouched equals that of the whole', () => {
  test.each(Object.keys(LOCK_FILES))('%s, after the edits of a package manager', async (name) => {
    const { cut, conflicted } = await compare(LOCK_FILES[name], USUAL_EDITS, 15);
    expect(cut).toBeGreaterThan(0.9);
    expect(conflicted).toBeGreaterThan(0.25);
  });

  test.each(Object.keys(LOCK_FILES))('%s, after any edits', async (name) => {
    expect((await compare(LOCK_FILES[name], ANY_EDITS, 25)).conflicted).toBeGreaterThan(0.1);
  });

  test('a block of a sequence that moved past a cut is not taken for its margins moving', async () => {
    const edit = (kind, variant) => ({ kind, variant, place: 0, offset: 0 });
    const plan = {
      places: [0],
      ours: [edit('moveFar', 3), edit('moveFar', 3)],
      theirs: [edit('addVersion', 0)],
    };
    const { cut } = await mergersOf('json');
    expect(cut(writeVersions(plan, LOCK_FILES['composer.lock'], ANY_EDITS))).toBeUndefined();
  });

  test.each(Object.keys(SEQUENCES))('sequence of %s', async (name) => {
    expect((await compare(SEQUENCES[name], ANY_EDITS, 15)).cut).toBeGreaterThan(0.1);
  });
});

test('a cut goes back only where its neighbours leave no choice', () => {
  const cut = { before: 'a,', after: 'b,' };
  expect(findPlaces('a,x,b,a,b,', [cut])).toEqual([8]);
  expect(findPlaces('a,b,a,b,', [cut])).toBeUndefined();
  expect(findPlaces('a,b,a,b,', [cut, cut])).toEqual([2, 6]);
});

describe('a long table', () => {
  const base = Array.from({ length: 600 }, (_, at) => `key${at} = "value ${at}"\n`).join('');
  const edit = (text, at, lines) => text.replace(`key${at} = "value ${at}"\n`, lines);
  const [ours, theirs] = [1, 2].map((side) => edit(base, 100, `key100 = ${side}\n`));

  test.each([
    ['repeats a key of a cut', `${theirs}key300 = 0\n`],
    ['puts a header above a cut', edit(theirs, 200, '[table]\n')],
    ['puts a cut in a string', `${edit(theirs, 200, "text = '''\n")}'''\n`],
  ])('is merged whole if a side %s', async (_, other) => {
    const { cut } = await mergersOf('toml');
    expect(cut([base, ours, theirs]).conflicts).toMatchObject([{ path: ['key100'], line: 101 }]);
    expect(cut([base, ours, other])).toBeUndefined();
  });

  test.each([
    ['no other key', 'value 300', 1],
    ['a key in a cut', 'value 100', 0],
  ])('has a rename against a deletion unless the value is common: %s has it', async (_, value, count) => {
    const { whole, cut } = await mergersOf('toml');
    const old = edit(base, 300, `key300 = "${value}"\n`);
    const deleted = edit(old, 100, '');
    const texts = [old, deleted, `${deleted}other = "value 100"\n`];
    expect(cut(texts)).toEqual(whole(texts));
    expect(cut(texts).conflicts).toHaveLength(count);
  });
});

describe.each(Object.keys(WRITERS))('a long list in %s', (language) => {
  const place = fc.integer({ min: 1, max: 12 }).map((tenth) => 20 * tenth);
  const edit = fc.oneof(
    fc.record({ at: place, side: fc.constantFrom(1, 2), action: fc.constantFrom('change', 'add') }),
    fc.record({ at: place.map((at) => at + 2), side: fc.constant(1), action: fc.constant('delete') }),
  );

  test('gets the edits of both sides, whether it is merged whole or without what is untouched', async () => {
    const { whole, cut } = await mergersOf(language);
    const property = fc.property(fc.array(edit, { minLength: 2, maxLength: 8 }), (edits) => {
      const { texts, expected: sorted } = versionsOf(language, packages(260), edits);
      // Where lines merge cleanly to the right value, their order of keys stands, as it would with git.
      const byLines = agreedText(mergeLines(texts)) ?? sorted;
      const isRight =
        byLines === sorted || isDeepStrictEqual(dataOf(language, byLines), dataOf(language, sorted));
      const expected = isRight ? byLines : sorted;
      expect(whole(texts)).toEqual({ text: expected, conflicts: [] });
      expect(cut(texts)).toEqual({ text: expected, conflicts: [] });
    });
    fc.assert(property, fuzzOptions(8));
  });
});

describe('a large file', () => {
  const all = packages(1000, 'x'.repeat(LARGE_FILE_LENGTH / 1000));
  const edits = [1, 2].map((side) => ({ at: 500, side, action: 'change' }));
  const {
    texts: [base, ours, theirs],
    expected,
  } = versionsOf('json', all, edits);

  test('merges as a small one does', async () => {
    const { text, conflicts } = await merge({ base, ours, theirs, language: 'json' });
    expect([text === expected, conflicts]).toEqual([true, []]);
  });

  test('has its conflicts on the right lines', async () => {
    const { conflicts } = await merge({
      base,
      ours,
      theirs: theirs.replace('"v": 1,\n    "s": "new"', '"v": 3,\n    "s": "new"'),
      language: 'json',
    });
    expect(conflicts).toMatchObject([{ kind: 'value', path: [nameOf(1500), 'v'], line: 2003 }]);
  });

  test('is still checked where no side touched it', async () => {
    const [broken, a, b] = [base, ours, theirs].map((text) => text.replace(`"${nameOf(300)}":`, '"p":: '));
    expect((await merge({ base: broken, ours: a, theirs: b, language: 'json' })).fallback).toContain(
      'does not parse',
    );
  });
});

describe('what is cut out of a large file still has its say', () => {
  const padding = 'x'.repeat(LARGE_FILE_LENGTH / 40);
  const items = Array.from({ length: 42 }, (_, at) => ({ name: `n${at}`, padding: at + padding }));
  const conflictsOf = async (...values) => {
    const [base, ours, theirs] = values.map((value) => JSON.stringify(value, null, 1));
    return (await merge({ base, ours, theirs, language: 'json' })).conflicts.map(({ message }) => message);
  };
  const inSequence = [expect.stringContaining('edits that do not go together')];

  test('a repeated name makes the array a sequence', async () => {
    const base = items.with(20, { ...items[20], name: 'n21' });
    expect(await conflictsOf(base, [...base, { name: 'a' }], [...base, { name: 'b' }])).toEqual(inSequence);
  });

  test('so does a new item with the name of an old one', async () => {
    expect(await conflictsOf(items, [...items, { name: 'n20' }], [...items, { name: 'b' }])).toEqual(
      inSequence,
    );
  });

  test('an untouched package needs one of which each side removed a copy', async () => {
    const lock = (...copies) => ({
      lockfileVersion: 3,
      packages: Object.fromEntries([
        ...items.map((item, at) => [`node_modules/n${at}`, at === 20 ? { dependencies: { ms: '1' } } : item]),
        ...copies.map((folder) => [`${folder}node_modules/ms`, { version: '1' }]),
      ]),
    });
    const nested = 'node_modules/n20/';
    expect(await conflictsOf(lock('', nested), lock(''), lock(nested))).toEqual([
      'node_modules/n20 needs ms, which one side removed',
    ]);
  });
});
