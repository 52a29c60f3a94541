import type { Entry } from '../entry';
import { exactDecimal } from '../exact-decimal';
import type { MergeTraits } from '../merge-traits';
import { jsonMergeRules } from './merge-rules';
import { findLockFaults } from './npm-lock';

/** Strings without escapes and plain integers, which need no reading. */
const CANONICAL = /^(?:"[^\\]*"|-?[1-9]\d{0,19})$/;

export const jsonMerge: MergeTraits = {
  rules: jsonMergeRules,
  indentation: 'cosmetic',
  blockCommentStart: '/*',
  brokenReferences: (text, read) => (text.includes('"lockfileVersion"') ? findLockFaults(read()) : []),
  identify(entry: Entry): string {
    const { text } = entry.valueNode ?? entry.node;
    if (CANONICAL.test(text)) return text;
    return entry.valueKind === 'string' ? `"${entry.value}"` : (exactDecimal(text) ?? text);
  },
};
