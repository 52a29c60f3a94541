import type { FlatTree } from '../../tree/flat-tree';
import type { Node } from '../../tree/node';
import type { Entry } from '../entry';
import type { EntryBounds } from '../merge-traits';
import type { WrittenEntry } from '../outline/written-entry';
import { skipBlanks, textStart } from '../text/lines';
import { skipSpace, skipSpaceBack } from '../text/space';
import {
  ANCHOR,
  BLOCK_MAPPING,
  BLOCK_SCALAR,
  COLON,
  COMMENT,
  DOCUMENT,
  END_MARKER,
  ITEM,
  NODE,
  Nodes,
  PAIR,
  START_MARKER,
  TAG,
} from './nodes';
import { readBlockScalar } from './scalars';

const nodesByTree = new WeakMap<FlatTree, Nodes>();

export function nodesOf({ tree: { flat } }: Node): Nodes {
  const nodes = nodesByTree.get(flat) ?? new Nodes(flat);
  nodesByTree.set(flat, nodes);
  return nodes;
}

/** Whether the entry is the array of a stream's documents. */
export function isStream({ parent, valueNode }: Entry): boolean {
  return !parent && valueNode?.type === 'stream';
}

/** The node that holds an entry's value with its anchor and tag. A stream and an empty value have none. */
export function wrapperOf(entry: Entry): number | undefined {
  const nodes = nodesOf(entry.node);
  if (entry.kind === 'pair')
    return nodes.kind(entry.node.id) === PAIR ? nodes.value(entry.node.id) : undefined;
  const holder = entry.parent ? entry.node.id : isStream(entry) ? undefined : nodes.documents()[0];
  const kind = nodes.kind(holder);
  return holder !== undefined && (kind === ITEM || kind === DOCUMENT) ? nodes.child(holder, NODE) : holder;
}

/** The nodes of a value's anchor and tag. */
export function propertiesIn(nodes: Nodes, wrapper: number | undefined): number[] {
  if (wrapper === undefined || nodes.kind(wrapper) !== NODE) return [];
  return [nodes.child(wrapper, ANCHOR), nodes.child(wrapper, TAG)].filter((node) => node !== undefined);
}

/** A block's value starts right after its colon or dash, so that it holds the comments on that line too. */
export function locate(entry: Entry, text: string): EntryBounds {
  const nodes = nodesOf(entry.node);
  const { flat } = nodes;
  const { id } = entry.node;
  const wrapper = wrapperOf(entry);
  const content = nodes.kind(wrapper) === NODE ? nodes.content(wrapper) : undefined;
  if (!entry.parent && (wrapper === undefined || nodes.isBlock(content)))
    return wholeFile(nodes, isStream(entry) ? undefined : nodes.documents()[0]);

  const isDocument = nodes.kind(id) === DOCUMENT;
  const start = isDocument ? startOfDocument(nodes, id) : flat.start(entry.parent ? id : (wrapper as number));
  const key = entry.kind === 'pair' ? nodes.key(id) : undefined;
  const keyEnd = key === undefined ? start : endOf(nodes, key);
  const indicator = nodes.kind(id) === ITEM ? id + 1 : nodes.child(id, isDocument ? START_MARKER : COLON);
  const afterIndicator = indicator === undefined ? keyEnd : flat.end(indicator);
  if (wrapper === undefined) return { start, keyEnd, valueStart: afterIndicator, end: afterIndicator };

  const valueEnd = endOf(nodes, wrapper);
  if (!nodes.isBlock(content)) {
    const bounds = { start, keyEnd, valueStart: flat.start(wrapper), end: valueEnd };
    const isFlow = content !== undefined && nodes.kind(content) > BLOCK_MAPPING;
    return isFlow ? { ...bounds, inside: { start: flat.start(content) + 1, end: valueEnd - 1 } } : bounds;
  }
  // A block goes on through the comments that are indented into it, but not through a `...`.
  const isClosed = nodes.child(id, END_MARKER) !== undefined;
  const end = isClosed ? valueEnd : Math.max(valueEnd, skipSpaceBack(text, (entry as WrittenEntry).end));
  const valueStart = isDocument ? skipSpace(text, afterIndicator) : afterIndicator;
  const properties = isDocument ? [] : propertiesIn(nodes, wrapper);
  const inside = { start: Math.max(valueStart, ...properties.map((node) => flat.end(node))), end };
  return { start, keyEnd, valueStart, end, inside };
}

export function textBlockEnds(root: Node): Map<number, number> {
  const nodes = nodesOf(root);
  const ends = root.descendantsOfType('block_scalar').map(({ id }) => readBlockScalar(nodes, id).end);
  return new Map(ends.map((end) => [skipSpaceBack(nodes.text, end), end]));
}

/** Of a file with one document, all that lies between the lines of its markers. */
function wholeFile(nodes: Nodes, document: number | undefined): EntryBounds {
  const { flat, text } = nodes;
  const [opener, closer] = [START_MARKER, END_MARKER].map((kind) => document && nodes.child(document, kind));
  const start = skipSpace(text, opener ? nodes.nextLine(flat.end(opener)) : 0);
  const last = (document && nodes.child(document, NODE)) ?? flat.nodeCount - 1;
  const end = Math.max(
    start,
    skipSpaceBack(text, closer ? flat.start(closer) : text.length),
    document ? endOf(nodes, last) : endOf(nodes, 0),
  );
  return { start, keyEnd: start, valueStart: start, end, inside: { start, end } };
}

/** Without a `---`, the comments right above its first line are part of it, as they are below one. */
function startOfDocument(nodes: Nodes, document: number): number {
  const { flat, text } = nodes;
  if (nodes.child(document, START_MARKER) === undefined) {
    let start = flat.start(nodes.child(document, NODE) ?? document);
    for (let line = nodes.lineStart(start); line > textStart(text); line = nodes.lineStart(start)) {
      const above = skipBlanks(text, nodes.lineStart(line - 1));
      if (text[above] !== '#') break;
      start = above;
    }
    return start;
  }
  let first = document + 1;
  while (nodes.kind(first) === COMMENT) first++;
  return flat.start(first);
}

function endOf(nodes: Nodes, node: number): number {
  const last = nodes.lastToken(node);
  return nodes.kind(last) === BLOCK_SCALAR ? readBlockScalar(nodes, last).end : nodes.flat.end(last);
}
