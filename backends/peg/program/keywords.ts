import { includes } from '../model/char-set';
import type { GrammarDefinition } from '../model/definition';
import { type Expression, partsOf, partsThrough } from '../model/expression';
import { analyseFacts, startsOf } from './facts';
import { postOrder } from './graph';

/** A pattern that spells out words, such as /select/i or /[iI][fF]|else/. */
const SPELLED_WORDS = /^(?:(?:\w|\[\p{L}+\]){2,}(?:\||$))+$/u;

/** Gives a test for the tokens that a grammar's `word` could go on from: fixed texts that start as a word can. */
export function findKeywords({ rules, word }: GrammarDefinition): (token: Expression) => boolean {
  if (word === undefined) return () => false;
  const reference: Expression = { kind: 'reference', name: word };
  const facts = analyseFacts(rules);
  const starts = startsOf(reference, facts);
  const inWord = new Set(postOrder([reference], partsThrough(rules)));
  const isFixed = (part: Expression): boolean => {
    if (part.kind === 'pattern') return SPELLED_WORDS.test(part.source);
    return part.kind === 'token' ? !part.immediate : ['literal', 'choice', 'sequence'].includes(part.kind);
  };
  return (token) =>
    !inWord.has(token) &&
    postOrder([token], partsOf).every(isFixed) &&
    startsOf(token, facts).some(([low]) => includes(starts, low));
}
