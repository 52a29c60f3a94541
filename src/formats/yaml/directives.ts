import { DIRECTIVE, type Nodes } from './nodes';
import { type Schema, STANDARD_TAGS, schemaOf, type YamlVersion } from './schema';

export type Report = (node: number, message: string) => void;

/** What the `%YAML` and `%TAG` lines of one document say. */
export class Directives {
  readonly schema: Schema;
  readonly #prefixes = new Map<string, string>();

  constructor(nodes: Nodes, document: number, version: YamlVersion | undefined, report?: Report) {
    const { flat } = nodes;
    let declared: string | undefined;
    for (let node = document + 1; node < flat.after(document); node = flat.after(node)) {
      if (nodes.kind(node) !== DIRECTIVE) continue;
      const [name, first = '', second] = nodes.textOf(node).split(/[ \t]+/);
      if (name === '%YAML') {
        if (declared !== undefined) report?.(node, 'A document can have only one %YAML directive');
        else if (!first.startsWith('1.'))
          report?.(node, `Only YAML 1 can be read, and this is YAML ${first}`);
        declared = first;
      } else if (name === '%TAG') {
        if (this.#prefixes.has(first)) report?.(node, `The tag handle ${first} is declared twice`);
        this.#prefixes.set(first, second);
      }
    }
    this.schema = schemaOf(declared === undefined ? version : declared === '1.1' ? '1.1' : '1.2');
  }

  /** A tag in full, or undefined if its handle is not declared. */
  expand(tag: string): string | undefined {
    if (tag === '!') return tag;
    if (tag[1] === '<') return tag.slice(2, -1);
    const handle = tag.slice(0, tag.lastIndexOf('!') + 1);
    const prefix = this.#prefixes.get(handle) ?? { '!': '!', '!!': STANDARD_TAGS }[handle];
    return prefix === undefined ? undefined : prefix + tag.slice(handle.length);
  }
}
