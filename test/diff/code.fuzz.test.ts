import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diff } from '../../src/entries/merge';
import { fuzzOptions } from '../support/fuzz';

const SAMPLES = {
  typescript: `import { log, type Level } from './log';

/** The base of all alarms. */
export class Alarm extends Error {
  override name = 'Alarm';
  readonly level: Level; // set once

  @traced
  constructor(level: Level, message: string, options?: ErrorOptions) {
    super(message, options);
    this.level = level;
  }
}

export type Reading = { time: number; height: number } | 'none';

// Zero is slack water.
export function describe(reading: Reading): string {
  if (reading === 'none') { log([1, 2], { quiet: true }); }
  return String(reading);
}
`,
  python: `import os, sys
# The tides.
@cached
def report(tides, unit="m"):
    """Prints them."""
    for tide in tides:  # all
        if tide.high:
            print(f"{tide.time} {unit}", [1, 2, 3])
        count(tide)
    return {"a": 1, "b": 2}

class Gauge(Base):
    def read(self): return self.level * 2
`,
};

/** Deletes, copies and moves lines and tokens. Most results have mistakes, which a diff must bear. */
const edit = fc.record({
  unit: fc.constantFrom(/.*\n/g, /\w+|\s+|./g),
  from: fc.nat(),
  to: fc.nat(),
  action: fc.constantFrom('delete', 'copy', 'move'),
});

function apply(text, { unit, from, to, action }) {
  const parts = `${text}\n`.match(unit);
  const part = parts[from % parts.length];
  if (action !== 'copy') parts.splice(from % parts.length, 1);
  if (action !== 'delete') parts.splice(to % (parts.length + 1), 0, part);
  return parts.join('');
}

/** The text that no change speaks of, but for blanks and separators. */
function unmentioned(text, excerpts) {
  const characters = text.split('');
  for (const { range } of excerpts) characters.fill(' ', range.startIndex, range.endIndex);
  return characters.join('').replace(/[\s,;]/g, '');
}

test.each(Object.entries(SAMPLES))(
  '%s: the changes account for all that differs',
  async (language, before) => {
    const property = fc.asyncProperty(fc.array(edit, { maxLength: 3 }), async (edits) => {
      const after = edits.reduce(apply, before);
      const changes = await diff({ language, before, after });
      expect(changes.length === 0).toBe(before === after);
      const [old, now] = Object.entries({ before, after }).map(([side, text]) => {
        const excerpts = changes.flatMap((change) => change[side] ?? []);
        for (const { range, text: part } of excerpts)
          expect(text.slice(range.startIndex, range.endIndex)).toBe(part);
        const telling = changes
          .filter(({ kind }) => kind !== 'formatting')
          .flatMap((change) => change[side] ?? []);
        return unmentioned(text, telling);
      });
      expect(now).toBe(old);
    });
    await fc.assert(property, fuzzOptions(150));
  },
);
