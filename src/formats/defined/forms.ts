import { firstIndexWhere } from '../../tree/search';
import { EditError } from '../errors';
import type { Outline } from '../outline/outline';
import type { WrittenEntry } from '../outline/written-entry';
import { indentAt, lineStartBefore } from '../text/lines';
import { blankLinesBefore, type Span } from '../text/splice';
import type { CompiledDefinition, FormKind } from './compile';
import type { DefinedStructure } from './structure';

/** How an entry is written: `before` its key, `between` that and its value or members, and `after` those. */
export interface Form {
  readonly before: string;
  readonly between: string;
  readonly after: string;
  /** What stands between its keys, if it has several. */
  readonly joints?: readonly string[];
  /** The entry that it was taken from, if it is not from a template. */
  readonly model?: WrittenEntry;
}

/** Finds the form for a new entry: that of the nearest one like it, or else a template. */
export class Forms {
  readonly #outline: Outline;
  readonly #structure: DefinedStructure;
  readonly #templates: CompiledDefinition['templates'];
  /** In the order of the text. */
  readonly #examples: Record<FormKind | 'item', WrittenEntry[]> = {
    pair: [],
    section: [],
    table: [],
    array: [],
    item: [],
  };

  constructor(outline: Outline, structure: DefinedStructure, templates: CompiledDefinition['templates']) {
    this.#outline = outline;
    this.#structure = structure;
    this.#templates = templates;
    for (const pending: WrittenEntry[] = [outline.root]; pending.length > 0; ) {
      const entry = pending.pop() as WrittenEntry;
      const { holds } = structure.entry(entry);
      const hasOwnValue =
        entry.valueId !== undefined && (entry.valueId !== entry.id || entry.kind !== 'pair');
      if (entry.kind === 'table') this.#examples.section.push(entry);
      else if (holds && hasOwnValue) this.#examples[holds].push(entry);
      if (entry.kind === 'pair' && hasOwnValue) this.#examples.pair.push(entry);
      if (entry.kind === 'item' && !holds) this.#examples.item.push(entry);
      for (const child of entry.children.toReversed()) pending.push(child);
    }
  }

  /** Whether a table in a table is written with a key of its own, and not as the value of a pair. */
  usesSections(near: WrittenEntry): boolean {
    const [section, table] = [this.#nearest('section', near), this.#nearest('table', near)];
    if (section && table) return Math.abs(section.id - near.id) <= Math.abs(table.id - near.id);
    return section ? true : !table && (this.#template('section') !== undefined || !this.#template('table'));
  }

  /** `keyCount` is how many keys the entry is to have. */
  of(kind: FormKind | 'item', near: WrittenEntry, keyCount = 1): Form {
    const isKeyed = kind === 'pair' || kind === 'section';
    const model =
      this.#nearest(kind, near, (entry) => !isKeyed || entry.key.length === keyCount) ??
      (this.#templates.stated[kind as FormKind] ? undefined : this.#nearest(kind, near));
    if (model) return this.formOf(kind, model, keyCount === model.key.length ? keyCount - 1 : undefined);
    if (kind === 'item') return { before: '', between: '', after: '' };
    const template = this.#template(kind);
    if (template === undefined) {
      const what = kind === 'section' ? 'table' : kind;
      throw new EditError(
        `The file has no ${what} to copy the form of, and the format has no template for one.`,
      );
    }
    const [head, after = ''] = template.split('$value');
    const [before, between] = isKeyed ? head.split('$key') : ['', head];
    return { before, between, after };
  }

  /**
   * An entry's form, without its comments. Its first `keptKeys` keys are part of `before`, and the others are to
   * be filled in. By default, one key takes the place of them all.
   */
  formOf(kind: FormKind | 'item', model: WrittenEntry, keptKeys?: number): Form {
    const structure = this.#structure;
    const slice = (start: number, end: number): string => structure.codeBetween(start, end);
    const value = structure.valueSpan(model);
    if (kind === 'table' || kind === 'array') {
      const [open, close] = model.interior;
      return { before: '', between: slice(value[0], open), after: slice(close, value[1]), model };
    }
    const keys: readonly Span[] =
      kind === 'item'
        ? [[model.start, model.start]]
        : structure
            .keyIds(model)
            .slice(keptKeys)
            .map((key) => structure.spanOf(key));
    const body = kind !== 'section' ? value : model.isHeader ? [model.end, model.end] : model.interior;
    return {
      before: slice(model.start, keys[0][0]),
      joints: keptKeys === undefined ? [] : keys.slice(1).map(([start], at) => slice(keys[at][1], start)),
      between: slice(keys[keys.length - 1][1], body[0]),
      after: slice(body[1], model.end) + this.missingSemicolon(model),
      model,
    };
  }

  /** The last pair of a closed table may leave out the semicolon that it needs before another. */
  missingSemicolon(entry: WrittenEntry): string {
    const { text, tree } = this.#outline;
    const isLast = (pair: WrittenEntry): boolean => pair.parent?.children.at(-1) === pair;
    const hasOne = (pair: WrittenEntry): boolean => text[pair.end - 1] === ';';
    if (entry.kind !== 'pair' || hasOne(entry) || !isLast(entry)) return '';
    const example = this.#nearest('pair', entry, (pair) => hasOne(pair) || !isLast(pair));
    const isClosed = entry.parent?.kind === 'table' && !entry.parent.isHeader;
    const needsOne = example
      ? hasOne(example)
      : isClosed && tree.language.nodeTypes.findType(';', false) !== undefined;
    return needsOne ? ';' : '';
  }

  /** How much deeper than a table or an array its members are indented. */
  indentUnit({ model, after }: Form): string {
    const { text } = this.#outline;
    const isExample = (entry: WrittenEntry): boolean =>
      entry.parent !== undefined &&
      entry.children.length > 0 &&
      lineStartBefore(text, entry.children[0].start) !== undefined;
    const { section, table, array } = this.#examples;
    const example =
      model && isExample(model)
        ? model
        : (section.find(isExample) ?? table.find(isExample) ?? array.find(isExample));
    if (!example) return after ? '  ' : '';
    return indentAt(text, example.children[0].start).slice(indentAt(text, example.start).length);
  }

  /** Whether a blank line stands above a table that has a key. */
  spacesSections(near: WrittenEntry): boolean {
    const start = this.#nearest('section', near, (entry) => entry.index > 0)?.lines?.[0];
    return start === undefined || blankLinesBefore(this.#outline.text, start) < start;
  }

  /** Whether commas stand between the members of lists like this one. */
  hasCommas(kind: 'table' | 'array', near: WrittenEntry): boolean {
    const example =
      near.children.length > 1 ? near : this.#nearest(kind, near, ({ children }) => children.length > 1);
    if (example && this.#structure.entry(example).holds === kind)
      return example.children[0].commaId !== undefined;
    return this.#outline.tree.language.nodeTypes.findType(',', false) !== undefined;
  }

  #template(kind: FormKind): string | undefined {
    return this.#templates.stated[kind] ?? this.#templates.usual(kind);
  }

  /** Looks back from the entry, then on from it. */
  #nearest(
    kind: FormKind | 'item',
    near: WrittenEntry,
    fits: (entry: WrittenEntry) => boolean = () => true,
  ): WrittenEntry | undefined {
    const examples = this.#examples[kind];
    const after = firstIndexWhere(examples.length, (at) => examples[at].id > near.id);
    for (let at = after - 1; at >= 0; at--) if (fits(examples[at])) return examples[at];
    for (let at = after; at < examples.length; at++) if (fits(examples[at])) return examples[at];
    return undefined;
  }
}
