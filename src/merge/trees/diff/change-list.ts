import { type Change, type ChangeKind, type Excerpt, LAYOUT_CHANGES } from '../../change';
import type { SourceTree } from '../model/source-tree';
import { labelOf } from '../report';

/** A stretch of one version's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** The node that gives the change its label. */
  readonly subject: number;
}

export interface FoundChange {
  readonly kind: ChangeKind;
  readonly before?: Span;
  readonly after?: Span;
  /** Where it is, or would be, in the new text. */
  readonly position: number;
}

/** Changes of formatting in one member count as one, unless more text than this lies between them. */
const NEAR = 160;

/** Puts changes in the order of the new text, and describes them. */
export function listChanges(found: FoundChange[], before: SourceTree, after: SourceTree): Change[] {
  const subjectOf = ({
    before: old,
    after: now,
  }: Pick<FoundChange, 'before' | 'after'>): [SourceTree, number] =>
    now ? [after, now.subject] : [before, old?.subject ?? 0];
  const joined: (FoundChange & { label: string })[] = [];
  for (const change of withSmallMoves(found, before, after).sort((a, b) => a.position - b.position)) {
    const label = labelOf(...subjectOf(change));
    const last = joined.at(-1);
    const isNear = last?.label === label && change.position - (last.after?.end ?? last.position) <= NEAR;
    if (isNear && last.kind === 'formatting' && change.kind === 'formatting') {
      joined[joined.length - 1] = {
        ...last,
        before: join(last.before, change.before),
        after: join(last.after, change.after),
      };
    } else joined.push({ ...change, label });
  }
  return joined.map(({ kind, label, ...spans }) => {
    const [old, now] = [excerptOf(before, spans.before), excerptOf(after, spans.after)];
    return {
      kind,
      affectsValue: !LAYOUT_CHANGES.includes(kind),
      path: (now ?? old)?.path ?? [],
      label,
      isInside: kind !== 'renamed' && !isMember(...subjectOf(spans)),
      ...(old && { before: old }),
      ...(now && { after: now }),
    };
  });
}

/** The matcher leaves a short statement that moved unpaired, since a merge must not bet on it. A diff may. */
function withSmallMoves(found: readonly FoundChange[], before: SourceTree, after: SourceTree): FoundChange[] {
  const byText = new Map<string, FoundChange[]>();
  for (const change of found) {
    const [tree, span] = change.kind === 'added' ? [after, change.after] : [before, change.before];
    if (!span || !['added', 'removed'].includes(change.kind) || !tree.startsLine(span.subject)) continue;
    const text = tree.text.slice(span.start, span.end);
    if (!byText.get(text)?.push(change)) byText.set(text, [change]);
  }
  const changes = new Set(found);
  for (const alike of byText.values()) {
    const [removed, added] = ['removed', 'added'].map((kind) => alike.find((each) => each.kind === kind));
    if (alike.length !== 2 || !removed || !added) continue;
    changes.delete(removed);
    changes.delete(added);
    changes.add({ ...added, kind: 'moved', before: removed.before });
  }
  return [...changes];
}

function join(first: Span | undefined, second: Span | undefined): Span | undefined {
  if (!first || !second) return first ?? second;
  return { ...first, start: Math.min(first.start, second.start), end: Math.max(first.end, second.end) };
}

/** Whether a node is a member that labels name, and not something inside one. */
export function isMember(tree: SourceTree, node: number): boolean {
  return tree.name(node) !== undefined && tree.property(node, 'label') !== '';
}

function excerptOf(tree: SourceTree, span: Span | undefined): Excerpt | undefined {
  return (
    span && {
      path: tree.owners(span.subject).map((owner) => tree.name(owner)?.text ?? ''),
      range: tree.flat.source.range(span.start, span.end),
      text: tree.text.slice(span.start, span.end),
    }
  );
}
