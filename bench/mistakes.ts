interface PairNode {
  readonly startIndex: number;
  readonly endIndex: number;
  readonly hasError: boolean;
}

interface PairTree {
  delete(): void;
  readonly rootNode: { readonly hasError: boolean; descendantsOfType(types: string[]): readonly PairNode[] };
}

/** A text with one character deleted, inserted or replaced at `index`. */
interface Mistake {
  readonly text: string;
  readonly index: number;
}

const PAIRS = ['pair', 'block_mapping_pair'];
const TYPED_BY_MISTAKE = '"\'[]{},:=.#\\/ \nx1?';

/** An endless, repeatable series of single-character changes. */
function* mistakesIn(text: string, seed: number): Generator<Mistake> {
  let state = seed;
  const below = (bound: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  for (;;) {
    const index = below(text.length);
    const typed = TYPED_BY_MISTAKE[below(TYPED_BY_MISTAKE.length)];
    const change = ['', typed, typed + text[index]][below(3)];
    yield { text: text.slice(0, index) + change + text.slice(index + 1), index };
  }
}

/** The first `count` of the seeded changes that make a valid text wrong. */
export function textsWithOneMistake(
  text: string,
  parser: { parse(text: string): PairTree },
  count: number,
): string[] {
  const texts: string[] = [];
  for (const mistake of mistakesIn(text, 1)) {
    if (parser.parse(mistake.text).rootNode.hasError && texts.push(mistake.text) === count) break;
  }
  return texts;
}

/** The share of the pairs that a mistake is not in or beside which are still there, whole and with the same range. */
function survivingShare(
  original: string,
  pairs: readonly PairNode[],
  mistake: Mistake,
  tree: PairTree,
): number {
  const shift = mistake.text.length - original.length;
  const found = new Map<number, number>();
  for (const pair of tree.rootNode.descendantsOfType(PAIRS)) {
    if (!pair.hasError) found.set(pair.startIndex, pair.endIndex);
  }
  const others = pairs.filter(
    ({ startIndex, endIndex }) => mistake.index < startIndex || mistake.index > endIndex,
  );
  const survivors = others.filter(({ startIndex, endIndex }) => {
    const moved = startIndex > mistake.index ? shift : 0;
    return found.get(startIndex + moved) === endIndex + moved;
  });
  return others.length === 0 ? 1 : survivors.length / others.length;
}

export interface Recovery {
  /** The mean share of other pairs that survive a mistake. */
  readonly ours: number;
  readonly theirs: number;
  /** The share of mistakes for which we give exactly one diagnostic. */
  readonly reportedOnce: number;
}

/** Makes `count` mistakes in a valid text, one at a time. Changes that leave it valid do not count. */
export function measureRecovery(
  text: string,
  ours: { parse(text: string): PairTree & { readonly diagnostics: readonly unknown[] } },
  theirs: { parse(text: string): PairTree | null },
  count: number,
): Recovery {
  const pairs = ours.parse(text).rootNode.descendantsOfType(PAIRS);
  const totals = { ours: 0, theirs: 0, reportedOnce: 0 };
  let made = 0;
  for (const mistake of mistakesIn(text, 1)) {
    const ourTree = ours.parse(mistake.text);
    if (!ourTree.rootNode.hasError) continue;
    const theirTree = theirs.parse(mistake.text) as PairTree;
    totals.ours += survivingShare(text, pairs, mistake, ourTree) / count;
    totals.theirs += survivingShare(text, pairs, mistake, theirTree) / count;
    if (ourTree.diagnostics.length === 1) totals.reportedOnce += 1 / count;
    theirTree.delete();
    if (++made === count) break;
  }
  return totals;
}
