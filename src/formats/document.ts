import type { Limits } from '../parser/backend';
import { DEFAULT_LIMITS, withLimits } from '../parser/limits';
import type { Parser } from '../parser/parser';
import { ArgumentError } from '../tree/errors';
import type { Node } from '../tree/node';
import type { Encoding } from '../tree/source-text';
import type { Tree } from '../tree/tree';
import { findConflictMarkers } from './conflict-markers';
import { type Draft, type EditedFormat, Editor } from './edit/editor';
import { encode } from './encode';
import type { Entry, SyntaxKind } from './entry';
import type { DocumentDiagnostic } from './errors';
import type { Contents, Format, Parsed } from './format';
import type { Path } from './path';
import { columnOf, resolvePath } from './resolve-path';
import { Issue, type Schema, type SchemaResult, toValidation, type Validation } from './validate';
import { type Value, valueAt } from './value';
import { Values } from './values';

export interface DocumentOptions {
  /** A parser for the format, on any backend. By default, the built-in PEG grammar. */
  readonly parser?: Parser;
  readonly limits?: Partial<Limits>;
}

/** @internal */
export interface Setup extends DocumentOptions {
  readonly language: string;
  readonly format: EditedFormat;
  /** For the format. */
  readonly options?: object | null;
}

/** A file of data: its tree, its meaning and its layout. It never changes; an edit gives a new one. */
export class Document<Root extends Value = Value, Name extends string = string> {
  declare readonly tree: Tree;
  /** @internal */
  declare readonly contents: Contents;
  /** @internal */
  declare readonly values: Values;
  readonly #setup: Setup;
  readonly #limits: Limits;
  /** Kept only when the text cannot give them back. */
  readonly #undecodable: Uint8Array | undefined;

  /** @internal */
  constructor(source: string | Uint8Array, setup: Setup) {
    const reference = setup.format.reference?.();
    const { format, parser = reference, limits } = setup;
    if (typeof parser?.parse !== 'function') {
      throw new ArgumentError('The option "parser" must be a Parser. Is an await missing?');
    }
    const tree = parser.parse(source, null, { limits });
    const isExact = !reference || tree.language.nodeTypes === reference.language?.nodeTypes;
    this.tree = tree;
    this.#setup = setup;
    this.#limits = withLimits(DEFAULT_LIMITS, limits);
    this.#undecodable = tree.flat.source.replacedWidths && Uint8Array.from(source as Uint8Array);
    this.values = new Values(tree.flat.source, () => {
      const problems = this.contents.syntaxProblems;
      if (problems.length === 0) return this.contents.read();
      return { value: undefined, problems: findConflictMarkers(this.text) ?? problems };
    });
    this.contents = format.open({
      tree,
      referenceTree: isExact ? tree : reference.parse(source, null, { limits }),
      options: (setup.options ?? {}) as Parsed['options'],
      limits: this.#limits,
      values: this.values,
    });
  }

  get language(): Name {
    return this.#setup.language as Name;
  }

  /** @internal */
  get format(): Format {
    return this.#setup.format;
  }

  /** @internal */
  get comments(): readonly Node[] {
    return this.contents.comments;
  }

  /** A byte-order mark stays in it. */
  get text(): string {
    return this.tree.text;
  }

  get encoding(): Encoding {
    return this.tree.flat.source.encoding;
  }

  /** The text in the encoding that it came in. */
  get bytes(): Uint8Array {
    return this.#undecodable?.slice() ?? encode(this.text, this.encoding);
  }

  /** The mistakes of syntax or, if there are none, of meaning. */
  get diagnostics(): readonly DocumentDiagnostic[] {
    return this.values.diagnostics;
  }

  /** What is allowed but probably not meant, such as a repeated key where the last one counts. */
  get warnings(): readonly DocumentDiagnostic[] {
    return this.values.warnings;
  }

