import type { FlatTree } from '../../../tree/flat-tree';
import { grown } from '../../../tree/grown';
import * as parsed from '../../../tree/records';
import type { Donor } from './donor';
import { AFTER, CODE, END, FLAGS, NONE, ORIGIN, PARENT, PREVIOUS, SHAPE, START, TYPE, WORDS } from './nodes';
import {
  BODY,
  COMMENT,
  INCREMENT,
  isBlank,
  isWordCharacter,
  type KindTraits,
  LITERAL,
  MULTIPLIER,
  mix,
  NAMED,
  SEPARATOR,
  traitsOfKinds,
  WORD,
} from './traits';

const COMMA = 44;
const SEMICOLON = 59;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
/** The types of the tokens that the parser's tree lacks. */
const UNNAMED_TEXT: KindTraits = { type: 1, flags: 0 };
const EDGE: KindTraits = { type: 2, flags: 0 };

/**
 * The parser's tree in a form that is the same for every grammar, as records in pre-order:
 *
 * - Text that has no node becomes a token, and white space that has one loses it, so only layout lies between tokens.
 * - A body without brackets gives its statements to its parent, where the comments around them are.
 * - A comment is one token.
 * - The root starts and ends with an empty token.
 */
export function readNodes(flat: FlatTree, donor?: Donor): Int32Array {
  return new NodeReader(flat).read(donor);
}

class NodeReader {
  readonly #flat: FlatTree;
  readonly #text: string;
  readonly #traits: readonly KindTraits[];
  #records: Int32Array;
  #count = 0;
  /** The node that is being filled, and its last child so far. */
  #parent = NONE;
  #previous = NONE;
  /** No open node ends before this node of the parser's tree. */
  #parentEnd = 0;
  /** Where the last token ended. */
  #position = 0;

  constructor(flat: FlatTree) {
    this.#flat = flat;
    this.#text = flat.source.text;
    this.#traits = traitsOfKinds(flat.nodeTypes);
    this.#records = new Int32Array((flat.nodeCount + 16) * WORDS);
  }

  read(donor: Donor | undefined): Int32Array {
    const flat = this.#flat;
    const { records } = flat;
    this.#open({ type: this.#traitsOf(0).type, flags: NAMED }, 0);
    this.#addToken(EDGE, NONE, 0, 0);
    for (let origin = 1, count = flat.nodeCount; origin < count; ) {
      if (origin >= this.#parentEnd) this.#closeBefore(origin);
      const at = origin * parsed.RECORD_WORDS;
      const traits = this.#traits[records[at + parsed.TAG] & parsed.KIND_MASK];
      const start = records[at + parsed.START];
      const after = origin + records[at + parsed.SIZE];
      const position = this.#position;
      // Most tokens follow another at once, or after one space.
      const isPlain =
        start === position ||
        (start === position + 1 && this.#text.charCodeAt(position) === 32 && !this.#isInLiteral());
      if (isPlain) this.#position = start;
      else this.#addTextUpTo(start);
      if (after === origin + 1 || traits.flags & COMMENT) {
        this.#addLeaf(traits, origin);
        origin = after;
      } else if (traits.flags & BODY && !this.#hasBrackets(origin)) origin++;
      else if (donor && this.#copy(donor, origin)) origin = after;
      else this.#open(traits, origin++);
    }
    this.#closeBefore(flat.nodeCount);
    const { length } = this.#text;
    this.#addTextUpTo(length);
    this.#addToken(EDGE, NONE, length, length);
    this.#close();
    return this.#records.subarray(0, this.#count * WORDS);
  }

  #copy(donor: Donor, origin: number): boolean {
    const twin = this.#isInLiteral() ? NONE : donor.find(this.#flat, origin);
    if (twin === NONE) return false;
    const node = this.#count;
    this.#count += donor.size(twin);
    if (this.#count * WORDS > this.#records.length) this.#records = grown(this.#records, this.#count * WORDS);
    const records = this.#records;
    donor.copy(twin, records, node, this.#flat.start(origin), origin);
    records[node * WORDS + PARENT] = this.#parent;
    records[node * WORDS + PREVIOUS] = this.#previous;
    this.#previous = node;
    this.#position = records[node * WORDS + END];
    return true;
  }

  #traitsOf(origin: number): KindTraits {
    return this.#traits[this.#flat.tag(origin) & parsed.KIND_MASK];
  }

  #hasBrackets(origin: number): boolean {
    const flat = this.#flat;
    const isCloser = /[)\]}]/.test(this.#text[flat.end(origin) - 1]);
    if (!flat.kind(origin + 1).named) return true;
    return isCloser && !flat.kind(flat.lastChild(origin)).named;
  }

  #closeBefore(origin: number): void {
    while (this.#parent > 0) {
      const open = this.#records[this.#parent * WORDS + ORIGIN];
      this.#parentEnd = this.#flat.after(open);
      if (this.#parentEnd > origin) return;
      this.#addTextUpTo(this.#flat.end(open));
      this.#close();
    }
  }

  #isInLiteral(): boolean {
    return (this.#records[this.#parent * WORDS + FLAGS] & LITERAL) !== 0;
  }

  #addTextUpTo(end: number): void {
    const text = this.#text;
    let start = this.#position;
    if (start >= end) return;
    if (!this.#isInLiteral()) {
      while (start < end && isBlank(text.charCodeAt(start))) start++;
      while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
      this.#position = start;
    }
    if (start < end) this.#addToken(UNNAMED_TEXT, NONE, start, end);
  }

