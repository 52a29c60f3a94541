import { EditError } from '../errors';
import type { Contents, Format } from '../format';
import { describePath, type Path } from '../path';
import { applySplices, type Splice } from '../text/splice';
import { isContainer, memberOf, sameValue, type Value } from '../value';
import type { Values } from '../values';
import { type Change, nextChanges } from './changes';
import type { Part } from './part';

/** What edits need of a document. */
export interface Editable<Self> {
  readonly language: string;
  readonly format: Format;
  readonly text: string;
  readonly contents: Contents;
  readonly values: Values;
  withEditedText(text: string): Self;
  readLiteral(text: string): ReturnType<Format['readLiteral']>;
}

export interface Written<Document> {
  readonly document: Document;
  /** Why it does not hold what the draft does. */
  readonly fault: string | undefined;
  /** Whether values elsewhere may have changed with those that were edited. */
  readonly hasSideEffects: boolean;
}

/**
 * Changes the text until it has all that the draft has, and reads it back. Each round makes all the changes that
 * do not touch each other, and parses once. With `isCautious`, a round has one change, apart from swaps of scalars.
 */
export function writeDraft<Document extends Editable<Document>>(
  original: Document,
  root: Part,
  isCautious: boolean,
): Written<Document> {
  const linked: Path[] = [];
  let document = original;
  for (let changes = nextChanges(root); changes.length > 0; changes = nextChanges(root)) {
    const { text, contents } = document;
    if (contents.syntaxProblems.length > 0) break;
    const planner = contents.planner();
    const taken = new Uint8Array(changes.length > 1 ? text.length + 1 : 0);
    const splices: Splice[] = [];
    let first: Change | undefined;
    let refusal: EditError | undefined;
    const made = changes.filter((change) => {
      if (isCautious && first && !(change.isSwap && first.isSwap)) return false;
      let planned: readonly Splice[];
      try {
        planned = change.plan(planner, contents, text);
      } catch (error) {
        if (!(error instanceof EditError)) throw error;
        // Another change may take away the reason.
        refusal ??= error;
        return false;
      }
      first ??= change;
      if (planned.some(([start, end]) => taken.subarray(start, end + 1).includes(1))) return false;
      for (const splice of planned) {
        taken.fill(1, splice[0], splice[1] + 1);
        splices.push(splice);
      }
      for (const path of planner.linked ? change.paths : [])
        for (const other of planner.linked?.(path) ?? []) linked.push(other);
      return true;
    });
    if (made.length === 0) throw refusal;
    for (const change of made) change.done();
    const edited = applySplices(text, splices);
    if (edited !== text) document = document.withEditedText(planner.finish?.(edited) ?? edited);
  }
  const fault =
    document === original && root.value === undefined ? undefined : findFault(document, root, linked);
  return { document, fault, hasSideEffects: linked.length > 0 };
}

function findFault({ values }: Editable<unknown>, root: Part, linked: readonly Path[]): string | undefined {
  const [mistake] = values.diagnostics;
  if (mistake) return `The edit would make the document invalid: ${mistake.message}`;
  const wanted = root.toValue();
  if (sameValue(values.shared, wanted)) return undefined;
  const path = firstDifference(values.shared, wanted, new Set(linked.map((each) => JSON.stringify(each))));
  return path && `The format cannot hold this edit: ${describePath(path)} would not read back as it should.`;
}

/** `ignored` holds each path as a string. */
function firstDifference(first: Value, second: Value, ignored: ReadonlySet<string>): Path | undefined {
  const pending: [Path, Value | undefined, Value | undefined][] = [[[], first, second]];
  for (const [path, a, b] of pending) {
    if (ignored.has(JSON.stringify(path)) || sameValue(a, b)) continue;
    if (!isContainer(a) || !isContainer(b) || Array.isArray(a) !== Array.isArray(b)) return path;
    for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
      const step = Array.isArray(a) ? Number(key) : key;
      pending.push([[...path, step], memberOf(a, step), memberOf(b, step)]);
    }
  }
  return undefined;
}
