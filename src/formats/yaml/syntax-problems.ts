import type { Problem } from '../../tree/diagnostic';
import { ArgumentError } from '../../tree/errors';
import type { Tree } from '../../tree/tree';
import { countLineBreaks, lineStartBefore, loneReturnAt } from '../text/lines';
import { BLOCK_SCALAR, COMMENT, DOUBLE_QUOTED, Nodes, OTHER, PLAIN, SINGLE_QUOTED } from './nodes';

/** tree-sitter-yaml counts lines in 16 bits. */
const MOST_LINES_OF_TREE_SITTER = 32_768;

export function templateAt(startIndex: number, endIndex: number): Problem {
  const message =
    'This looks like a template (Helm, Jinja or the like), not YAML. Render it first, or put the value in quotes.';
  return { message, startIndex, endIndex };
}

/** The mistakes in the syntax of a text. The verdict is that of the `reference` tree, which may be `tree` itself. */
export function findSyntaxProblems(tree: Tree, reference: Tree): readonly Problem[] {
  const { text, flat, diagnostics } = reference;
  // Bytes that could not be decoded have the first word.
  if (flat.source.replacedWidths && diagnostics.length > 0) return diagnostics;
  const loneReturn = text.includes('\r') ? text.search(/\r(?!\n)/) : -1;
  if (loneReturn >= 0) return [loneReturnAt(loneReturn)];
  if (diagnostics.length > 0) return findTemplate(new Nodes(flat), diagnostics[0]) ?? diagnostics;
  const badEscapes = text.includes('\\U') ? findBadEscapes(new Nodes(flat)) : [];
  if (tree === reference || badEscapes.length > 0) return badEscapes;

  const { backend, nodeTypes } = tree.language;
  if (nodeTypes.findType('block_mapping', true) === undefined)
    throw new ArgumentError('The parser is not for YAML: its grammar has no block_mapping node.');
  const index = tree.diagnostics[0]?.startIndex ?? firstDifference(new Nodes(tree.flat), new Nodes(flat));
  if (index === undefined) return [];
  const isTooLong = countLineBreaks(text, 0, text.length) >= MOST_LINES_OF_TREE_SITTER;
  const limit = isTooLong ? ': it fails past 32,768 lines' : '';
  const message = `This is valid YAML, but the ${backend} grammar cannot read it${limit}. The PEG backend ("peg") can.`;
  return [{ message, startIndex: index, endIndex: index }];
}

/** A template's action up to the line of the first mistake, unless it is part of a string or a comment. */
function findTemplate(nodes: Nodes, mistake: Problem): Problem[] | undefined {
  const { text, flat } = nodes;
  const last = nodes.lineEnd(nodes.nextLine(mistake.startIndex));
  const isText = (node: number): boolean =>
    [PLAIN, SINGLE_QUOTED, DOUBLE_QUOTED, BLOCK_SCALAR, COMMENT].includes(nodes.kind(node));
  let node = 0;
  for (const opening of text.slice(0, last).matchAll(/\{[{%]/g)) {
    const { index } = opening;
    while (node < flat.nodeCount && !(isText(node) && flat.end(node) > index)) node++;
    const isInText = node < flat.nodeCount && flat.start(node) < index;
    // A line of the template can be taken for the next line of a scalar without quotes.
    const continuesPlain =
      isInText && nodes.kind(node) === PLAIN && lineStartBefore(text, index) !== undefined;
    if ((!isInText || continuesPlain) && /\}\}|%\}|^\{\{-? *\/\*/.test(text.slice(index, index + 1000)))
      return [templateAt(index, index + 2)];
  }
  return undefined;
}

function findBadEscapes(nodes: Nodes): Problem[] {
  const problems: Problem[] = [];
  for (let node = 0; node < nodes.flat.nodeCount; node++) {
    const text = nodes.flat.kind(node).type === 'escape_sequence' ? nodes.textOf(node) : '';
    if (text[1] === 'U' && Number.parseInt(text.slice(2), 16) > 0x10ffff)
      problems.push(nodes.problem(node, `${text} is not a Unicode character`));
  }
  return problems;
}

/** Where two trees first differ in a node that the reader goes by. */
function firstDifference(a: Nodes, b: Nodes): number | undefined {
  const counts = (nodes: Nodes, node: number): boolean =>
    node >= nodes.flat.nodeCount || nodes.kind(node) !== OTHER;
  for (let inA = 1, inB = 1; ; inA++, inB++) {
    while (!counts(a, inA)) inA++;
    while (!counts(b, inB)) inB++;
    const [startA, startB] = [a.flat.start(inA), b.flat.start(inB)];
    if (startA === undefined && startB === undefined) return undefined;
    const isSame = startA === startB && a.kind(inA) === b.kind(inB) && a.flat.end(inA) === b.flat.end(inB);
    if (!isSame) return startB ?? startA;
  }
}
