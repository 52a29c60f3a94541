import { firstIndexWhere } from '../../../tree/search';
import { BASE, mapThree, otherSide, SIDES, type Side } from '../../sides';

import { NONE } from '../model/nodes';
import type { WrappedRun } from './carried-edits';
import type { Cluster, Edit, Entry, Siblings } from './siblings';

/** Undefined unless all that the other side did in the cluster lies inside such a run. */
export function findWrappedRun(list: Siblings, cluster: Cluster): WrappedRun | undefined {
  for (const wrapper of SIDES) {
    const run = runWrappedBy(list, cluster, wrapper);
    if (run) return run;
  }
  return undefined;
}

function runWrappedBy(list: Siblings, cluster: Cluster, wrapper: Side): WrappedRun | undefined {
  const [own, others] = [wrapper, otherSide(wrapper)].map((side) =>
    cluster.edits.filter((edit) => edit.side === side),
  );
  if (own.length !== 1 || others.length === 0) return undefined;
  const tree = list.trees[wrapper];
  const inserted = list.inserted(own[0]).map((entry) => list.node(entry, wrapper));
  if (inserted.length === 0) return undefined;
  const [start, stop] = [inserted[0], tree.after(inserted[inserted.length - 1])];
  const wrapped = list.removed(own[0]).flatMap((entry) => {
    const old = list.node(entry, BASE);
    const partner = list.versions.matchings[wrapper].forward[old];
    const isInside = partner > start && partner < stop && tree.parent(partner) !== list.parents[wrapper];
    return isInside && list.trees[BASE].startsLine(old) ? { at: entry.places[BASE], partner } : [];
  });
  if (wrapped.length === 0) return undefined;
  const parent = tree.parent(wrapped[0].partner);
  const siblings = tree.items(parent);
  const places = new Map(siblings.map(({ node }, at) => [node, at]));
  const newPlaces = wrapped.map(({ partner }) => places.get(partner) ?? -1);
  if (!newPlaces.every((place, at) => place > (newPlaces[at - 1] ?? -1))) return undefined;

  // What is added at either end may be meant for the inside or the outside.
  const [from, to] = [wrapped[0].at, wrapped[wrapped.length - 1].at + 1];
  let growth = 0;
  for (const edit of others) {
    const added = edit.newTo - edit.newFrom - (edit.to - edit.from);
    if (edit.from < from || edit.to > to || (added > 0 && (edit.from === from || edit.to === to)))
      return undefined;
    growth += added;
  }
  const newFrom = others[0].newFrom - (others[0].from - from);
  const edited = list.entries[otherSide(wrapper)].slice(newFrom, newFrom + to - from + growth);
  const isFromOutside = ({ places: [place] }: Entry): boolean => place >= 0 && (place < from || place >= to);
  const entries = list.entries[BASE].slice(from, to);
  const { forward } = list.versions.matchings[otherSide(wrapper)];
  const staying = new Set(edited);
  const hasLeft = (entry: Entry): boolean => forward[list.node(entry, BASE)] !== NONE && !staying.has(entry);
  if (edited.length === 0 || edited.some(isFromOutside) || entries.some(hasLeft)) return undefined;
  return {
    wrapper,
    parents: mapThree(list.parents, (each, version) => (version === wrapper ? parent : each)),
    items: mapThree(list.items, (items, version) => {
      if (version === wrapper) return siblings.slice(newPlaces[0], newPlaces[newPlaces.length - 1] + 1);
      return version === BASE ? items.slice(from, to) : items.slice(newFrom, newFrom + edited.length);
    }),
  };
}

/** Whether an edit put items that it removed inside what it added. A decorator or an export wraps only one. */
export function wrapsItems(list: Siblings, edit: Edit, unlessNamedAlike = false): boolean {
  const { side, newFrom, newTo } = edit;
  const tree = list.trees[side];
  return list.removed(edit).some((entry) => {
    const partner = list.versions.matchings[side].forward[list.node(entry, BASE)];
    if (partner === NONE) return false;
    const items = list.items[side];
    const at = firstIndexWhere(items.length, (each) => items[each].node >= partner) - 1;
    const wrapper =
      at >= newFrom && at < newTo && tree.contains(items[at].node, partner) ? items[at] : undefined;
    const name = unlessNamedAlike ? tree.name(partner)?.text : undefined;
    return wrapper !== undefined && (name === undefined || name !== tree.name(wrapper.node)?.text);
  });
}
