import { parseMixed } from '@lezer/common';
import { parser as javascript } from '@lezer/javascript';
import { parser as lezerJson } from '@lezer/json';
import { describe, expect, it } from 'vitest';
import { Parser, Query, Registry } from '../../src/entries/index';
import { lezerBackend } from '../../src/entries/lezer';
import { growthInLoop, limitNamed, runScript, thrownBy } from './support';

const registry = new Registry().registerBackend(lezerBackend);
const parserOf = async (grammar, options = {}) => new Parser(await registry.load(grammar, options));
const json = await parserOf(lezerJson);

describe('the Lezer backend', () => {
  it.each(['const é = `😀` // c\r\nclass A { b() { return /x/g } }', 'if (a { b( ; @@'])(
    "gives Lezer's own nodes and ranges for %j",
    async (text) => {
      const expected = [];
      javascript.parse(text).iterate({
        enter: ({ type, from, to }) => void expected.push([type.isError ? 'ERROR' : type.name, from, to]),
      });
      const nodes = [...(await parserOf(javascript)).parse(text).rootNode.descendants()];
      expect(nodes.map(({ type, startIndex, endIndex }) => [type, startIndex, endIndex])).toEqual(expected);
    },
  );

  it('makes keywords anonymous and comments extra', async () => {
    const { rootNode } = (await parserOf(javascript)).parse('let a // c');
    expect(`${rootNode}`).toBe('(Script (VariableDeclaration (VariableDefinition)) (LineComment))');
    expect(rootNode.children.map(({ isExtra }) => isExtra)).toEqual([false, true]);
  });

  it('renames nodes, and leaves out those mapped to null', async () => {
    const nodeNames = { JsonText: 'document', Property: 'pair', PropertyName: 'string', Object: null };
    const parser = await parserOf(lezerJson, { nodeNames });
    const query = new Query(parser.language, '(pair (string) @key)');
    const { rootNode } = parser.parse('{"a": 1}');
    expect(`${rootNode}`).toBe('(document (pair (string) (Number)))');
    expect(query.captures(rootNode).map(({ node }) => node.text)).toEqual(['"a"']);
  });

  it('finds an installed grammar by name, or says how to get one', async () => {
    const found = await registry.createParser('json', { backend: 'lezer' });
    expect(`${found.parse('[1]').rootNode}`).toBe('(JsonText (Array (Number)))');
    await expect(registry.createParser('nosuch', { backend: 'lezer' })).rejects.toThrow(
      'npm install @lezer/nosuch',
    );
  });

  it('takes the module that exports a parser', async () => {
    expect((await parserOf(await import('@lezer/json'))).parse('1').rootNode.type).toBe('JsonText');
  });

  it('refuses what is no parser, and a wrong name', async () => {
    await expect(parserOf({}, { backend: 'lezer' })).rejects.toThrow('takes a Lezer parser');
    await expect(parserOf(lezerJson, { nodeNames: { Array: 1 } })).rejects.toThrow('nodeNames.Array');
  });

  it('reads past a byte-order mark', () => {
    const { rootNode } = json.parse(Buffer.from('\ufeff["é😀",5]'));
    const [five] = rootNode.descendantsOfType('Number');
    expect([rootNode.hasError, five.text, five.startByte]).toEqual([false, '5', 13]);
  });

  it('places a mistake', () => {
    expect(json.parse('[1,\n ?]').diagnostics[0].startPosition).toEqual({ row: 1, column: 1 });
  });

  it('gives a whole tree or a limit error at any depth, never a false mistake', () => {
    const arrays = (depth) => '['.repeat(depth) + ']'.repeat(depth);
    const objects = (depth) => `${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`;
    const outcome = (text) => {
      try {
        return json.parse(text).rootNode.hasError ? 'mistake' : 'tree';
      } catch (error) {
        return error.limit;
      }
    };
    expect([arrays(1000), arrays(2400), objects(900)].map(outcome)).toEqual(['tree', 'tree', 'tree']);
    for (const text of [arrays(2600), arrays(50_000), objects(1000)]) expect(outcome(text)).toBe('maxDepth');
    for (let depth = 925; depth < 940; depth++) expect(outcome(objects(depth))).not.toBe('mistake');
  });

  it('gives a limit error for a chain that Lezer would break', async () => {
    const parser = await parserOf(javascript);
    expect(parser.parse(`${'1+'.repeat(1000)}1`).diagnostics).toEqual([]);
    expect(thrownBy(() => parser.parse(`${'1+'.repeat(3000)}1`))).toMatchObject(limitNamed('maxDepth'));
  });

  it('stops when the time is up, and works afterwards', () => {
    const error = thrownBy(() => json.parse(`[${'1,'.repeat(2e6)}1]`, null, { limits: { timeoutMs: 20 } }));
    expect(error).toMatchObject(limitNamed('timeoutMs'));
    expect(json.parse('[1]').rootNode.hasError).toBe(false);
  });

  it('stops before it fills the heap', () => {
    const script = `
      const parser = await createParser('json', { backend: 'lezer' });
      try {
        parser.parse('[' + '1,'.repeat(5e6) + '1]');
      } catch ({ limit }) {
        return [limit, parser.parse('[1]').rootNode.hasError];
      }`;
    expect(runScript(script, { heapMiB: 128 })).toEqual(['maxInputLength', false]);
  });

  it('holds memory flat over 50,000 parses in one loop', () => {
    expect(growthInLoop('lezer')).toBeLessThan(25);
  });
});

it('a query can name the nodes of a nested parser before any parse', async () => {
  const wrap = parseMixed((node) => (node.name === 'Array' ? { parser: javascript } : null));
  const parser = await parserOf(lezerJson.configure({ wrap }));
  const query = new Query(parser.language, '(ArrayExpression) @nested');
  expect(query.captures(parser.parse('{"a":[1]}').rootNode).map(({ node }) => node.text)).toEqual(['[1]']);
  expect(() => new Query(json.language, '(ArrayExpression)')).toThrow('Bad node name');
});
