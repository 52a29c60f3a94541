import type { MergeTraits } from '../../../formats/merge-traits';
import type { Path } from '../../../formats/path';
import { BASE, mapThree, preference, type Three, type Version, winner } from '../../sides';
import type { Form, Member } from '../model/member';
import { indentIn } from '../model/space';
import type { ClashKind, MergedValue } from '../values/merged-value';
import { absentAsBase, commentWinner, mergeComments } from './comments/merge';
import { type Element, isComment } from './element';
import type { EntryText } from './entry-text';

/** Reports that the sides disagree on a text, and gives the version to write. */
type OnConflict = (value: MergedValue, kind: ClashKind) => Version;

/** Merges the text around values: keys, separators, brackets and comments. */
export class TextMerger {
  readonly #traits: MergeTraits;
  readonly #onConflict: OnConflict;

  constructor(traits: MergeTraits, onConflict: OnConflict) {
    this.#traits = traits;
    this.#onConflict = onConflict;
  }

  /** The comments above an entry. Given an `indent`, their lines are moved to it. */
  leading({ value, texts }: Element, indent: string | undefined): string {
    if (!texts.some((text) => text?.leading)) return '';
    const comments = mapThree(texts, (text) => {
      const own = text && indentIn(text.space);
      const isMoved = text && own !== undefined && indent !== undefined && own !== indent;
      return isMoved ? text.leading.replaceAll(`\n${own}`, `\n${indent}`) : text?.leading;
    });
    return this.#comments(value, absentAsBase(comments));
  }

  standalone({ value, texts }: Element): string {
    return this.#comments(
      value,
      mapThree(texts, (text) => text?.key ?? ''),
    );
  }

  header({ value, texts, index }: Element): string {
    const written = preference(mapThree(texts, (text) => (text?.kind === 'header' ? text.key : undefined)));
    return written ?? this.#traits.paths?.header(keysOf(value.path), index !== undefined) ?? '';
  }

  key({ value, texts, keyLength }: Element): string {
    const fits = (text: EntryText | undefined): text is EntryText =>
      text?.kind === 'pair' && text.keyLength === keyLength;
    const written = preference(mapThree(texts, (text) => (fits(text) ? text.key : undefined)));
    return written ?? this.#traits.paths?.key(keysOf(value.path.slice(-keyLength))) ?? '';
  }

  /** Only versions whose value is attached in the same way have a say: a block needs no blank after the colon. */
  separator({ kind, value, texts }: Element, isInBrackets: boolean, attachment: Attachment): string {
    const { pair = '', item = '' } = this.#traits.separators ?? {};
    if (kind === 'item' && isInBrackets && !texts.some((text) => text?.separator)) return '';
    const separators = mapThree(texts, (text, version) => {
      const fits = text?.kind === kind && (kind === 'pair' || text.isInBrackets === isInBrackets);
      return fits && attachmentOf(value.versions[version] as Member) === attachment
        ? text.separator
        : undefined;
    });
    const hasComments = value.versions.some((member, version) => {
      if (!member?.entry || !separators[version] || member.source.comments.isEmpty) return false;
      const { keyEnd, valueStart } = member.source.bounds(member.entry);
      return member.source.comments.overlaps(keyEnd, valueStart);
    });
    const merged = hasComments ? this.#comments(value, absentAsBase(separators)) : preference(separators);
    if (merged !== undefined) return merged;
    const usual = kind === 'pair' ? pair : isInBrackets ? '' : item;
    return attachment === 'beside' ? usual : usual.trimEnd();
  }

  /** What opens a document of a stream. The first goes without, if the first of the versions do. */
  documentStart({ texts, value }: Element, isFirst: boolean, lineBreak: string): string {
    const marker = this.#traits.separators?.document ?? '';
    const own = preference(mapThree(texts, (text) => text?.separator || undefined)) ?? marker + lineBreak;
    if (!isFirst || own.trim() !== marker) return own;
    const opensWithMarker = mapThree((value.parent as MergedValue).versions, (stream) => {
      const first = stream?.entry?.children[0];
      const bounds = first && stream.source.bounds(first);
      return bounds && bounds.valueStart > bounds.start;
    });
    return preference(opensWithMarker) || value.versions.some((member) => member?.text === '') ? own : '';
  }

  /** What opens and what closes a table or an array. */
  brackets(
    value: MergedValue,
    versions: Three<Member | undefined>,
    form: Form,
  ): { open: string; close: string } {
    const allProperties = absentAsBase(mapThree(versions, (member) => member?.properties));
    const properties = allProperties[winner(allProperties) ?? this.#onConflict(value, 'value')];
    const written = mapThree(versions, (member) => {
      if (member?.form !== form || !member.entry || member.properties !== properties) return undefined;
      const { source } = member;
      const { valueStart, end, inside = { start: valueStart, end } } = source.bounds(member.entry);
      return { open: source.text.slice(valueStart, inside.start), close: source.text.slice(inside.end, end) };
    });
    if (written.some(Boolean)) {
      const merged = (part: 'open' | 'close'): string => {
        const texts = mapThree(written, (each) => each?.[part]);
        return written.every(Boolean)
          ? this.#comments(value, absentAsBase(texts))
          : (preference(texts) ?? '');
      };
      return { open: merged('open'), close: merged('close') };
    }
    if (form === 'block') return { open: properties && ` ${properties}`, close: '' };
    const [open, close] = versions.some((member) => member?.shape === 'array') ? '[]' : '{}';
    return { open: properties ? `${properties} ${open}` : open, close };
  }

  /** The comma, with the comments around it, and whether they end the line. */
  ending(element: Element, hasComma: boolean): { text: string; endsLine: boolean } {
    const { value, texts } = element;
    if (isComment(element)) return { text: '', endsLine: texts.some((text) => text?.endsLine) };
    const endings = absentAsBase(mapThree(texts, (text) => text && text.beforeComma + text.trailing));
    const version = commentWinner(endings) ?? this.#onConflict(value, 'comment');
    const { beforeComma = '', trailing = '', endsLine = false } = texts[version] ?? texts[BASE] ?? {};
    const before = hasComma || beforeComma.trim() ? beforeComma : '';
    return { text: before + (hasComma ? ',' : '') + trailing, endsLine };
  }

  #comments(value: MergedValue, texts: Three<string>): string {
    return mergeComments(texts) ?? texts[this.#onConflict(value, 'comment')];
  }
}

/** Where a value stands in relation to its key. `none` is a value that is left out. */
export type Attachment = 'beside' | 'below' | 'none';

export function attachmentOf({ form, shape, text }: Member): Attachment {
  return form === 'block' ? 'below' : shape === 'scalar' && text === '' ? 'none' : 'beside';
}

function keysOf(steps: Path): string[] {
  return steps.filter((step) => typeof step === 'string');
}
