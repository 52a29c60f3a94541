import { changedRanges } from './changed-ranges';
import { Diagnostic, type Problem } from './diagnostic';
import { Edit, type EditDescription, editedFlatTree } from './edit';
import { ArgumentError } from './errors';
import { editsFor, findReplacements } from './find-edits';
import { FlatTree } from './flat-tree';
import type { LanguageInfo } from './language-info';
import { LentList } from './lent-list';
import { Node } from './node';
import { NodeTable } from './node-table';
import type { NodeJson } from './print';
import { END, RECORD_WORDS, START } from './records';
import type { Point, Range } from './source-text';
import type { TreeCursor } from './tree-cursor';

/** What a parse gave. Edits leave it as it is. */
export interface Parsed {
  readonly flat: FlatTree;
  readonly problems: readonly Problem[];
  readonly includedRanges: readonly Range[] | undefined;
}

/** The offset is filled with blanks, and a string can only be so long. */
const LARGEST_OFFSET = 2 ** 28;

/** A syntax tree. It is ordinary garbage-collected memory, whichever backend filled it. */
export class Tree {
  declare readonly language: LanguageInfo;
  /** @internal */
  declare readonly parsed: Parsed;
  /** @internal Replaced by each edit. */
  declare nodes: NodeTable;
  #includedRanges: readonly Range[] | undefined;
  #diagnostics: LentList<Diagnostic> | undefined;

  /** @internal */
  constructor(language: LanguageInfo, parsed: Parsed) {
    this.language = language;
    this.parsed = parsed;
    this.#includedRanges = parsed.includedRanges;
    this.nodes = new NodeTable(this, parsed.flat);
  }

  /** @internal The records as the edits so far have left them. */
  get flat(): FlatTree {
    return this.nodes.flat;
  }

  /** @internal */
  get nodeClass(): typeof Node {
    return Node;
  }

  get rootNode(): Node {
    return this.nodeAt(0);
  }

  /** The root of a copy whose text begins at this index and point, as an embedded language's does. */
  rootNodeWithOffset(offsetIndex: number, offsetExtent: Point): Node {
    if (
      !(
        offsetIndex >= 0 &&
        offsetIndex <= LARGEST_OFFSET &&
        offsetExtent?.row >= 0 &&
        offsetExtent.column >= 0
      )
    ) {
      throw new ArgumentError(
        `The offset must be an index from 0 to ${LARGEST_OFFSET}, and a {row, column}.`,
      );
    }
    const { nodeTypes, source, remarks } = this.flat;
    const records = this.flat.records.slice();
    for (let at = 0; at < records.length; at += RECORD_WORDS) {
      records[at + START] += offsetIndex;
      records[at + END] += offsetIndex;
    }
    const copy = this.copy();
    const placed = source.placedAt(offsetIndex, offsetExtent);
    copy.nodes = new NodeTable(copy, new FlatTree(records, nodeTypes, placed, remarks));
    return copy.rootNode;
  }

  /** The text that was parsed, decoded if it came as bytes. A byte-order mark stays in it. */
  get text(): string {
    return this.parsed.flat.source.text;
  }

  /** One for each mistake in the text that was parsed, in document order. */
  get diagnostics(): readonly Diagnostic[] {
    this.#diagnostics ??= new LentList(
      this.parsed.problems
        .map((problem) => new Diagnostic(this.parsed.flat.source, problem))
        .sort((a, b) => a.startIndex - b.startIndex),
    );
    return this.#diagnostics.lend();
  }

  walk(): TreeCursor {
    return this.rootNode.walk();
  }

  /** Moves the nodes as a change to the text would. Nodes taken from the tree earlier keep their places. */
  edit(edit: EditDescription): void {
    this.nodes = new NodeTable(this, editedFlatTree(this.flat, edit));
    this.#includedRanges = this.#includedRanges?.map((range) => new Edit(edit).editRange(range));
  }

  /** Where a newer tree's structure differs from this one's. Without `edit`, the edit is worked out from the texts. */
  getChangedRanges(other: Tree): Range[] {
    if (!(other instanceof Tree)) throw new ArgumentError('Argument must be a Tree');
    const { flat } = this;
    if (flat.editCount > 0) return changedRanges(flat, other.flat);
    const [before, after] = [flat.source, other.flat.source];
    const edits = editsFor(findReplacements(before.text, after.text), before, after);
    return changedRanges(edits.reduce(editedFlatTree, flat), other.flat);
  }

  getIncludedRanges(): Range[] {
    return describeRanges(this.#includedRanges);
  }

  copy(): Tree {
    const copy = new (this.constructor as typeof Tree)(this.language, this.parsed);
    copy.nodes = new NodeTable(copy, this.flat);
    copy.#includedRanges = this.#includedRanges;
    return copy;
  }

  /** Never needed; it exists for programs written for web-tree-sitter. */
  delete(): void {}

  /** @internal So that `JSON.stringify` takes a tree, as it does web-tree-sitter's. */
  toJSON(): NodeJson {
    return this.rootNode.toJSON();
  }

  /** @internal What `console.log` shows in Node. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Tree { ${this.rootNode.type}, nodes: ${this.flat.nodeCount}, diagnostics: ${this.parsed.problems.length} }`;
  }

  /** @internal */
  nodeAt(id: number): Node {
    return this.nodes.at(id);
  }
}

/** Copies of the ranges; for none, the range that tree-sitter gives for all of a text. */
export function describeRanges(ranges: readonly Range[] | undefined): Range[] {
  const [startPosition, endPosition] = [
    { row: 0, column: 0 },
    { row: 2 ** 32 - 1, column: 2 ** 31 - 1 },
  ];
  return (ranges ?? [{ startPosition, endPosition, startIndex: 0, endIndex: 2 ** 31 - 1 }]).map((range) => ({
    ...range,
    startPosition: { ...range.startPosition },
    endPosition: { ...range.endPosition },
  }));
}
