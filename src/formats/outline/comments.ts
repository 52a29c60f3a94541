import type { FlatTree } from '../../tree/flat-tree';
import { firstIndexWhere } from '../../tree/search';
import { countLineBreaks } from '../text/lines';
import type { EntryNodes, Structure } from './structure';

/** The text between two entries, or between an entry and a bracket or an end of the document. */
export interface Gap {
  readonly start: number;
  readonly end: number;
  readonly before: EntryNodes | 'bracket' | 'nothing';
  readonly hasEntryAfter: boolean;
  /** The index of the comma in the gap. */
  readonly comma?: number;
}

/** The comment nodes of a gap, by owner. */
export interface GapComments {
  readonly trailing: readonly number[];
  readonly loose: readonly number[];
  readonly leading: readonly number[];
}

const NONE: GapComments = { trailing: [], loose: [], leading: [] };

/** A first line such as `#!/usr/bin/env` or `#:schema` speaks of the file, not of the entry below. */
const DIRECTIVE = /^#[!:]|-language-server:|-\*- .* -\*-/;
/** So does a block of comments at the top that has a licence in it. */
const LICENCE = /SPDX-|\bcopyright\b|\blicen[sc]ed under\b|@license\b|©/i;
/** A pair, a header or a quoted item behind a comment sign. */
const COMMENTED_OUT = /^[#;/*]+\s*(?:(?:export )?[\w"'.-]+\s*=|"[^"]*"\s*(?:[:,]|$)|\[+[\w"'. -]+\]+\s*$)/;

/** Decides whom comments belong to by where they stand in the text, not by where the tree puts them. */
export class Comments {
  readonly #flat: FlatTree;
  readonly #structure: Structure;
  readonly #nodes: number[] = [];

  constructor(flat: FlatTree, structure: Structure) {
    this.#flat = flat;
    this.#structure = structure;
    for (let node = 0; node < flat.nodeCount; node++) if (structure.isComment(node)) this.#nodes.push(node);
  }

  textOf(comment: number): string {
    return this.#flat.source.text.slice(this.#flat.start(comment), this.end(comment));
  }

  isCommentedOut(comment: number): boolean {
    const text = this.textOf(comment);
    return COMMENTED_OUT.test(text) || Boolean(this.#structure.isCommentedOut?.(text));
  }

  between(start: number, end: number): number[] {
    const nodes = this.#nodes;
    const from = (index: number): number =>
      firstIndexWhere(nodes.length, (at) => this.#flat.start(nodes[at]) >= index);
    return nodes.slice(from(start), from(end));
  }

  /** A line comment's node may take in its line break. */
  end(comment: number): number {
    const { text } = this.#flat.source;
    let end = this.#flat.end(comment);
    while (text[end - 1] === '\r' || text[end - 1] === '\n') end--;
    return end;
  }

  /** Comments on an entry's last line trail it; those right above or before an entry lead it. */
  split(gap: Gap): GapComments {
    const comments = this.between(gap.start, gap.end);
    if (comments.length === 0) return NONE;
    const flat = this.#flat;
    const { text } = flat.source;
    const breaksBefore = (at: number): number =>
      countLineBreaks(
        text,
        at === 0 ? gap.start : this.end(comments[at - 1]),
        at === comments.length ? gap.end : flat.start(comments[at]),
      );

    let onFirstLine = 0;
    if (gap.before !== 'nothing') {
      while (onFirstLine < comments.length && breaksBefore(onFirstLine) === 0) onFirstLine++;
    }
    if (gap.hasEntryAfter && onFirstLine === comments.length && breaksBefore(onFirstLine) === 0) {
      // All is on one line, so the comma divides it.
      onFirstLine = comments.filter((comment) => flat.start(comment) < (gap.comma ?? 0)).length;
    }

    const { before } = gap;
    const followsEntry = typeof before === 'object';
    while (
      followsEntry &&
      onFirstLine < comments.length &&
      this.#structure.trails?.(comments[onFirstLine], before)
    )
      onFirstLine++;

    const isOwnable = (at: number): boolean =>
      gap.before === 'nothing'
        ? !this.#isAboutFile(this.textOf(comments[at]))
        : flat.start(comments[at]) > (gap.comma ?? 0);
    let leading = comments.length;
    if (gap.hasEntryAfter) {
      while (leading > onFirstLine && breaksBefore(leading) < 2 && isOwnable(leading - 1)) leading--;
    }
    const isAtTop = gap.before === 'nothing' && comments.slice(0, leading).every((_, at) => !isOwnable(at));
    if (isAtTop && comments.slice(leading).some((comment) => LICENCE.test(this.textOf(comment))))
      leading = comments.length;
    const trailing = followsEntry ? onFirstLine : 0;
    return {
      trailing: comments.slice(0, trailing),
      loose: comments.slice(trailing, leading),
      leading: comments.slice(leading),
    };
  }

  #isAboutFile(comment: string): boolean {
    return DIRECTIVE.test(comment) || Boolean(this.#structure.isAboutFile?.(comment));
  }
}
