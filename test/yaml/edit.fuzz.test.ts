import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as peer from 'yaml';
import { parseYaml } from '../../src/entries/yaml';
import { fuzzOptions } from '../support/fuzz';
import { chooser, randomValue, randomYaml } from './generate';
import { commentsOf, editAtRandom, readByPeer } from './random-edits';

const forSeeds = (runs, check) =>
  fc.assert(
    fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => check(chooser(seed))),
    fuzzOptions(runs),
  );

const describeEdits = (text, edits) =>
  JSON.stringify([text, edits], (_, part) => (typeof part === 'bigint' ? `${part}n` : part));

function expectEdited(edited, { text, shape, isStream }, value, story) {
  const note = `${story} gave ${JSON.stringify(edited.text)}`;
  expect(readByPeer(edited.text, { isStream }), note).toEqual(value);
  for (const comment of commentsOf(shape))
    expect(edited.text.split(comment), `${comment} in ${note}`).toHaveLength(2);
  if (text.includes('\r\n')) expect(edited.text, note).not.toMatch(/(?<!\r)\n/);
}

test('a sequence of edits reads back as the same edits on plain values, and other comments survive', () => {
  forSeeds(300, (random) => {
    const sample = randomYaml(random);
    const { text, shape, isStream } = sample;
    const holder = { value: readByPeer(text, { isStream }) };
    let document = parseYaml(text, { stream: isStream });
    expect(document.toJS(), text).toEqual(holder.value);
    for (let count = 0; count < 4; count++) {
      const [method, ...given] = editAtRandom(random, holder, shape, isStream);
      const story = describeEdits(document.text, [method, ...given]);
      const before = document.text;
      expect(() => (document = document[method](...given)), story).not.toThrow();
      expectEdited(document, { ...sample, text: before }, holder.value, story);
    }
  });
});

test('so does a batch', () => {
  forSeeds(200, (random) => {
    const sample = randomYaml(random);
    const { text, shape, isStream } = sample;
    const holder = { value: readByPeer(text, { isStream }) };
    const edits = Array.from({ length: 5 }, () => editAtRandom(random, holder, shape, isStream));
    const story = describeEdits(text, edits);
    let document = parseYaml(text, { stream: isStream });
    const editAll = (draft) => {
      for (const [method, ...given] of edits) draft[method](...given);
    };
    expect(() => (document = document.edit(editAll)), story).not.toThrow();
    expectEdited(
      document,
      { ...sample, text: /[^\r]\n/.test(document.text) && text.split('\n').length < 3 ? '' : text },
      holder.value,
      story,
    );
  });
});

test('with aliases, << and tags, a value that is set reads back, and only an anchor changes other values', () => {
  forSeeds(200, (random) => {
    const { text, shape, isStream } = randomYaml(random, { hasLinks: true });
    const holder = { value: readByPeer(text, { isStream }) };
    const document = parseYaml(text, { stream: isStream });
    expect(document.toJS(), text).toEqual(holder.value);
    const [method, path, ...given] = editAtRandom(random, holder, shape, isStream);
    const story = describeEdits(text, [method, path, ...given]);
    let edited = document;
    try {
      edited = document[method](path, ...given);
    } catch (error) {
      expect(error.message, story).toMatch(/needs it\.$|before its anchor|through <<|value of <</);
      return;
    }
    const value = readByPeer(edited.text, { isStream });
    expect(edited.toJS(), story).toEqual(value);
    if (method === 'set')
      expect(
        path.reduce((part, step) => part[step], value),
        story,
      ).toEqual(given[0]);
    const documents = peer.parseAllDocuments(text);
    const [root, steps] = isStream ? [documents[path[0]], path.slice(1)] : [documents[0], path];
    const nodes = [...steps.keys(), steps.length].map((depth) => root?.getIn(steps.slice(0, depth), true));
    const isUnderAnchor = nodes.some((node) => node?.anchor);
    const mayReveal = method !== 'insert' && text.includes('<<');
    if (!isUnderAnchor && !mayReveal) expect(value, story).toEqual(holder.value);
  });
});

test('an edit inside one top-level entry changes no byte of the others', () => {
  forSeeds(300, (random) => {
    const { text, shape, isStream } = randomYaml(random);
    if (isStream) return;
    const [method, path, ...given] = editAtRandom(random, { value: readByPeer(text) }, shape, false);
    if (path.length < (method === 'remove' ? 2 : 1)) return;
    const { items } = peer.parseDocument(text).contents;
    const index = typeof path[0] === 'number' ? path[0] : items.findIndex(({ key }) => key.value === path[0]);
    if (index < 0) return;
    const edited = parseYaml(text)[method](path, ...given).text;
    const startOf = (item) => (item.key ?? item).range[0];
    const story = `${describeEdits(text, [method, path, ...given])} gave ${JSON.stringify(edited)}`;
    const lineOf = (item) => text.lastIndexOf('\n', startOf(item)) + 1;
    const opening = items[index].key ? lineOf(items[index]) : index > 0 ? lineOf(items[index - 1]) : 0;
    expect(edited.startsWith(text.slice(0, opening)), story).toBe(true);
    if (items[index + 1]) expect(edited.endsWith(text.slice(lineOf(items[index + 1]))), story).toBe(true);
  });
});

test('readers of YAML 1.1 and 1.2 both get the value that was set', () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(...'01.:-_+exob#, \n\t') }),
  );
  const property = fc.property(text, fc.nat(), (string, seed) => {
    const value = { [string]: string, list: [string, randomValue(chooser(seed))] };
    for (const source of ['a: 1\n', '{a: 1}\n']) {
      const edited = parseYaml(source).set('a', value).text;
      for (const version of ['1.1', '1.2'])
        expect(readByPeer(edited, { version }), edited).toEqual({ a: value });
    }
  });
  fc.assert(property, fuzzOptions(200));
});
