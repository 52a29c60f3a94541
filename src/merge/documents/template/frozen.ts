import { TreeswapError } from '../../../tree/errors';
import type { Node } from '../../../tree/node';
import { firstIndexWhere } from '../../../tree/search';
import type { Member } from '../model/member';
import type { Source } from '../model/source';
import { skipSpaceBack } from '../model/space';

const MARKER = /^[^\w\s]+\s*treeswap:(un)?freeze\b/;

/** From the start of a freeze comment to the end of its unfreeze comment. */
interface Block {
  readonly start: number;
  readonly end: number;
}

export function isFreezeMarker(comment: string): boolean {
  return MARKER.test(comment);
}

/** The parts of a file that a template must leave alone. */
export class FrozenBlocks {
  readonly #text: string;
  readonly #blocks: Block[] = [];
  /** The first marker that has no partner. */
  readonly unpaired: Node | undefined;

  constructor({ text, comments }: Source) {
    this.#text = text;
    let open: Node | undefined;
    for (const comment of comments.all) {
      const [isMarker, closes] = MARKER.exec(comment.text) ?? [];
      if (!isMarker) continue;
      if (!closes === !!open) this.unpaired ??= open ?? comment;
      if (closes && open)
        this.#blocks.push({ start: open.startIndex, end: skipSpaceBack(text, comment.endIndex) });
      open = closes ? undefined : comment;
    }
    this.unpaired ??= open;
  }

  get isEmpty(): boolean {
    return this.#blocks.length === 0;
  }

  /** Throws unless every marker has its partner, since a guess could overwrite what the user meant to keep. */
  requirePairs(): void {
    if (!this.unpaired) return;
    const { text, startPosition } = this.unpaired;
    const missing = text.includes('treeswap:unfreeze') ? 'treeswap:freeze before' : 'treeswap:unfreeze after';
    const place = `target:${startPosition.row + 1}:${startPosition.column + 1}`;
    throw new TreeswapError('UNPAIRED_FREEZE', `${place}: This comment needs a ${missing} it.`);
  }

  /** Whether text put at this index would be inside a block. */
  encloses(index: number): boolean {
    return this.#overlaps(index, index);
  }

  /** Whether the entry of a member starts inside a block. */
  holds({ entry, source }: Member): boolean {
    if (this.isEmpty || !entry || !(entry.parent || entry.valueNode)) return false;
    return this.encloses(source.bounds(entry).start);
  }

  /** Whether replacing a member would touch a block. */
  touches(member: Member): boolean {
    if (this.isEmpty) return false;
    const { startIndex, endIndex } = member.range;
    return this.#overlaps(startIndex, endIndex);
  }

  /** Whether another text has every block, unchanged and in order. */
  surviveIn(text: string): boolean {
    let at = 0;
    return this.#blocks.every(({ start, end }) => {
      at = text.indexOf(this.#text.slice(start, end), at);
      return at++ >= 0;
    });
  }

  #overlaps(from: number, to: number): boolean {
    const blocks = this.#blocks;
    const next = blocks[firstIndexWhere(blocks.length, (at) => blocks[at].end > from)];
    return next !== undefined && next.start < to;
  }
}

/** The text without its freeze and unfreeze comments. */
export function withoutFreezeMarkers({ text, comments }: Source): string {
  const parts: string[] = [];
  let done = 0;
  for (const comment of comments.all.filter((each) => isFreezeMarker(each.text))) {
    parts.push(text.slice(done, Math.max(done, skipSpaceBack(text, comment.startIndex))));
    done = skipSpaceBack(text, comment.endIndex);
  }
  return parts.join('') + text.slice(done);
}
