import { expect, test } from 'vitest';
import { createParser } from '../../src/entries/index';

const yaml = await createParser('yaml', { backend: 'peg' });

const messages = (tree) => tree.diagnostics.map((diagnostic) => String(diagnostic).split('\n')[0]);
const keysOf = (mapping) =>
  mapping.namedChildren
    .filter(({ type }) => type === 'block_mapping_pair')
    .map((pair) => pair.firstChild.text);

test.each([
  ['k:\n\tx: 1\n\ty: 2', '3:1: A tab cannot indent'],
  ['k:\n  x: 1\n  \ty: 2', '4:3: A tab cannot indent'],
  ['k:\n  \t- x', '3:3: A tab cannot indent'],
  ['k: |\n\ttext\n\tmore', '3:1: A tab cannot indent'],
  ['k: |\n  text\n\t\n  more', '4:1: A tab cannot indent'],
  ['k: 1\n  x: 2', '3:3: Wrong indentation'],
  ['k:\n    x: 1\n  y: 2\n  w: 3', '4:3: Wrong indentation'],
  ['k:\n  x: 1\n y: 2\n  w: 3', '4:2: Wrong indentation'],
  ['k:\n  - x\n  y: 2', '4:3: Wrong indentation'],
  ['k: [\n1,\n2\n]', '3:1: Wrong indentation: inside brackets'],
  ['k: 1\n- x\n- y', '3:1: A list item cannot stand among keys'],
  ['k: note: this', "2:8: A ':' and a space cannot stand in an unquoted value"],
  ['k: "a": b', "2:7: A ':' and a space"],
  ['k', "2:1: Expected ':' and a space after this key"],
  ['k:1', "2:1: Expected ':' and a space after this key"],
  ['k\n  x: 1', "2:1: Expected ':' and a space after this key"],
  ['k:\n  x 1\n  y: 2', "3:3: Expected ':' and a space after this key"],
  ['k:\n  - x\n  -y', "4:3: Expected '-' and a space"],
  ['k: "open', '2:4: This quote is not closed'],
  ['k: "one\ntwo\nthree"', '2:4: The further lines of a string in quotes must be indented'],
  ['k: [x,#c\n ]', '2:7: A comment needs a space'],
  ["'k: 1", '2:1: This quote is not closed'],
  ["k: 'it's'", '2:8: Unexpected text after the value'],
  ['k: "C:\\dir"', '2:7: Unknown escape'],
  ['k: "v"# c', "2:7: A comment needs a space before its '#'"],
  ['k: @scope/name', '2:4: A value cannot start with this character'],
  ['k: - x', '2:4: A list cannot start here'],
  ['k: | text', "2:4: After '|' or '>'"],
  ['k: |\n    \n  text\n  more', '4:3: An empty line above has more spaces'],
  ['k: &a &b x', '2:7: A value can have one anchor'],
  ['k: a\x1bb', '2:5: A control character'],
  ['k: [1, 2', "3:1: Expected ']' to close the '['"],
  ['k: {x: 1', "3:1: Expected '}' to close the '{'"],
  ['k: ["x" "y"]', "2:9: Expected ',' or ']'"],
  ['k: [1, , 2]', "2:8: Expected a value before this ','"],
  ['k: [1, @x, 2]', '2:8: A value cannot start with this character'],
  ['{{- if .Values.on }}', '2:1: This looks like a template'],
  ['k:\n  {{- toYaml . | nindent 2 }}', '3:3: This looks like a template'],
  ['k:\n  x: 1\n{% endif %}\n  y: 2', '4:1: This looks like a template'],
  ['k: {{ .Release.Name }}-web', '2:23: This looks like a template'],
  ['k: "{{ include "x" . }}"', '2:17: This looks like a template'],
])('%j is one mistake, and the entries around it survive', (lines, message) => {
  for (const lineBreak of ['\n', '\r\n']) {
    const tree = yaml.parse(`a: 1\n${lines}\nz: 2\n`.replaceAll('\n', lineBreak));
    expect(messages(tree).map((text) => text.slice(0, message.length))).toEqual([message]);
    expect(keysOf(tree.rootNode.descendantsOfType('block_mapping')[0]).filter((key) => key !== 'k')).toEqual([
      'a',
      'z',
    ]);
  }
});

test.each([
  ['\ta: 1', '1:2: A tab cannot indent'],
  ['  a: 1\nb: 2\nc: 3', '2:1: Wrong indentation'],
  ['- a\nb: 2', '2:1: Wrong indentation'],
  ['---\n"open', '2:1: This quote is not closed'],
  ['[a]\n[b]', '2:1: A document holds one value'],
  ['%YAML 1.2\na: 1', "1:1: Expected '---' after the directives"],
  ['%YAML x\n---', '1:1: Expected a directive'],
  ['a: 1\n%YAML 1.2\n---', "2:1: A directive must follow '...'"],
  ['a\n... b', "2:5: Only a comment can follow '...'"],
  ['{{ if .Values.on }}\na: 1', '1:1: This looks like a template'],
])('%j is one mistake, and the next document survives', (text, message) => {
  const tree = yaml.parse(`${text}\n---\nz: 2\n`);
  expect(messages(tree).map((found) => found.slice(0, message.length))).toEqual([message]);
  const { lastChild } = tree.rootNode;
  expect([lastChild.text, lastChild.hasError]).toEqual(['---\nz: 2\n', false]);
});

test('entries under a wrong line keep their nodes', () => {
  const [error] = yaml.parse('a: 1\nb\n  c:\n    d: 2\n').rootNode.descendantsOfType('ERROR');
  expect(error.descendantsOfType('block_mapping_pair').map((pair) => pair.firstChild.text)).toEqual([
    'c',
    'd',
  ]);
});

test('each wrong line has its own diagnostic', () => {
  expect(yaml.parse('k: a: b\n'.repeat(2000)).diagnostics).toHaveLength(2000);
});
