import { describe, expect, test } from 'vitest';
import { enginesFor, FIXTURES, readFile, resultsOf } from './support';

describe.each([
  [
    'json',
    '{"a": "b"}',
    '{ punctuation.bracket, "a" property, : punctuation.delimiter, "b" string, } punctuation.bracket',
  ],
  [
    'toml',
    '[t]\na = 1.5',
    '[ punctuation.bracket, t type, ] punctuation.bracket, a property, = operator, 1.5 number.float',
  ],
  [
    'yaml',
    'a: [b, 1]',
    'a property, : punctuation.delimiter, [ punctuation.bracket, b string, , punctuation.delimiter, 1 number, ] punctuation.bracket',
  ],
])('our highlights for %s', async (language, text, expected) => {
  const source = readFile(`grammars/${language}.highlights.scm`);
  const [oracle, ...engines] = await enginesFor(language);

  test.each(engines)('name each token on $name', ({ compile, parse }) => {
    const captures = compile(source).captures(parse(text));
    expect(captures.map(({ name, node }) => `${node.text} ${name}`).join(', ')).toBe(expected);
  });

  test.each(engines)('cover the text and capture no node twice on $name', ({ compile, parse }) => {
    const [query, root] = [compile(source), parse(FIXTURES[language])];
    const nodes = query.captures(root).map(({ node }) => node);
    expect(new Set(nodes).size).toBe(nodes.length);
    const left = FIXTURES[language].split('');
    for (const node of nodes) left.fill(' ', node.startIndex, node.endIndex);
    expect(left.join('').trim()).toBe('');
    expect(resultsOf(query, root)).toEqual(
      resultsOf(oracle.compile(source), oracle.parse(FIXTURES[language])),
    );
  });
});
