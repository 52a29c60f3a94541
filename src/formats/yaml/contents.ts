import { ArgumentError } from '../../tree/errors';
import type { Node } from '../../tree/node';
import type { Entry, SyntaxKind } from '../entry';
import type { Finding } from '../errors';
import type { Contents, Parsed, Place, Planner, Respelling } from '../format';
import { Outline } from '../outline/outline';
import type { WrittenEntry } from '../outline/written-entry';
import type { Path } from '../path';
import type { Value } from '../value';
import type { Reading } from '../values';
import { Links } from './edit/links';
import { YamlPlanner } from './edit/planner';
import { Site } from './edit/site';
import { applySpelling, spellingOf } from './edit/spelling';
import { Meanings } from './meanings';
import { ALIAS, COMMENT, NODE, Nodes, PAIR, PLAIN } from './nodes';
import type { ReadOptions } from './read';
import { YamlStructure } from './structure';
import { findSyntaxProblems } from './syntax-problems';

interface Options extends ReadOptions {
  /** If it is not given, a text is a stream when it has several documents. */
  readonly stream?: boolean;
}

export class YamlContents extends Outline implements Contents {
  declare readonly structure: YamlStructure;
  readonly syntaxProblems: readonly Finding[];
  readonly settledOptions: Parsed['options'];
  readonly #options: Options;
  readonly #meanings: Meanings;
  #madeSite: Site | undefined;
  #madeLinks: Links | undefined;

  constructor({ tree, referenceTree, values, options: given }: Parsed) {
    const options = checkOptions(given);
    const nodes = new Nodes(tree.flat);
    const meanings = new Meanings(nodes, options, values);
    super(tree, new YamlStructure(nodes, meanings, options.stream), values);
    this.syntaxProblems = findSyntaxProblems(tree, referenceTree);
    this.settledOptions = { stream: this.structure.isStream };
    this.#options = options;
    this.#meanings = meanings;
  }

  read(): Reading {
    const { isStream, documents, nodes } = this.structure;
    const reader = this.#meanings.read();
    const { problems, warnings } = reader;
    if (!isStream && documents.length > 1) {
      const message = `The text has ${documents.length} documents. To read them as an array, give { stream: true }.`;
      problems.push(nodes.problem(documents[1] + 1, message));
    }
    let expanded: Value[] | undefined;
    return {
      problems,
      warnings,
      // Finding mistakes needs no copies of what aliases stand for, so only this can reach their limit.
      get value() {
        expanded ??= reader.expand();
        return isStream ? expanded : (expanded[0] ?? null);
      },
    };
  }

  override find(path: Path, followsLinks = false): Place | undefined {
    const own = super.find(path);
    if (!followsLinks) return own;
    const entry = (own?.entry as WrittenEntry | undefined) ?? this.#links.entryAt(path);
    if (!entry || (own && this.structure.nodes.kind(entry.valueId) !== ALIAS)) return own;
    return {
      entry: entry as Entry,
      isDefinition: true,
      source: this.#links.follow(entry) as Entry | undefined,
    };
  }

  kindOf({ id }: Node): SyntaxKind | undefined {
    const { nodes } = this.structure;
    const { flat } = nodes;
    const kind = nodes.kind(id);
    if (kind === COMMENT || kind === PAIR) return kind === PAIR ? 'pair' : 'comment';
    if (kind !== NODE && kind < PLAIN) return undefined;
    const wrapper = kind === NODE ? id : flat.parent(id);
    const isKey =
      flat.fieldName(wrapper) === 'key' || flat.kind(flat.parent(wrapper)).type === 'flow_mapping';
    // As in an entry, a key is the node with its anchor and tag, and a value is the node without.
    if (kind === NODE) return isKey ? 'key' : undefined;
    return isKey ? undefined : this.#meanings.kindOf(wrapper);
  }

  isVacant(path: Path): boolean {
    const entry = this.paths.at(path)?.definition;
    return entry !== undefined && entry.valueId === undefined && this.values.diagnostics.length === 0;
  }

  planner(): Planner {
    return new YamlPlanner(this, this.#site, this.#links);
  }

  spellingOf({ entry, source = entry }: Place): Respelling {
    const spelling = spellingOf(this.#site, entry as WrittenEntry, source as WrittenEntry);
    return (contents, path) => {
      const written = contents.find(path)?.entry as WrittenEntry;
      const keyText = written.key[0] === entry.key[0] ? spelling.keyText : undefined;
      return applySpelling((contents as YamlContents).#site, written, { ...spelling, keyText });
    };
  }

  get #site(): Site {
    this.#madeSite ??= new Site(this.structure, this.#options.version);
    return this.#madeSite;
  }

  get #links(): Links {
    this.#madeLinks ??= new Links(this, this.structure.nodes);
    return this.#madeLinks;
  }
}

function checkOptions(options: Parsed['options']): Options {
  const { version = options.yamlVersion, stream, maxAliasLength } = options;
  if (version !== undefined && version !== '1.1' && version !== '1.2')
    throw new ArgumentError(`The version of YAML must be the string '1.1' or '1.2', not ${String(version)}.`);
  if (stream !== undefined && typeof stream !== 'boolean')
    throw new ArgumentError('The option "stream" must be true or false.');
  if (maxAliasLength !== undefined && !(typeof maxAliasLength === 'number' && maxAliasLength >= 0))
    throw new ArgumentError('The option "maxAliasLength" must be a number, zero or more.');
  return { version, stream, maxAliasLength, allowsRepeatedKeys: options.allowsRepeatedKeys === true };
}
