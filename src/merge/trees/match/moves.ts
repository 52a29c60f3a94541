import { firstIndexWhere } from '../../../tree/search';
import { type Item, nodesOf } from '../model/items';
import { NONE } from '../model/nodes';
import type { SourceTree } from '../model/source-tree';
import { hashText, mix } from '../model/traits';
import { matchAttached } from './children';
import { isBracketed } from './displacement';
import { clearPairs, LIKE_ELSEWHERE, likeness } from './likeness';
import type { MatchContext } from './matching';

/** The fewest words that tell a move to another part of the file from a coincidence. */
const WORDS_MOVED_FAR = 6;
/** With more candidates than this, likeness is not tried. */
const MOST_CANDIDATES = 48;

/** The nodes of one version that are left without a partner. */
class Leftovers {
  readonly nodes: number[] = [];
  /** By node: its nearest ancestor that has a partner, as a node of the older version. */
  readonly homes: Int32Array;
  /** The nodes by their shape, by their home and type, and by their name. */
  readonly #groups = new Map<number, number[]>();
  readonly #tree: SourceTree;
  readonly #partners: Int32Array;
  #shapeCounts: Map<number, number> | undefined;
  #hasNames = false;

  constructor(tree: SourceTree, partners: Int32Array, inBefore: (home: number) => number) {
    this.#tree = tree;
    this.#partners = partners;
    this.homes = new Int32Array(tree.count);
    for (let node = 1; node < tree.count; node++) {
      if (partners[node] !== NONE || tree.isToken(node)) continue;
      const parent = tree.parent(node);
      this.homes[node] = partners[parent] === NONE ? this.homes[parent] : inBefore(parent);
      if (!tree.isNamed(node) || tree.isLiteral(parent)) continue;
      this.nodes.push(node);
      this.#add(tree.shape(node), node);
      this.#add(mix(tree.type(node), this.homes[node]), node);
    }
  }

  equalTo(tree: SourceTree, node: number): number[] {
    return this.#free(tree.shape(node));
  }

  near(home: number, type: number): number[] {
    return this.#free(mix(type, home));
  }

  namedLike(tree: SourceTree, node: number): number[] {
    const key = nameKey(tree, node);
    if (key === undefined) return [];
    for (const each of this.#hasNames ? [] : this.nodes) {
      const own = nameKey(this.#tree, each);
      if (own !== undefined) this.#add(own, each);
    }
    this.#hasNames = true;
    return this.#free(key);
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

  #add(key: number, node: number): void {
    if (!this.#groups.get(key)?.push(node)) this.#groups.set(key, [node]);
  }

  #free(key: number): number[] {
    const group = this.#groups.get(key) ?? [];
    return group.length > MOST_CANDIDATES ? [] : group.filter((node) => this.#partners[node] === NONE);
  }
}

/** Asking for the name of every small node would run the profile on most of them. */
function nameKey(tree: SourceTree, node: number): number | undefined {
  const name = tree.size(node) > 2 * WORDS_MOVED_FAR && tree.startsLine(node) ? tree.name(node) : undefined;
  return name && hashText(name.identity, 0, name.identity.length, tree.type(node));
}

function itemOf(tree: SourceTree, node: number): Item | undefined {
  const items = tree.items(tree.parent(node));
  const item = items[firstIndexWhere(items.length, (at) => items[at].node >= node)];
  return item?.node === node ? item : undefined;
}

function isOneBlockOut(tree: SourceTree, outer: number, inner: number): boolean {
  return (
    inner > 0 &&
    (tree.parent(inner) === outer || (tree.parent(inner) > 0 && tree.parent(tree.parent(inner)) === outer))
  );
}

/** Finds partners, larger nodes first, for what was wrapped, unwrapped or taken to another parent. */
export function matchMoves(context: MatchContext, isWanted: (old: number) => boolean): void {
  const { matching, words } = context;
  const { before, after, forward, backward } = matching;
  if (!forward.includes(NONE) || !backward.includes(NONE)) return;
  const old = new Leftovers(before, forward, (home) => home);
  const fresh = new Leftovers(after, backward, (home) => backward[home]);

  const equalPartner = (node: number): number => {
    const home = old.homes[node];
    const [rivals, candidates] = [old.equalTo(before, node), fresh.equalTo(before, node)];
    const near = candidates.filter((each) => fresh.homes[each] === home);
    if (near.length === 1 && rivals.filter((each) => old.homes[each] === home).length === 1) return near[0];
    if (candidates.length !== 1) return NONE;
    const newHome = fresh.homes[candidates[0]];
    const crossesBlock =
      before.startsLine(node) &&
      (isOneBlockOut(before, home, newHome) || isOneBlockOut(before, newHome, home));
    if (!crossesBlock && words[0].of(node).length < WORDS_MOVED_FAR) return NONE;
    return old.isUnique(node) && fresh.isUnique(candidates[0]) ? candidates[0] : NONE;
  };

  const editedPartner = (node: number, rivals: number[], candidates: number[]): number => {
    if (candidates.length === 0 || !rivals.includes(node)) return NONE;
    const score = (a: number, b: number): number => {
      const sizes = [before.size(a), after.size(b)];
      if (Math.min(...sizes) * 2 < Math.max(...sizes) || before.type(a) !== after.type(b)) return 0;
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
    if (forward[node] !== NONE || !isWanted(node)) continue;
    context.checkTime();
    const home = old.homes[node];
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
    if (matching.hasMoved(node)) {
      const item = itemOf(before, node);
      matchAttached(context, item, itemOf(after, partner));
      for (const each of item ? nodesOf(item) : [node]) if (forward[each] !== NONE) matching.moves.push(each);
    }
    context.finish();
  }
}
