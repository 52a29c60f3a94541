import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createParser } from '../../src/entries/index';
import { fuzzOptions } from '../support/fuzz';
import { allNodes, oracleParser } from '../support/oracle';
import { applyChange, change, LANGUAGES, pointAt, SAMPLES } from '../support/samples';

const VALUES = `type typeId grammarId isNamed isExtra isError isMissing hasError hasChanges text
  startIndex endIndex startPosition endPosition childCount namedChildCount descendantCount`.split(/\s+/);
const RELATIVES = 'parent firstChild lastChild firstNamedChild lastNamedChild children namedChildren'.split(
  ' ',
);
const SIBLINGS = 'nextSibling previousSibling nextNamedSibling previousNamedSibling'.split(' ');
const CURSOR_VALUES = `currentFieldId currentFieldName currentDepth currentDescendantIndex nodeType nodeTypeId
  nodeIsNamed nodeIsMissing nodeText startIndex endIndex startPosition endPosition`.split(/\s+/);

const name = (node) => node && `${node.type}@${node.startIndex}-${node.endIndex}`;
const names = (found) => (Array.isArray(found) ? found.map(name) : name(found));
const isEmpty = (node) => node.startIndex === node.endIndex;
/** web-tree-sitter counts named nodes inside an anonymous child by index, though `namedChildren` leaves them out. */
const hidesNamedNode = (node) => !node.isNamed && node.namedChildCount > 0;

/** Everything that a node says about itself and its family. */
function survey(node, fields) {
  const positions = [-1, ...node.children.keys(), node.childCount];
  const answers = {
    // web-tree-sitter leaves the bracket of an anonymous parent open, and calls every hidden rule ERROR.
    printed: node.isNamed || node.childCount === 0 ? node.toString() : '',
    grammarType: node.tree.language.nodeTypeIsVisible(node.grammarId) && node.grammarType,
    ...Object.fromEntries(VALUES.map((key) => [key, node[key]])),
    ...Object.fromEntries(RELATIVES.map((key) => [key, names(node[key])])),
    // web-tree-sitter finds siblings by position, and so steps over empty ones.
    siblings: node.parent?.children.some(isEmpty) ? [] : SIBLINGS.map((key) => name(node[key])),
    byPosition: positions.map((at) => [name(node.child(at)), name(node.namedChild(at))]),
    fieldNames: positions.map((at) => [node.fieldNameForChild(at), node.fieldNameForNamedChild(at)]),
    toward: node.parent && !isEmpty(node) && name(node.tree.rootNode.childWithDescendant(node)),
    equality: [node.equals(node), node.equals(node.tree.rootNode)],
    byField: fields.flatMap((field) => {
      const [first, all] = [name(node.childForFieldName(field)), names(node.childrenForFieldName(field))];
      if (!first && all.length === 0) return [];
      const id = node.tree.language.fieldIdForName(field);
      return [[field, first, all, name(node.childForFieldId(id)), names(node.childrenForFieldId(id))]];
    }),
  };
  if (node.parent?.children.some(hidesNamedNode)) answers.siblings = answers.siblings.slice(0, 2);
  if (!node.children.some(hidesNamedNode)) return answers;
  const { firstNamedChild, lastNamedChild, byPosition, fieldNames, ...rest } = answers;
  return { ...rest, byPosition: byPosition.map(([any]) => any), fieldNames: fieldNames.map(([any]) => any) };
}

function lookUp(root, text, start, end) {
  const [from, to] = [pointAt(text, start), pointAt(text, end)];
  const types = allNodes(root).map((node) => node.type);
  return [
    root.descendantForIndex(start, end),
    root.namedDescendantForIndex(start, end),
    root.descendantForPosition(from, to),
    root.namedDescendantForPosition(from, to),
    root.firstChildForIndex(start),
    root.firstNamedChildForIndex(start),
    root.descendantsOfType(types, from, to),
    root.descendantsOfType(types, from),
    root.descendantsOfType(types[start % types.length]),
  ].map(names);
}

/** Between two children, web-tree-sitter can get lost in a hidden node and miss the later one. */
const isInChild = (cursor, index) =>
  cursor.currentNode.children.some((child) => child.startIndex <= index && index < child.endIndex);

const MOVES = {
  first: (cursor) => cursor.gotoFirstChild(),
  last: (cursor) => cursor.gotoLastChild(),
  next: (cursor) => cursor.gotoNextSibling(),
  parent: (cursor) => cursor.gotoParent(),
  descendant: (cursor, number) => cursor.gotoDescendant(number),
  index: (cursor, number) => isInChild(cursor, number) && cursor.gotoFirstChildForIndex(number),
  position: (cursor, number, text) =>
    isInChild(cursor, number) && cursor.gotoFirstChildForPosition(pointAt(text, number)),
  restart: (cursor) => cursor.reset(cursor.currentNode),
  copy: (cursor) => cursor.resetTo(cursor.copy()),
};

test('a named node inside an anonymous one is no named child or sibling of the nodes around it', async () => {
  const parser = await createParser('python', { backend: 'web-tree-sitter' });
  const [comparison] = parser.parse('x not ?in r').rootNode.descendantsOfType('comparison_operator');
  const [left, operator, right] = comparison.children;
  expect(hidesNamedNode(operator)).toBe(true);
  expect(names(comparison.namedChildren)).toEqual(['identifier@0-1', 'identifier@10-11']);
  expect(comparison.namedChild(1)).toBe(right);
  expect(comparison.lastNamedChild).toBe(right);
  expect(left.nextNamedSibling).toBe(right);
  expect(right.previousNamedSibling).toBe(left);
});

