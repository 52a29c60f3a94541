import { mapThree, preference } from '../../sides';
import { indentIn, withIndent } from '../model/space';
import { type Element, isComment } from './element';
import type { Indentation } from './indentation';
import type { List } from './list';
import type { ListStyle } from './list-style';
import type { Output } from './output';
import { Spacing } from './spacing';
import type { TextMerger } from './text-merger';

/** How one list is written. */
export interface ListLayout {
  readonly style: ListStyle;
  /** Only in a format whose structure is its indentation. */
  readonly indentation?: Indentation;
  /** Whether the first entry cannot share a line with what opens the list. */
  readonly startsOnNewLine?: boolean;
  /** Whether no entry can share a line with the one before it. */
  readonly hasOneEntryPerLine?: boolean;
}

/** Writes what stands between the entries of a list: spaces, commas and comments. */
export class ListWriter {
  readonly layout: ListLayout;
  /** Whether an entry has been written, and not only comments. */
  hasEntries = false;
  #isAtStart = true;
  readonly #output: Output;
  readonly #merger: TextMerger;
  readonly #lineBreak: string;
  #needsBreak: boolean;
  #spacing: Spacing | undefined;
  #previous: Element | undefined;
  #lastEntry: Element | undefined;

  constructor(layout: ListLayout, output: Output, merger: TextMerger, lineBreak: string) {
    this.layout = layout;
    this.#output = output;
    this.#merger = merger;
    this.#lineBreak = lineBreak;
    this.#needsBreak = layout.startsOnNewLine ?? false;
  }

  /** A table with headers has two lists: its pairs, and then its sections. */
  open(list: List): void {
    this.#spacing = new Spacing(list, this.layout.style, this.#lineBreak);
    this.#previous = undefined;
    this.#lastEntry = list.written.findLast((element) => !isComment(element));
  }

  /** Writes all that comes before an element's key. */
  begin(element: Element): void {
    const { style, indentation } = this.layout;
    const spacing = this.#spacing as Spacing;
    const wanted = this.#isAtStart ? spacing.opening(element) : spacing.between(this.#previous, element);
    // A comment may stay on the line of the key that opens a block.
    const staysOnLine = this.#isAtStart && style.kind === 'block' && isComment(element);
    const space = staysOnLine ? wanted : this.#broken(wanted, indentIn(style.between));
    this.#output.begin(element.value);
    if (element.kind === 'standalone') {
      // Here a comment sign that touches a bracket would be part of a word.
      this.#output.write(indentation && style.kind === 'brackets' ? space || ' ' : space);
    } else if (indentation && style.kind !== 'brackets' && element.value.parent) {
      this.#beginInColumn(element, space, indentation);
    } else {
      this.#output.write(space);
      this.#output.note(element.value.clash);
      this.#output.write(this.#merger.leading(element, indentIn(space)));
    }
  }

  /** Writes the comma and the comments after an element, unless they are written already. */
  end(element: Element, isComplete = false): void {
    const { style, hasOneEntryPerLine = false } = this.layout;
    this.#needsBreak = hasOneEntryPerLine;
    if (!isComplete) {
      const hasComma = style.hasCommas && (element !== this.#lastEntry || style.hasTrailingComma);
      const { text, endsLine } = this.#merger.ending(element, hasComma);
      this.#output.write(text);
      this.#needsBreak ||= endsLine;
    }
    this.#previous = element;
    this.hasEntries ||= element.kind !== 'standalone';
    this.#isAtStart = false;
  }

  /** Writes the space after the last element. */
  close(): void {
    const { style } = this.layout;
    if (style.kind === 'brackets') this.#output.write(this.#broken(style.last));
    else if (!this.#isAtStart) this.#output.write(style.last);
  }

  /** The key or dash must stand in its column, wherever the comments above it stand. */
  #beginInColumn(element: Element, space: string, { column, depth }: Indentation): void {
    const output = this.#output;
    const indent = ' '.repeat(column);
    const leading = this.#merger.leading(element, undefined);
    const startsLine = space.includes('\n');
    const isAfterDash = !startsLine && this.layout.style.kind === 'block';
    output.write(
      startsLine ? withIndent(space, '') : isAfterDash ? ' '.repeat(Math.max(1, depth - 1)) : space,
    );
    output.note(element.value.clash);
    const commentIndents = mapThree(element.texts, (text) =>
      text?.leading ? indentIn(text.space) : undefined,
    );
    if (startsLine) output.write((leading ? preference(commentIndents) : undefined) ?? indent);
    if (leading) output.write(withIndent(leading, indent));
  }

  /** The space, or a line break if what came before ends its line. */
  #broken(space: string, indent?: string): string {
    if (!this.#needsBreak || space.includes('\n')) return space;
    const { style, indentation } = this.layout;
    // Brackets go on deeper than the key that they belong to.
    const least = indentation && style.kind === 'brackets' ? indentation.column + 2 : 0;
    return this.#lineBreak + (indent ?? ' '.repeat(least));
  }
}
