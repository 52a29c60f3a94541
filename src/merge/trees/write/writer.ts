import { BASE, mapThree, otherSide, SIDES, type Three, type Version } from '../../sides';
import { lineBreakOf } from '../../text/lines';
import { keep } from '../../text/merge-lines';
import { NONE } from '../model/nodes';
import type { SourceTree } from '../model/source-tree';
import { type Clash, isClash, type Part, type Step } from '../plan/plan';
import { Gaps } from './gaps';
import { indentUnit, NO_SHIFT, reindent, type Shift, shiftedText } from './indentation';
import { MergedList } from './merged-list';
import { type Separator, Separators } from './separators';

/** What one node of a written text must be when it is parsed. Comments and separators have none. */
export type Expectation =
  | { readonly code: number }
  | { readonly type: number /** Absent if its inside is not known. */; readonly children?: number };

/** The merged file with one version kept in every conflict. */
export interface Draft {
  readonly text: string;
  /** In pre-order. */
  readonly expectations: readonly Expectation[];
  /** Where the outermost conflicts lie, each with the white space around it. */
  readonly clashes: readonly { readonly clash: Clash; readonly start: number; end: number }[];
}

export function writeDraft(trees: Three<SourceTree>, root: Part, outcome: Version): Draft {
  return new Writer(trees, outcome).write(root);
}

/** A list that is being written. */
interface Frame {
  readonly list: MergedList;
  /** By the index of the part that follows: the conflicts that start and end there. */
  readonly starts: Map<number, Clash[]>;
  readonly ends: Set<number>;
  readonly gaps: Gaps;
  readonly separators: Separators;
  next: number;
  separator?: Separator & { comments: number };
}

class Writer {
  readonly #trees: Three<SourceTree>;
  readonly #outcome: Version;
  readonly #lineBreak: string;
  readonly #pieces: string[] = [];
  readonly #expectations: Expectation[] = [];
  readonly #clashes: Draft['clashes'][number][] = [];
  readonly #frames: Frame[] = [];
  #length = 0;
  /** The indentation of the line that is being written, and whether it has no more than that so far. */
  #indent = '';
  #isAtLineStart = true;
  /** The list whose conflict is open, and the index of the first conflict that ends with it. */
  #disputed: { frame: Frame; first: number } | undefined;
  #units: Three<string | undefined> | undefined;

  constructor(trees: Three<SourceTree>, outcome: Version) {
    this.#trees = trees;
    this.#outcome = outcome;
    this.#lineBreak = lineBreakOf(trees[1].text, trees[2].text);
  }

