import { ERROR_KIND, ERROR_TYPE_ID, type NodeTypes } from '../../../src/tree/node-types';
import {
  END,
  EXTRA,
  FIELD_MASK,
  FIELD_SHIFT,
  KIND_MASK,
  RECORD_WORDS,
  SIZE,
  START,
  TAG,
} from '../../../src/tree/records';

/*
 * A marker is a record that says what is known only after its children have matched. It is taken out of the
 * finished tree. Markers have the type that no node has, and are part of the stored format.
 */
const MARKER_TYPE_ID = 0;
const FIELD_BITS = FIELD_MASK << FIELD_SHIFT;

/** A carrier hands its field, flags and supertypes to its children. */
export function carrierKind(types: NodeTypes, supertypes: readonly number[]): number {
  return types.kindOf(MARKER_TYPE_ID, MARKER_TYPE_ID, supertypes);
}

/** A gap holds skipped extras. The nodes that begin with it start after it. */
export function gapKind(types: NodeTypes): number {
  return types.kindOf(MARKER_TYPE_ID, ERROR_TYPE_ID);
}

interface Parent {
  /** Where it is read from, and where it is written. A marker is not written. */
  readonly from: number;
  to: number | undefined;
  /** The tag that a carrier hands down. */
  readonly carried?: number;
  /** The nodes that are written once this gap is over, outermost first. */
  readonly waiting?: Parent[];
  readonly tag: number;
}

export function withoutMarkers(records: Int32Array, types: NodeTypes): Int32Array {
  if (!types.kinds.some(({ typeId }) => typeId === MARKER_TYPE_ID)) return records;
  const inherit = inheritanceIn(types);
  const tree = new Int32Array(records.length);
  const parents: Parent[] = [];
  let length = 0;
  const write = (tag: number, start: number, end: number): number => {
    tree[length + TAG] = tag;
    tree[length + START] = start;
    tree[length + END] = end;
    length += RECORD_WORDS;
    return length - RECORD_WORDS;
  };
  const takeBackNodesAt = (start: number): Parent[] => {
    const taken: Parent[] = [];
    for (let depth = parents.length - 1; depth > 0; depth--) {
      const { to } = parents[depth];
      if (to === undefined) continue;
      if (to !== length - RECORD_WORDS || tree[to + START] !== start) break;
      taken.push(parents[depth]);
      length = to;
    }
    return taken.reverse();
  };

  for (let from = 0; from < records.length; ) {
    const { typeId, grammarId } = types.kinds[records[from + TAG] & KIND_MASK];
    const tag = inherit(records[from + TAG], parents.at(-1)?.carried);
    const start = records[from + START];
    if (typeId !== MARKER_TYPE_ID) parents.push({ from, tag, to: write(tag, start, records[from + END]) });
    else if (grammarId === MARKER_TYPE_ID) parents.push({ from, tag, to: undefined, carried: tag });
    else parents.push({ from, tag, to: undefined, waiting: takeBackNodesAt(start) });
    from += RECORD_WORDS;
    for (let done = parents.at(-1); done; done = parents.at(-1)) {
      if (done.from + records[done.from + SIZE] * RECORD_WORDS > from) break;
      parents.pop();
      if (done.to !== undefined) tree[done.to + SIZE] = (length - done.to) / RECORD_WORDS;
      for (const node of done.waiting ?? [])
        node.to = write(node.tag, records[done.from + END], records[node.from + END]);
    }
  }
  return tree.slice(0, length);
}

/** Gives a child's tag as it would be had the carrier's been known. The child's own field wins. */
function inheritanceIn(types: NodeTypes): (tag: number, carried: number | undefined) => number {
  const kinds = new Map<number, number>();
  return (tag, carried) => {
    const own = tag & KIND_MASK;
    if (carried === undefined || own === ERROR_KIND || tag & EXTRA) return tag;
    const key = (own << FIELD_SHIFT) | (carried & KIND_MASK);
    let kind = kinds.get(key);
    if (kind === undefined) {
      const { typeId, grammarId, supertypes } = types.kinds[own];
      const outer = types.kinds[carried & KIND_MASK].supertypes;
      kind = types.kindOf(typeId, grammarId, [...new Set([...outer, ...supertypes])]);
      kinds.set(key, kind);
    }
    return (tag & ~KIND_MASK) | kind | (carried & (tag & FIELD_BITS ? EXTRA : EXTRA | FIELD_BITS));
  };
}
