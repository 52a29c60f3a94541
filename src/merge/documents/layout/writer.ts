import { type Descent, descend } from '../../../formats/descend';
import type { Entry } from '../../../formats/entry';
import { BASE, mapThree, OURS, preference, SIDES, THEIRS, type Three, type Version } from '../../sides';
import { lineBreakOf } from '../../text/lines';
import { isHeader } from '../model/bounds';
import type { Form, Member } from '../model/member';
import type { Source } from '../model/source';
import { wording } from '../model/space';
import type { Clash, MergedValue } from '../values/merged-value';
import { belongingToSections, standaloneAbove, standaloneAround, standaloneIn } from './comments/standalone';
import { type Element, newElement } from './element';
import type { EntryText } from './entry-text';
import { formOf } from './forms';
import { AT_MARGIN, type Indentation, indentationOf, isReindented, shiftLines } from './indentation';
import { buildList, type List, type ListHooks, type ListInput } from './list';
import { blockStyle, bracketStyle, fileStyle, type ListStyle, sectionStyle } from './list-style';
import { type ListLayout, ListWriter } from './list-writer';
import { Output } from './output';
import { elementsOf, type Section, sectionsOf, sectionText } from './sections';
import { attachmentOf, TextMerger } from './text-merger';

/** Writes one outcome of a merge. Whatever only one version decides is copied from its text. */
export class Writer {
  readonly #sources: Three<Source>;
  readonly #outcome: Version;
  readonly #hooks: ListHooks | undefined;
  readonly #lineBreak: string;
  readonly #isIndented: boolean;
  readonly #merger: TextMerger;
  readonly #output = new Output();

