import { type Descent, descend } from '../descend';
import { EditError } from '../errors';
import type { Outline } from '../outline/outline';
import type { WrittenEntry } from '../outline/written-entry';
import { describePath } from '../path';
import { lineBreakAt, lineStartBefore } from '../text/lines';
import { type Container, isContainer, isTable, type Scalar, type Value } from '../value';
import type { FormatDefinition } from './definition';
import type { Form, Forms } from './forms';
import type { DefinedStructure } from './structure';

/** What the writers of one text share. */
export interface Writing {
  readonly outline: Outline;
  readonly structure: DefinedStructure;
  readonly definition: FormatDefinition;
  readonly forms: Forms;
}

/** One key, or one for each place that a form has. */
export type Keys = string | readonly string[];

/** Writes entries and values in the forms of those near one entry. An `indent` of undefined keeps them on one line. */
export class DefinedWriter {
  readonly lineBreak: string;
  readonly #writing: Writing;
  readonly #near: WrittenEntry;

  constructor(writing: Writing, near: WrittenEntry) {
    this.#writing = writing;
    this.#near = near;
    this.lineBreak = lineBreakAt(writing.outline.text, near.end);
  }

  /** Whether a value gets a header, and so must follow the pairs of its table. */
  isHeader(value: Value): boolean {
    const { forms } = this.#writing;
    return isTable(value) && forms.usesSections(this.#near) && forms.of('section', this.#near).after === '';
  }

  /** A pair or a table or, with no key, an item. */
  entry(key: Keys | undefined, value: Value, indent: string | undefined, form?: Form): string {
    const parts: string[] = [];
    descend(this.#entry(parts, key, value, indent, form));
    return parts.join('');
  }

  value(value: Value, indent: string | undefined, like?: WrittenEntry): string {
    const parts: string[] = [];
    descend(this.#value(parts, value, indent, like));
    return parts.join('');
  }

  key(key: string, like: number | undefined): string {
    const { definition, structure } = this.#writing;
    const text = definition.writeKey
      ? definition.writeKey(key, like === undefined ? undefined : structure.textOf(like).trim())
      : key;
    if (text === undefined) throw new EditError(`The format cannot write the key ${describePath([key])}.`);
    return text;
  }

  *#entry(
    parts: string[],
    key: Keys | undefined,
    value: Value,
    indent: string | undefined,
    given?: Form,
  ): Descent {
    const { forms, structure } = this.#writing;
    const keys = typeof key === 'string' ? [key] : (key ?? []);
    const isSection = given
      ? given.model?.kind === 'table'
      : key !== undefined && isTable(value) && forms.usesSections(this.#near);
    const form = given ?? forms.of(key === undefined ? 'item' : isSection ? 'section' : 'pair', this.#near);
    const modelKeys = form.model ? structure.keyIds(form.model).slice(given ? -keys.length : 0) : [];
    const [modelKey] = modelKeys;
    const name = keys
      .map((each, at) => (form.joints?.[at - 1] ?? '') + this.key(each, modelKeys[at]))
      .join('');
    if (isSection) {
      parts.push(form.before + name);
      // What closes a table may repeat its key, as in </name>.
      const after =
        modelKey === undefined
          ? form.after
          : form.after.replace(structure.textOf(modelKey).trim(), () => name);
      yield this.#members(parts, value as Container, { ...form, after }, indent);
      return;
    }
    // Padding that lines values up goes to the same column.
    const padding = /^ {2,}/.exec(form.between)?.[0] ?? '';
    const width = padding && modelKey !== undefined ? structure.textOf(modelKey).length + padding.length : 0;
    const head = parts.push(
      form.before + (width ? `${name} `.padEnd(width) + form.between.trimStart() : name + form.between),
    );
    yield this.#value(parts, value, indent, form.model);
    if (!isContainer(value) && parts.at(-1) === '' && (!form.after || form.after === ';'))
      parts[head - 1] = parts[head - 1].trimEnd();
    parts.push(form.after);
  }

  *#value(
    parts: string[],
    value: Value,
    indent: string | undefined,
    like: WrittenEntry | undefined,
  ): Descent {
    if (!isContainer(value)) parts.push(this.#scalar(value, like));
    else
      yield this.#members(
        parts,
        value,
        this.#writing.forms.of(isTable(value) ? 'table' : 'array', this.#near),
        indent,
      );
  }

  *#members(parts: string[], list: Container, form: Form, indent: string | undefined): Descent {
    const { forms, outline } = this.#writing;
    const { model, between, after } = form;
    const isArray = Array.isArray(list);
    const isSection = model ? model.kind === 'table' : !isArray && forms.usesSections(this.#near);
    const first = model?.children[0];
    const isExpanded =
      indent !== undefined && (first ? lineStartBefore(outline.text, first.start) !== undefined : !isArray);
    const inner = isExpanded ? indent + forms.indentUnit(form) : undefined;
    const hasCommas = isSection
      ? first?.commaId !== undefined
      : forms.hasCommas(isArray ? 'array' : 'table', model ?? this.#near);
    const padding = isExpanded ? this.lineBreak + inner : first && model.interior[0] < first.start ? ' ' : '';
    const members = isArray ? list.map((item) => [undefined, item] as const) : Object.entries(list);
    const isHeader = ([key, value]: readonly [string | undefined, Value]): boolean =>
      key !== undefined && this.isHeader(value);
    parts.push(between);
    for (const [at, [key, value]] of [
      ...members.filter((each) => !isHeader(each)),
      ...members.filter(isHeader),
    ].entries()) {
      parts.push(at === 0 ? padding : (hasCommas ? ',' : '') + (isExpanded ? padding : ' '));
      yield this.#entry(parts, key, value, inner);
    }
    if (after && members.length > 0) parts.push(isExpanded ? this.lineBreak + indent : padding);
    parts.push(after);
  }

  #scalar(value: Scalar, like: WrittenEntry | undefined): string {
    const { definition, structure } = this.#writing;
    const isScalar = like?.valueId !== undefined && !structure.entry(like).holds;
    const text = writeScalar(definition, value, isScalar ? structure.valueText(like) : undefined);
    if (text === undefined) throw new EditError(`The format cannot write the value ${String(value)}.`);
    const inFileStyle = text.replace(/\r?\n/g, this.lineBreak);
    return inFileStyle !== text && definition.readValue?.(inFileStyle) === value ? inFileStyle : text;
  }
}

export function writeScalar(
  definition: FormatDefinition,
  value: Scalar,
  like: string | undefined,
): string | undefined {
  if (definition.writeValue) return definition.writeValue(value, like);
  return typeof value === 'string' ? value : undefined;
}
