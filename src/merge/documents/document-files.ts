import type { Document } from '../../formats/document';
import { LimitError } from '../../tree/errors';
import type { Input, Parse } from '../input';
import type { MergedText } from '../result';
import { BASE, mapThree, type Three, VERSIONS } from '../sides';
import { conventionsOf, harmonize, splitByteOrderMark } from '../text/conventions';
import type { MarkerOptions } from '../text/markers';
import { mergeWithoutUntouched } from './large/merge-large';
import { mergeDocuments } from './merge-documents';
import { forgiven, isReadable, readAlike, traitsOf } from './model/documents';
import { compileRules, type MergeRule } from './values/rules';

/* What a merge of files needs for a language with a format. It is loaded on demand, so that code does not wait for it. */

interface Options extends MarkerOptions {
  readonly rules?: readonly MergeRule[];
}

const NAMES = ['base', 'ours', 'theirs'] as const;

/** A base of fewer characters is quick to merge whole. */
export const LARGE_FILE_LENGTH = 2 ** 21;

/** Undefined if the files are small, or must be merged whole after all. */
export function mergeLarge(
  files: Three<string>,
  parse: Parse,
  options: Options,
  largeLength = LARGE_FILE_LENGTH,
): MergedText | undefined {
  if (files[BASE].length < largeLength) return undefined;
  const { mark, texts } = splitByteOrderMark(files);
  const parseExcerpts = (excerpts: Three<string>): Three<Document> | undefined => {
    const documents = parseAll(excerpts, parse);
    if (typeof documents === 'string' || documents.some(({ warnings }) => warnings.length > 0))
      return undefined;
    // A change of habit would have to reach what is cut out.
    const alike = harmonize(excerpts, conventionsOf(traitsOf(documents[BASE])));
    return alike.every((text, version) => text === excerpts[version]) ? readAlike(documents) : undefined;
  };
  const merged = withinLimits(
    () => mergeWithoutUntouched(texts, { parse, parseExcerpts }, options, largeLength),
    () => undefined,
  );
  return merged && { ...merged, text: mark + merged.text };
}

/** The three documents, or why they cannot be used. */
export function parseAll(inputs: Three<Input>, parse: Parse): Three<Document> | string {
  return withinLimits<Three<Document> | string>(() => {
    const documents = forgiven(mapThree(inputs, parse));
    return whyUnreadable(documents) ?? whyAmbiguous(documents) ?? documents;
  }, String);
}

export function withinLimits<Result>(attempt: () => Result, fallBack: (reason: string) => Result): Result {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return fallBack(`a limit was reached (${error.message})`);
  }
}

export function mergeByStructure(documents: Three<Document>, options: Options): MergedText {
  const { mark, texts } = splitByteOrderMark(mapThree(documents, ({ text }) => text));
  const traits = traitsOf(documents[BASE]);
  const alike = mapThree(harmonize(texts, conventionsOf(traits)), (text, version) =>
    text === documents[version].text ? documents[version] : documents[version].withText(text),
  );
  const merged = mergeDocuments(readAlike(alike), compileRules(options.rules, traits.rules), options);
  return { ...merged, text: mark + merged.text };
}

function whyUnreadable(documents: Three<Document>): string | undefined {
  const version = VERSIONS.find((each) => !isReadable(documents[each]));
  if (version === undefined) return undefined;
  const [{ message, startPosition }] = documents[version].diagnostics;
  const place = `line ${startPosition.row + 1}, column ${startPosition.column + 1}`;
  return `${NAMES[version]} does not parse (${place}: ${message})`;
}

/** Why values cannot show all that the sides changed, in a format that reads only a part of a file. */
function whyAmbiguous(documents: Three<Document>): string | undefined {
  if (!traitsOf(documents[BASE]).isPartial) return undefined;
  const unread = documents[BASE].contents.unreadText?.();
  for (const version of VERSIONS) {
    const { warnings, contents } = documents[version];
    // Nothing says which of two entries of one key is the one that the other side changed.
    if (warnings.length > 0)
      return `${NAMES[version]} repeats a key (line ${warnings[0].startPosition.row + 1})`;
    if (contents.unreadText?.() !== unread)
      return `${NAMES[version]} changes text that the format does not read`;
  }
  return undefined;
}
