import { type Descent, descend } from '../../../formats/descend';
import { writeKey } from '../../../formats/toml/quoting';
import type { Node } from '../../../tree/node';
import { BASE, mapThree, OURS, preference, THEIRS, type Three, VERSIONS, type Version } from '../../sides';
import { lineBreakOf } from '../../text/lines';
import { isHeader, type Member } from '../model/member';
import type { Source } from '../model/source';
import { indentIn } from '../model/space';
import type { Clash, Slot } from '../values/slot';
import { arrange, inMergedItemOrder } from './arrange';
import { detachComments } from './detach-comments';
import { itemRows } from './item-rows';
import { loosePiecesAbove, loosePiecesAround, loosePiecesIn } from './loose-pieces';
import { looseRows } from './loose-rows';
import { commentWinner, mergeComments, withSilentSides } from './merge-comments';
import { Output } from './output';
import { type Piece, pieceOf } from './piece';
import { type Row, rowFor } from './row';
import { blockText, pairRows, type Section, sectionsOf } from './rows';
import { type Run, Spacing } from './spacing';
import { bracketStyle, fileStyle, type ListStyle, sectionStyle } from './style';

/** Lets a caller other than a three-way merge steer the layout. */
export interface Steering {
  /** Whether a comment is a row of its own even when it is right above an entry. */
  standsAlone(comment: Node): boolean;
  /** Changes the loose pieces of a list before they are matched. */
  reviseLoose(loose: Three<Piece[]>, entries: readonly Row[]): Three<Piece[]>;
  /** Gives the final order of a list, array items included. */
  rearrange(rows: Row[]): Row[];
}

/** Writes one outcome of a merge from the pieces of the three texts. */
export class Writer {
  readonly #sources: Three<Source>;
  readonly #outcome: Version;
  readonly #commentClashes: Map<Slot, Clash>;
  readonly #steering: Steering | undefined;
  readonly #lineBreak: string;
  readonly #output = new Output();

  /** Conflicts between comments show only now, and are added to `commentClashes`. */
  constructor(
    sources: Three<Source>,
    outcome: Version,
    commentClashes: Map<Slot, Clash>,
    steering?: Steering,
  ) {
    this.#sources = sources;
    this.#outcome = outcome;
    this.#commentClashes = commentClashes;
    this.#steering = steering;
    this.#lineBreak = lineBreakOf(sources[OURS].text, sources[THEIRS].text, sources[BASE].text);
  }

