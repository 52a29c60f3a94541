import type { Document } from '../../../formats/document';
import type { Entry } from '../../../formats/entry';
import type { Node } from '../../../tree/node';
import type { Range } from '../../../tree/source-text';
import { type Change, type ChangeKind, type Excerpt, LAYOUT_CHANGES } from '../../change';
import { Symbols } from '../../sequence/align';
import { shiftLines } from '../layout/indentation';
import { haveSameText, haveSameValue, type Member, rootOf } from '../model/member';
import { Source } from '../model/source';
import { columnAt, skipSpace } from '../model/space';
import type { Rules } from '../values/rules';
import { type Counterparts, counterpartsIn, labelOf, pathOf } from './counterparts';
import {
  commentsAround,
  commentsWithin,
  endsDifferently,
  isRespaced,
  isRespelled,
  wordsOf,
} from './layout-changes';

/** Something still to compare, with the rules for its parent. */
interface Visit {
  readonly counterparts: Counterparts;
  readonly rules: Rules;
  /** A change of spacing is told once, for the outermost table or array that has it. */
  readonly isRespacedAbove: boolean;
}

/** The changes from one readable document to another, outermost first. There are none only if the texts are equal. */
export function diffDocuments(before: Document, after: Document, rules: Rules): Change[] {
  if (before.text === after.text) return [];
  const symbols = new Symbols();
  const [old, now] = [new Source(before, symbols), new Source(after, symbols)];
  const changes: Change[] = [];
  const root: Counterparts = {
    parent: undefined,
    members: [rootOf(old), rootOf(now)],
    steps: ['', ''],
    hasMoved: false,
    keptNeighbour: true,
  };
  const pending: Visit[] = root.members.some(Boolean)
    ? [{ counterparts: root, rules, isRespacedAbove: false }]
    : [];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    for (const inner of compare(visit, changes).reverse()) pending.push(inner);
  }
  return changes.length > 0 ? changes : [wholeFileChange(old, now)];
}

/** Adds the changes to one entry itself, and gives what is inside it to compare. */
function compare({ counterparts, rules, isRespacedAbove }: Visit, changes: Change[]): Visit[] {
  const [before, after] = counterparts.members;
  const report = (kind: ChangeKind): void => void changes.push(changeOf(kind, counterparts));
  const compareComments = (commentsOf: (member: Member) => readonly Node[]): void => {
    const [old, now] = [commentsOf(before as Member), commentsOf(after as Member)];
    if (wordsOf(old) !== wordsOf(now)) changes.push(changeOf('comment', counterparts, [old, now]));
  };
  if (!before || !after) {
    report(before ? 'removed' : 'added');
    return [];
  }
  if (counterparts.hasMoved && typeof counterparts.steps[0] === 'number') report('moved');
  compareComments(commentsAround);
  let isReformatted = !isRespacedAbove && isRespelled(before, after);
  if (counterparts.parent && haveSameText(before, after)) {
    // A comment can stand between a key and its value.
    const count = changes.length;
    if (isReformatted) compareComments(commentsWithin);
    if (isReformatted && changes.length === count) report('formatting');
    return [];
  }

  const here = counterparts.parent ? rules.into(counterparts.steps[1]) : rules;
  const { matches } = here;
  const isWhole = before.shape === 'scalar' || before.shape !== after.shape || matches[0]?.as === 'whole';
  if (
    before.tag !== after.tag ||
    (isWhole && !haveSameValue(before, after) && !differInAnchorAlone(before, after))
  ) {
    report('changed');
    return [];
  }
  compareComments(commentsWithin);
  const inside = before.shape === 'scalar' ? [] : counterpartsIn(counterparts, matches);
  if (before.shape === 'table' && inside.some(({ hasMoved }) => hasMoved)) report('order');
  const hasNewSpacing =
    !isRespacedAbove && (endsDifferently(before, after) || inside.some(hasNewSpaceBefore));
  isReformatted ||=
    hasNewSpacing ||
    before.properties !== after.properties ||
    (before.shape === 'scalar' && !haveSameText(before, after));
  if (isReformatted) report('formatting');
  const isCovered = isRespacedAbove || hasNewSpacing || before.form !== after.form;
  return inside.map((each) => ({ counterparts: each, rules: here, isRespacedAbove: isCovered }));
}

function differInAnchorAlone(...scalars: readonly [Member, Member]): boolean {
  const [old, now] = scalars.map(
    ({ shape, entry, source }) => shape === 'scalar' && entry && source.traits.identify?.(entry),
  );
  return typeof old === 'string' && old === now;
}

function hasNewSpaceBefore({ keptNeighbour, members: [before, after] }: Counterparts): boolean {
  return keptNeighbour && isRespaced(before as Member, after as Member);
}

function changeOf(
  kind: ChangeKind,
  counterparts: Counterparts,
  comments?: readonly (readonly Node[])[],
): Change {
  const affectsValue = !LAYOUT_CHANGES.includes(kind);
  const [before, after] = ([0, 1] as const).map((version): Excerpt | undefined => {
    const member = counterparts.members[version];
    if (!member) return undefined;
    const path = pathOf(counterparts, version);
    if (comments) return { path, ...commentExcerpt(comments[version], member.range) };
    const excerpt = { path, range: member.range, text: writtenText(member) };
    return affectsValue
      ? { ...excerpt, value: member.source.document.get(path) ?? member.entry?.value }
      : excerpt;
  });
  return {
    kind,
    affectsValue,
    path: (after ?? (before as Excerpt)).path,
    label: labelOf(counterparts),
    ...(before && { before }),
    ...(after && { after }),
  };
}

function writtenText(member: Member): string {
  if (member.form === 'inline') return member.text as string;
  if (member.form === 'block') return blockText(member);
  const { text } = member.source;
  return member.entry?.kind === 'document'
    ? text
    : member.entries.map(({ range }) => text.slice(range.startIndex, range.endIndex)).join('\n');
}

/** Its lines, without the indentation that they share. */
function blockText({ source, entry }: Member): string {
  const { valueStart, end } = source.bounds(entry as Entry);
  const start = Math.min(skipSpace(source.text, valueStart), end);
  return shiftLines(source.text.slice(start, end), -columnAt(source.text, start));
}

function commentExcerpt(comments: readonly Node[], otherwise: Range): Pick<Excerpt, 'range' | 'text'> {
  const text = comments.map((comment) => comment.text.trimEnd()).join('\n');
  if (comments.length === 0) return { range: otherwise, text };
  const [{ startIndex, startPosition }, { endIndex, endPosition }] = [
    comments[0],
    comments[comments.length - 1],
  ];
  return { range: { startIndex, endIndex, startPosition, endPosition }, text };
}

/** For a difference that no entry accounts for. */
function wholeFileChange(...sources: readonly [Source, Source]): Change {
  const [before, after] = sources.map(({ document, text }): Excerpt => {
    return { path: [], range: document.root.extent, text };
  });
  const kind =
    wordsOf(sources[0].comments.all) === wordsOf(sources[1].comments.all) ? 'formatting' : 'comment';
  return { kind, affectsValue: false, path: [], label: 'the document', before, after };
}
