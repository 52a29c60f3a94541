import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createParser, Registry } from '../../../src/entries/index';
import { merge } from '../../../src/entries/merge';
import { fuzzOptions } from '../../support/fuzz';
import { keep } from '../support';
import { editScripts, namesIn, ownersIn, programText } from './programs';

const withoutProfile = new Registry().registerLanguage({ name: 'javascript', grammars: {}, profile: '' });

describe.each([
  { title: 'JavaScript', language: 'javascript' },
  { title: 'Python', language: 'python' },
  { title: 'a grammar without a profile', language: 'javascript', registry: withoutProfile },
])('$title', ({ language, registry }) => {
  const base = programText(language);

  test('a side that equals the base, or differs from it in a blank line, gives the other side', async () => {
    const property = fc.asyncProperty(editScripts, async (script) => {
      const edited = programText(language, script, 'o');
      expect((await merge({ base, ours: edited, theirs: base, language, registry })).text).toBe(edited);
      const merged = await merge({ base, ours: `${base}\n`, theirs: edited, language, registry });
      expect(merged.text.trimEnd()).toBe(edited.trimEnd());
    });
    await fc.assert(property, fuzzOptions(25));
  });

  test('a merge loses nothing, invents nothing, and is alike with the sides swapped', async () => {
    const parser = await createParser(language);
    const property = fc.asyncProperty(editScripts, editScripts, async (ourScript, theirScript) => {
      const sides = {
        ours: programText(language, ourScript, 'o'),
        theirs: programText(language, theirScript, 't'),
      };
      const { ours, theirs } = sides;
      const result = await merge({ base, ours, theirs, language, registry });
      const swapped = await merge({ base, ours: theirs, theirs: ours, language, registry });
      const kindsOf = ({ conflicts }) => [...new Set(conflicts.map(({ kind }) => kind))].sort();
      expect(kindsOf(swapped)).toEqual(kindsOf(result));

      const old = new Set(namesIn(base));
      for (const [side, other] of [
        ['ours', 'theirs'],
        ['theirs', 'ours'],
      ]) {
        const kept = keep(side, result.text);
        const names = namesIn(kept);
        expect(names).toEqual(expect.arrayContaining(namesIn(sides[side]).filter((name) => !old.has(name))));
        expect(namesIn(ours + theirs)).toEqual(expect.arrayContaining(names));
        if (result.fallback) continue;
        expect(namesIn(keep(other, swapped.text)).sort()).toEqual(names.toSorted());
        expect(parser.parse(kept).rootNode.hasError).toBe(false);
      }
      // Where lines merge and trees do not, the result is git's, and a warning says where it is in doubt.
      if (result.conflicts.length > 0 || result.warnings) return;

      const [inOurs, inTheirs] = [ours, theirs].map((text) => new Set(namesIn(text)));
      // To git, a line that was moved and changed is a new line, which the removal of the old one leaves alone.
      const isGits = result.text === (await merge({ base, ours, theirs })).text;
      const newLines = result.text.split('\n').filter((line) => namesIn(line).some((name) => !old.has(name)));
      const rewritten = new Set(isGits ? namesIn(newLines.join(' ')) : []);
      const wanted = [...new Set([...inOurs, ...inTheirs])].filter(
        (name) => !old.has(name) || rewritten.has(name) || (inOurs.has(name) && inTheirs.has(name)),
      );
      expect(namesIn(result.text).sort()).toEqual(wanted.sort());
      const owners = new Map([...ownersIn(ours), ...ownersIn(theirs)]);
      for (const [name, owner] of ownersIn(result.text))
        expect(`${name} in ${owner}`).toBe(`${name} in ${owners.get(name)}`);
    });
    await fc.assert(property, fuzzOptions(80));
  });
});
