import { type Descent, descend } from '../../../formats/descend';
import { BASE, mapThree, OURS, preference, THEIRS, type Three, type Version } from '../../sides';
import { lineBreakOf } from '../../text/lines';
import { isHeader } from '../model/bounds';
import type { Member } from '../model/member';
import type { Source } from '../model/source';
import { indentIn, withIndent } from '../model/space';
import type { Clash, Slot } from '../values/slot';
import { goesWithSections, standaloneAbove, standaloneAround, standaloneIn } from './comments/standalone';
import { type Element, isComment, newElement } from './element';
import type { EntryText } from './entry-text';
import { formOf } from './forms';
import { type Indentation, indentationOf, NOT_INDENTED, shiftLines } from './indentation';
import { buildList, type List, type ListHooks, type ListInput } from './list';
import { blockStyle, bracketStyle, fileStyle, type ListStyle, sectionStyle } from './list-style';
import { Output } from './output';
import { elementsOf, type Section, sectionsOf, sectionText } from './sections';
import { Spacing } from './spacing';
import { attachmentOf, TextMerger } from './text-merger';

/** The list that is being written. */
interface Context {
  readonly style: ListStyle;
  readonly indentation: Indentation;
  /** Whether its first element must start a line. */
  readonly startsOnNewLine?: boolean;
  /** Among headers: what is under each. */
  readonly sections?: Map<Slot, Section>;
}

/** Writes one outcome of a merge. Whatever only one version decides is copied from its text. */
export class Writer {
  readonly #sources: Three<Source>;
  readonly #outcome: Version;
  readonly #hooks: ListHooks | undefined;
  readonly #lineBreak: string;
  readonly #merger: TextMerger;
  readonly #output = new Output();

