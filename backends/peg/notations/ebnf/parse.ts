import { type FindingCode, makeFinding } from '../../findings/finding';
import { type GrammarText, NotationError } from '../../findings/place';
import { ALL_CHARACTERS } from '../../model/char-set';
import { endOfInput, except, literal, peek, repeat, seq, times } from '../../model/combinators';
import type { Expression } from '../../model/expression';
import { type Reading, readExpression, type Syntax } from '../read-expression';
import { Scanner } from '../scanner';
import { codePointOf, HEX, readClass } from './characters';
import { EbnfFile, type Marks } from './file';
import { ANY_CHARACTER, DECLARATION, readDeclaration, resolveTokenNames, tokenRuleName } from './rex';

/** The name that findings give to `@pass`. */
export const PASS = '@pass';

/** Whitespace, four kinds of comment, the notes on constraints that XML's grammar has, and REx's embedded code. */
const SPACE =
  /\s+|\/\*.*?\*\/|\(\*.*?\*\)|(?:\/\/|#(?!x[\da-fA-F]))[^\r\n]*|\[\s*(?:wfc|vc|nsc|WFC|VC|NSC):[^\]]*\]|<\?(?!TOKENS\?>)\w.*?\?>/sy;
const TOKENS = /<\?TOKENS\?>/y;
const ANNOTATION = /^\/\*\s*ws\s*:\s*(.*?)\s*\*\/$/s;
const SUFFIX = /\^[\p{L}\p{N}_.-]*/uy;
/** The Railroad Diagram Generator's list with separators. Without the spaces, it is two quantifiers. */
const LIST = /(?<=\s)(\*\*|\+\+)(?=\s)/y;
const WORD = /[\p{L}\p{N}_][\p{L}\p{N}_.]*/uy;
const NAME = new RegExp(
  String.raw`<([^<>\s](?:[^<>\r\n]*[^<>\s])?)>|${WORD.source}(?:-+${WORD.source})*`,
  'uy',
);
const NUMBER = /\[[\w.]+\]/y;
const DEFINES = /::=/y;
const DEFINES_IN_REX = /(\?\s*)?::=/y;
const QUANTIFIERS: Readonly<Record<string, [min: number, max: number]>> = {
  '?': [0, 1],
  '*': [0, Infinity],
  '+': [1, Infinity],
};

const FOR_ISO_SIGN: Readonly<Record<string, string>> = {
  '=': "Define a rule with '::='.",
  ',': 'Separate the parts of a sequence with spaces.',
  ';': 'A rule needs nothing to end it.',
  '{': 'Write a repetition as (…)*.',
};

export function parseEbnf(file: GrammarText, reading: Reading): EbnfFile {
  return new EbnfReader(new Scanner(file, SPACE), reading).readFile();
}

class EbnfReader implements Syntax {
  readonly hasSlash = true;
  readonly #scanner: Scanner;
  readonly #file = new EbnfFile();
  readonly #reading: Reading;
  /** A `-` between words is part of a name if a rule has that name, and otherwise a difference. */
  readonly #definedNames: Set<string>;
  #rule = PASS;
  #isNumbered = false;
  #isInTerminals = false;
  /** The sequences in which an `&` has been read: the rest of each is a lookahead. */
  readonly #lookingAhead = new Set<Expression[]>();
  /** The uses of a name that mean the token, where a non-terminal has that name too. */
  readonly #tokenNames = new Set<Expression>();

  constructor(scanner: Scanner, reading: Reading) {
    this.#scanner = scanner;
    this.#reading = reading;
    const definitions = scanner.text.matchAll(/::=(?<=([\p{L}\p{N}_.-]+)\??\s*::=)/gu);
    this.#definedNames = new Set(Array.from(definitions, ([, name]) => name));
    this.#file.isRex = /^[^\r\n/#]*?(?<!['"])<\?TOKENS\?>/m.test(scanner.text);
  }

  readFile(): EbnfFile {
    const scanner: Scanner = this.#scanner;
    const file = this.#file;
    while (!scanner.isAtEnd) {
      const start = scanner.index;
      if (scanner.take(/@terminals\b/y) ?? scanner.take(TOKENS)) {
        this.#isInTerminals = true;
      } else if (scanner.take(/@pass\b/y)) {
        if (file.pass) scanner.fail('A grammar can have one @pass.', start, scanner.lastEnd);
        scanner.take(DEFINES);
        this.#rule = PASS;
        file.pass = readExpression(scanner, this, this.#reading);
      } else if (this.#isAtDeclaration()) {
        readDeclaration(scanner, this, file, this.#reading.notes);
      } else {
        const name = this.#readHead();
        const isInCapitals = name === name.toUpperCase() && name !== name.toLowerCase();
        if (this.#isInTerminals || (isInCapitals && !file.isRex)) file.terminals.add(name);
        file.rules.set(name, readExpression(scanner, this, this.#reading));
        this.#readAnnotations(name);
      }
    }
    if (file.rules.size === 0) scanner.expected('a rule, such as: greeting ::= "hello"');
    if (file.isRex) resolveTokenNames(file, this.#tokenNames, this.#reading.notes);
    return file;
  }

  get #isInRexTokens(): boolean {
    return this.#isInTerminals && this.#file.isRex;
  }

  #isAtDeclaration(): boolean {
    const scanner = this.#scanner;
    const subject = this.#isInRexTokens && scanner.peek(DECLARATION.subject)?.[0];
    return Boolean(
      subject && scanner.peek(DECLARATION.sign, scanner.afterSpace(scanner.index + subject.length)),
    );
  }

  #readHead(): string {
    const scanner = this.#scanner;
    const { rulePlaces } = this.#reading.notes;
    this.#isNumbered = scanner.take(NUMBER) !== null;
    const start = scanner.index;
    const [whole, written = whole] =
      (this.#isInRexTokens && scanner.take(/\./y)) ||
      scanner.expect(NAME, "a rule's name, @terminals or @pass");
    const isSecond =
      this.#isInRexTokens && this.#file.rules.has(written) && !this.#file.terminals.has(written);
    const name = isSecond || written === '.' ? tokenRuleName(written) : written;
    const place = scanner.place(start);
    this.#refuseIsoEbnf(/=/y);
    const [, isShortest] = scanner.expect(this.#isInRexTokens ? DEFINES_IN_REX : DEFINES, "'::='");
    if (isShortest) this.#file.shortest.add(name);
    const earlier = rulePlaces.get(name);
    if (earlier) {
      const line = earlier.file.source.pointAt(earlier.startIndex).row + 1;
      throw new NotationError(place, `Rule "${written}" is already defined, on line ${line}.`, {
        rule: name,
      });
    }
    rulePlaces.set(name, place);
    this.#rule = name;
    return name;
  }

  /** Annotations are among the comments after a rule. */
  #readAnnotations(name: string): void {
    const scanner = this.#scanner;
    const file = this.#file;
    for (let at = scanner.lastEnd, end = at; at < scanner.index; at = end) {
      const [comment] = scanner.peek(SPACE, at) as RegExpExecArray;
      end = at + comment.length;
      const value = ANNOTATION.exec(comment)?.[1];
      if (value === 'explicit') {
        file.explicit.add(name);
      } else if (value === 'definition') {
        if (file.pass) scanner.fail('A grammar can have one "ws: definition" or @pass.', at, end);
        file.pass = { kind: 'reference', name };
      } else if (value !== undefined && file.isRex) {
        scanner.fail(`"ws: ${value}" is not supported. Use "ws: explicit" or "ws: definition".`, at, end);
      }
    }
  }

  endsRule(isEmpty: boolean): boolean {
    const scanner = this.#scanner;
    const { text, index, lastEnd } = scanner;
    if (scanner.peek(TOKENS) || this.#isAtDeclaration()) return true;
    const number = this.#file.isRex && !this.#isNumbered ? undefined : scanner.peek(NUMBER)?.[0];
    if (number === undefined) return text[index] === '@' || this.#isHeadAt(index);
    // `[12]` before the next rule's name is its number or a class that ends this rule. The layout tells which.
    const nameAt = scanner.afterSpace(index + number.length);
    if (!this.#isHeadAt(nameAt)) return false;
    const startsLine = /[\r\n]/.test(text.slice(lastEnd, index));
    if (!/[\r\n]/.test(text.slice(index, nameAt))) return startsLine || (this.#isNumbered && !isEmpty);
    return startsLine && this.#isNumbered && !isEmpty && /^\[\d/.test(number);
  }

  #isHeadAt(index: number): boolean {
    const scanner = this.#scanner;
    const name = (scanner.peek(NAME, index) ?? scanner.peek(/\./y, index))?.[0];
    const defines = this.#isInRexTokens ? DEFINES_IN_REX : DEFINES;
    return name !== undefined && scanner.peek(defines, scanner.afterSpace(index + name.length)) !== null;
  }

  /** Specifications write an empty alternative as a comment that says so, and REx as nothing. */
  allowsEmptyAlternative(): boolean {
    const { text, lastEnd, index } = this.#scanner;
    return this.#file.isRex || /^\s*\/\*\s*(empty|nothing)\b/i.test(text.slice(lastEnd, index));
  }

  beginItem(earlier: Expression[]): (item: Expression) => Expression {
    const scanner = this.#scanner;
    const { places } = this.#reading.notes;
    const sign = earlier.length > 0 ? (scanner.take(/-/y) ?? scanner.take(LIST))?.[0] : undefined;
    const left = sign ? earlier.pop() : undefined;
    if (left && this.endsRule(true))
      scanner.expected(sign === '-' ? "what to leave out after '-'" : `a separator after '${sign}'`);
    const ahead = this.#lookingAhead.has(earlier) ? (left ?? earlier.pop()) : undefined;
    if (scanner.take(/&/y)) this.#lookingAhead.add(earlier);
    return (item) => {
      let right = item;
      while (!scanner.peek(LIST) && scanner.peek(/[?*+]/y)) {
        right = times(right, ...QUANTIFIERS[scanner.expect(/./y, 'a quantifier')[0]]);
      }
      if (ahead?.kind === 'lookahead') return peek(left ? except(ahead.body, right) : seq(ahead.body, right));
      if (!left) return this.#lookingAhead.has(earlier) ? peek(right) : right;
      const list = seq(left, repeat(seq(right, left)));
      const whole = sign === '-' ? except(left, right) : sign === '++' ? list : times(list, 0, 1);
      places.set(whole, scanner.place(places.get(left)?.startIndex ?? 0));
      return whole;
    };
  }

  readAtom(): Expression {
    const scanner = this.#scanner;
    const { text, index: start } = scanner;
    if (text[start] === '[') return this.#readLink() ?? this.#readClass();
    if (text[start] === '"' || text[start] === "'") return this.#readString();
    const hex = scanner.take(HEX);
    if (hex) return literal(String.fromCodePoint(codePointOf(scanner, hex)));
    if (scanner.take(/\$/y)) return { ...endOfInput };
    if (this.#file.isRex && scanner.take(/\./y))
      return { kind: 'characters', set: ALL_CHARACTERS, description: ANY_CHARACTER };
    if (text.startsWith('/*', start)) scanner.fail('This comment is never closed.', start, start + 2);
    if (text.startsWith('<?', start)) scanner.fail("This '<?' is never closed.", start, start + 2);
    this.#refuseIsoEbnf(/[{;,]/y);
    const [whole, bracketed] = scanner.peek(NAME) ?? scanner.expected('something to match');
    const isOneName = bracketed !== undefined || this.#definedNames.has(whole);
    const [first] = whole.split('-', 1);
    const name = !isOneName && this.#definedNames.has(first) ? first : whole;
    scanner.moveTo(start + name.length);
    const reference: Expression & Marks = {
      kind: 'reference',
      name: bracketed ?? name,
      ...this.#readSuffix(),
    };
    if (this.#isInRexTokens || reference.suffix) this.#tokenNames.add(reference);
    return reference;
  }

  #readSuffix(): Marks | undefined {
    const suffix = this.#scanner.take(SUFFIX)?.[0];
    return suffix ? { suffix } : undefined;
  }

  /** A rule that another specification defines is written as its address. The `terminals` option can supply it. */
  #readLink(): Expression | undefined {
    const scanner = this.#scanner;
    const start = scanner.index;
    if (!scanner.take(/\[https?:\/\/[^\]\s]+\]/y)) return undefined;
    this.#file.links.set(this.#rule, scanner.place(start));
    // A specification may name the source of the definition after it.
    if (!/[\r\n]/.test(scanner.text.slice(scanner.lastEnd, scanner.index))) scanner.take(/Names\b|XML\b/y);
    return seq();
  }

  #refuseIsoEbnf(signs: RegExp): void {
    const sign = this.#scanner.peek(signs)?.[0];
    if (sign)
      this.#scanner.fail(`'${sign}' belongs to ISO EBNF, and this reads the W3C's. ${FOR_ISO_SIGN[sign]}`);
  }

  #readClass(): Expression {
    const scanner = this.#scanner;
    const start = scanner.index;
    const set = readClass(scanner, !this.#file.isRex);
    const description = scanner.text.slice(start, scanner.lastEnd);
    const inner = description.slice(1, -1).trim();
    const isName = (word: string): boolean => word.length > 2 && this.#definedNames.has(word);
    if (!this.#file.isRex && inner.split(/\s+/).some(isName)) {
      const message = `${description} matches one of those characters. For an optional part, write (${inner})?`;
      this.#warn('name-in-class', message, start);
    }
    return { kind: 'characters', set, description };
  }

  #warn(code: FindingCode, message: string, start: number): void {
    this.#reading.notes.findings.push(makeFinding(code, this.#rule, message, this.#scanner.place(start)));
  }

  #readString(): Expression {
    const scanner = this.#scanner;
    const start = scanner.index;
    const [quoted] =
      scanner.take(/"[^"\r\n]*"|'[^'\r\n]*'/y) ?? scanner.fail('This string is not closed on its line.');
    const control = /^.(?:\\[tnr])+.$/.test(quoted);
    if (control && !this.#file.isRex) {
      const message = `${quoted} matches a backslash and a letter: EBNF strings have no escapes. Write a tab, a line feed and a carriage return as #x9, #xA and #xD.`;
      this.#warn('backslash-in-string', message, start);
    }
    const string = { ...literal(quoted.slice(1, -1)), ...this.#readSuffix() };
    this.#file.quotes.set(string, quoted[0]);
    return string;
  }
}
