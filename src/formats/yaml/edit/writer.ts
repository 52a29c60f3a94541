import { type Descent, descend } from '../../descend';
import { isContainer, type Value } from '../../value';
import {
  BLOCK_SCALAR,
  DOUBLE_QUOTED,
  FLOW_MAPPING,
  FLOW_SEQUENCE,
  type Nodes,
  PLAIN,
  SINGLE_QUOTED,
} from '../nodes';
import { readScalar } from '../scalars';
import { isFloatText, oldSchema, type Scalar, type Schema } from '../schema';
import { areFlat, type Member, membersOf } from './member';
import { blockScalar, canBeBlock, canBePlain, numberText, type Quote, quoted } from './quoting';
import type { Style } from './style';

/** The scalars whose spelling a new key and a new value follow. */
export interface Models {
  readonly key?: number;
  readonly value?: number;
}

/** Says whether a block scalar with this header and indentation can stand before the text that follows. */
export type BlockCheck = (header: string, indent: number) => boolean;

/** A key that is longer than this must be introduced by `?`. */
const LONGEST_BARE_KEY = 1000;

/** Writes values in the style of the text around one node. */
export class Writer {
  readonly lineBreak: string;
  readonly #nodes: Nodes;
  readonly #style: Style;
  readonly #near: number;
  readonly #schema: Schema;

  constructor(nodes: Nodes, style: Style, near: number, schema: Schema) {
    this.#nodes = nodes;
    this.#style = style;
    this.#near = near;
    this.#schema = schema;
    this.lineBreak = style.lineBreak(near);
  }

  get separator(): string {
    return this.#style.separator(this.#near);
  }

  get dash(): string {
    return this.#style.dash(this.#near);
  }

  /** How much deeper than its key a collection, or the text of a block scalar, stands. */
  indentFor(value: Value): number {
    return Array.isArray(value)
      ? this.#style.sequenceIndent(this.#near)
      : this.#style.mappingIndent(this.#near);
  }

  newLine(column: number): string {
    return this.lineBreak + ' '.repeat(column);
  }

  /** A value on one line. `model` is the scalar that it replaces, or one beside it. */
  inline(member: Member, isInFlow: boolean, model?: number): string {
    const parts: string[] = [];
    descend(this.#inline(parts, member, isInFlow, model));
    return parts.join('');
  }

  key(key: string, isInFlow: boolean, model?: number): string {
    return this.#string(key, isInFlow, model);
  }

  /** A pair or an item between brackets. */
  flowMember(member: Member, models: Models): string {
    const { key, keyText, value } = member;
    const text = this.inline(member, true, isContainer(value) ? (models.key ?? models.value) : models.value);
    return key === undefined ? text : `${keyText ?? this.key(key, true, models.key)}: ${text}`;
  }

  /** The header and the lines of a block scalar, if the value is best written as one and can be. */
  blockScalar(
    value: Value,
    column: number,
    fits: BlockCheck | undefined,
    old?: { readonly folds: boolean; readonly indent: number | undefined },
  ): { header: string; body: string } | undefined {
    if (typeof value !== 'string' || !(old || value.includes('\n')) || !canBeBlock(value)) return undefined;
    const wanted = old?.indent === undefined ? this.indentFor(value) : old.indent - column;
    // The indicator of indentation is one digit.
    const step = wanted >= 1 && (wanted <= 9 || /^\n*\S/.test(value)) ? wanted : 2;
    const { header, lines } = blockScalar(value, old?.folds ?? false, step);
    if (fits && !fits(header, column + step)) return undefined;
    const indented = this.newLine(column + step);
    return { header, body: lines.map((line) => (line === '' ? this.lineBreak : indented + line)).join('') };
  }

  /**
   * Pairs or items in block style at a column, from the first one's first character to the last one's last.
   * `gap` is the blank line, if any, to put between them.
   */
  block(members: readonly Member[], column: number, fits: BlockCheck, models: Models = {}, gap = ''): string {
    const parts: string[] = [];
    descend(this.#block(parts, members, column, fits, models, gap));
    return parts.join('');
  }

  *#block(
    parts: string[],
    members: readonly Member[],
    column: number,
    fitsLast: BlockCheck | undefined,
    models: Models = {},
    gap = '',
  ): Descent {
    const fitsBeforeGap: BlockCheck | undefined = gap ? (header) => !header.endsWith('+') : undefined;
    for (const [at, member] of members.entries()) {
      const { key, value, tag } = member;
      const fits = at === members.length - 1 ? fitsLast : fitsBeforeGap;
      if (at > 0) parts.push(gap, this.newLine(column));
      const opening = key === undefined ? this.dash : this.#blockKey(member, column, models.key);
      const inside = membersOf(member);
      if (inside.length === 0 || (this.#isFlowLike(value, models.value) && areFlat(inside))) {
        const block = this.blockScalar(value, column, fits);
        const prefix = tag ? `${tag} ` : '';
        parts.push(
          opening,
          block ? prefix + block.header + block.body : this.inline(member, false, models.value),
        );
        continue;
      }
      const inner = column + (key === undefined ? opening.length : this.indentFor(value));
      const sharesLine = key === undefined && !tag;
      parts.push(sharesLine ? opening : (opening + (tag ?? '')).trimEnd() + this.newLine(inner));
      yield this.#block(parts, inside, inner, fits);
    }
  }

  #blockKey({ key, keyText }: Member, column: number, model: number | undefined): string {
    const text = keyText ?? this.key(key as string, false, model);
    return text.length > LONGEST_BARE_KEY ? `? ${text}${this.newLine(column)}: ` : `${text}: `;
  }

  /** Whether the model is a collection of the same kind in brackets, on one line and not empty. */
  #isFlowLike(value: Value, model: number | undefined): boolean {
    const nodes = this.#nodes;
    if (model === undefined || nodes.kind(model) !== (Array.isArray(value) ? FLOW_SEQUENCE : FLOW_MAPPING))
      return false;
    return nodes.flat.after(model) > model + 3 && !nodes.textOf(model).includes('\n');
  }

