import type { WrittenEntry } from '../../outline/written-entry';
import { lineStartBefore, skipBlanks, skipBlanksBack } from '../../text/lines';
import { blankLinesAfter, type Splice } from '../../text/splice';
import { isContainer } from '../../value';
import { ALIAS, BLOCK_SCALAR, DOUBLE_QUOTED, END_MARKER, FLOW_MAPPING, FLOW_SEQUENCE } from '../nodes';
import { type BlockScalar, readBlockScalar } from '../scalars';
import { fitsCollection, resolveTagged, STANDARD_TAGS } from '../schema';
import type { Head } from '../structure';
import { areFlat, type Member, membersOf } from './member';
import type { Site } from './site';
import type { Writer } from './writer';

/** Puts a new value in an entry. Its anchor and the comment on its first line stay. */
export function replaceValue(site: Site, entry: WrittenEntry, member: Member): Splice[] {
  const replacement = new Replacement(site, entry, member);
  return [...replacement.ofTag(), ...replacement.ofValue()];
}

/**
 * A value has a first part, on the line of its key or dash, and may have a body on the lines below. A comment can
 * stand between the two, so each is replaced on its own.
 */
class Replacement {
  readonly #site: Site;
  readonly #entry: WrittenEntry;
  readonly #member: Member;
  readonly #writer: Writer;
  readonly #head: Head;
  readonly #isDocument: boolean;
  readonly #oldBlock: BlockScalar | undefined;

  constructor(site: Site, entry: WrittenEntry, member: Member) {
    const { nodes, structure } = site;
    this.#site = site;
    this.#entry = entry;
    this.#member = member;
    this.#writer = site.writerNear(entry);
    this.#head = structure.headOf(entry);
    this.#isDocument = structure.isDocument(entry);
    const { valueId } = entry;
    this.#oldBlock =
      nodes.kind(valueId) === BLOCK_SCALAR ? readBlockScalar(nodes, valueId as number) : undefined;
  }