  /** Parses another text with the same parser and options. A string takes this document's encoding. */
  withText(source: string | Uint8Array): Document<Root, Name> {
    return new Document(this.#encoded(source), this.#setup);
  }

  /** @internal */
  withEditedText(text: string, moreOptions?: object): Document<Root, Name> {
    const options = { ...this.#setup.options, ...this.contents.settledOptions, ...moreOptions };
    return new Document(this.#encoded(text), { ...this.#setup, options });
  }

  /** @internal */
  readLiteral(text: string): ReturnType<Format['readLiteral']> {
    return this.format.readLiteral(text, (whole) => this.withText(whole).contents);
  }

  /** The document as plain data, new each time. Throws a `DocumentError` if there are diagnostics. */
  toJS(): Root {
    return this.values.take() as Root;
  }

  /** The value at a path, or undefined. Throws a `DocumentError` if there are diagnostics. */
  get(path: Path | string): Value | undefined {
    return this.values.at(this.#resolve(path));
  }

  /** Checks the value against a schema. It gives the schema's output, or issues placed in the text. */
  validate<Output>(schema: Schema<Output>): Validation<Output> {
    const result = this.#runSchema(schema);
    if (!isPromise(result)) return this.#toValidation(result);
    result.then(undefined, () => {});
    throw new ArgumentError('This schema is asynchronous. Use validateAsync.');
  }

  async validateAsync<Output>(schema: Schema<Output>): Promise<Validation<Output>> {
    return this.#toValidation(await this.#runSchema(schema));
  }

  /** Makes many edits, and checks the result once. If one fails, there is no result. */
  edit(change: (draft: Draft) => void): Document<Root, Name> {
    if (typeof change !== 'function') throw new ArgumentError('edit takes a function that is given a draft.');
    const editor = new (this.#setup.format.Editor ?? Editor)<Document<Root, Name>>(
      this,
      this.#limits.maxDepth,
    );
    try {
      const result: unknown = change(editor);
      if (!isPromise(result)) return editor.commit();
      result.then(undefined, () => {});
      throw new ArgumentError('The function given to edit must not be asynchronous.');
    } finally {
      editor.close();
    }
  }

  /** Sets a value, making its parents as needed. What a new table or array shares with the old stays as written. */
  set(path: Path | string, value: unknown): Document<Root, Name> {
    return this.edit((draft) => draft.set(path, value));
  }

  /** Sets a value that is given as the format writes it, such as `2.0` or `0o755`, and keeps that spelling. */
  setLiteral(path: Path | string, literal: string): Document<Root, Name> {
    return this.edit((draft) => draft.setLiteral(path, literal));
  }

  /** Removes an entry with its comments. Throws if there is none. */
  remove(path: Path | string): Document<Root, Name> {
    return this.edit((draft) => draft.remove(path));
  }

  /** Puts an item into the array at a path, so that it has this index. */
  insert(path: Path | string, index: number, value: unknown): Document<Root, Name> {
    return this.edit((draft) => draft.insert(path, index, value));
  }

  /** Adds an item to the end of the array at a path, which is made if it is not there. */
  append(path: Path | string, value: unknown): Document<Root, Name> {
    return this.edit((draft) => draft.append(path, value));
  }

  /** Changes the last key of a path, wherever it is written. */
  rename(path: Path | string, key: string): Document<Root, Name> {
    return this.edit((draft) => draft.rename(path, key));
  }

  /** The entry for the whole document. */
  get root(): Entry {
    return this.contents.root;
  }

  /** The top-level entries, in order. */
  get statements(): readonly Entry[] {
    return this.root.children;
  }

  /** The entry that defines a path or, for a table or array that is written in parts, the first part. */
  entryAt(path: Path | string): Entry | undefined {
    return this.contents.find(this.#resolve(path), true)?.entry;
  }

  /** The node of the value at a path or, where the value has no node of its own, that of `entryAt(path)`. */
  nodeAt(path: Path | string): Node | undefined {
    const { entry, isDefinition, source = entry } = this.contents.find(this.#resolve(path), true) ?? {};
    return (isDefinition && source?.valueNode) || entry?.node;
  }

  /** The innermost entry that a node is part of. For a comment, the entry that it belongs to. */
  entryOf(node: Node): Entry {
    let entry = this.contents.entryAround(this.#own(node).startIndex);
    while (entry.parent && entry.node.id > node.id && this.kindOf(node) !== 'comment') entry = entry.parent;
    return entry;
  }

  /** The path of the innermost entry at an index of `text`. */
  pathAt(index: number): Path {
    return this.contents.entryAround(index).path;
  }

  /** What a node of this document's tree is, in the same words on every backend. */
  kindOf(node: Node): SyntaxKind | undefined {
    return this.contents.kindOf(this.#own(node));
  }

  #encoded(source: string | Uint8Array): string | Uint8Array {
    return typeof source === 'string' && this.encoding !== 'utf-8' ? encode(source, this.encoding) : source;
  }

  #resolve(path: Path | string): Path {
    return resolvePath(path, (array, key) => columnOf(valueAt(this.values.shared, array), key));
  }

  #runSchema<Output>(
    schema: Schema<Output>,
  ): SchemaResult<Output> | PromiseLike<SchemaResult<Output>> | undefined {
    if (!schema?.['~standard'])
      throw new ArgumentError('The schema must be a Standard Schema, as those of zod are.');
    if (this.diagnostics.length > 0) return undefined;
    return schema['~standard'].validate(this.toJS()) as SchemaResult<Output>;
  }

  /** There is no result for a document with mistakes. */
  #toValidation<Output>(result: SchemaResult<Output> | undefined): Validation<Output> {
    const { source } = this.tree.flat;
    if (result) return toValidation(source, this.contents, result);
    return { success: false, issues: this.diagnostics.map((mistake) => new Issue(source, mistake, [])) };
  }

  #own(node: Node): Node {
    if (node?.tree !== this.tree) throw new ArgumentError("The node must be from this document's tree.");
    return node;
  }
}

/** A promise from another realm is no instance of this one's `Promise`. */
function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}
