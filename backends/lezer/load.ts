import {
  ArgumentError,
  LoadError,
  type LoadedGrammar,
  type LoadOptions,
  NodeFlags,
  NodeTypes,
  type ParseRequest,
  type TreeBuilder,
} from '../../src/entries/core';
import { asLezerParser, type LezerParse, type LezerTree, type LezerType } from './lezer-api';
import { guardRoom, LEZER_TREE_DEPTH, tooDeepForLezer } from './room';

const STEPS_PER_CHECKPOINT = 64;

/** The kind for a Lezer type, or null if it makes no node. */
type KindOf = (type: LezerType) => number | null;

export function loadLezerGrammar(source: unknown, options: LoadOptions): LoadedGrammar {
  const parser = asLezerParser(source);
  if (!parser)
    throw new LoadError('The lezer backend takes a Lezer parser, or a module that exports `parser`.');
  const types = parser.nodeSet?.types.filter((type) => !type.isAnonymous) ?? [];
  const nodeTypes = new NodeTypes();
  const kindOf = kindsFor(nodeTypes, readNodeNames(options.nodeNames));
  // Queries need every type before the first parse.
  for (const type of types) kindOf(type);
  // Which parsers are nested in it is decided by its own code, during a parse.
  nodeTypes.isOpen = !parser.nodeSet || parser.hasWrappers?.() === true;
  const checkRoom = guardRoom();
  const parse = (request: ParseRequest, builder: TreeBuilder): void => {
    // Lezer's grammars take a byte-order mark for a mistake.
    const offset = request.text.startsWith('\ufeff') ? 1 : 0;
    const tree = finish(parser.startParse(request.text.slice(offset)), checkRoom, (index) =>
      request.checkpoint(index + offset),
    );
    copyTree(tree, offset, kindOf, request, builder);
  };
  return { name: options.name ?? null, nodeTypes, createSession: () => ({ parse }) };
}

function readNodeNames(given: unknown = {}): Map<string, string | null> {
  if (typeof given !== 'object' || given === null) throw new ArgumentError('nodeNames must be an object.');
  const names = new Map(Symbol.iterator in given ? (given as Map<string, unknown>) : Object.entries(given));
  for (const [from, to] of names) {
    if (to !== null && (typeof to !== 'string' || to === ''))
      throw new ArgumentError(`nodeNames.${from} must be a name, or null.`);
  }
  return names as Map<string, string | null>;
}

function kindsFor(nodeTypes: NodeTypes, names: ReadonlyMap<string, string | null>): KindOf {
  const kinds = new Map<LezerType, number | null>();
  return (type) => {
    let kind = kinds.get(type);
    if (kind === undefined) {
      const renamed = names.get(type.name);
      // By Lezer's convention rules are capitalised, while keywords and punctuation are named after their text.
      const isNamed = type.isTop || /^\p{Lu}/u.test(type.name);
      if (type.isError) kind = nodeTypes.kind('ERROR');
      else if (renamed === null && !type.isTop) kind = null;
      else kind = nodeTypes.kind(renamed ?? type.name, isNamed);
      kinds.set(type, kind);
    }
    return kind;
  };
}

function finish(
  parse: LezerParse,
  checkRoom: (parse: LezerParse) => void,
  checkpoint: (index: number) => void,
): LezerTree {
  for (let step = 0; ; step++) {
    if (step % STEPS_PER_CHECKPOINT === 0) checkpoint(parse.parsedPos);
    const tree = parse.advance();
    if (tree) return tree;
    checkRoom(parse);
  }
}

function copyTree(
  tree: LezerTree,
  offset: number,
  kindOf: KindOf,
  request: ParseRequest,
  builder: TreeBuilder,
): void {
  const cursor = tree.cursor();
  for (let depth = 0, step = 1; depth >= 0; step++) {
    if (step % STEPS_PER_CHECKPOINT === 0) request.checkpoint(request.text.length);
    if (depth > LEZER_TREE_DEPTH) throw tooDeepForLezer();
    const kind = kindOf(cursor.type);
    if (kind !== null)
      builder.open(kind, cursor.from + offset, 0, cursor.type.isSkipped ? NodeFlags.extra : 0);
    if (cursor.firstChild()) {
      depth++;
      continue;
    }
    do {
      if (kindOf(cursor.type) !== null) builder.close(cursor.to + offset);
    } while (!cursor.nextSibling() && --depth >= 0 && cursor.parent());
  }
}
