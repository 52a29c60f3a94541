import type { SourceNotes } from '../../findings/source-notes';
import { type Expression, partsOf } from '../../model/expression';
import { postOrder } from '../../program/graph';
import { rewrite, rewriteRules } from '../rewrite';
import type { EbnfFile } from './file';

/** Lets the strings of a file match in any case. With `asSpecified`, those that a specification means exactly stay so. */
export function ignoreCase(file: EbnfFile, asSpecified: boolean, notes: SourceNotes): void {
  const isExact = asSpecified ? findExactStrings(file) : () => false;
  const change = (part: Expression): Expression =>
    part.kind === 'literal' && file.quotes.has(part) && !isExact(part) ? { ...part, ignoreCase: true } : part;
  file.rules = rewriteRules(file.rules, change, notes);
  file.pass &&= rewrite(file.pass, change, notes);
}

type Literal = Extract<Expression, { kind: 'literal' }>;

/**
 * Turtle and its relatives put the keywords that take any case in double quotes, and the others in single ones. And
 * escapes such as '\u' and '\U' differ by their case.
 */
function findExactStrings({ rules, terminals, quotes }: EbnfFile): (string: Literal) => boolean {
  const stringsIn = (bodies: Iterable<Expression>): Literal[] =>
    postOrder(bodies, partsOf).filter((part) => part.kind === 'literal');
  const keywords = stringsIn(
    [...rules].flatMap(([name, body]) => (terminals.has(name) ? [] : [body])),
  ).filter((string) => quotes.has(string) && string.text.toLowerCase() !== string.text.toUpperCase());
  const hasBothQuotes = new Set(keywords.map((keyword) => quotes.get(keyword))).size > 1;
  return (string) => (hasBothQuotes && quotes.get(string) === "'") || string.text.startsWith('\\');
}
