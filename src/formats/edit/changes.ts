import type { Contents, Planner, Respelling } from '../format';
import type { Path, Step } from '../path';
import type { Splice } from '../text/splice';
import { isContainer } from '../value';
import { writeRemarks } from './carry';
import type { Part, Remarks } from './part';

/** One thing that a planner can be asked for. */
export interface Change {
  /** The paths that it changes. */
  readonly paths: readonly Path[];
  /** Whether it only puts one scalar in place of another. */
  readonly isSwap?: boolean;
  plan(planner: Planner, contents: Contents, text: string): readonly Splice[];
  /** Notes in the draft that the text now has it. */
  done(): void;
}

/** Holds the place of a literal until the entry exists. Every format can write it. */
const STAND_IN = 'x';

/** The changes that can be made next, from the text as it is, toward a draft. None when the two agree. */
export function nextChanges(root: Part): Change[] {
  const changes: Change[] = [];
  const containers: Part[] = [];
  /** The parts that have a change in them. */
  const busy = new Set<Part | undefined>([undefined]);
  const note = (part: Part, found: readonly Change[]): void => {
    for (const change of found) changes.push(change);
    for (let each: Part | undefined = part; found.length > 0 && !busy.has(each); each = each?.parent)
      busy.add(each);
  };
  const visit = (part: Part): void => {
    if (part.isReplaced || part.literal !== undefined) note(part, [rewrite(part)]);
    else if (part.respelling) note(part, [respelling(part, part.respelling)]);
    else if (part.remarks) note(part, [annotation(part, part.remarks)]);
    else if (part.written) containers.push(part);
  };
  visit(root);
  for (const container of containers) {
    if (container.isRearranged && Array.isArray(container.value)) renumber(container);
    for (const member of container.members.values()) if (member.step !== undefined) visit(member);
  }
  for (const container of containers.reverse())
    note(container, changesAmongMembers(container, busy.has(container)));
  return changes;
}

function rewrite(part: Part): Change {
  const { path } = part;
  const literal = part.isReplaced ? undefined : part.literal;
  return {
    paths: [path],
    isSwap: !isContainer(part.value),
    plan: (planner) =>
      literal === undefined ? planner.replace(path, part.toValue(STAND_IN)) : planner.respell(path, literal),
    done: () => {
      if (literal === undefined) part.settle();
      else part.literal = undefined;
    },
  };
}

/**
 * Changes of one kind. Members are added before others go, so that a list never loses its layout by being empty,
 * and those that are renamed or moved wait until all inside them is done.
 */
function changesAmongMembers(container: Part, isBusyInside: boolean): Change[] {
  if (!container.isRearranged) return [];
  const { members } = container;
  const written = container.written as Part[];
  const isArray = Array.isArray(members);
  const stays = new Set<Part>();
  const renamed: Change[] = [];
  let hasNew = false;
  members.forEach((part: Part, key: Step) => {
    if (part.step === undefined) hasNew = true;
    else if (stays.add(part) && !isArray && key !== part.step) renamed.push(renaming(part, key as string));
  });
  const gone = stays.size < written.length ? written.filter((part) => !stays.has(part)) : [];
  const inTheWay = isArray ? [] : gone.filter(({ step }) => members.has(step as string));
  if (inTheWay.length > 0) return [removal(container, inTheWay)];
  if (renamed.length > 0) return isBusyInside ? [] : renamed;
  if (hasNew) return additions(container, [...members.entries()]);
  if (gone.length > 0) return [removal(container, gone)];
  container.isRearranged = container.isReordered;
  if (isBusyInside || !container.isReordered) return [];
  const { path } = container;
  const order = [...stays].map(({ step }) => step as Step);
  return [
    {
      paths: [path],
      plan: (planner) => planner.reorder(path, order),
      done: () => {
        container.isReordered = false;
        if (isArray) for (const [at, part] of members.entries()) part.step = at;
      },
    },
  ];
}

function respelling(part: Part, respell: Respelling): Change {
  const { path } = part;
  return {
    paths: [],
    isSwap: true,
    plan: (_, contents) => respell(contents, path),
    done: () => {
      part.respelling = undefined;
    },
  };
}

function annotation(part: Part, remarks: Remarks): Change {
  const { path } = part;
  return {
    paths: [],
    plan(_, contents, text) {
      const place = contents.find(path);
      return place ? writeRemarks(place.entry, text, remarks) : [];
    },
    done: () => {
      part.remarks = undefined;
    },
  };
}

function renaming(part: Part, key: string): Change {
  const { path } = part;
  return {
    paths: [path],
    plan: (planner) => planner.rename(path, key),
    done: () => {
      part.step = key;
    },
  };
}

function removal(container: Part, parts: readonly Part[]): Change {
  const { path } = container;
  const steps = parts.map(({ step }) => step as Step);
  return {
    paths: steps.map((step) => [...path, step]),
    plan: (planner) => planner.remove(path, steps),
    done: () => {
      const gone = new Set(parts);
      container.written = container.written?.filter((part) => !gone.has(part));
    },
  };
}

/** One change for each run of new members. */
function additions(container: Part, wanted: readonly [Step, Part][]): Change[] {
  const { path } = container;
  const written = container.written as Part[];
  const isArray = Array.isArray(container.value);
  const changes: Change[] = [];
  for (let start = 0, end = 0; start < wanted.length; start = ++end) {
    while (end < wanted.length && wanted[end][1].step === undefined) end++;
    if (end === start) continue;
    const run = wanted.slice(start, end);
    const next = wanted[end]?.[1].step;
    const index = next === undefined ? written.length : ((wanted[start - 1]?.[1].step as number) ?? -1) + 1;
    changes.push({
      paths: run.map(([step]) => [...path, step]),
      plan(planner) {
        const members = run.map(([key, part]) => ({
          key: key as string,
          value: part.toValue(STAND_IN),
          isParent: part.isParent,
        }));
        if (!isArray) return planner.add(path, members, next as string | undefined);
        return planner.insert(
          path,
          index,
          members.map(({ value }) => value),
        );
      },
      done() {
        for (const [step, part] of run) {
          // Between its neighbours, until the items are numbered again.
          part.step = isArray ? index - 0.5 : step;
          part.settle();
          written.push(part);
        }
      },
    });
  }
  return changes;
}

/** Gives the items of an array the indexes that the last round left them with. */
function renumber({ written = [] }: Part): void {
  written.sort((a, b) => (a.step as number) - (b.step as number));
  for (let at = 0; at < written.length; at++) written[at].step = at;
}
