import type { WrittenEntry } from '../../outline/written-entry';
import type { Splice } from '../../text/splice';
import { DIRECTIVE, END_MARKER, START_MARKER } from '../nodes';
import { closingScalar } from './block';
import { type Member, membersOf } from './member';
import type { Site } from './site';

/** The text of one document with the comments after it, and what it needs of the one before. */
interface Part {
  readonly text: string;
  readonly hasDirectives: boolean;
  readonly isOpened: boolean;
  readonly isClosed: boolean;
  /** Whether its last line break is part of a value. */
  readonly needsLineBreak: boolean;
}

/** Makes the stream hold these documents, old and new, with the markers that they need between them. */
export function rewriteStream(
  site: Site,
  root: WrittenEntry,
  documents: readonly (WrittenEntry | Member)[],
): Splice[] {
  const { nodes, text } = site;
  const old = root.children;
  const writer = site.writerNear(old.at(-1) ?? root);
  const { lineBreak } = writer;
  const startOf = (index: number): number =>
    old[index] ? nodes.lineStart(old[index].owned[0]) : text.length;
  const firstIsOpened = old.length > 0 && nodes.child(old[0].id, START_MARKER) !== undefined;

  const partOf = (document: WrittenEntry | Member, at: number): Part => {
    if ('id' in document) {
      const has = (kind: number): boolean => nodes.child(document.id, kind) !== undefined;
      const own = text.slice(startOf(document.index), startOf(document.index + 1));
      return {
        text: own.endsWith('\n') ? own : own + lineBreak,
        hasDirectives: has(DIRECTIVE),
        isOpened: has(START_MARKER),
        isClosed: has(END_MARKER),
        needsLineBreak: closingScalar(site, document)?.value.endsWith('\n') ?? false,
      };
    }
    const members = membersOf(document);
    const fits = at === documents.length - 1 ? site.fitsBefore(text.length) : () => true;
    const body = members.length > 0 ? writer.block(members, 0, fits) : writer.inline(document, false);
    const isOpened = at > 0 || firstIsOpened;
    const marker = isOpened ? `---${lineBreak}` : '';
    return {
      text: marker + body + lineBreak,
      hasDirectives: false,
      isOpened,
      isClosed: false,
      needsLineBreak: false,
    };
  };

  const parts = documents.map(partOf);
  const pieces = parts.map((part, at) => {
    if (at === 0 || parts[at - 1].isClosed) return part.text;
    return (part.hasDirectives ? `...${lineBreak}` : part.isOpened ? '' : `---${lineBreak}`) + part.text;
  });
  let written = pieces.join('');
  if (site.endsOpen && old.length === 0) written = lineBreak + written;
  if (site.endsOpen && !parts.at(-1)?.needsLineBreak) written = written.replace(/\r?\n$/, '');
  return [[startOf(0), text.length, written]];
}
