import type { Node } from '../../tree/node';
import type { Entry } from '../entry';
import { exactDecimal } from '../exact-decimal';
import type { MergeTraits } from '../merge-traits';
import { findMissingPackages } from './lock';
import { tomlMergeRules } from './merge-rules';
import { writeKey } from './quoting';

/** Basic strings without escapes and plain integers, which need no reading. */
const CANONICAL = /^(?:"[^"\\]*"|-?[1-9]\d*)$/;

export const tomlMerge: MergeTraits = {
  rules: tomlMergeRules,
  separators: { pair: ' = ' },
  paths: {
    key: dottedKey,
    header: (segments, isArrayItem) =>
      isArrayItem ? `[[${dottedKey(segments)}]]` : `[${dottedKey(segments)}]`,
  },
  // TOML 1.0 forbids a line break in an inline table.
  prefersOneLineTables: true,
  accepts: (result, versions) => !wrapsInlineTable(result) || versions.some(wrapsInlineTable),
  brokenReferences: (text, read) => (text.includes('[[package]]') ? findMissingPackages(read()) : []),
  identify,
};

function dottedKey(segments: readonly string[]): string {
  return segments.map((segment) => writeKey(segment)).join('.');
}

function identify(entry: Entry): string {
  const { text } = entry.valueNode ?? entry.node;
  if (CANONICAL.test(text)) return text;
  if (entry.valueKind === 'string') return `"${entry.value}"`;
  if (entry.valueKind === 'integer') return `${entry.value}`;
  const digits = entry.valueKind === 'float' ? exactDecimal(text.replaceAll('_', '')) : undefined;
  return `${entry.valueKind} ${digits ?? entry.value}`;
}

function wrapsInlineTable(root: Node): boolean {
  const isOnNewLine = (node: Node, at: number, siblings: readonly Node[]): boolean =>
    at > 0 && node.startPosition.row > siblings[at - 1].endPosition.row;
  return root
    .descendantsOfType('inline_table')
    .some((table) => table.text.includes('\n') && table.children.some(isOnNewLine));
}
