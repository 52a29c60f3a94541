import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseYaml } from '../../src/entries/yaml';
import { fuzzOptions } from '../support/fuzz';
import { chooser, randomYaml } from './generate';
import { readByPeer } from './random-edits';

/** Changes the plain value, and sets it as a whole. */
function changed(text, change) {
  const document = parseYaml(text);
  const value = document.toJS();
  change(value);
  const edited = document.set([], value).text;
  expect(readByPeer(edited), edited).toEqual(value);
  return edited;
}

const moveDown = (value) => {
  value.b.a = value.a;
  delete value.a;
};

test.each([
  'k: !Ref Vpc # why',
  'on: yes',
  '200: 2001-01-01',
  "s: 'text'",
  'mode: 0644',
  'secret: !vault |\n  A\n  B',
  'pick: !If\n  - c # why\n  - !Ref z',
  'l:\n  - !T\n    k: 1.0 # first\n  - m: 1 # behind a dash\n    o: 2',
])('what moves keeps its tags, spellings and comments: %j', (pair) => {
  const indented = (depth) => pair.replace(/^/gm, ' '.repeat(depth));
  expect(changed(`a:\n${indented(2)}\nb:\n  z: 1\n`, moveDown)).toBe(`b:\n  z: 1\n  a:\n${indented(4)}\n`);
});

test('so does what moves between brackets, or came through an alias', () => {
  expect(changed('a:\n  i: !If\n    - no\nb: {z: 1}\n', moveDown)).toBe('b: {z: 1, a: {i: !If [no]}}\n');
  expect(changed('x: &x 3.10\na:\n  k: *x\nb:\n  z: 1\n', moveDown)).toBe(
    'x: &x 3.10\nb:\n  z: 1\n  a:\n    k: 3.10\n',
  );
});

test('comments that belong to no member move too', () => {
  expect(changed('a: # why\n  k: 1\n\n  # apart\n\n  j: 2\nb:\n  z: 1\n', moveDown)).toBe(
    'b:\n  z: 1\n  # why\n  # apart\n  a:\n    k: 1\n    j: 2\n',
  );
});

test('aliases stay where they get the same change as their anchor', () => {
  const text = 'i: &i app:1\ns: &s\n  image: *i\n  x: 1\nl:\n  - <<: *s\n    k: a\n  - *s\n';
  const bump = (value) =>
    Object.assign(value, JSON.parse(JSON.stringify(value).replaceAll('app:1', 'app:2')));
  expect(changed(text, bump)).toBe(text.replace('app:1', 'app:2'));
  const dropX = ({ s, l }) => {
    for (const each of [s, ...l]) delete each.x;
  };
  expect(changed(text, dropX)).toBe(text.replace('  x: 1\n', ''));
});

test('an alias that keeps the old value keeps its spelling', () => {
  expect(changed('d: &d !Ref a\ne: *d\n', (value) => (value.d = 'b'))).toBe('d: &d !Ref b\ne: !Ref a\n');
  expect(changed('d: &d\n  m: 0644\ne:\n  <<: *d\n', (value) => (value.d.m = 1))).toBe(
    'd: &d\n  m: 1\ne:\n  <<: *d\n  m: 0644\n',
  );
});

test('an anchor can go while its alias gets a value of its own', () => {
  const change = (value) => {
    value.l.shift();
    value.e = 2;
  };
  expect(changed('l: [&a 1, 2]\ne: *a\n', change)).toBe('l: [2]\ne: 2\n');
});

test('any document reads back after it is moved down a level, or its numbers are all raised', () => {
  const raised = (part) => {
    if (typeof part === 'number') return part + 1;
    if (typeof part !== 'object' || part === null) return part;
    if (Array.isArray(part)) return part.map(raised);
    return Object.fromEntries(Object.entries(part).map(([key, member]) => [key, raised(member)]));
  };
  const property = fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => {
    const { text, isStream } = randomYaml(chooser(seed), { hasLinks: true });
    if (isStream) return;
    const old = readByPeer(text);
    for (const value of [raised(old), Array.isArray(old) ? { moved: old } : [old]])
      expect(readByPeer(parseYaml(text).set([], value).text), text).toEqual(value);
  });
  fc.assert(property, fuzzOptions(150));
});
