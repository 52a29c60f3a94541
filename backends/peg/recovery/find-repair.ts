import { RECORD_WORDS } from '../../../src/tree/records';
import type { Op } from '../program/program';
import type { Job } from '../runtime/engine';
import type { Frame } from '../runtime/frame';
import type { Interpreter } from '../runtime/interpreter';
import type { Machine } from '../runtime/machine';
import { type Foothold, isItemLoop, type Report } from './scout';
import { Walk } from './walk';

/** One way to go on from a foothold. */
export interface Way {
  readonly foothold: Foothold;
  /** Where the text that is given up starts, after any extras. */
  readonly start: number;
  /** Whether the next turn comes without its separator. */
  readonly lacksSeparator: boolean;
}

export interface Repair extends Way {
  /** Where the text that is given up ends, and the parse goes on. */
  readonly end: number;
  /** The records of the bracketed parts of that text that could be read. */
  readonly readable: readonly Int32Array[];
}

/** A mistake can show a little after its place, as when the next line's name was taken for a missing value. */
const LOOK_BACK = 64;
const MOST_TRIED_FOOTHOLDS = 32;
/** So many tokens in a row show that the parse is back in step. */
const CONVINCING_TOKENS = 8;
/** The steps that all the searches in a text may take together, which keeps the time linear. */
const STEPS_PER_UNIT = 200;
const FREE_STEPS = 1_000_000;
/** In a recursive rule, a repair that skips no text can lead back to the same mistake, for ever. */
const MOST_REPAIRS_IN_PLACE = 4;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
/** An item is not looked for inside a word. */
const PIECE = /[\p{L}\p{N}_]+|[ \t]+|\r\n|./suy;

/** Finds the nearest place after a mistake from which the parse gets on, by trying each foothold at each. */
export class RepairFinder {
  readonly #job: Job;
  readonly #interpreter: Interpreter;
  /** For the trials. What it records is thrown away. */
  readonly #machine: Machine;
  #furthestEnd = -1;
  /** How many repairs in a row have ended no further on. */
  #repairsInPlace = 0;

  constructor(job: Job, machine: Machine) {
    this.#job = job;
    this.#interpreter = job.grammar.interpreter();
    this.#machine = machine;
  }

  /** If there is no such place, the repair gives up the rest of the text, at the root. */
  find(report: Report, mistake: number): Repair {
    const repair =
      this.#repairsInPlace < MOST_REPAIRS_IN_PLACE
        ? this.#nearest(report, mistake)
        : this.#giveUp(report, []);
    this.#repairsInPlace = repair.end > this.#furthestEnd ? 0 : this.#repairsInPlace + 1;
    this.#furthestEnd = Math.max(this.#furthestEnd, repair.end);
    return repair;
  }

