import Parser, { type SyntaxNode } from 'treeswap/legacy';
import './types-required.cjs';

await Parser.init({ locateFile: (name: string) => name });
const language: Parser.Language = await Parser.Language.load('a.wasm');
const parser: Parser = new Parser();
parser.setLanguage(language);
const tree: Parser.Tree = parser.parse((index, _position) => (index > 0 ? null : 'a'), undefined);
const node: SyntaxNode = tree.rootNode.descendantForIndex(0).children[0];
const [match]: Parser.QueryMatch[] = node.tree.getLanguage().query('(a)').matches(node, { timeoutMicros: 1 });
export const facts: [boolean, number, Parser.SyntaxNode, Parser.Point] = [
  node.hasError,
  match.pattern,
  tree.walk().currentNode,
  node.endPosition,
];

// @ts-expect-error It is a property here.
node.hasError();
