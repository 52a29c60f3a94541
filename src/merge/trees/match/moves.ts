import { NONE } from '../model/nodes';
import type { SourceTree } from '../model/source-tree';
import { isBracketed, LIKE_ELSEWHERE, type MatchContext } from './children';
import { clearPairs, likeness } from './likeness';

/** The fewest words that tell a move to another part of the file from a coincidence. */
const WORDS_MOVED_FAR = 6;
/** With more candidates than this, likeness is not tried. */
const MOST_CANDIDATES = 48;

/** The nodes of one version that are left without a partner. */
class Leftovers {
  readonly nodes: number[] = [];
  /** By node: its nearest ancestor that has a partner. */
  readonly homes = new Map<number, number>();
  readonly #groups = new Map<string | number, number[]>();
  readonly #tree: SourceTree;
  readonly #partners: Int32Array;
  #shapeCounts: Map<number, number> | undefined;

  /** `homeInBefore` turns a home into the node of the older version, so that both sides use one number for it. */
  constructor(tree: SourceTree, partners: Int32Array, homeInBefore: (home: number) => number) {
    this.#tree = tree;
    this.#partners = partners;
    for (let node = partners.indexOf(NONE); node >= 0; ) {
      if (tree.isNamed(node) && !tree.isToken(node) && !tree.isLiteral(tree.parent(node))) {
        const parent = tree.parent(node);
        const home = partners[parent] === NONE ? (this.homes.get(parent) ?? NONE) : homeInBefore(parent);
        this.nodes.push(node);
        this.homes.set(node, home);
        for (const key of [tree.shape(node), `${home} ${tree.type(node)}`, ...this.#nameKey(tree, node)]) {
          if (!this.#groups.get(key)?.push(node)) this.#groups.set(key, [node]);
        }
      }
      node = partners.indexOf(NONE, node + 1);
    }
  }

  equalTo(tree: SourceTree, node: number): number[] {
    return this.#free(tree.shape(node));
  }

  near(home: number | undefined, type: number): number[] {
    return this.#free(`${home} ${type}`);
  }

  namedLike(tree: SourceTree, node: number): number[] {
    return this.#nameKey(tree, node).flatMap((key) => this.#free(key));
  }

  /** Whether the whole file has no other node like this one. */
  isUnique(node: number): boolean {
    const tree = this.#tree;
    if (!this.#shapeCounts) {
      const counts = new Map(this.nodes.map((each) => [tree.shape(each), 0]));
      for (let each = 0; each < tree.count; each++) {
        const count = tree.isToken(each) ? undefined : counts.get(tree.shape(each));
        if (count !== undefined) counts.set(tree.shape(each), count + 1);
      }
      this.#shapeCounts = counts;
    }
    return this.#shapeCounts.get(tree.shape(node)) === 1;
  }

  /** Asking for the name of every small node would run the profile on most of them. */
  #nameKey(tree: SourceTree, node: number): string[] {
    const name = tree.size(node) > 2 * WORDS_MOVED_FAR && tree.startsLine(node) ? tree.name(node) : undefined;
    return name ? [`${tree.type(node)}\0${name.identity}`] : [];
  }

  #free(key: string | number): number[] {
    const group = this.#groups.get(key) ?? [];
    return group.length > MOST_CANDIDATES ? [] : group.filter((node) => this.#partners[node] === NONE);
  }
}

/** Finds partners, larger nodes first, for what was wrapped, unwrapped or taken to another parent. */
export function matchMoves(context: MatchContext, finish: () => void): void {
  const { matching, words } = context;
  const { before, after, forward, backward } = matching;
  if (!forward.includes(NONE) || !backward.includes(NONE)) return;
  const old = new Leftovers(before, forward, (home) => home);
  const fresh = new Leftovers(after, backward, (home) => backward[home]);

  const equalPartner = (node: number): number => {
    const home = old.homes.get(node);
    const [rivals, candidates] = [old.equalTo(before, node), fresh.equalTo(before, node)];
    const near = candidates.filter((each) => fresh.homes.get(each) === home);
    if (near.length === 1 && rivals.filter((each) => old.homes.get(each) === home).length === 1)
      return near[0];
    if (candidates.length !== 1 || words[0].of(node).length < WORDS_MOVED_FAR) return NONE;
    return old.isUnique(node) && fresh.isUnique(candidates[0]) ? candidates[0] : NONE;
  };

  const editedPartner = (node: number, rivals: number[], candidates: number[]): number => {
    if (candidates.length === 0 || !rivals.includes(node)) return NONE;
    const score = (a: number, b: number): number => {
      const sizes = [before.size(a), after.size(b)];
      if (Math.min(...sizes) * 2 < Math.max(...sizes)) return 0;
      const value = likeness(words[0].of(a), words[1].of(b));
      return value >= LIKE_ELSEWHERE && before.name(a)?.text === after.name(b)?.text ? value : 0;
    };
    const best = clearPairs(1, candidates.length, (_, at) => score(node, candidates[at]))[0];
    if (!best) return NONE;
    const partner = candidates[best[1]];
    const back = clearPairs(1, rivals.length, (_, at) => score(rivals[at], partner))[0];
    return back && rivals[back[1]] === node ? partner : NONE;
  };

  for (const node of old.nodes) {
    if (forward[node] !== NONE) continue;
    const home = old.homes.get(node);
    // An argument list or the like means nothing away from its owner.
    if (isBracketed(before, node) && (before.text[before.start(node)] === '(' || before.field(node) === 0))
      continue;
    let partner = equalPartner(node);
    if (partner !== NONE && !before.isSame(node, after, partner)) continue;
    if (partner === NONE)
      partner = editedPartner(node, old.namedLike(before, node), fresh.namedLike(before, node));
    if (partner === NONE && !isBracketed(before, node)) {
      partner = editedPartner(node, old.near(home, before.type(node)), fresh.near(home, before.type(node)));
    }
    if (partner === NONE) continue;
    context.pair(node, partner);
    if (matching.hasMoved(node)) matching.moves.push(node);
    finish();
  }
}
