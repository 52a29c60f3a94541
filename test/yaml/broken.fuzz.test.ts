import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DocumentError, parseYaml } from '../../src/entries/yaml';
import { fuzzOptions } from '../support/fuzz';
import { chooser, randomYaml } from './generate';

const SLIPS = [
  '',
  ' ',
  '\t',
  '\n',
  ':',
  ': ',
  '- ',
  '? ',
  '[',
  '}',
  ',',
  '"',
  "'",
  '|',
  '&',
  '*x',
  '!',
  '#',
  '---\n',
];

function valueOrMistake(entry) {
  try {
    return entry.value;
  } catch (error) {
    if (error instanceof DocumentError || error.code === 'LIMIT_EXCEEDED') return error;
    throw error;
  }
}

test('the entries of a damaged text can still be read, and lie inside their parents', () => {
  const property = fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => {
    const random = chooser(seed);
    let { text } = randomYaml(random, { hasLinks: true });
    for (let slips = 1 + random.below(2); slips > 0; slips--) {
      const at = random.below(text.length);
      text = text.slice(0, at) + random.one(SLIPS) + text.slice(at + random.below(2));
    }
    // A lone CR has a diagnostic of its own, and leaves it open where lines end.
    fc.pre(!/\r(?!\n)/.test(text));
    const document = parseYaml(text, { stream: true });
    const faults = [];
    for (const pending = [...document.statements]; pending.length > 0; ) {
      const entry = pending.pop();
      const { range, extent, parent, path, valueKind } = entry;
      const hasValue = valueOrMistake(entry) !== undefined && valueKind !== undefined;
      const isInside = extent.startIndex <= range.startIndex && range.startIndex >= parent.range.startIndex;
      if (!hasValue || !isInside || range.endIndex > parent.range.endIndex) faults.push(path);
      pending.push(...entry.children);
    }
    expect(faults, JSON.stringify(text)).toEqual([]);
  });
  fc.assert(property, fuzzOptions(300));
});