  #nearest(report: Report, mistake: number): Repair {
    const { text } = this.#machine;
    const ways = this.#waysFrom(report.footholds, mistake);
    const current = ways.filter(({ foothold }) => foothold.failedAt === mistake);
    const earliest = Math.min(mistake, ...ways.map(({ start }) => start));
    const from =
      earliest >= mistake - LOOK_BACK ? earliest : Math.min(mistake, endOfPiece(text, mistake - LOOK_BACK));
    const readable: Int32Array[] = [];
    return (
      // One stray token is the likeliest mistake.
      this.#search(current, mistake, [mistake, endOfPiece(text, mistake)], []) ??
      this.#search(ways, mistake, this.#places(from, mistake, readable), readable) ??
      this.#giveUp(report, readable)
    );
  }

  #giveUp({ root }: Report, readable: readonly Int32Array[]): Repair {
    const start = this.#afterExtras(root().frame.index);
    return { foothold: root(), start, lacksSeparator: false, end: this.#machine.textLength, readable };
  }

  /** Where the text that is given up may end. Bracketed parts on the way are added to `readable`. */
  *#places(from: number, mistake: number, readable: Int32Array[]): Generator<number> {
    const { text, textLength } = this.#machine;
    for (let end = from; ; ) {
      if (this.#machine.spent > FREE_STEPS + STEPS_PER_UNIT * textLength) end = textLength;
      yield end;
      const next = this.#afterExtras(end);
      if (end < mistake) end = Math.min(mistake, endOfPiece(text, next));
      else if (next < textLength) end = this.#readBrackets(next, readable) ?? endOfPiece(text, next);
      else return;
    }
  }

  #search(
    ways: readonly Way[],
    mistake: number,
    places: Iterable<number>,
    readable: readonly Int32Array[],
  ): Repair | undefined {
    const innermost = ways.find(({ foothold }) => foothold.loop === foothold.frame.op)?.start ?? 0;
    for (const place of places) {
      const next = this.#afterExtras(place);
      const trimmed = startOfWhitespace(this.#machine.text, place);
      const end = trimmed < place && this.#afterExtras(trimmed) === next ? trimmed : place;
      for (const way of ways) {
        const { frame, loop, failedAt } = way.foothold;
        // A foothold that was passed before the mistake showed can only give up what came before that.
        if (failedAt < mistake && end > mistake) continue;
        // Nothing need be given up where a separator or a part of the sequence is merely missing.
        const mayBeEmpty = way.lacksSeparator || (loop !== frame.op && frame.index > frame.start);
        if (end <= way.start && !(next === way.start && mayBeEmpty)) continue;
        const isNatural = failedAt === mistake && way.start >= innermost && next >= mistake;
        const isLikely = !way.lacksSeparator && (isNatural || startsLine(this.#machine.text, next));
        const range = end > way.start ? { end } : { start: frame.index, end: frame.index };
        const repair = { ...way, ...range, readable };
        if (this.#getsOn(repair, mistake, isLikely)) return repair;
      }
    }
    return undefined;
  }

  /** Those that give up least come first, and among equals the outermost, which leaves the most nodes whole. */
  #waysFrom(footholds: readonly Foothold[], mistake: number): Way[] {
    const ways = footholds
      .filter(({ failedAt }) => mistake - failedAt <= LOOK_BACK)
      .map((foothold) => ({
        foothold,
        start: this.#afterExtras(foothold.frame.index),
        lacksSeparator: false,
      }))
      .filter((way) => !this.#inventsNode(way))
      .reverse()
      .sort((a, b) => b.foothold.failedAt - a.foothold.failedAt || b.start - a.start)
      .slice(0, MOST_TRIED_FOOTHOLDS);
    const lists = ways.filter(
      ({ foothold: { frame, loop } }) => loop === frame.op && separatorLength(frame.op) > 0,
    );
    return [...ways, ...lists.map((way) => ({ ...way, lacksSeparator: true }))];
  }

  /** Nothing says that a sequence which has matched no token was meant, unless it is a list and lacks its first item. */
  #inventsNode({ foothold: { frame, loop }, start }: Way): boolean {
    return loop !== frame.op && separatorLength(loop as Op) === 0 && this.#afterExtras(frame.start) === start;
  }

  /** In a likely place, one whole item is proof enough: the next mistake may be close by. */
  #getsOn(repair: Repair, mistake: number, isLikely: boolean): boolean {
    const m = this.#machine;
    const { frame, loop, context, to } = repair.foothold;
    m.restart(context);
    const walk = new Walk(this.#interpreter, m, frame, repair.end, to);
    resume(walk, repair);
    const known = Math.max(mistake, repair.end);
    let reached = known;
    let tokens = 0;
    let hasEndedItem = false;
    while (walk.frame) {
      const ended = walk.step(true);
      if (!ended) continue;
      if (walk.end < 0 && ended.born <= to) break;
      if (ended.op.kind === 'expect' && walk.end > reached) {
        reached = walk.end;
        if (endsToken(m.text, reached)) tokens++;
      }
      const outer = (walk.frame as Frame | undefined)?.op;
      if (reached > known && walk.end >= reached && outer && isItemLoop(outer)) {
        if (isLikely && outer === loop) return true;
        hasEndedItem = true;
      }
      hasEndedItem ||= reached > known && ended.op.kind === 'node' && ended.born <= to;
      if (tokens >= CONVINCING_TOKENS) return true;
    }
    if (walk.end >= 0) return true;
    return isLikely && hasEndedItem && (tokens > 2 || startsLine(m.text, this.#afterExtras(reached)));
  }

  #afterExtras(index: number): number {
    this.#machine.restart();
    return this.#interpreter.run(this.#machine, this.#job.entry.skip, index);
  }

  /** Reads a bracketed part with the rule that fits it most closely, so that its inside is not taken for items. */
  #readBrackets(start: number, readable: Int32Array[]): number | undefined {
    const m = this.#machine;
    const closer = CLOSERS[m.text[start]];
    const { entries, nodeTypes } = this.#job.grammar;
    let best: { end: number; records: Int32Array } | undefined;
    for (const { rule, procedure } of closer ? entries : []) {
      const typeId = nodeTypes.findType(rule, true);
      if (typeId === undefined || !nodeTypes.types[typeId]?.visible) continue;
      m.restart();
      m.length = RECORD_WORDS;
      const end = this.#interpreter.run(m, procedure, start);
      if (end <= start || m.text[end - 1] !== closer) continue;
      m.closeNode(0, nodeTypes.kindOf(typeId), start, end);
      const records = m.flatten(0);
      if (!best || (end - best.end || records.length - best.records.length) < 0) best = { end, records };
    }
    if (best) readable.push(best.records);
    return best?.end;
  }
}

/** Sets a walk that stands at a foothold to go on after the text that a repair gives up. */
export function resume(walk: Walk, { foothold: { loop }, end, lacksSeparator }: Repair): void {
  const frame = walk.frame as Frame;
  const { op } = frame;
  walk.end = end;
  walk.machine.repairedAt = end;
  if (op.kind === 'sequence') {
    frame.step = loop ? op.items.indexOf(loop) : op.items.length;
    return;
  }
  // As if a turn had matched that text.
  frame.step++;
  frame.index = -1;
  if (!lacksSeparator) return;
  frame.interpretsTo = end;
  walk.step();
  (walk.frame as Frame).step = separatorLength(op);
}

/** For a loop such as `(',' item)*`: how many parts of its turn come up to and with the separator. Otherwise 0. */
function separatorLength(loop: Op): number {
  if (loop.kind !== 'repeat' || loop.body.kind !== 'sequence') return 0;
  const { items } = loop.body;
  const length = items.findIndex(({ kind }) => kind === 'node' || kind === 'expect' || kind === 'choice') + 1;
  return length > 0 && length < items.length && isToken(items[length - 1]) ? length : 0;
}

function isToken(op: Op): boolean {
  if (op.kind === 'choice') return op.items.every(isToken);
  return op.kind === 'expect' || (op.kind === 'node' && op.body.kind === 'expect');
}

function endOfPiece(text: string, start: number): number {
  PIECE.lastIndex = start;
  return PIECE.test(text) ? PIECE.lastIndex : text.length;
}

/** Grammars without a lexer match blanks and letters one by one, which proves little. */
function endsToken(text: string, end: number): boolean {
  return !/^(\s|\w\w)/.test(text.slice(end - 1, end + 1));
}

function startOfWhitespace(text: string, end: number): number {
  let start = end;
  while (start > end - LOOK_BACK && /\s/.test(text[start - 1] ?? '')) start--;
  return start;
}

/** Whether there are only blanks between this place and a line break. */
function startsLine(text: string, index: number): boolean {
  let before = index - 1;
  while (text[before] === ' ' || text[before] === '\t') before--;
  return /[\r\n]/.test(`${text[before]}${text[index]}`);
}
