import { describe, expect, test } from 'vitest';
import { Language, Parser } from '../../../src/entries/index';
import { readGrammar } from '../../../src/entries/peg';
import { sketch } from '../support';
import { accepted, mistakeIn, parserOf } from './support';

const raw = String.raw;
const LONGEST = { longestMatch: true };
const NUMBERS = "list ::= '(' (INT | DEC)* ')'\nINT ::= [0-9]+\nDEC ::= [0-9]* '.' [0-9]+";

/** The tree, which must be the same on both engines and from a compiled module. */
async function treeOf(source, text, options = {}) {
  const grammar = await readGrammar(source, options);
  const module = await import(
    `data:text/javascript;base64,${Buffer.from(grammar.compile()).toString('base64')}`
  );
  const languages = [
    Language.load(grammar),
    Language.load(grammar, { engine: 'interpreter' }),
    Language.load(module),
  ];
  const trees = (await Promise.all(languages)).map((language) =>
    sketch(new Parser(language).parse(text).rootNode),
  );
  expect(new Set(trees).size).toBe(1);
  return trees[0];
}

describe('longestMatch', () => {
  test('the longest token wins', async () => {
    expect(await treeOf(NUMBERS, '(1.5 2)', LONGEST)).toBe('list(( DEC"1.5" INT"2" ))');
    expect(await treeOf(NUMBERS, '(1.5)')).toBe('list(( INT"1" DEC".5" ))');
  });

  test.each([
    ["a ::= 'let' ID\nID ::= [a-z]+", ['let x', 'let letter'], ['letter']],
    ["a ::= ('<' | '<=') ID\nID ::= [a-z😀]+", ['<= x', '<😀'], ['< = x']],
    ["a ::= T '.'\nT ::= ('a' | 'ab' | '.')* 'b'", ['ab.', 'a.abb.'], ['a.']],
    ["a ::= N+\nN ::= W - (C* ':' C*)\nW ::= C+\nC ::= [a-z:]", ['a b'], ['a:b']],
    ["a ::= '(' 'x' | NEST\nNEST ::= '(' ('x' | NEST)* ')'", ['(x', '(x(x))'], ['(x))']],
    ["a ::= 'x' | 'x' 'y' | ('z'? | 'w') '!'", ['x', 'x y', 'w!', '!'], ['y']],
    ["a ::= (ID '=' ID*)+\nID ::= [a-z]+", ['a = b c d = e'], ['a = = b']],
    ["a ::= 'ADD ALL' | 'ADD' '!'", ['ADD\n ALL', 'ADD !'], ['ADDALL']],
    ["a ::= '<' '!' TEXT ']]>'\nTEXT ::= C* - (C* ']]>' C*)\nC ::= [x>#x5D]", ['<!x]]]>'], ['<!x]]>]]>']],
    ["a ::= '!' RUN* '!'\nRUN ::= 'x'*", ['!!', '!xx x!'], ['!']],
  ])('%s', async (source, good, bad) => {
    expect(await accepted(source, [...good, ...bad], LONGEST)).toEqual(good);
  });

  test('a pattern that only the host can read competes too', async () => {
    const options = { ...LONGEST, terminals: { ID: /\p{L}+/u } };
    expect(await treeOf("a ::= ('if' | ID)+", 'if ifé', options)).toBe('a(if ID"ifé")');
  });

  test('ignoreCase leaves escapes alone, and single quotes where keywords have both', async () => {
    const source = raw`a ::= "base" | '@base' | ESCAPE  ESCAPE ::= '\u' [0-9]`;
    const texts = ['BASE', '@base', '@BASE', raw`\u1`, raw`\U1`];
    expect(await accepted(source, texts, { ...LONGEST, ignoreCase: true })).toEqual([
      'BASE',
      '@base',
      raw`\u1`,
    ]);
  });

  test.each([[/\s|#.*/], [/(\s|#.*)+/], [/[ \t]+|#.*/]])(
    'line ends win over the whitespace %s',
    async (whitespace) => {
      const source = 'a ::= W? (EOL W)* EOL?\nW ::= [a-z]+\nEOL ::= [#xD#xA]+';
      const texts = ['# c\n\n a # c\r\n \n# c\nb\n', 'a b'];
      expect(await accepted(source, texts, { ...LONGEST, whitespace })).toEqual([texts[0]]);
    },
  );

  test('check suggests it where order hides a token, and is quiet with it', async () => {
    const messages = async (source, options = {}) =>
      (await readGrammar(source, options)).check().map(({ message }) => message);
    expect(await messages(NUMBERS)).toEqual([expect.stringContaining('longestMatch')]);
    expect(await messages("a ::= 'x' | 'x' 'y'")).toEqual([expect.not.stringContaining('longestMatch')]);
    expect(await messages(`${NUMBERS} | 'e' | 'ee'`, LONGEST)).toEqual([]);
    expect(await messages("a ::= '<' | '<='", LONGEST)).toEqual([]);
  });
});

describe('a terminal for line ends', () => {
  const EOL = '\nEOL ::= [#xD#xA]+';

  test('leaves blanks to be skipped', async () => {
    const source = `doc ::= pair (EOL pair)*\npair ::= W W\nW ::= [a-z]+${EOL}`;
    expect(await accepted(source, ['a b', ' a\tb \n  \nc d', 'a\nb'])).toEqual(['a b', ' a\tb \n  \nc d']);
  });

  test('but not in a branch that would then take the text of a token with blanks in it', async () => {
    const source = `doc ::= line (EOL line)*\nline ::= pair | TEXT\npair ::= W '=' W\nW ::= [a-z]+\nTEXT ::= W [^#xA]*${EOL}`;
    expect(await treeOf(source, 'a=b\na = b')).toBe('doc(line(pair(W"a" = W"b")) EOL"\n" line(TEXT"a = b"))');
  });

  test('but not where a token can start with one', async () => {
    const source = `doc ::= pair (EOL pair)*\npair ::= W '=' (W | TEXT)\nW ::= [a-z]+\nTEXT ::= [^#xA]+${EOL}`;
    expect(await treeOf(source, 'a = b')).toBe('doc(pair(W"a" = TEXT" b"))');
  });
});

describe('the REx dialect', () => {
  const SOURCE = raw`<?java class Before {} ?>
    All     ::= Item ** ',' eof
    Item    ::= Name <?java seen(); ?> / Tag / 'not' Item / Number ( '%' / ) / Text
    Name    ::= Name^token
    Tag     ::= '<' Name '>' /* ws: explicit */
    Skip    ::= Space | Comment /* ws: definition */
    Comment ::= '(:' ( Words | Comment )* ':)' /* ws: explicit */
    <?TOKENS?>
    Name    ::= [a-z]+
    Number  ::= [0-9]+
    Text?   ::= '{' .* '}'
    Words   ::= ( .+ - ( .* ( '(:' | ':)' ) .* ) ) & ( '(:' | ':)' )
    Space   ::= [ #xA]+
    Stop    ::= [^a-z] | $
    eof     ::= $
    Name^token << 'not'
    Stop \\ Number
    [A-Z] == [a-z]
    <?ENCORE?> <?java } ?>`;

  test('gives the nodes of its rules', async () => {
    expect(await treeOf(SOURCE, 'NOT note, <b>')).toBe(
      'All(Item(not Item(Name(Name"note"))) , Item(Tag(< Name(Name"b") >)) eof"")',
    );
  });

  test('reads each construct', async () => {
    const good = ['', '1%, 2', '(: a (: b :) : :) x', '{a}, {b}', 'x , <y>'];
    expect(await accepted(SOURCE, [...good, '< b>', '<b >', '{a}}', 'not', 'a,', '(: (: :)'])).toEqual(good);
  });

  test('a token competes only with those expected in its place', async () => {
    const source = "a ::= '<' '<' N '>' '>' ('>>' N)?\n<?TOKENS?>\nN ::= [0-9]+";
    expect((await parserOf(source)).parse('<<1>> >> 2').rootNode.hasError).toBe(false);
  });

  test('the option keeps a keyword from being the start of a name', async () => {
    const source = "a ::= 'let' Name\n<?TOKENS?>\nName ::= [a-z]+";
    expect(await accepted(source, ['let x', 'letx'])).toEqual(['let x', 'letx']);
    expect(await accepted(source, ['let x', 'letx'], LONGEST)).toEqual(['let x']);
  });

  test('what follows decides between tokens that match the same text', async () => {
    const source = "a ::= Path | Name ':' '*'\n<?TOKENS?>\nName ::= [a-z]+\nPath ::= [a-z/]+";
    expect(await accepted(source, ['a/b', 'a', 'a:*', 'a/b:*'])).toEqual(['a/b', 'a', 'a:*']);
  });

  test.each([
    ['a ::= [http://example.org/#NT-a]', '[http://example.org/#NT-a]', 'is a link'],
    ["a ::= B /* ws: often */\n<?TOKENS?>\nB ::= 'b'", '/* ws: often */', '"ws: often" is not supported'],
    ["a ::= B\n<?TOKENS?>\nB? ::= '(' B? ')'", 'B', 'non-greedy'],
    ["a ::= 'b'\n<?TOKENS?>\n[a-c] == [A-Z]", '[a-c] == [A-Z]', 'ranges of one length'],
  ])('refuses %j', async (source, marked, message) => {
    expect(await mistakeIn(source)).toEqual([marked, expect.stringContaining(message)]);
  });
});
