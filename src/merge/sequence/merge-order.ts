import { BASE, mapThree, otherSide, type Side, type Three } from '../sides';
import { longestIncreasing } from './increasing';

/** Something with a place in each version of a list that has it. */
export interface Placed {
  /** Its index in each version, or -1. */
  readonly places: Three<number>;
}

export interface Ordering<Item> {
  /** What the list would be sorted by. Undefined for an item that has no name. */
  label(item: Item): string | undefined;
  /** Decides between runs that the two sides put at one spot of an unsorted list. */
  goesFirst(leading: readonly Item[], other: readonly Item[]): boolean;
}

/** The share of neighbours that must be in order for a list to count as sorted. */
const SORTED_SHARE = 0.75;
/** A longer list is judged by this many of its items, evenly spread. */
const SAMPLE_SIZE = 64;

/**
 * All the items of either side, in one order. Deleted ones are included, since they mark where their neighbours
 * go. Where both sides moved or added one item, `favoured` decides its place. Without `followsMoves`, the
 * items that both have stay in the order of one side.
 */
export function mergeOrder<Item extends Placed>(
  items: readonly Item[],
  favoured: Side,
  ordering: Ordering<Item>,
  followsMoves = true,
): Item[] {
  const lists = listsByPlace(items);
  const leader = leadingSide(lists, favoured);
  const follower = otherSide(leader);
  const moved = followsMoves ? movedItems(lists[follower], leader) : new Set<Item>();
  for (const item of movedItems(lists[leader], follower)) moved.delete(item);

  // What the leader does not place goes after the nearest item before it that the leader does place.
  const runs = new Map<Item | undefined, Item[]>();
  let anchor: Item | undefined;
  for (const item of lists[follower]) {
    if (item.places[leader] >= 0 && !moved.has(item)) anchor = item;
    else if (runs.has(anchor)) runs.get(anchor)?.push(item);
    else runs.set(anchor, [item]);
  }

  const isSorted = once(() => lists.slice(1).every((list) => looksSorted(list, ordering)));
  const merged: Item[] = [];
  let own: Item[] = [];
  const closeGap = (): void => {
    const run = runs.get(anchor);
    const gap = run && own.length > 0 ? interleave(own, run, ordering, isSorted) : (run ?? own);
    for (const item of gap) merged.push(item);
    if (own.length > 0) own = [];
  };
  anchor = undefined;
  for (const item of lists[leader]) {
    if (moved.has(item)) continue;
    if (item.places[follower] < 0) own.push(item);
    else {
      closeGap();
      merged.push(item);
      anchor = item;
    }
  }
  closeGap();
  return merged;
}

/** Each version's own list of the items. */
export function listsByPlace<Item extends Placed>(items: readonly Item[]): Three<Item[]> {
  return mapThree([[], [], []] as Three<Item[]>, (list, version) => {
    for (const item of items) if (item.places[version] >= 0) list[item.places[version]] = item;
    return list;
  });
}

/** A side that alone changed the order leads. */
function leadingSide<Item extends Placed>(lists: Three<Item[]>, favoured: Side): Side {
  const other = otherSide(favoured);
  const reordered = (side: Side): boolean => movedItems(lists[side], otherSide(side)).size > 0;
  return reordered(other) && !reordered(favoured) ? other : favoured;
}

/** The fewest items that must have moved to give this side's order, among those that all versions have. */
function movedItems<Item extends Placed>(list: readonly Item[], other: Side): Set<Item> {
  const shared = list.filter(({ places }) => places[BASE] >= 0 && places[other] >= 0);
  const stayed = longestIncreasing(shared.map(({ places }) => places[BASE]));
  if (stayed.length === shared.length) return new Set();
  const moved = new Set(shared);
  for (const at of stayed) moved.delete(shared[at]);
  return moved;
}

/** Merges what each side has between two shared items. Items of the base keep the two runs in step. */
function interleave<Item extends Placed>(
  leading: readonly Item[],
  other: readonly Item[],
  ordering: Ordering<Item>,
  isSorted: () => boolean,
): Item[] {
  const [first, second] = [splitAtBaseItems(leading), splitAtBaseItems(other)];
  const rank = (group: Item[] | undefined): number => group?.[0].places[BASE] ?? Infinity;
  const groups: Item[][] = [];
  for (let a = 0, b = 0; a < first.length || b < second.length; ) {
    if (rank(first[a]) < rank(second[b])) groups.push(first[a++]);
    else if (rank(first[a]) > rank(second[b])) groups.push(second[b++]);
    else if (ordering.goesFirst(first[a], second[b])) groups.push(first[a++], second[b++]);
    else groups.push(second[b++], first[a++]);
  }
  const merged = groups.flat();
  const staysSorted = (): boolean =>
    isAscending(leading, ordering) && isAscending(other, ordering) && isSorted();
  return !isAscending(merged, ordering) && staysSorted() ? sorted(merged, ordering) : merged;
}

/** Each group starts with an item of the base, but for the first, which may hold only additions. */
function splitAtBaseItems<Item extends Placed>(run: readonly Item[]): Item[][] {
  const groups: Item[][] = [];
  for (const item of run) {
    if (item.places[BASE] >= 0 || groups.length === 0) groups.push([]);
    groups[groups.length - 1].push(item);
  }
  return groups;
}

function isAscending<Item>(items: readonly Item[], { label }: Ordering<Item>): boolean {
  const labels = items.map(label);
  return labels.every((each, at) => each !== undefined && (labels[at - 1] ?? '') <= each);
}

function sorted<Item>(items: Item[], { label }: Ordering<Item>): Item[] {
  return items
    .map((item) => ({ item, name: label(item) ?? '' }))
    .sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)))
    .map(({ item }) => item);
}

export function looksSorted<Item>(list: readonly Item[], { label }: Pick<Ordering<Item>, 'label'>): boolean {
  const step = Math.ceil(list.length / SAMPLE_SIZE);
  const labels = list.flatMap((item, at) => (at % step === 0 ? (label(item) ?? []) : []));
  const inOrder = labels.filter((each, at) => at > 0 && labels[at - 1] <= each).length;
  return inOrder >= SORTED_SHARE * (labels.length - 1);
}

function once(compute: () => boolean): () => boolean {
  let result: boolean | undefined;
  return () => (result ??= compute());
}
