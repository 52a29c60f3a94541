import { listsByPlace } from '../../sequence/merge-order';
import { mapThree, preference, type Three } from '../../sides';
import { indentIn } from '../model/space';
import type { Piece } from './piece';
import type { Row } from './row';
import type { ListStyle } from './style';

/** Rows of one kind, in their merged order: the pairs or items of a list, or the blocks that follow them. */
export interface Run {
  readonly rows: readonly Row[];
  /** With those that are not written. */
  readonly all: readonly Row[];
  readonly areBlocks: boolean;
}

/** Chooses the space before each row of a run. Space belongs to two neighbours more than to either of them. */
export class Spacing {
  readonly #run: Run;
  readonly #style: ListStyle;
  readonly #lineBreak: string;
  #byPlace: Three<Row[]> | undefined;

  constructor(run: Run, style: ListStyle, lineBreak: string) {
    this.#run = run;
    this.#style = style;
    this.#lineBreak = lineBreak;
  }

  /** The space before a row that nothing in its list precedes. */
  opening(row: Row): string {
    const { setting, first } = this.#style;
    if (setting === 'file') return first;
    if (this.#run.areBlocks) return this.between(undefined, row);
    return this.#merge(row, (_, version) => row.places[version] === 0, first) ?? first;
  }

  /** `previous` is undefined for the first of the blocks. */
  between(previous: Row | undefined, row: Row): string {
    const { between } = this.#style;
    const wereNeighbours = (_: Piece, version: number): boolean =>
      previous !== undefined &&
      previous.places[version] >= 0 &&
      previous.places[version] + 1 === row.places[version];
    const wasInside = (piece: Piece, version: number): boolean =>
      this.#run.areBlocks ? piece.space.includes('\n') : row.places[version] > 0;
    return (
      this.#merge(row, wereNeighbours, between) ??
      this.#afterComment(previous) ??
      this.#merge(row, wasInside, between) ??
      (this.#run.areBlocks ? this.#lineBreak.repeat(2) : between)
    );
  }

  /** A comment that stood apart stays apart, and a heading stays close. */
  #afterComment(comment: Row | undefined): string | undefined {
    if (comment?.role !== 'loose') return undefined;
    this.#byPlace ??= listsByPlace(this.#run.all);
    return preference(
      mapThree(this.#byPlace, (list, version) => {
        const next = comment.places[version] < 0 ? undefined : list[comment.places[version] + 1];
        const piece = next?.pieces[version];
        return piece && this.#fitted(piece, version, this.#style.between);
      }),
    );
  }

  #merge(row: Row, counts: (piece: Piece, version: number) => boolean, usual: string): string | undefined {
    return preference(
      mapThree(row.pieces, (piece, version) =>
        piece && counts(piece, version) ? this.#fitted(piece, version, usual) : undefined,
      ),
    );
  }

  /** A piece's space in the style of this list; undefined if the piece is from another kind of list. */
  #fitted({ role, isListed, space }: Piece, version: number, usual: string): string | undefined {
    const { setting, differs } = this.#style;
    const isSameKind = role === 'comment' || (role === 'header') === this.#run.areBlocks;
    if (!isSameKind || isListed !== (setting === 'brackets')) return undefined;
    if (!differs[version]) return space;
    const [from, to] = [indentIn(space), indentIn(usual)];
    if (role === 'comment' && from === undefined) return space;
    return from === undefined || to === undefined ? usual : space.slice(0, space.length - from.length) + to;
  }
}