  write(root: Slot): Output {
    descend(this.#file(root));
    return this.#output;
  }

  *#file(root: Slot): Descent {
    const sources = this.#sources;
    const style = fileStyle(sources, this.#lineBreak);
    if (sources[OURS].document.language === 'toml') {
      yield this.#section(root, sectionsOf(root, this.#outcome), style);
    } else {
      const value = rowFor('item', root, root.member(this.#outcome) !== undefined);
      yield this.#list(root, [this.#run(root, [value], mapThree(sources, loosePiecesAround))], style);
    }
  }

  #section(owner: Slot, sections: Map<Slot, Section>, fileStyle?: ListStyle): Descent {
    const { pairs, blocks } = sections.get(owner) as Section;
    const versions = owner.contributors(this.#outcome);
    const runs = [this.#run(owner, pairs, looseIn(versions))];
    if (blocks.length > 0 || fileStyle) {
      const above = mapThree(this.#sources, (source, version) => {
        if (source.comments.length === 0 || !versions[version]) return [];
        const headers = blocks.flatMap((block) => this.#headersOf(block, block.slot.versions[version]));
        return [...headers, ...(fileStyle ? [undefined] : [])].flatMap((header) =>
          loosePiecesAbove(source, header),
        );
      });
      runs.push(this.#run(owner, blocks, above, { areBlocks: true }));
    }
    return this.#list(owner, runs, fileStyle ?? sectionStyle(versions, this.#lineBreak), sections);
  }

  /** A table that is gone stands for its sub-tables too, which get no rows of their own. */
  #headersOf({ slot }: Row, member: Member | undefined): Member['entries'] {
    const entries = slot.member(this.#outcome) ? [member?.entry ?? []].flat() : (member?.entries ?? []);
    return entries.filter(isHeader);
  }

  *#brackets(owner: Slot): Descent {
    const [open, close] = owner.member(this.#outcome)?.shape === 'array' ? '[]' : '{}';
    const versions = owner.contributors(this.#outcome);
    const isInlineTable = open === '{' && this.#sources[OURS].document.language === 'toml';
    // A comment would break the line of an inline table, which TOML 1.0 forbids.
    const isBare =
      this.#steering !== undefined &&
      isInlineTable &&
      !bracketStyle(versions, this.#lineBreak, false).first.includes('\n');
    const loose = mapThree(looseIn(versions), (pieces, version) =>
      isBare && version !== OURS ? [] : pieces,
    );
    const folds = !this.#steering && !owner.clash;
    const rows = open === '[' ? itemRows(owner, this.#outcome, folds) : pairRows(owner, this.#outcome);
    const run = this.#run(owner, rows, loose, { isBare });
    const isEmpty = run.rows.every(({ role }) => role === 'loose');
    this.#output.write(open);
    yield this.#list(owner, [run], bracketStyle(versions, this.#lineBreak, isEmpty));
    this.#output.write(close);
  }

  /** With `isBare`, only ours has a say in the comments. */
  #run(owner: Slot, entries: Row[], found: Three<Piece[]>, { areBlocks = false, isBare = false } = {}): Run {
    for (const { slot, pieces } of entries) {
      for (const version of VERSIONS) {
        const member = slot.versions[version];
        if (!member?.entry) continue;
        const piece = pieceOf(member.source, member.entry);
        pieces[version] =
          isBare && version !== OURS ? { ...piece, lead: '', trail: '', endsLine: false } : piece;
      }
    }
    const pieces = detachComments(this.#sources, entries, found, this.#steering?.standsAlone);
    const loose = looseRows(owner, entries, this.#steering?.reviseLoose(pieces, entries) ?? pieces);
    for (const row of loose) row.isWritten = this.#looseText(row) !== '';
    const all = loose.length > 0 ? entries.concat(loose) : entries;
    const rows = arrange(all);
    return {
      rows:
        this.#steering?.rearrange(rows) ?? (areBlocks || loose.length > 0 ? inMergedItemOrder(rows) : rows),
      all,
      areBlocks,
    };
  }

  *#list(owner: Slot, runs: readonly Run[], style: ListStyle, sections?: Map<Slot, Section>): Descent {
    const output = this.#output;
    const isListed = style.setting === 'brackets';
    let needsBreak = style.setting === 'lines';
    let isFirst = true;
    const broken = (space: string, indent: string): string =>
      needsBreak && !space.includes('\n') ? this.#lineBreak + indent : space;
    for (const run of runs) {
      const spacing = new Spacing(run, style, this.#lineBreak);
      const lastEntry = run.rows.findLast(isEntry);
      let previous: Row | undefined;
      for (const row of run.rows) {
        const wanted = isFirst ? spacing.opening(row) : spacing.between(previous, row);
        const space = broken(wanted, indentIn(style.between) ?? '');
        output.begin(row.slot);
        output.write(space);
        if (row.role !== 'loose') output.note(row.slot.clash);
        output.write(this.#lead(row, space));
        const text = row.role === 'block' ? blockText(row.slot, this.#outcome) : undefined;
        output.write(text ?? this.#head(row));
        if (row.role === 'pair' || row.role === 'item') {
          const member = row.slot.member(this.#outcome);
          if (!row.slot.isMerged && member?.form === 'inline')
            output.write(row.text ?? (member.text as string));
          else yield this.#brackets(row.slot);
        }
        const hasComma = isListed && isEntry(row) && (row !== lastEntry || style.hasTrailingComma);
        needsBreak = (text === undefined && this.#ending(row, hasComma)) || sections !== undefined;
        if (row.role === 'block' && text === undefined) {
          const isElement = row.rank !== undefined;
          yield this.#section(
            row.slot,
            isElement || !sections ? sectionsOf(row.slot, this.#outcome) : sections,
          );
        }
        previous = row;
        isFirst = false;
      }
    }
    output.begin(owner);
    if (isListed) output.write(broken(style.last, ''));
    else if (!isFirst) output.write(style.last);
  }

  #lead({ slot, pieces }: Row, space: string): string {
    if (!pieces.some((piece) => piece?.lead)) return '';
    const indent = indentIn(space);
    const leads = mapThree(pieces, (piece) => {
      const own = piece && indentIn(piece.space);
      const isMoved = piece && own !== undefined && indent !== undefined && own !== indent;
      return isMoved ? piece.lead.replaceAll(`\n${own}`, `\n${indent}`) : piece?.lead;
    });
    return this.#mergeComments(slot, withSilentSides(leads));
  }

  /** The key and its separator, the header, or all of a loose row. */
  #head(row: Row): string {
    const { role, slot, pieces, keyLength, rank } = row;
    const merged = (part: (piece: Piece) => string | false): string | undefined =>
      preference(mapThree(pieces, (piece) => (piece && part(piece)) || undefined));
    const spell = (steps: readonly unknown[]): string =>
      steps.flatMap((step) => (typeof step === 'string' ? writeKey(step) : [])).join('.');
    if (role === 'item') return '';
    if (role === 'loose') return this.#looseText(row);
    if (role === 'block') {
      const header = merged((piece) => piece.role === 'header' && piece.head);
      return header ?? (rank === undefined ? `[${spell(slot.path)}]` : `[[${spell(slot.path)}]]`);
    }
    const key = merged((piece) => piece.role === 'pair' && piece.keyLength === keyLength && piece.head);
    const separators = mapThree(pieces, (piece) => (piece?.role === 'pair' ? piece.separator : undefined));
    const hasComments = separators.some((separator) => separator?.includes('/'));
    const separator = hasComments
      ? this.#mergeComments(slot, withSilentSides(separators))
      : preference(separators);
    return (key ?? spell(slot.path.slice(-keyLength))) + (separator ?? ' = ');
  }

  #looseText({ slot, pieces }: Row): string {
    return this.#mergeComments(
      slot,
      mapThree(pieces, (piece) => piece?.head ?? ''),
    );
  }

  /** Writes the comma and the comments around it, and tells whether they end the line. */
  #ending({ role, slot, pieces }: Row, hasComma: boolean): boolean {
    if (role === 'loose' && pieces.some((piece) => piece?.role === 'comment')) {
      return pieces.some((piece) => piece?.endsLine);
    }
    const endings = withSilentSides(mapThree(pieces, (piece) => piece && piece.beforeComma + piece.trail));
    const side = commentWinner(endings) ?? this.#disagree(slot);
    const { beforeComma = '', trail = '', endsLine = false } = pieces[side] ?? pieces[BASE] ?? {};
    const before = hasComma || beforeComma.trim() ? beforeComma : '';
    this.#output.write(before + (hasComma ? ',' : '') + trail);
    return endsLine;
  }

  #mergeComments(slot: Slot, texts: Three<string>): string {
    return mergeComments(texts) ?? texts[this.#disagree(slot)];
  }

  #disagree(slot: Slot): Version {
    const clash = this.#commentClashes.get(slot) ?? { kind: 'comment', slot };
    this.#commentClashes.set(slot, clash);
    this.#output.note(clash);
    return this.#outcome;
  }
}

function looseIn(versions: Three<Member | undefined>): Three<Piece[]> {
  return mapThree(versions, (member) => (member ? loosePiecesIn(member) : []));
}

/** Whether a row is something that commas separate. */
function isEntry({ pieces }: Row): boolean {
  return !pieces.some((piece) => piece?.role === 'comment');
}
