import type { WrittenEntry } from '../../outline/written-entry';
import { lineStartBefore, skipBlanks } from '../../text/lines';
import { blankLinesAfter, type Splice } from '../../text/splice';
import { BLOCK_SCALAR, DOUBLE_QUOTED, FLOW_MAPPING, FLOW_SEQUENCE } from '../nodes';
import { type BlockScalar, readBlockScalar } from '../scalars';
import type { Head } from '../structure';
import { areFlat, type Member, membersOf } from './member';
import type { Site } from './site';
import type { Writer } from './writer';

/**
 * The value of an entry in block style, about to be replaced. A comment can stand between its first part and
 * its body, so each is replaced on its own:
 *
 *     run: |  # comment      the head is `run:`, and the first part `|`
 *       make                 the body
 *
 * A scalar or a flow collection is all first part, and a block collection below its key is all body.
 */
export class BlockValue {
  readonly #site: Site;
  readonly #entry: WrittenEntry;
  readonly #writer: Writer;
  readonly #head: Head;
  readonly #isDocument: boolean;
  readonly #column: number;
  readonly #oldScalar: BlockScalar | undefined;
  /** The first part. Where there is none, it is the empty span after the head. */
  readonly #start: number;
  readonly #end: number;
  /** The body runs from the end of the first part's last line. Where there is none, the two are equal. */
  readonly #bodyStart: number;
  readonly #bodyEnd: number;

  constructor(site: Site, entry: WrittenEntry) {
    const { nodes, structure } = site;
    const { valueId } = entry;
    this.#site = site;
    this.#entry = entry;
    this.#writer = site.writerNear(entry);
    this.#head = structure.headOf(entry);
    this.#isDocument = structure.isDocument(entry);
    this.#column = structure.columnOf(entry);
    this.#oldScalar =
      nodes.kind(valueId) === BLOCK_SCALAR ? readBlockScalar(nodes, valueId as number) : undefined;
    const [start, end, bodyEnd = end] = this.#findParts();
    this.#start = start;
    this.#end = end;
    this.#bodyStart = nodes.lineEnd(end);
    this.#bodyEnd = Math.max(this.#bodyStart, bodyEnd);
  }

