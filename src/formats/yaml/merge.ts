import type { Node } from '../../tree/node';
import type { Entry } from '../entry';
import type { MergeTraits } from '../merge-traits';
import { isStream, locate, nodesOf, propertiesIn, textBlockEnds, wrapperOf } from './merge-bounds';
import { yamlMergeRules } from './merge-rules';
import { ALIAS, PAIR, PLAIN, TAG } from './nodes';
import { findBrokenReferences } from './references';

/** Plain text that YAML 1.1, which many programs still read, takes for a boolean, a number or a date. */
const TYPED_IN_OLDER_YAML = /^(?:y|n|yes|no|on|off|[-+]?\d+(?:[_:]\d+)+(?:\.\d*)?|\d{4}-\d\d-\d\d.*)$/i;

/** YAML merges as it is written: an alias is a name, and `<<` is a key like any other. */
export const yamlMerge: MergeTraits = {
  rules: yamlMergeRules,
  // Many programs take the last of two equal keys, so real files have them.
  lenientOptions: { allowsRepeatedKeys: true },
  indentation: 'structural',
  // A capital, as in `# TODO: …`, is more often prose than a key.
  commentedOut: /^\s*#+\s*(?:([a-z_"'][\w"'./-]*):(?:\s|$)|(- \S+))/,
  separators: { pair: ': ', item: '- ', document: '---' },
  // Several lines, or plain text with a comma or a bracket in it.
  onlyInBlocks: /\n|^[^"'[{].*[,[\]{}]/,
  locate,
  textBlockEnds,
  identify,
  isOpaque,
  isDocument: ({ node }) => node.type === 'document',
  isBlock(entry) {
    const nodes = nodesOf(entry.node);
    return isStream(entry) || nodes.isBlock(nodes.content(wrapperOf(entry)));
  },
  propertiesOf(entry) {
    const nodes = nodesOf(entry.node);
    const wrapper = wrapperOf(entry);
    // Those of a whole document's block are merged as a line of its text.
    if ((!entry.parent || entry.node.type === 'document') && nodes.isBlock(nodes.content(wrapper))) return '';
    return propertiesIn(nodes, wrapper)
      .map((node) => nodes.textOf(node))
      .join(' ');
  },
  tagOf(entry) {
    const nodes = nodesOf(entry.node);
    const tag = propertiesIn(nodes, wrapperOf(entry)).find((node) => nodes.kind(node) === TAG);
    return tag === undefined ? undefined : nodes.textOf(tag);
  },
  anchorsIn({ node }) {
    const names = (type: string): string[] => node.descendantsOfType(type).map(({ text }) => text.slice(1));
    return { defined: names('anchor'), used: names('alias') };
  },
  inherits: ({ children }) => children.some(({ key }) => key[0] === '<<'),
  brokenReferences: findBrokenReferences,
  annotationsIn: (root) =>
    root
      .descendantsOfType(['yaml_directive', 'tag_directive', 'anchor', 'tag'])
      .filter(({ type, parent }) => type.endsWith('directive') || isKey(parent))
      .map(({ text }) => text),
  accepts(result, [, ours, theirs]) {
    const found = redefinedAnchors(result);
    const known = new Set(found.length > 0 ? [ours, theirs].flatMap(redefinedAnchors) : []);
    return found.every((uses) => known.has(uses));
  },
};

function isKey(node: Node | null): boolean {
  return node?.parent?.childForFieldName('key')?.id === node?.id;
}

/** An alias, or the mapping without braces in `[a: 1]`. */
function isOpaque(entry: Entry): boolean {
  const nodes = nodesOf(entry.node);
  const wrapper = wrapperOf(entry);
  return nodes.kind(wrapper) === PAIR || nodes.kind(nodes.content(wrapper)) === ALIAS;
}

/** Numbers go by their spelling, since `1.10` and `0644` often mean more than their value. */
function identify(entry: Entry): string {
  const nodes = nodesOf(entry.node);
  const wrapper = wrapperOf(entry);
  if (isOpaque(entry)) return `*${nodes.textOf(wrapper as number)}`;
  const { valueKind } = entry;
  if (valueKind === 'null' || valueKind === 'boolean') return `:${entry.value}`;
  const content = nodes.content(wrapper);
  const plain = nodes.kind(content) === PLAIN ? nodes.textOf(content as number) : undefined;
  const isTyped = plain !== undefined && (valueKind !== 'string' || TYPED_IN_OLDER_YAML.test(plain));
  return isTyped ? `=${plain}` : `"${entry.value}`;
}

/**
 * An alias means the last anchor of its name, so a second anchor from one side can capture an alias from the other.
 * For each name that a document defines twice and uses, this gives its anchors and aliases in order.
 */
function redefinedAnchors(root: Node): string[] {
  return root.children.flatMap((document) => {
    const signs = new Map<string, string>();
    for (const { text } of document.descendantsOfType(['anchor', 'alias']))
      signs.set(text.slice(1), (signs.get(text.slice(1)) ?? '') + text[0]);
    return [...signs].filter(([, each]) => /^&.*&.*\*/.test(each)).map(([name, each]) => `${name} ${each}`);
  });
}