  /** Conflicts between comments show only now, and are added to `textClashes`. */
  constructor(sources: Three<Source>, outcome: Version, textClashes: Map<Slot, Clash>, hooks?: ListHooks) {
    this.#sources = sources;
    this.#outcome = outcome;
    this.#hooks = hooks;
    this.#lineBreak = lineBreakOf(sources[OURS].text, sources[THEIRS].text, sources[BASE].text);
    this.#merger = new TextMerger(sources[OURS].traits, (slot, kind) => {
      const clash = textClashes.get(slot) ?? { kind, slot };
      textClashes.set(slot, clash);
      this.#output.note(clash);
      return outcome;
    });
  }

  write(root: Slot): Output {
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
      descend(this.#lists(root, [list], { style, indentation: NOT_INDENTED }));
    }
    return this.#output;
  }

  #build(input: ListInput): List {
    return buildList(input, this.#sources, this.#merger, this.#hooks);
  }

  /** The pairs under a header, and then the sections below it. Only the root has a `styleOfFile`. */
  #section(owner: Slot, byTable: Map<Slot, Section>, styleOfFile?: ListStyle): Descent {
    const { pairs, sections } = byTable.get(owner) as Section;
    const versions = owner.contributors(this.#outcome);
    const sources = this.#sources;
    const found = mapThree(versions, standaloneIn);
    const moved = mapThree(found, (comments, version) =>
      styleOfFile ? comments.filter((comment) => goesWithSections(comment, sources[version], sources)) : [],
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
    const context = { style, indentation: NOT_INDENTED, sections: byTable, startsOnNewLine: !styleOfFile };
    return this.#lists(owner, lists, context);
  }

  *#brackets(owner: Slot, { indentation }: Context): Descent {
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

  *#block({ kind, value: owner }: Element, outer: Context): Descent {
    const versions = owner.contributors(this.#outcome);
    const indentation = indentationOf(versions, outer.indentation);
    const entries = elementsOf(owner, this.#outcome);
    const canCopy = versions.every((member) => member?.form === 'block');
    const standalone = mapThree(versions, standaloneIn);
    const list = this.#build({ owner, entries, standalone, indentation, canCopy });
    const style = blockStyle(versions, this.#lineBreak, indentation);
    const { open, close } = this.#merger.brackets(owner, versions, 'block');
    // Only an item can share its line with the first entry inside it.
    const startsOnNewLine = this.#sources[OURS].isIndented && (kind === 'pair' || open !== '');
    this.#output.write(open);
    yield this.#lists(owner, [list], { style, indentation, startsOnNewLine });
    this.#output.write(close);
  }

  *#lists(owner: Slot, lists: readonly List[], context: Context): Descent {
    const output = this.#output;
    const { style, sections } = context;
    let needsBreak = context.startsOnNewLine ?? false;
    let isFirst = true;
    const afterBreak = (space: string, indent: string): string =>
      needsBreak && !space.includes('\n') ? this.#lineBreak + indent : space;
    for (const list of lists) {
      const spacing = new Spacing(list, style, this.#lineBreak);
      const lastEntry = list.written.findLast((element) => !isComment(element));
      let previous: Element | undefined;
      for (const element of list.written) {
        const space = isFirst ? spacing.opening(element) : spacing.between(previous, element);
        // A comment may stay on the line of the key that opens a block.
        const staysOnLine = isFirst && !sections && isComment(element);
        output.begin(element.value);
        this.#spaceAndComments(
          element,
          staysOnLine ? space : afterBreak(space, indentIn(style.between) ?? ''),
          context,
        );
        const whole =
          element.unchanged ??
          (element.kind === 'section' ? sectionText(element.value, this.#outcome) : undefined);
        if (whole !== undefined) output.write(whole);
        else if (element.kind === 'standalone') output.write(this.#merger.standalone(element));
        else if (element.kind === 'section') output.write(this.#merger.header(element));
        else {
          const inside = this.#entry(element, context, isFirst);
          if (inside) yield inside;
        }
        needsBreak =
          sections !== undefined ||
          (style.kind !== 'brackets' && this.#sources[OURS].isIndented && !isComment(element));
        if (element.kind !== 'section' || whole === undefined) {
          const hasComma = style.hasCommas && (element !== lastEntry || style.hasTrailingComma);
          const { text, endsLine } = this.#merger.ending(element, hasComma);
          output.write(text);
          needsBreak ||= endsLine;
        }
        if (element.kind === 'section' && whole === undefined) {
          const isItem = element.index !== undefined;
          yield this.#section(
            element.value,
            isItem || !sections ? sectionsOf(element.value, this.#outcome) : sections,
          );
        }
        previous = element;
        isFirst = false;
      }
    }
    output.begin(owner);
    if (style.kind === 'brackets') output.write(afterBreak(style.last, this.#indent(context)));
    else if (!isFirst) output.write(style.last);
  }

  /** Writes all that comes before an element's key. */
  #spaceAndComments(element: Element, space: string, context: Context): void {
    const output = this.#output;
    const isAligned =
      context.style.kind !== 'brackets' &&
      this.#sources[OURS].isIndented &&
      element.kind !== 'standalone' &&
      element.value.parent;
    output.write(isAligned && space.includes('\n') ? withIndent(space, '') : space);
    if (element.kind !== 'standalone') output.note(element.value.clash);
    if (!isAligned) {
      output.write(this.#merger.leading(element, indentIn(space)));
      return;
    }
    // The key must stand in its column, wherever the comments above it stand.
    const indent = this.#indent(context);
    const leading = this.#merger.leading(element, undefined);
    const commentIndent = preference(
      mapThree(element.texts, (text) => (text?.leading ? indentIn(text.space) : undefined)),
    );
    if (space.includes('\n')) output.write(leading ? (commentIndent ?? indent) : indent);
    if (leading) output.write(withIndent(leading, indent));
  }

  #indent({ indentation }: Context): string {
    return ' '.repeat(indentation.column);
  }

  /** Writes a pair or an item. If its value is put together from several versions, it gives the rest to do. */
  #entry(element: Element, context: Context, isFirst: boolean): Descent | undefined {
    const { kind, value } = element;
    const member = value.member(this.#outcome) as Member;
    const isInBrackets = context.style.kind === 'brackets';
    const form = isInBrackets && member.source.isIndented ? 'inline' : formOf(value, this.#outcome);
    const attachment = form === 'block' ? 'below' : member.form === 'block' ? 'beside' : attachmentOf(member);
    const isDocument = member.entry && member.source.traits.isDocument?.(member.entry);
    if (kind === 'pair') this.#output.write(this.#merger.key(element));
    if (isDocument) this.#output.write(this.#merger.documentStart(element, isFirst, this.#lineBreak));
    else if (value.parent) this.#output.write(this.#merger.separator(element, isInBrackets, attachment));
    const isCopied = !value.isMerged && form === member.form && (form === 'inline' || form === 'block');
    if (!isCopied) return form === 'block' ? this.#block(element, context) : this.#brackets(value, context);
    const shift = context.indentation.shifts[value.versions.indexOf(member)];
    this.#output.write(shiftLines(member.text as string, shift));
    return undefined;
  }
}

/** Whether a version has a comment that ends the element's line, and the other versions do not take it away. */
function bringsLineComment(texts: Element['texts'], version: Version): boolean {
  const endsLine = (text: EntryText | undefined): boolean | undefined =>
    text && (text.endsLine || text.leading.includes('\n'));
  return endsLine(texts[version]) === true && preference(mapThree(texts, endsLine)) === true;
}
