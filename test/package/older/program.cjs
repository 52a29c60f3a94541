/* Written for web-tree-sitter 0.20 to 0.24. The arguments are the module to use, and whether it has methods. */
const [from, style] = process.argv.slice(2);
const Parser = require(from);
const get = (owner, name) => (style === 'methods' ? owner[name]() : owner[name]);

async function main() {
  await Parser.init();
  const bytes = require('node:fs').readFileSync(require.resolve('tree-sitter-json/tree-sitter-json.wasm'));
  const language = await Parser.Language.load(bytes);
  const parser = new Parser();
  parser.setLanguage(language);
  const source = '{\n  "é😀": [1, 2],\n  "port": [80\n}\n';
  const tree = parser.parse((index) => (index < source.length ? source.slice(index) : null));

  const outline = [];
  const cursor = tree.walk();
  (function visit() {
    const node = get(cursor, 'currentNode');
    const flags = ['isNamed', 'isMissing', 'hasError', 'hasChanges'].map((name) => get(node, name));
    outline.push([get(cursor, 'currentFieldName') ?? null, node.type, node.text, node.endPosition, flags]);
    if (!cursor.gotoFirstChild()) return;
    do visit();
    while (cursor.gotoNextSibling());
    cursor.gotoParent();
  })();

  const query = tree.getLanguage().query('((number) @n (#match? @n "^[28]")) (pair key: (_) @key)');
  const [startPosition, endPosition] = [
    { row: 2, column: 0 },
    { row: 3, column: 0 },
  ];
  const range = style === 'methods' ? [startPosition, endPosition] : [{ startPosition, endPosition }];
  const describe = ({ name, node }) => `${name} ${node.text} ${get(node, 'isNamed')}`;
  const matches = query
    .matches(tree.rootNode)
    .map(({ pattern, captures }) => [pattern, captures.map(describe)]);
  const captures = query.captures(tree.rootNode, ...range).map(describe);

  parser.setTimeoutMicros(1);
  let failure;
  try {
    parser.parse(`[${'1,'.repeat(200_000)}1]`);
  } catch (error) {
    failure = error.message;
  }
  const { version, fieldCount } = parser.getLanguage();
  console.log(JSON.stringify({ outline, matches, captures, failure, version, fieldCount }));
  for (const held of [cursor, query, tree, parser]) held.delete();
}

// The oldest releases would fetch their runtime by its path.
globalThis.fetch = undefined;
main();
