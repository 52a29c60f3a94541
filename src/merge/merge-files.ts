import { encode } from '../formats/encode';
import { ArgumentError, TreeswapError } from '../tree/errors';
import { compileRules, type MergeRule } from './documents/values/rules';
import { checkInputs, type Decode, type Input, type Parse, type Written, withBytes } from './input';
import { type MergedText, markLines } from './result';
import { mapThree, preference, type Three, winner } from './sides';
import { fromByteString, toByteString } from './text/bytes';
import { conventionsOf, harmonize, splitByteOrderMark } from './text/conventions';
import { checkMarkerOptions, type MarkerOptions } from './text/markers';
import { mergeLines } from './text/merge-lines';
import type { CodeLanguage } from './trees/code-language';
import type { CodeMergeOptions } from './trees/merge-code';

export interface MergeInputs extends MarkerOptions {
  /** The common ancestor. It is empty for a file that both sides added. */
  readonly base: Input;
  readonly ours: Input;
  readonly theirs: Input;
  /** With a format it is merged by value, and with only a grammar by tree. Any other, or none, is merged as lines. */
  readonly language?: string;
  /** Tried before the built-in rules. */
  readonly rules?: readonly MergeRule[];
}

export interface MergeResult extends MergedText, Written {}

const NAMES = ['base', 'ours', 'theirs'] as const;

/** As far as git looks for a zero byte. Further on, one may well be part of a string. */
const BINARY_SAMPLE = 8000;

/** Merges texts without their byte-order marks. */
type MergeTexts = (texts: Three<string>, options: MarkerOptions) => MergedText;

/** Merges three files by value, by tree or, where neither can be used, as lines. */
export async function mergeFiles(
  options: MergeInputs & CodeMergeOptions,
  parse: Parse | undefined,
  loadLanguage: (name: string) => Promise<CodeLanguage>,
  decode: Decode,
): Promise<MergeResult> {
  checkInputs(options, NAMES);
  checkMarkerOptions(options);
  compileRules(options.rules);
  const inputs = mapThree(NAMES, (name) => options[name]);
  const decoded = mapThree(inputs, (input) =>
    typeof input === 'string' ? { text: input, encoding: 'utf-8' as const, isLossy: false } : decode(input),
  );
  const texts = mapThree(decoded, ({ text }) => text);
  const isPlain = decoded.every(({ encoding, isLossy }) => encoding === 'utf-8' && !isLossy);
  const data = parse && { parse, ...(await import('./documents/document-files')) };
  const large = data && isPlain && !winner(texts) ? data.mergeLarge(texts, data.parse, options) : undefined;
  if (large) return withBytes(large, () => encode(large.text, 'utf-8'));

  const way = data ? data.parseAll(inputs, data.parse) : await treeMergeFor(options.language, loadLanguage);
  const fallback = typeof way === 'string' ? way : undefined;
  const mergeTexts = typeof way === 'function' ? way : asLines(fallback as string);
  if (decoded.some(({ isLossy }) => isLossy)) return mergeBytes(inputs, mergeTexts, fallback, options);

  const encoding = preference(mapThree(decoded, (each) => each.encoding)) ?? 'utf-8';
  const side = winner(texts);
  const merged: MergedText = side
    ? { text: texts[side], conflicts: [], ...(fallback && { fallback }) }
    : data && typeof way === 'object'
      ? data.withinLimits(
          () => data.mergeByStructure(way, options),
          (reason) => mergeWhole(texts, asLines(reason), options),
        )
      : mergeWhole(texts, mergeTexts, options);
  return withBytes(merged, () => encode(merged.text, encoding));
}

/** The merge by tree, or why the language has none. */
async function treeMergeFor(
  name: string | undefined,
  loadLanguage: (name: string) => Promise<CodeLanguage>,
): Promise<MergeTexts | string> {
  if (name === undefined) return 'the language is unknown';
  try {
    const [language, { mergeCode }] = await Promise.all([loadLanguage(name), import('./trees/merge-code')]);
    return (texts, options) => mergeCode(harmonize(texts, conventionsOf({})), language, options);
  } catch (error) {
    if (!(error instanceof TreeswapError) || error instanceof ArgumentError) throw error;
    if (error.code === 'UNKNOWN_LANGUAGE')
      return `the language is ${name}, and no grammar for it is installed`;
    return `the grammar of ${name} cannot be used (${error.message.replace(/\s*\n\s*/g, ' ')})`;
  }
}

function asLines(reason: string): MergeTexts {
  return (texts, options) => markLines(mergeLines(texts), texts, reason, options);
}

function mergeWhole(whole: Three<string>, mergeTexts: MergeTexts, options: MarkerOptions): MergedText {
  const binary = whole.findIndex((text) => text.slice(0, BINARY_SAMPLE).includes('\0'));
  if (binary >= 0)
    throw new TreeswapError('BINARY_INPUT', `Cannot merge binary files: ${NAMES[binary]} has a zero byte.`);
  const { mark, texts } = splitByteOrderMark(whole);
  const merged = mergeTexts(texts, options);
  return { ...merged, text: mark + merged.text };
}

/** A file in an unknown encoding keeps its bytes. */
function mergeBytes(
  inputs: Three<Input>,
  mergeTexts: MergeTexts,
  fallback: string | undefined,
  options: MarkerOptions,
): MergeResult {
  const texts = mapThree(inputs, toByteString);
  const side = winner(texts);
  const [base, ours, theirs] = NAMES.map((name) => toByteString(options.labels?.[name] ?? name));
  const merged = side
    ? { text: texts[side], conflicts: [], ...(fallback && { fallback }) }
    : mergeWhole(texts, mergeTexts, { ...options, labels: { base, ours, theirs } });
  const bytes = fromByteString(merged.text);
  return withBytes(
    { ...merged, text: new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes) },
    () => bytes,
  );
}