describe.each(LANGUAGES)('%s, against web-tree-sitter', async (language) => {
  const ours = await createParser(language, { backend: 'web-tree-sitter' });
  const theirs = await oracleParser(language);
  const fields = theirs.language.fields.slice(1);
  const texts = fc
    .array(change, { maxLength: 3 })
    .map((changes) => changes.reduce((text, one) => applyChange(text, one).text, SAMPLES[language]));
  const agree = (text, read) => {
    const tree = theirs.parse(text);
    expect(read(ours.parse(text))).toEqual(read(tree));
    tree.delete();
  };
  const surveyAll = (tree) => allNodes(tree.rootNode).map((node) => survey(node, fields));

  test('the sample is valid', () => {
    expect(ours.parse(SAMPLES[language]).diagnostics).toEqual([]);
  });

  test('every node', () => {
    const examples = [[SAMPLES[language]], [''], ['\n'], ['\ufeff'], [`\ufeff${SAMPLES[language]}`]];
    fc.assert(
      fc.property(texts, (text) => agree(text, surveyAll)),
      { ...fuzzOptions(examples.length + 2, 600), examples, endOnFailure: true },
    );
  });

  test('the S-expression, and a diagnostic exactly when there is an error', () => {
    fc.assert(
      fc.property(texts, (text) => {
        agree(text, (tree) => tree.rootNode.toString());
        const tree = ours.parse(text);
        expect(tree.diagnostics.length > 0).toBe(tree.rootNode.hasError);
      }),
      fuzzOptions(25, 4500),
    );
  });

  test('lookups by range', () => {
    const text = SAMPLES[language];
    fc.assert(
      fc.property(fc.nat(text.length), fc.integer({ min: 1, max: 30 }), (start, length) =>
        agree(text, (tree) => lookUp(tree.rootNode, text, start, Math.min(text.length, start + length))),
      ),
      fuzzOptions(10, 1200),
    );
  });

  test('cursors', () => {
    const moves = fc.array(fc.tuple(fc.constantFrom(...Object.keys(MOVES)), fc.nat(120)), {
      minLength: 20,
      maxLength: 40,
    });
    fc.assert(
      fc.property(texts, moves, (text, steps) =>
        agree(text, (tree) => {
          const cursor = tree.walk();
          return steps.map(([move, number]) => [
            move,
            MOVES[move](cursor, number, text),
            name(cursor.currentNode),
            ...CURSOR_VALUES.map((key) => cursor[key]),
          ]);
        }),
      ),
      fuzzOptions(10, 1200),
    );
  });

  test('a cursor that steps back', () => {
    agree(SAMPLES[language], (tree) => {
      const cursor = tree.walk();
      return allNodes(tree.rootNode).map((node) => {
        cursor.reset(node);
        const seen = [cursor.gotoLastChild()];
        do seen.push(cursor.nodeType, cursor.startIndex, cursor.nodeId === cursor.currentNode.id);
        while (cursor.gotoPreviousSibling());
        return seen;
      });
    });
  });

  test('a copy, and a root with an offset', () => {
    const place = (node) => [name(node), node.startPosition, node.endPosition];
    agree(SAMPLES[language], (tree) => [
      allNodes(tree.copy().rootNode).map(place),
      allNodes(tree.rootNodeWithOffset(40, { row: 3, column: 7 })).map(place),
      tree.getIncludedRanges(),
    ]);
  });

  test('the language', () => {
    const read = (it) => ({
      ...Object.fromEntries(
        'types fields abiVersion metadata fieldCount nodeTypeCount supertypes'
          .split(' ')
          .map((key) => [key, it[key]]),
      ),
      subtypes: it.supertypes.map((id) => it.subtypes(id)),
      byId: [...it.types.keys(), 0xffff].map((id) => {
        const type = it.nodeTypeForId(id);
        return [
          type,
          it.nodeTypeIsNamed(id),
          it.nodeTypeIsVisible(id),
          it.idForNodeType(type, true),
          it.idForNodeType(type, false),
        ];
      }),
      byField: [...fields, 'none'].map((field, id) => [it.fieldIdForName(field), it.fieldNameForId(id)]),
    });
    expect(read(ours.language)).toEqual(read(theirs.language));
  });
});

describe.each(['toml', 'json'])('%s on peg, against web-tree-sitter', async (language) => {
  const text = SAMPLES[language];
  const [ours, theirs] = [await createParser(language, { backend: 'peg' }), await oracleParser(language)];
  const agree = (read) => expect(read(ours.parse(text).rootNode)).toEqual(read(theirs.parse(text).rootNode));

  test('every node, but for the numbers of its type', () => {
    const fields = theirs.language.fields.slice(1);
    const unnumbered = { typeId: 0, grammarId: 0, grammarType: '' };
    agree((root) => allNodes(root).map((node) => ({ ...survey(node, fields), ...unnumbered })));
  });

  test('lookups by range', () => {
    for (let start = 0; start + 3 < text.length; start += 5)
      agree((root) => lookUp(root, text, start, start + 3));
  });
});