  write(root: Part): Draft {
    this.#writePart(root, [NO_SHIFT, NO_SHIFT, NO_SHIFT]);
    for (let frame = this.#frames.at(-1); frame; frame = this.#frames.at(-1)) this.#advance(frame);
    return { text: this.#pieces.join(''), expectations: this.#expectations, clashes: this.#clashes };
  }

  #advance(frame: Frame): void {
    const at = frame.next++;
    const { parts, shifts } = frame.list;
    for (const clash of this.#disputed && this.#disputed.frame !== frame
      ? []
      : (frame.starts.get(at) ?? [])) {
      this.#disputed ??= { frame, first: this.#clashes.length };
      this.#clashes.push({ clash, start: this.#length, end: this.#length });
    }
    const separator = at > 0 ? frame.separators.after(at - 1) : undefined;
    if (separator?.text) frame.separator = { ...separator };
    const awaitsComment =
      frame.separator && frame.separator.comments-- > 0 && at < parts.length && this.#isComment(parts[at]);
    if (frame.separator && !awaitsComment) {
      this.#emit(frame.separator.text);
      frame.separator = undefined;
    }
    if (at > 0 && at < parts.length) this.#emit(frame.gaps.before(at));
    if (this.#disputed?.frame === frame && frame.ends.has(at)) {
      for (const each of this.#clashes.slice(this.#disputed.first)) each.end = this.#length;
      this.#disputed = undefined;
    }
    if (at < parts.length) this.#writePart(parts[at], shifts);
    else this.#frames.pop();
  }

  #writePart(part: Part, outer: Three<Shift>): void {
    const { nodes, source, steps, lines } = part;
    const [tree, node] = [this.#trees[source], nodes[source]];
    if (steps)
      this.#open(
        part,
        steps,
        mapThree(outer, (shift, version) => this.#shift(part, version, shift)),
      );
    else if (lines) {
      const text = keep(lines, this.#outcome);
      this.#emit(tree.isLiteral(node) ? text : reindent(text, { from: '', to: this.#indent }));
      if (!tree.isComment(node)) this.#expectations.push({ type: tree.type(node) });
    } else {
      this.#emit(
        tree.isToken(node) && !tree.isComment(node)
          ? tree.textOf(node)
          : shiftedText(tree, node, this.#shift(part, source, outer[source])),
      );
      if (!tree.isComment(node)) this.#expectations.push({ code: tree.code(node) });
    }
  }

  #open({ nodes, source }: Part, steps: readonly Step[], shifts: Three<Shift>): void {
    const parts: Part[] = [];
    const [starts, ends] = [new Map<number, Clash[]>(), new Set<number>()];
    const add = (step: Step): void => {
      if (isClash(step)) for (const inner of step.options[this.#outcome]) add(inner);
      else parts.push(step);
    };
    // Conflicts with nothing between them end together.
    steps.forEach((step, at) => {
      if (isClash(step) && !starts.get(parts.length)?.push(step)) starts.set(parts.length, [step]);
      add(step);
      if (isClash(step) && !(at + 1 < steps.length && isClash(steps[at + 1]))) ends.add(parts.length);
    });
    const children = parts.filter((part) => !this.#isComment(part)).length;
    this.#expectations.push({ type: this.#trees[source].type(nodes[source]), children });
    const list = new MergedList(this.#trees, nodes, parts, shifts);
    const gaps = new Gaps(list, this.#lineBreak);
    this.#frames.push({ list, starts, ends, gaps, separators: new Separators(list, gaps), next: 0 });
  }

  /** Only a node that starts a line says how far in its lines are. Any other goes with the node around it. */
  #shift({ nodes }: Part, version: Version, outer: Shift): Shift {
    const [tree, node] = [this.#trees[version], nodes[version]];
    if (node <= 0) return outer;
    const isNew = version !== BASE && nodes[otherSide(version)] === NONE;
    const hasMoved = tree.parent(node) !== this.#parentIn(version);
    if (!this.#isAtLineStart && !tree.startsLine(node) && !hasMoved) return outer;
    return { from: tree.indentAt(node), to: this.#indent, units: isNew ? this.#unitsOf(version) : undefined };
  }

  #parentIn(version: Version): number {
    return this.#frames.at(-1)?.list.parents[version] ?? NONE;
  }

  /** What a side adds takes the indentation to which the other side changed the file. */
  #unitsOf(version: Version): Shift['units'] {
    this.#units ??= mapThree(this.#trees, ({ text }) => indentUnit(text));
    const units = this.#units;
    const changed = SIDES.map((side) => units[side]).find((unit) => unit !== units[BASE]);
    const own = units[version];
    return own && changed && own === units[BASE] ? [own, changed] : undefined;
  }

  #isComment({ source, nodes }: Part): boolean {
    return this.#trees[source].isComment(nodes[source]);
  }

  #emit(text: string): void {
    if (text === '') return;
    this.#pieces.push(text);
    this.#length += text.length;
    const lineStart = text.lastIndexOf('\n') + 1;
    if (lineStart === 0 && !this.#isAtLineStart) return;
    let end = lineStart;
    while (text[end] === ' ' || text[end] === '\t') end++;
    this.#indent = (lineStart === 0 ? this.#indent : '') + text.slice(lineStart, end);
    this.#isAtLineStart = end === text.length;
  }
}