  /** The old tag goes if the new value could not have it. */
  ofTag(): Splice[] {
    const { nodes, text } = this.#site;
    const { tag } = this.#head;
    if (tag === undefined || this.#keepsTag(tag)) return [];
    const [start, end] = [nodes.flat.start(tag), nodes.flat.end(tag)];
    const followsWord = skipBlanksBack(text, start) < start && lineStartBefore(text, start) === undefined;
    return [followsWord ? [skipBlanksBack(text, start), end] : [start, skipBlanks(text, end)]];
  }

  ofValue(): Splice[] {
    const { nodes } = this.#site;
    const entry = this.#entry;
    if (entry.parent && nodes.isInFlow(entry.id)) return this.#inFlow();
    if (entry.valueId === undefined && this.#isDocument) return this.#inEmptyDocument();
    return this.#inBlock();
  }

  #keepsTag(tag: number): boolean {
    const { value, text, tag: newTag } = this.#member;
    const directives = this.#site.directivesAt(tag);
    const name = directives?.expand(this.#site.nodes.textOf(tag));
    if (!directives || !name || newTag || text !== undefined) return false;
    const wasCollection = this.#entry.valueKind === 'array' || this.#entry.valueKind === 'object';
    if (!isContainer(value)) {
      const isAnotherKind = name.startsWith(STANDARD_TAGS) && wasCollection;
      // Quotes would hide a mistake here: `!!int "1"` is a number.
      return !isAnotherKind && resolveTagged(name, String(value), directives.schema) === value;
    }
    if (!name.startsWith(STANDARD_TAGS)) return true;
    return (
      this.#entry.valueKind === (Array.isArray(value) ? 'array' : 'object') &&
      fitsCollection(name, Array.isArray(value))
    );
  }

  #inFlow(): Splice[] {
    const { nodes, text } = this.#site;
    const { valueId, keyId, end } = this.#entry;
    const written = this.#writer.inline(this.#member, true, valueId);
    if (valueId !== undefined) return [[nodes.flat.start(valueId), end, written]];
    const after = this.#head.end;
    if (after !== undefined) return [[after, after + Number(text.startsWith(' ,', after)), ` ${written}`]];
    return [[end, end, `${needsSpaceBeforeColon(this.#site, keyId) ? ' ' : ''}: ${written}`]];
  }

  /** The value goes on a line of its own, below any comments. */
  #inEmptyDocument(): Splice[] {
    const site = this.#site;
    const { nodes, text } = site;
    const entry = this.#entry;
    const writer = this.#writer;
    const last = nodes.lastToken(site.structure.holderOf(entry) ?? 0);
    const isClosed = nodes.kind(last) === END_MARKER;
    const at = isClosed
      ? nodes.flat.start(last)
      : entry.parent
        ? nodes.nextLine(entry.owned[1])
        : text.length;
    const members = membersOf(this.#member);
    const written =
      members.length > 0 ? writer.block(members, 0, site.fitsBefore(at)) : writer.inline(this.#member, false);
    return [
      [at, at, at === text.length && site.endsOpen ? writer.lineBreak + written : written + writer.lineBreak],
    ];
  }

  #inBlock(): Splice[] {
    const site = this.#site;
    const { nodes, text } = site;
    const writer = this.#writer;
    const member = this.#member;
    const old = this.#oldPlace();
    const column = site.structure.columnOf(this.#entry);
    const members = membersOf(member);
    const dropBody: Splice[] = old.bodyEnd > old.lineEnd ? [[old.lineEnd, old.bodyEnd]] : [];
    const first = (written: string, start = old.start): Splice => [
      start,
      old.end,
      old.lead + (old.start === old.end || start < old.start ? ' ' : '') + written,
    ];
    // A value that stood on a line of its own is drawn up to its key, unless a comment is in the way.
    const drawnUp =
      old.head !== undefined && /^\s*$/.test(text.slice(old.head, old.start)) ? old.head : old.start;

    if (members.length > 0 && !this.#staysInFlow(members)) {
      const end =
        old.bodyEnd > old.lineEnd
          ? old.bodyEnd
          : Math.max(old.lineEnd, this.#isDocument ? 0 : this.#entry.owned[1]);
      const fits = site.fitsBefore(nodes.nextLine(end));
      const guard = this.#guard(end);
      if (this.#canStartInPlace(old)) {
        const lead = old.start === old.end ? writer.dash.slice(1) : '';
        const written = writer.block(members, nodes.column(old.start) + lead.length, fits);
        return [[old.start, end, lead + written], guard];
      }
      const step = this.#entry.kind === 'pair' ? writer.indentFor(member.value) : writer.dash.length;
      const inner = this.#isDocument ? 0 : column + step;
      const body = writer.newLine(inner) + writer.block(members, inner, fits);
      const isAlone = lineStartBefore(text, old.start) !== undefined && drawnUp === old.start;
      const opening = member.tag
        ? first(member.tag)
        : isAlone
          ? ([old.start, skipBlanks(text, old.end)] as const)
          : ([drawnUp, old.end, old.lead] as const);
      return [opening, ...dropBody, [end, end, body], guard];
    }

    const end = Math.max(old.lineEnd, old.bodyEnd);
    const block = this.#blockScalar(column, end);
    if (!block) return [first(writer.inline(member, false, this.#entry.valueId)), ...dropBody];
    const header = member.tag ? `${member.tag} ${block.header}` : block.header;
    return [first(header, drawnUp), [old.lineEnd, end, block.body], this.#guard(end)];
  }

  #blockScalar(column: number, end: number): { header: string; body: string } | undefined {
    const { nodes, text } = this.#site;
    const { valueId } = this.#entry;
    const { value, text: spelled } = this.#member;
    const hadEscapedBreaks =
      nodes.kind(valueId) === DOUBLE_QUOTED && nodes.textOf(valueId as number).includes('\\n');
    if (hadEscapedBreaks || spelled !== undefined) return undefined;
    const old = this.#oldBlock && {
      folds: text[nodes.flat.start(valueId as number)] === '>',
      indent: this.#oldBlock.indent,
    };
    const block = this.#writer.blockScalar(value, column, this.#site.fitsBefore(nodes.nextLine(end)), old);
    // Readers disagree on what an indicator of indentation counts from at the top of a document.
    return this.#isDocument && /\d/.test(block?.header ?? '') ? undefined : block;
  }

  /** Changes nothing, but keeps other changes away from the lines that decided how a block scalar ends. */
  #guard(end: number): Splice {
    const { nodes, text } = this.#site;
    const stop = blankLinesAfter(text, nodes.nextLine(end));
    return [end, stop, text.slice(end, stop)];
  }

  #staysInFlow(members: readonly Member[]): boolean {
    const { nodes } = this.#site;
    const { valueId, children } = this.#entry;
    const kind = nodes.kind(valueId);
    if (kind !== FLOW_MAPPING && kind !== FLOW_SEQUENCE) return false;
    return children.length > 0 || (areFlat(members) && !this.#isDocument);
  }

  /** Whether a block collection can start where the old value did: after a dash, or on a line of its own. */
  #canStartInPlace({ start, end, lineEnd, bodyEnd }: OldPlace): boolean {
    const { nodes, text } = this.#site;
    const { anchor, tag } = this.#head;
    const entry = this.#entry;
    const hasCommentBelow = !this.#isDocument && entry.owned[1] > Math.max(lineEnd, bodyEnd);
    if (skipBlanks(text, end) < lineEnd || hasCommentBelow || this.#member.tag) return false;
    if (this.#isDocument) return nodes.column(start) === 0;
    return (
      entry.kind === 'item' && (anchor ?? tag) === undefined && !text.slice(entry.start, start).includes('\t')
    );
  }

  #oldPlace(): OldPlace {
    const { nodes, text, structure } = this.#site;
    const entry = this.#entry;
    const { valueId, children } = entry;
    const head = this.#head.end;
    const place = (start: number, end: number, bodyEnd = 0, lead = ''): OldPlace => ({
      head,
      start,
      end,
      lineEnd: nodes.lineEnd(end),
      bodyEnd,
      lead,
    });
    if (valueId === undefined) {
      if (head !== undefined) return place(head, head);
      // `? key` has no colon yet.
      const end = nodes.lineEnd(structure.tokenEnd(entry.id));
      return place(end, end, 0, `${this.#writer.newLine(structure.columnOf(entry))}:`);
    }
    const start = nodes.flat.start(valueId);
    if (this.#oldBlock) return place(start, this.#oldBlock.headerEnd, this.#oldBlock.end);
    if (!nodes.isBlock(valueId)) return place(start, nodes.flat.end(valueId));
    if (this.#isDocument) return place(children[0].owned[0], children[children.length - 1].owned[1]);
    return lineStartBefore(text, start) === undefined
      ? place(start, entry.end)
      : place(head as number, head as number, entry.end);
  }
}

interface OldPlace {
  /** The end of the colon, dash, anchor or tag before the value. */
  readonly head: number | undefined;
  /** The first part, which is empty where nothing follows the head on its line. */
  readonly start: number;
  readonly end: number;
  /** The end of the line where the first part ends. */
  readonly lineEnd: number;
  /** The end of the lines below, or 0. */
  readonly bodyEnd: number;
  /** What must be written before any value. */
  readonly lead: string;
}

/** A colon right after an alias, an anchor or a tag would be taken as part of it. */
function needsSpaceBeforeColon({ nodes }: Site, key: number | undefined): boolean {
  return nodes.kind(nodes.content(key)) === ALIAS || nodes.content(key) === undefined;
}
