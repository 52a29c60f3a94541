import { ArgumentError, messageOf } from '../../tree/errors';
import type { LanguageInfo } from '../../tree/language-info';
import type { Node } from '../../tree/node';
import type { EditedFormat } from '../edit/editor';
import type { Entry, SyntaxKind } from '../entry';
import type { Finding } from '../errors';
import type { Contents, Parsed, Planner } from '../format';
import { Outline } from '../outline/outline';
import type { WrittenEntry } from '../outline/written-entry';
import type { Reading } from '../values';
import { capture } from './captured';
import { type CompiledDefinition, compileDefinition } from './compile';
import type { FormatDefinition } from './definition';
import { PruningEditor } from './editor';
import { Forms } from './forms';
import { DefinedPlanner } from './planner';
import { readDefined } from './read';
import { DefinedStructure } from './structure';
import { writeScalar } from './writer';

const FUNCTIONS = ['readValue', 'writeValue', 'readKey', 'writeKey'];

/** Makes a format, for a language's registration. The query is checked against the grammar when that is loaded. */
export function defineFormat(definition: FormatDefinition): object {
  checkDefinition(definition);
  const byLanguage = new WeakMap<LanguageInfo, CompiledDefinition>();
  const compile = (language: LanguageInfo): CompiledDefinition => {
    const compiled = byLanguage.get(language) ?? compileDefinition(language, definition);
    byLanguage.set(language, compiled);
    return compiled;
  };
  const format: EditedFormat = {
    Editor: PruningEditor,
    prepare: compile,
    open: (parsed) => new DefinedContents(parsed, definition, compile(parsed.tree.language)),
    hold: (scalar) => (writeScalar(definition, scalar, undefined) === undefined ? undefined : scalar),
    merge: { isPartial: true, identify },
    readLiteral(text) {
      try {
        return { value: definition.readValue ? definition.readValue(text) : text };
      } catch (error) {
        return { reason: messageOf(error) };
      }
    },
  };
  return format;
}

/** `readValue` may round a number, and quotes may decide whether another reader expands a `$`. */
function identify({ valueKind, value, valueNode }: Entry): string {
  const text = valueNode?.text.trim() ?? '';
  const spelling = typeof value === 'number' ? text : /[$`]/.test(text) && text.startsWith("'");
  return `${valueKind} ${spelling} ${value}`;
}

function checkDefinition(definition: FormatDefinition): void {
  if (typeof definition?.query !== 'string')
    throw new ArgumentError('defineFormat takes { query }, with the query as a string.');
  for (const [name, value] of Object.entries(definition)) {
    if (name === 'query' || name === 'fileName' || value === undefined) continue;
    if (!FUNCTIONS.includes(name))
      throw new ArgumentError(`A format has no "${name}". It has query, ${FUNCTIONS.join(', ')}.`);
    if (typeof value !== 'function') throw new ArgumentError(`The format's ${name} must be a function.`);
  }
}

class DefinedContents extends Outline implements Contents {
  declare readonly structure: DefinedStructure;
  readonly syntaxProblems: readonly Finding[];
  readonly isFlat: boolean;
  readonly #definition: FormatDefinition;
  readonly #templates: CompiledDefinition['templates'];
  #planner: Planner | undefined;

  constructor(
    { tree, values }: Parsed,
    definition: FormatDefinition,
    { query, templates }: CompiledDefinition,
  ) {
    super(tree, new DefinedStructure(tree.flat, capture(tree, query), definition), values);
    this.syntaxProblems = tree.diagnostics;
    this.isFlat = !query.captureNames.includes('table');
    this.#definition = definition;
    this.#templates = templates;
  }

  read(): Reading {
    return readDefined(this.structure);
  }

  kindOf({ id, startIndex }: Node): SyntaxKind | undefined {
    if (this.structure.isComment(id)) return 'comment';
    for (let entry: WrittenEntry | undefined = this.entryAround(startIndex); entry; entry = entry.parent) {
      if (this.structure.keyIds(entry).includes(id)) return 'key';
      if (entry.id === id && (entry.kind === 'pair' || entry.kind === 'table')) return entry.kind;
      if (entry.valueId === id) return entry.valueKind;
    }
    return undefined;
  }

  unreadText(): string {
    return this.structure.unreadText();
  }

  planner(): Planner {
    const { structure } = this;
    this.#planner ??= new DefinedPlanner({
      outline: this,
      structure,
      definition: this.#definition,
      forms: new Forms(this, structure, this.#templates),
    });
    return this.#planner;
  }
}
