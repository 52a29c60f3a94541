import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzOptions } from '../../support/fuzz';
import { parserOf } from './support';

/** One terminal, in EBNF and as the source of a regular expression. */
const { terminal } = fc.letrec((tie) => ({
  terminal: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(["'a'", 'a'], ["'ab'", 'ab'], ["'b'", 'b'], ['[^a]', '[^a]'], ['#x1F600', '😀']),
    fc
      .tuple(tie('terminal'), tie('terminal'), fc.constantFrom('', '|'))
      .map(([a, b, sign]) => [`(${a[0]} ${sign} ${b[0]})`, `(?:${a[1]}${sign}${b[1]})`]),
    fc
      .tuple(tie('terminal'), fc.constantFrom('?', '*', '+'))
      .map(([a, sign]) => [`(${a[0]})${sign}`, `(?:${a[1]})${sign}`]),
  ),
}));
const text = fc.array(fc.constantFrom('a', 'b', '😀'), { maxLength: 7 });

/** Tries every length, longest first, and every terminal in order. */
function lex(sources, characters) {
  const tokens = [];
  for (let at = 0; at < characters.length; ) {
    let end = characters.length + 1;
    let found = -1;
    while (found < 0 && --end > at)
      found = sources.findIndex((source) =>
        new RegExp(`^(?:${source})$`, 'u').test(characters.slice(at, end).join('')),
      );
    if (found < 0) return undefined;
    tokens.push(`T${found} ${characters.slice(at, end).join('')}`);
    at = end;
  }
  return tokens;
}

test('longestMatch splits a text as a brute-force lexer does', async () => {
  const property = fc.asyncProperty(
    fc.array(terminal, { minLength: 1, maxLength: 3 }),
    fc.array(text, { minLength: 12, maxLength: 12 }),
    fc.constantFrom('interpreter', undefined),
    async (terminals, texts, engine) => {
      const rules = terminals.map(([ebnf], at) => `T${at} ::= ${ebnf}`);
      const source = [`all ::= (${terminals.map((_, at) => `T${at}`).join(' | ')})*`, ...rules].join('\n');
      const parser = await parserOf(source, { longestMatch: true }, engine);
      for (const characters of texts) {
        const { rootNode } = parser.parse(characters.join(''));
        const tokens = rootNode.hasError
          ? undefined
          : rootNode.children.map((node) => `${node.type} ${node.text}`);
        expect(tokens).toEqual(
          lex(
            terminals.map(([, regExp]) => regExp),
            characters,
          ),
        );
      }
    },
  );
  await fc.assert(property, fuzzOptions(60, 4000));
});

test('a token that may be empty loses to a longer one that may be too', async () => {
  const parser = await parserOf("all ::= (B | ANY)*\nB ::= 'b'*\nANY ::= [^a]*", { longestMatch: true });
  expect(parser.parse('bc').rootNode.toString()).toBe('(all (ANY))');
});
