import { firstIndexWhere } from '../../tree/search';
import { EditError } from '../errors';
import type { Outline } from '../outline/outline';
import type { WrittenEntry } from '../outline/written-entry';
import { indentAt, lineStartBefore } from '../text/lines';
import { blankLinesBefore } from '../text/splice';
import type { CompiledDefinition, FormKind } from './compile';
import type { DefinedStructure } from './structure';

/** How an entry is written: `before` its key, `between` that and its value or members, and `after` those. */
export interface Form {
  readonly before: string;
  readonly between: string;
  readonly after: string;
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
    return section ? true : !table && (this.#templates.section !== undefined || !this.#templates.table);
  }

  /** `keyCount` is how many keys the entry is to have. */
  of(kind: FormKind | 'item', near: WrittenEntry, keyCount = 1): Form {
    const isKeyed = kind === 'pair' || kind === 'section';
    const hasSemicolon = (entry: WrittenEntry | undefined): boolean =>
      this.#outline.text[(entry?.end ?? 0) - 1] === ';';
    // The last pair of a table may leave out the semicolon that the others need.
    const isTypical = (entry: WrittenEntry): boolean =>
      kind !== 'pair' || hasSemicolon(entry) || !hasSemicolon(entry.previous);
    const model = this.#nearest(
      kind,
      near,
      (entry) => !isKeyed || (entry.key.length === keyCount && isTypical(entry)),
    );
    if (model) return this.formOf(kind, model);
    if (kind === 'item') return { before: '', between: '', after: '' };
    const template = this.#templates[kind];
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

  /** An entry's form. All but the last of its keys are part of `before`. */
  formOf(kind: FormKind | 'item', model: WrittenEntry): Form {
    const structure = this.#structure;
    const slice = (start: number, end: number): string => this.#outline.text.slice(start, end);
    const value = structure.spanOf(model.valueId ?? model.id);
    if (kind === 'table' || kind === 'array') {
      const [open, close] = model.interior;
      return { before: '', between: slice(value[0], open), after: slice(close, value[1]), model };
    }
    const key =
      kind === 'item'
        ? [model.start, model.start]
        : structure.spanOf(structure.keyIds(model).at(-1) as number);
    const body = kind !== 'section' ? value : model.isHeader ? [model.end, model.end] : model.interior;
    return {
      before: slice(model.start, key[0]),
      between: slice(key[1], body[0]),
      after: slice(body[1], model.end),
      model,
    };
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
