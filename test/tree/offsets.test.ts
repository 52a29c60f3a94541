import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { createParser } from '../../src/entries/index';
import { BACKENDS } from '../support/oracle';
import { SAMPLES } from '../support/samples';

const texts = (nodes) => [...nodes].map((node) => node.text);

describe.each(BACKENDS)('on %s', async (backend) => {
  const json = await createParser('json', { backend });
  const toml = await createParser('toml', { backend });

  test('indexes count code units, and bytes count UTF-8', () => {
    const five = json.parse('["é😀",5]').rootNode.descendantForByteRange(10, 11);
    expect(five).toMatchObject({ text: '5', startIndex: 7, endIndex: 8, startByte: 10, endByte: 11 });
    expect(five.startPosition).toEqual({ row: 0, column: 7 });
    expect([five.walk().startByte, five.walk().endByte]).toEqual([10, 11]);
  });

  test.each([
    ['utf-8', (text) => Buffer.from(text)],
    ['utf-16le', (text) => Buffer.from(text, 'utf16le')],
    ['utf-16be', (text) => Buffer.from(text, 'utf16le').swap16()],
  ])('byte offsets address the %s bytes that were given, with or without a mark', (encoding, encode) => {
    for (const mark of ['', '\ufeff']) {
      const bytes = encode(mark + SAMPLES.toml);
      const tree = toml.parse(bytes);
      const nodes = [...tree.rootNode.descendants()];
      const decoder = new TextDecoder(encoding, { ignoreBOM: true });
      expect(tree.text).toBe(mark + SAMPLES.toml);
      expect(tree.rootNode.toString()).toBe(toml.parse(SAMPLES.toml).rootNode.toString());
      expect(nodes.map((node) => decoder.decode(bytes.subarray(node.startByte, node.endByte)))).toEqual(
        texts(nodes),
      );
    }
  });

  test('bytes that are not UTF-8 give one diagnostic, and later offsets stay right', () => {
    const bytes = Buffer.concat([
      Buffer.from('["\ufffd'),
      Buffer.from([0xe9, 0x20, 0xf0, 0x9f, 0x98]),
      Buffer.from('",5]'),
    ]);
    const tree = json.parse(bytes);
    expect(tree.diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining('Invalid UTF-8: byte 0xE9 at offset 5'),
    ]);
    expect(tree.rootNode.descendantsOfType('number')[0].startByte).toBe(bytes.indexOf('5'));
  });

  test('UTF-32 is named', () => {
    expect(json.parse(Uint8Array.of(0xff, 0xfe, 0, 0, 49, 0, 0, 0)).diagnostics[0].message).toMatch(/UTF-32/);
  });

  test('descendants gives the nodes that overlap a byte range, lazily', () => {
    const root = json.parse('["é", 10, 20, 30]').rootNode;
    const numbers = (startByte, endByte) => texts(root.descendants({ type: 'number', startByte, endByte }));
    expect(numbers(8, 12)).toEqual(['10', '20']);
    expect(numbers(9, 11)).toEqual([]);
    expect(numbers(11, 11)).toEqual(['20']);
    expect(numbers(12, undefined)).toEqual(['20', '30']);
    expect(texts(root.descendants({ named: true, startByte: 15 }))).toEqual([root.text, root.text, '30']);
    expect(root.descendants().next().value).toBe(root);
    expect(root.namedDescendantForByteRange(9, 10).type).toBe('array');
    expect(root.descendantForByteRange(5, 2)).toBeNull();
  });

  test('a node is one object, however it is reached', () => {
    const tree = json.parse('{"a": [1, 2]}');
    const [one] = tree.rootNode.descendantsOfType('number');
    const array = tree.rootNode.child(0).namedChildren[0].childForFieldName('value');
    expect(one.parent).toBe(array);
    expect(array.children[1]).toBe(one);
    expect(one.nextNamedSibling.previousNamedSibling).toBe(one);
    expect(one.walk().currentNode).toBe(one);
    for (const [at, child] of array.children.entries()) expect(array.children[at]).toBe(child);
    expect(one.tree).toBe(tree);
    expect(inspect([one, one.nextSibling])).toBe('[ Node { number 7-8 }, Node { "," 8-9 } ]');
  });
});