  /** Conflicts between comments show only now, and are added to `textClashes`. */
  constructor(
    sources: Three<Source>,
    outcome: Version,
    textClashes: Map<MergedValue, Clash>,
    hooks?: ListHooks,
  ) {
    this.#sources = sources;
    this.#outcome = outcome;
    this.#hooks = hooks;
    this.#isIndented = sources[OURS].isIndented;
    this.#lineBreak = lineBreakOf(sources[OURS].text, sources[THEIRS].text, sources[BASE].text);
    this.#merger = new TextMerger(sources[OURS].traits, (value, kind) => {
      const clash = textClashes.get(value) ?? { kind, value };
      textClashes.set(value, clash);
      this.#output.note(clash);
      return outcome;
    });
  }

  write(root: MergedValue): Output {
    const sources = this.#sources;
    const style = fileStyle(sources, this.#lineBreak);
    if (sources[OURS].traits.paths) {
      descend(this.#section(root, sectionsOf(root, this.#outcome), style));
    } else {
      const entries = [newElement('item', root, root.member(this.#outcome) !== undefined)];
      const standalone = mapThree(sources, (source, version) =>
        standaloneAround(source, root.versions[version]),
      );
      const list = this.#build({ owner: root, entries, standalone });
      descend(this.#lists(root, [list], { style, indentation: this.#isIndented ? AT_MARGIN : undefined }));
    }
    return this.#output;
  }

  #build(input: ListInput): List {
    return buildList(input, this.#sources, this.#merger, this.#hooks);
  }

  /** The pairs under a header, and then the sections below it. Only the root has a `styleOfFile`. */
  #section(owner: MergedValue, byTable: Map<MergedValue, Section>, styleOfFile?: ListStyle): Descent {
    const { pairs, sections } = byTable.get(owner) as Section;
    const versions = owner.contributors(this.#outcome);
    const sources = this.#sources;
    const found = mapThree(versions, standaloneIn);
    const moved = mapThree(found, (comments, version) =>
      styleOfFile ? belongingToSections(comments, sources[version], sources) : [],
    );
    const amongPairs = mapThree(found, (comments, version) =>
      comments.filter((each) => !moved[version].includes(each)),
    );
    const lists = [this.#build({ owner, entries: pairs, standalone: amongPairs })];
    if (sections.length > 0 || styleOfFile) {
      const standalone = mapThree(sources, (source, version) => {
        if (source.comments.isEmpty || !versions[version]) return [];
        const headers = sections.flatMap(({ value }) => {
          const member = value.versions[version];
          // A table that is gone stands for its sub-tables too, which are no elements of their own.
          return (value.member(this.#outcome) ? member?.entry : member?.entries) ?? [];
        });
        return moved[version].concat(
          standaloneAbove(source, headers.filter(isHeader), styleOfFile !== undefined),
        );
      });
      lists.push(this.#build({ owner, entries: sections, standalone, holdsSections: true }));
    }
    const style = styleOfFile ?? sectionStyle(versions, this.#lineBreak);
    return this.#lists(
      owner,
      lists,
      { style, startsOnNewLine: !styleOfFile, hasOneEntryPerLine: true },
      byTable,
    );
  }

  *#brackets(owner: MergedValue, indentation: Indentation | undefined): Descent {
    const versions = owner.contributors(this.#outcome);
    const options = { lineBreak: this.#lineBreak, indentation };
    const isTable = owner.member(this.#outcome)?.shape === 'table';
    // A template's comments are not worth breaking such a line for.
    const keepsOnlyOurComments =
      this.#hooks !== undefined &&
      isTable &&
      this.#sources[OURS].traits.prefersOneLineTables &&
      !bracketStyle(versions, options).first.includes('\n');
    const standalone = mapThree(versions, (member, version) =>
      keepsOnlyOurComments && version !== OURS ? [] : standaloneIn(member),
    );
    const entries = elementsOf(owner, this.#outcome);
    const canCopy = versions.every((member) => member?.form === 'inline');
    const list = this.#build({ owner, entries, standalone, indentation, keepsOnlyOurComments, canCopy });
    const isEmpty = list.written.every(({ kind }) => kind === 'standalone');
    const needsLines = mapThree(versions, (_, version) =>
      list.written.some(({ texts }) => bringsLineComment(texts, version)),
    );
    const style = bracketStyle(versions, { ...options, isEmpty, needsLines });
    const { open, close } = this.#merger.brackets(owner, versions, 'inline');
    this.#output.write(open);
    yield this.#lists(owner, [list], { style, indentation });
    this.#output.write(close);
  }

  /** `writeEnding` is given if the element's trailing comment goes on the line that opens the block. */
  *#block(
    { kind, value: owner }: Element,
    outer: Indentation | undefined,
    writeEnding?: () => void,
  ): Descent {
    const sources = this.#sources;
    const versions = owner.contributors(this.#outcome);
    const indentation = outer && indentationOf(versions, outer, sources);
    const entries = elementsOf(owner, this.#outcome);
    const canCopy = versions.every((member) => member?.form === 'block' && !this.#isReindented(member));
    const list = this.#build({
      owner,
      entries,
      standalone: mapThree(versions, standaloneIn),
      indentation,
      canCopy,
    });
    const { open, close } = this.#merger.brackets(owner, versions, 'block');
    this.#output.write(open);
    writeEnding?.();
    yield this.#lists(owner, [list], {
      style: blockStyle(versions, this.#lineBreak, indentation),
      indentation,
      // Only a dash can share its line with the first entry inside it.
      startsOnNewLine: this.#isIndented && (kind === 'pair' || open !== '' || writeEnding !== undefined),
      hasOneEntryPerLine: this.#isIndented,
    });
    this.#output.write(close);
  }

  *#lists(
    owner: MergedValue,
    lists: readonly List[],
    layout: ListLayout,
    byTable?: Map<MergedValue, Section>,
  ): Descent {
    const output = this.#output;
    const writer = new ListWriter(layout, output, this.#merger, this.#lineBreak);
    for (const list of lists) {
      writer.open(list);
      for (const element of list.written) {
        const { kind, value, unchanged } = element;
        writer.begin(element);
        const copy = unchanged ?? (kind === 'section' ? sectionText(value, this.#outcome) : undefined);
        if (copy !== undefined || kind === 'standalone') {
          output.write(copy ?? this.#merger.standalone(element));
          writer.end(element, kind === 'section');
        } else if (kind === 'section') {
          output.write(this.#merger.header(element));
          writer.end(element);
          const isItem = element.index !== undefined;
          yield this.#section(value, isItem || !byTable ? sectionsOf(value, this.#outcome) : byTable);
        } else {
          const form = this.#writeKey(element, writer);
          if (this.#canCopy(value, form)) this.#copyValue(element, writer);
          else if (form === 'block' && !this.#hooks && isCommentAddedInside(element)) {
            yield this.#block(element, layout.indentation);
            writer.end(element, true);
          } else if (form === 'block' && wouldCommentJoinText(element)) {
            yield this.#block(element, layout.indentation, () => writer.end(element));
          } else {
            yield form === 'block'
              ? this.#block(element, layout.indentation)
              : this.#brackets(value, layout.indentation);
            writer.end(element);
          }
        }
      }
    }
    output.begin(owner);
    writer.close();
  }

  /** Writes what comes before the value of a pair or an item, and gives the form that the value must take. */
  #writeKey(element: Element, { layout, hasEntries }: ListWriter): Form {
    const { kind, value } = element;
    const member = value.member(this.#outcome) as Member;
    const isInBrackets = layout.style.kind === 'brackets';
    const isBlock = formOf(value, this.#outcome) === 'block' && !(isInBrackets && this.#isIndented);
    if (kind === 'pair') this.#output.write(this.#merger.key(element));
    if (member.entry && member.source.traits.isDocument?.(member.entry)) {
      this.#output.write(this.#merger.documentStart(element, !hasEntries, this.#lineBreak));
    } else if (value.parent) {
      const attachment = isBlock ? 'below' : member.form === 'block' ? 'beside' : attachmentOf(member);
      this.#output.write(this.#merger.separator(element, isInBrackets, attachment));
    }
    return isBlock ? 'block' : 'inline';
  }

  #canCopy(value: MergedValue, form: Form): boolean {
    const member = value.member(this.#outcome) as Member;
    return !value.isMerged && member.form === form && !this.#isReindented(member);
  }

  #isReindented({ form, source }: Member): boolean {
    return this.#isIndented && form === 'block' && isReindented(source, this.#sources);
  }

  #copyValue(element: Element, writer: ListWriter): void {
    const member = element.value.member(this.#outcome) as Member;
    const version = element.value.versions.indexOf(member);
    const text = shiftLines(member.text as string, writer.layout.indentation?.shifts[version] ?? 0);
    const firstLineEnd = takesCommentOnFirstLine(element, member) ? text.search(/\r?\n|$/) : undefined;
    this.#output.write(text.slice(0, firstLineEnd));
    if (firstLineEnd === undefined) {
      writer.end(element);
      return;
    }
    const { valueStart } = member.source.bounds(member.entry as Entry);
    const isCommented = member.source.comments.overlaps(valueStart, valueStart + firstLineEnd);
    writer.end(element, isCommented);
    this.#output.write(text.slice(firstLineEnd));
  }
}

/** After indented lines, the trailing comment of another version would become part of them. */
function takesCommentOnFirstLine({ value, texts }: Element, member: Member): boolean {
  const { source, entry, form } = member;
  if (!source.isIndented || !entry || texts[value.versions.indexOf(member)]?.trailing) return false;
  if (!texts.some((text) => text?.trailing)) return false;
  return form === 'block' || source.endsTextBlock(source.bounds(entry).end);
}

/** The same for a block that is written entry by entry, and may end in a block of text. */
function wouldCommentJoinText({ value: { versions }, texts }: Element): boolean {
  const endsInText = (member: Member | undefined): boolean =>
    member?.form === 'block' && member.source.endsTextBlock(member.source.bounds(member.entry as Entry).end);
  return (
    versions.some((member, version) => member?.form === 'inline' && texts[version]?.trailing) &&
    versions.some(endsInText)
  );
}

/** Whether both sides added the entry with one comment on its line: one after brackets, and one as a block opens. */
function isCommentAddedInside({ value: { versions }, texts }: Element): boolean {
  const trailing = SIDES.map((side) => wording(texts[side]?.trailing ?? '')).find(Boolean);
  const opensWithIt = (member: Member | undefined): boolean =>
    member?.form === 'block' && wording(member.text?.split('\n', 1)[0] ?? '') === trailing;
  return !versions[BASE] && versions.some(opensWithIt);
}

/** Whether a version has a comment that ends the element's line, and the other versions do not take it away. */
function bringsLineComment(texts: Element['texts'], version: Version): boolean {
  const endsLine = (text: EntryText | undefined): boolean | undefined =>
    text && (text.endsLine || text.leading.includes('\n'));
  return endsLine(texts[version]) === true && preference(mapThree(texts, endsLine)) === true;
}
