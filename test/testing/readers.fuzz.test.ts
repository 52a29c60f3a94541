import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { toVitest } from '../../src/cli/specs/to-vitest';
import { loadSubject, SpecError } from '../../src/testing/index';
import { fuzzOptions } from '../support/fuzz';
import { read } from './support';

const SPEC = readFileSync(new URL('../../grammars/examples/json.spec', import.meta.url), 'utf8');
const CORPUS =
  '===\nA\n:fail-fast\n===\n{"a": 1}\n---\n; c\n(document (object (pair key: (string) value: (number))))\n\n' +
  '====\nB\n\n:error\n:language(json)\n====\n[1\n-----\n(document (array (number) (MISSING "]")))\n';
const PIECES = [
  ...'"\\#:()\'; \n\r\0😀',
  '\ud83d',
  '\ufeff',
  '->',
  'OK',
  'include array',
  '\n===\n',
  '\n---\n',
  'parser ',
];

const json = await loadSubject({ grammar: 'json', backend: 'peg' });
const hostileText = fc.string({
  unit: fc.oneof(fc.constantFrom(...PIECES, '`', '${', '*/', '\u2028', '\t'), fc.string()),
});

const mutationsOf = (original) =>
  fc
    .array(fc.tuple(fc.nat(original.length), fc.nat(12), fc.constantFrom('', ...PIECES)), {
      minLength: 1,
      maxLength: 4,
    })
    .map((edits) =>
      edits.reduce((text, [at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut), original),
    );

it.each([
  ['spec', SPEC],
  ['corpus file', CORPUS],
])('reads and runs a damaged %s, or places its mistake', (_, original) => {
  const property = fc.property(mutationsOf(original), (text) => {
    let cases = [];
    try {
      cases = read(text).cases;
    } catch (error) {
      if (!(error instanceof SpecError)) throw error;
      expect(error.message).toMatch(/^a\.spec:\d+:\d+: /);
    }
    for (const { example } of cases) {
      try {
        json.verify(example);
      } catch (error) {
        if (error.code !== 'EXAMPLE_FAILED' && !/There is no rule/.test(error.message)) throw error;
      }
    }
  });
  fc.assert(property, fuzzOptions(250, 12_000));
});

it('reads back any input that is written in a spec, and translates it as text', async () => {
  const AsyncFunction = (async () => {}).constructor;
  const property = fc.asyncProperty(hostileText, async (given) => {
    const input = given.toWellFormed();
    const suite = read(`parser g\nr: "${input.replace(/["\\]/g, '\\$&').replaceAll('\r', '\\r')}" OK`);
    const code = toVitest(suite, { title: input, grammar: `g${input}` }).replace(/^import .*/gm, '');
    const seen = [];
    const call = (_, run) => run();
    const load = ({ grammar }) => ({ verify: (example) => seen.push([grammar, example]) });
    await new AsyncFunction('loadSubject', 'describe', 'it', code)(load, call, call);
    expect(seen).toEqual([[`g${input}`, { rule: 'r', input, expected: 'OK' }]]);
  });
  await fc.assert(property, fuzzOptions(300));
});
