import Parser = require('treeswap/legacy-methods');

export function factsOf(parser: Parser, query: Parser.Query): [boolean, string, boolean | undefined] {
  const root: Parser.SyntaxNode = parser.parse('a').rootNode;
  const [{ node }] = query.captures(root, root.startPosition, root.endPosition);
  return [node.hasError(), root.walk().currentFieldName(), root.walk().currentNode().parent?.isNamed()];
}

export const parser = new Parser();