  #addLeaf(traits: KindTraits, origin: number): void {
    const text = this.#text;
    const start = this.#flat.start(origin);
    let end = this.#flat.end(origin);
    const last = text.charCodeAt(end - 1);
    const endsLine = last === LINE_FEED || last === CARRIAGE_RETURN;
    if (endsLine && !(traits.flags & LITERAL) && !this.#isInLiteral()) {
      while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
    }
    if (start < end) this.#addToken(traits, origin, start, end);
  }

  #addToken({ type, flags }: KindTraits, origin: number, start: number, end: number): void {
    const text = this.#text;
    const first = text.charCodeAt(start);
    if (flags & NAMED || (start < end && isWordCharacter(first))) flags |= WORD;
    else if (end - start === 1 && (first === COMMA || first === SEMICOLON) && this.#followsNode())
      flags |= SEPARATOR;
    const at = this.#add(type, flags, origin) * WORDS;
    const records = this.#records;
    records[at + START] = start;
    records[at + END] = end;
    records[at + AFTER] = this.#count;
    if (flags & COMMENT) records[at + SHAPE] = records[at + CODE] = hashComment(text, start, end);
    else {
      // `mix` for both hashes, spelled out: a git driver ends before the engine would inline it.
      let shape = 0;
      let code = type;
      for (let index = start; index < end; index++) {
        const character = text.charCodeAt(index);
        shape = Math.imul(shape ^ character, MULTIPLIER);
        shape = ((shape ^ (shape >>> 15)) + INCREMENT) | 0;
        code = Math.imul(code ^ character, MULTIPLIER);
        code = ((code ^ (code >>> 15)) + INCREMENT) | 0;
      }
      records[at + SHAPE] = shape;
      records[at + CODE] = code;
    }
    this.#previous = this.#count - 1;
    this.#position = end;
  }

  #followsNode(): boolean {
    const records = this.#records;
    let before = this.#previous;
    while (before !== NONE && records[before * WORDS + FLAGS] & COMMENT)
      before = records[before * WORDS + PREVIOUS];
    return before !== NONE && (records[before * WORDS + FLAGS] & NAMED) !== 0 && !this.#isInLiteral();
  }

  #add(type: number, flags: number, origin: number): number {
    const at = this.#count * WORDS;
    if (at === this.#records.length) this.#records = grown(this.#records, at + WORDS);
    const records = this.#records;
    records[at + TYPE] = type;
    records[at + FLAGS] = flags;
    records[at + PARENT] = this.#parent;
    records[at + PREVIOUS] = this.#previous;
    records[at + ORIGIN] = origin;
    return this.#count++;
  }

  #open({ type, flags }: KindTraits, origin: number): void {
    this.#parentEnd = this.#flat.after(origin);
    if (origin > 0) this.#position = Math.max(this.#position, this.#flat.start(origin));
    this.#parent = this.#add(type, flags, origin);
    this.#previous = NONE;
  }

  #close(): void {
    const records = this.#records;
    const node = this.#parent;
    const at = node * WORDS;
    const last = this.#previous;
    this.#parent = records[at + PARENT];
    if (last === NONE) {
      this.#previous = records[at + PREVIOUS];
      this.#count--;
      return;
    }
    let shape = records[at + TYPE];
    let code = ~shape;
    for (let child = node + 1; child <= last; child = records[child * WORDS + AFTER]) {
      const flags = records[child * WORDS + FLAGS];
      if (flags & SEPARATOR && this.#isTrailingComma(child, last)) continue;
      if (records[at + FLAGS] & LITERAL && (child === node + 1 || child === last) && this.#isQuote(child))
        continue;
      shape = mix(shape, records[child * WORDS + SHAPE]);
      const isTerminator =
        child === last &&
        flags & SEPARATOR &&
        this.#text.charCodeAt(records[child * WORDS + START]) === SEMICOLON;
      if (!(flags & COMMENT) && !isTerminator) code = mix(code, records[child * WORDS + CODE]);
    }
    records[at + START] = records[at + WORDS + START];
    records[at + END] = records[last * WORDS + END];
    records[at + AFTER] = this.#count;
    records[at + SHAPE] = shape;
    records[at + CODE] = code;
    this.#previous = node;
  }

  /** Formatters swap one kind for the other. Where the kind has meaning, the string has another type or other parts. */
  #isQuote(token: number): boolean {
    const start = this.#records[token * WORDS + START];
    return (
      this.#records[token * WORDS + END] === start + 1 &&
      (this.#text[start] === "'" || this.#text[start] === '"')
    );
  }

  /** A comma that ends the last line in brackets is layout. Within a line it can have meaning, as in `a[1,]`. */
  #isTrailingComma(separator: number, last: number): boolean {
    const records = this.#records;
    let next = separator + 1;
    while (next < last && records[next * WORDS + FLAGS] & COMMENT) next++;
    const isBeforeBracket = next === last && records[last * WORDS + FLAGS] === 0;
    const start = records[separator * WORDS + START];
    if (!isBeforeBracket || this.#text.charCodeAt(start) !== COMMA) return false;
    return this.#text.slice(start, records[last * WORDS + START]).includes('\n');
  }
}

/** Leaves out the indentation of the comment's later lines. */
function hashComment(text: string, start: number, end: number): number {
  let hash = 0;
  let isInIndent = false;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === CARRIAGE_RETURN || (isInIndent && (code === 32 || code === 9))) continue;
    hash = Math.imul(hash ^ code, MULTIPLIER);
    hash = ((hash ^ (hash >>> 15)) + INCREMENT) | 0;
    isInIndent = code === LINE_FEED;
  }
  return hash;
}
