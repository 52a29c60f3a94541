// A merge of short arrays of numbers by brute force. It shares no code with the merge that it judges.

export const CONFLICT = 'conflict';

/** Every way to edit one array into another: what became of each old item, and what was put before each. */
function* scripts(old, now, inserted = []) {
  if (old.length === 0) {
    yield { fates: [], gaps: [[...inserted, ...now]], cost: now.length, kept: 0 };
    return;
  }
  const prefixed = ({ fates, gaps, cost, kept }, fate) => {
    const isKept = fate.value === old[0];
    return { fates: [fate, ...fates], gaps: [inserted, ...gaps], cost: cost + !isKept, kept: kept + isKept };
  };
  for (const rest of scripts(old.slice(1), now)) yield prefixed(rest, { left: -1 });
  if (now.length === 0) return;
  for (const rest of scripts(old.slice(1), now.slice(1)))
    yield prefixed(rest, { value: now[0], left: now.length });
  for (const rest of scripts(old, now.slice(1), [...inserted, now[0]]))
    yield { ...rest, cost: rest.cost + 1 };
}

const least = (list, measure) => {
  const best = Math.min(...list.map(measure));
  return list.filter((each) => measure(each) === best);
};
const known = new Map();

/** The scripts with the fewest edits, those that keep most and, for a tuple, the one that changes items in place. */
function readings(old, now, isTuple) {
  const key = `${old}/${now}/${isTuple}`;
  if (!known.has(key)) {
    const all = [...scripts(old, now)];
    const inPlace = all.filter(({ gaps }) => isTuple && gaps.flat().length === 0);
    const keepingMost = least(all, ({ kept }) => -kept);
    known.set(key, [
      ...least(all, ({ cost }) => cost),
      ...least(keepingMost, ({ cost }) => cost),
      ...inPlace,
    ]);
  }
  return known.get(key);
}

function pick(base, ours, theirs) {
  if (`${ours}` === `${theirs}` || `${base}` === `${theirs}`) return ours;
  return `${base}` === `${ours}` ? theirs : CONFLICT;
}

function applyBoth(base, ours, theirs) {
  const result = [];
  for (let at = 0; at <= base.length; at++) {
    const added = pick([], ours.gaps[at], theirs.gaps[at]);
    const isHole = ({ fates }) => fates[at - 1]?.left === -1 && fates[at]?.left === -1;
    result.push(added.length > 0 && (isHole(ours) || isHole(theirs)) ? CONFLICT : added);
    if (at < base.length) result.push(pick(base[at], ours.fates[at].value, theirs.fates[at].value) ?? []);
  }
  return result.includes(CONFLICT) ? CONFLICT : result.flat();
}

export function mergeSlots(base, ours, theirs) {
  const result = base.map((item, at) => pick(item, ours[at], theirs[at]));
  return result.includes(CONFLICT) ? CONFLICT : result;
}

/** The one result that all readings give. An edit that both sides made between the same items counts once. */
export function mergeByReadings(
  base,
  ours,
  theirs,
  isTuple = ours.length === base.length && theirs.length === base.length,
) {
  const plain = pick(base, ours, theirs);
  if (plain !== CONFLICT) return plain;
  const sides = [ours, theirs].map((side) => readings(base, side, isTuple));
  const isSettled = (at) =>
    sides.every((all) =>
      all.every(({ fates }) => fates[at].left > 0 && fates[at].left === all[0].fates[at].left),
    );
  const at = base.findIndex((_, each) => isSettled(each));
  if (at >= 0) {
    const [a, b] = [ours, theirs].map((side, each) => side.length - sides[each][0].fates[at].left);
    const parts = [
      mergeByReadings(base.slice(0, at), ours.slice(0, a), theirs.slice(0, b), isTuple),
      pick(base[at], ours[a], theirs[b]),
      mergeByReadings(base.slice(at + 1), ours.slice(a + 1), theirs.slice(b + 1), isTuple),
    ];
    return parts.includes(CONFLICT) ? CONFLICT : parts.flat();
  }
  const results = sides[0].flatMap((first) => sides[1].map((second) => applyBoth(base, first, second)));
  return results.every((result) => `${result}` === `${results[0]}`) ? results[0] : CONFLICT;
}
