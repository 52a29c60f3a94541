import { describe, expect, it } from 'vitest';
import { decodeRoutines } from '../../backends/peg/runtime/op-encoding';
import { unpackRoutines } from '../../backends/peg/runtime/packed-routines';
import { dotenvGrammar } from '../../grammars/dotenv';
import { jsonGrammar } from '../../grammars/json';
import { tomlGrammar } from '../../grammars/toml';
import { yamlGrammar } from '../../grammars/yaml';
import { packGrammar } from '../../scripts/pack-grammar';
import { choice, except, grammar, repeat, seq, times, withMessage } from '../../src/entries/peg';

const importSource = async (source) =>
  (await import(`data:text/javascript,${encodeURIComponent(source)}`)).default;

const awkward = grammar({
  rules: {
    all: ($) => repeat(choice($.marks, $.sets, $.rare)),
    marks: seq(')', '\x01', 'a\x01b', '{"body":null}'),
    // biome-ignore lint/suspicious/noControlCharactersInRegex: this one ends a word in the packed notation
    sets: seq(/[\x01-\x05]/, /[\ud800-\udfff]/u, /[\u{10000}-\u{10ffff}]/u),
    rare: seq(except(/\w+/, 'if'), withMessage('Say )', times('x', 2, 5)), /(?<=x)\1(y)/i),
  },
});

describe.each(Object.entries({ tomlGrammar, jsonGrammar, yamlGrammar, dotenvGrammar, awkward }))(
  'packed, %s',
  (_, source) => {
    it('has the tables and routines that it has when compiled', async () => {
      const compiled = await importSource(source.compile());
      const packed = await importSource(await packGrammar(source));
      expect({
        ...packed,
        routines: unpackRoutines(packed.routines, packed.entries),
        code: `${packed.code}`,
      }).toEqual({
        ...compiled,
        isPacked: true,
        routines: decodeRoutines(compiled.routines),
        code: `${compiled.code}`,
      });
    });
  },
);