  replaceWith(member: Member): Splice[] {
    const members = membersOf(member);
    if (members.length > 0 && !this.#staysInFlow(members)) return this.#toCollection(member, members);
    const block = this.#blockScalarOf(member);
    if (!block)
      return [this.#firstPart(this.#writer.inline(member, false, this.#entry.valueId)), ...this.#dropBody()];
    const header = member.tag ? `${member.tag} ${block.header}` : block.header;
    return [
      this.#firstPart(header, this.#drawnUp),
      [this.#bodyStart, this.#bodyEnd, block.body],
      this.#guard(this.#bodyEnd),
    ];
  }

  #findParts(): [start: number, end: number, bodyEnd?: number] {
    const { nodes, text, structure } = this.#site;
    const { id, valueId, end } = this.#entry;
    const head = this.#head.end ?? nodes.lineEnd(structure.tokenEnd(id));
    if (valueId === undefined) return [head, head];
    const start = nodes.flat.start(valueId);
    if (this.#oldScalar) return [start, this.#oldScalar.headerEnd, this.#oldScalar.end];
    if (!nodes.isBlock(valueId)) return [start, nodes.flat.end(valueId)];
    const { children } = this.#entry;
    if (this.#isDocument) return [children[0].owned[0], children[children.length - 1].owned[1]];
    return lineStartBefore(text, start) === undefined ? [start, end] : [head, head, end];
  }

  #toCollection({ value, tag }: Member, members: readonly Member[]): Splice[] {
    const { nodes, text } = this.#site;
    const writer = this.#writer;
    const [start, end] = [this.#start, this.#end];
    // Comments below a value without a body stay above the new members.
    const hasCommentsBelow = !this.#isDocument && this.#entry.owned[1] > this.#bodyEnd;
    const at = hasCommentsBelow && this.#bodyStart === this.#bodyEnd ? this.#entry.owned[1] : this.#bodyEnd;
    const fits = this.#site.fitsBefore(nodes.nextLine(at));
    if (!hasCommentsBelow && !tag && this.#canStartInPlace()) {
      const space = start === end ? writer.dash.slice(1) : '';
      return [
        [start, at, space + writer.block(members, nodes.column(start) + space.length, fits)],
        this.#guard(at),
      ];
    }
    const step = this.#entry.kind === 'pair' ? writer.indentFor(value) : writer.dash.length;
    const column = this.#isDocument ? 0 : this.#column + step;
    const body = writer.newLine(column) + writer.block(members, column, fits);
    const keepsLine = this.#drawnUp === start && lineStartBefore(text, start) !== undefined;
    const emptied: Splice = keepsLine
      ? [start, skipBlanks(text, end)]
      : [this.#drawnUp, end, this.#missingColon];
    return [tag ? this.#firstPart(tag) : emptied, ...this.#dropBody(), [at, at, body], this.#guard(at)];
  }

  #blockScalarOf({ value, text: spelling }: Member): { header: string; body: string } | undefined {
    const { nodes, text } = this.#site;
    const { valueId } = this.#entry;
    const hadEscapedBreaks =
      nodes.kind(valueId) === DOUBLE_QUOTED && nodes.textOf(valueId as number).includes('\\n');
    if (hadEscapedBreaks || spelling !== undefined) return undefined;
    const old = this.#oldScalar && { folds: text[this.#start] === '>', indent: this.#oldScalar.indent };
    const block = this.#writer.blockScalar(
      value,
      this.#column,
      this.#site.fitsBefore(nodes.nextLine(this.#bodyEnd)),
      old,
    );
    // Readers disagree on what an indicator of indentation counts from at the top of a document.
    return this.#isDocument && /\d/.test(block?.header ?? '') ? undefined : block;
  }

  #firstPart(written: string, start: number = this.#start): Splice {
    const needsSpace = start < this.#start || start === this.#end;
    return [start, this.#end, this.#missingColon + (needsSpace ? ' ' : '') + written];
  }

  #dropBody(): Splice[] {
    return this.#bodyEnd > this.#bodyStart ? [[this.#bodyStart, this.#bodyEnd]] : [];
  }

  /** Where the first part would start if it were drawn up to its head, which a comment can be in the way of. */
  get #drawnUp(): number {
    const head = this.#head.end;
    return head !== undefined && /^\s*$/.test(this.#site.text.slice(head, this.#start)) ? head : this.#start;
  }

  /** `? key` can stand without one. */
  get #missingColon(): string {
    const isMissing = this.#entry.kind === 'pair' && this.#head.indicator === undefined;
    return isMissing ? `${this.#writer.newLine(this.#column)}:` : '';
  }

  /** Changes nothing, but keeps other changes away from the lines that decided how a block scalar ends. */
  #guard(end: number): Splice {
    const { nodes, text } = this.#site;
    const stop = blankLinesAfter(text, nodes.nextLine(end));
    return [end, stop, text.slice(end, stop)];
  }

  #staysInFlow(members: readonly Member[]): boolean {
    const { valueId, children } = this.#entry;
    const kind = this.#site.nodes.kind(valueId);
    if (kind !== FLOW_MAPPING && kind !== FLOW_SEQUENCE) return false;
    return children.length > 0 || (areFlat(members) && !this.#isDocument);
  }

  /** Whether a block collection can start where the first part does: after a dash, or at the top of a document. */
  #canStartInPlace(): boolean {
    const { nodes, text } = this.#site;
    const { anchor, tag } = this.#head;
    const { kind, start } = this.#entry;
    if (skipBlanks(text, this.#end) < this.#bodyStart) return false;
    if (this.#isDocument) return nodes.column(this.#start) === 0;
    return kind === 'item' && (anchor ?? tag) === undefined && !text.slice(start, this.#start).includes('\t');
  }
}
