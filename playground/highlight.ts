import { type Range, StateEffect } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  type EditorView,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from '@codemirror/view';
import type { Node, Tree } from 'treeswap';

const token = (kind: string): Decoration => Decoration.mark({ class: `token-${kind}` });

/** Going by words in a node's type, this also colours the languages that users write. */
const KINDS: [RegExp, Decoration][] = [
  [/comment/i, token('comment')],
  [/^(bare_key|quoted_key|key|name)$/i, token('key')],
  [/^(string|string_scalar|\w+_quote_scalar|block_scalar)$/i, token('string')],
  [/^(anchor|alias|tag)$/, token('keyword')],
  [/number|integer|float|boolean|^(true|false|null)$|date|time/i, token('constant')],
];

export const setTree = StateEffect.define<Tree | null>();

/** Colours the source from its tree, where it is on screen. */
export const treeColours = ViewPlugin.define(
  () => ({
    tree: null as Tree | null,
    marks: Decoration.none,
    update({ view, changes, docChanged, viewportChanged, transactions }) {
      const given = transactions.flatMap(({ effects }) => effects).find((effect) => effect.is(setTree));
      if (given || docChanged) this.tree = given?.value ?? null;
      if (this.tree && (given || viewportChanged)) this.marks = colour(this.tree, view);
      else this.marks = given ? Decoration.none : this.marks.map(changes);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

function colour({ rootNode }: Tree, view: EditorView): DecorationSet {
  const marks: Range<Decoration>[] = [];
  for (const { from, to } of view.visibleRanges) {
    for (const pending = [rootNode]; pending.length > 0; ) {
      const node = pending.pop() as Node;
      if (node.endIndex <= from || node.startIndex >= to || node.startIndex === node.endIndex) continue;
      const name = node.parent?.childForFieldName('key') === node ? 'key' : node.type;
      const mark = KINDS.find(([pattern]) => pattern.test(name))?.[1];
      if (mark) marks.push(mark.range(node.startIndex, node.endIndex));
      else for (const child of node.namedChildren) pending.push(child);
    }
  }
  return Decoration.set(marks, true);
}

/** Colours text by a pattern whose groups are named after kinds of token. */
function patternColours(regexp: RegExp): ViewPlugin<{ marks: DecorationSet }> {
  const matcher = new MatchDecorator({
    regexp,
    decoration: ({ groups = {} }) => token(Object.keys(groups).find((kind) => groups[kind]) ?? ''),
  });
  return ViewPlugin.define(
    (view) => ({
      marks: matcher.createDeco(view),
      update(update: ViewUpdate) {
        this.marks = matcher.updateDeco(update, this.marks);
      },
    }),
    { decorations: (plugin) => plugin.marks },
  );
}

export const grammarColours = patternColours(
  /(?<comment>\/\*.*?\*\/|#(?!x[\dA-F]).*)|(?<string>"[^"]*"|'[^']*'|`[^`]*`)|(?<constant>\[(?:\\.|[^\]\\])*\]|#x[\da-fA-F]+)|(?<keyword>\b(?:grammar|rule|root|include|end)\b|::=|@\w+)/g,
);

export const queryColours = patternColours(
  /(?<comment>;.*)|(?<string>"(?:\\.|[^"\\])*")|(?<keyword>@[\w.-]+)|(?<constant>#[\w-]+[?!])|(?<key>(?<=\()\w+)/g,
);