  *#inline(parts: string[], member: Member, isInFlow: boolean, model: number | undefined): Descent {
    const { value, tag, text } = member;
    if (tag) parts.push(`${tag} `);
    if (!isContainer(value)) {
      parts.push(text ?? this.#scalar(value as Scalar, isInFlow, model));
      return;
    }
    const [open, close] = Array.isArray(value) ? '[]' : '{}';
    const members = membersOf(member);
    const padding = members.length > 0 ? this.#style.padding(this.#near, Array.isArray(value)) : '';
    // Among strings that are all in quotes, as in JSON, those of a new collection are too.
    const quotedModel = isInFlow && this.#quotesOf(model) ? model : undefined;
    parts.push(open + padding);
    for (const [at, inner] of members.entries()) {
      if (at > 0) parts.push(this.separator);
      if (inner.key !== undefined) parts.push(`${inner.keyText ?? this.key(inner.key, true, quotedModel)}: `);
      yield this.#inline(parts, inner, true, quotedModel);
    }
    parts.push(padding + close);
  }

  #scalar(value: Scalar, isInFlow: boolean, model: number | undefined): string {
    if (typeof value === 'string') return this.#string(value, isInFlow, model);
    return spell(
      value,
      this.#nodes.kind(model) === PLAIN ? this.#nodes.textOf(model as number) : '',
      this.#schema,
    );
  }

  #string(value: string, isInFlow: boolean, model: number | undefined): string {
    const quote = this.#quotesOf(model);
    if (quote) return quoted(value, quote);
    return canBePlain(value, isInFlow) ? value : quoted(value, this.#style.quote(this.#near));
  }

  #quotesOf(node: number | undefined): Quote | undefined {
    const kind = this.#nodes.kind(node);
    return kind === SINGLE_QUOTED ? "'" : kind === DOUBLE_QUOTED ? '"' : undefined;
  }
}

/** A neighbour as a model. Its scalar says something only if it has quotes that it does not need. */
export function asModel(nodes: Nodes, node: number | undefined, isInFlow: boolean): number | undefined {
  const kind = nodes.kind(node);
  if (kind === PLAIN || kind === BLOCK_SCALAR) return undefined;
  const isQuoted = kind === SINGLE_QUOTED || kind === DOUBLE_QUOTED;
  return isQuoted && !canBePlain(readScalar(nodes, node as number), isInFlow) ? undefined : node;
}

const OPPOSITES = [
  ['false', 'true'],
  ['no', 'yes'],
  ['off', 'on'],
];

/** Follows the words, the case or the base of the scalar that was there. */
function spell(value: number | bigint | boolean | null, like: string, schema: Schema): string {
  const old = schema(like);
  if (value === null) return 'null';
  if (typeof value === 'boolean') {
    const words = typeof old === 'boolean' && OPPOSITES.find((pair) => pair.includes(like.toLowerCase()));
    if (!words) return String(value);
    const word = words[Number(value)];
    if (like === like.toUpperCase()) return word.toUpperCase();
    return like === like.toLowerCase() ? word : word[0].toUpperCase() + word.slice(1);
  }
  const wasNumber = typeof old === 'number' || typeof old === 'bigint';
  const prefix = (schema === oldSchema ? /^0(?:[xb]|(?=[0-7]+$))/ : /^0[xo]/).exec(like)?.[0];
  if (wasNumber && prefix && value > 0 && (typeof value === 'bigint' || Number.isSafeInteger(value))) {
    const digits = value.toString(prefix === '0x' ? 16 : prefix === '0b' ? 2 : 8);
    return prefix + (/[A-F]/.test(like) ? digits.toUpperCase() : digits);
  }
  return numberText(value, wasNumber && isFloatText(like));
}
