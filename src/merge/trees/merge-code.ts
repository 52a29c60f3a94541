import { LimitError } from '../../tree/errors';
import type { Tree } from '../../tree/tree';
import { type MergedText, type MergeWarning, markLines } from '../result';
import { BASE, mapThree, OURS, SIDES, THEIRS, type Three, VERSIONS, type Version } from '../sides';
import type { MarkerOptions } from '../text/markers';
import { agreedText, mergeLines } from '../text/merge-lines';
import type { Region } from '../text/regions';
import { checkMembers } from './check/members';
import { findOutdatedCode } from './check/outdated';
import { findBrokenReferences } from './check/references';
import { countEmptyBodies, hasStructure } from './check/structure';
import { findSurplusCode } from './check/surplus-code';
import type { CodeLanguage } from './code-language';
import { SourceTree } from './model/source-tree';
import { planMerge } from './plan/planner';
import { Versions } from './plan/versions';
import { labelOf, lineOf, listResolved, markDisputes } from './report';
import { compareDrafts } from './write/disputes';
import { type Draft, writeDraft } from './write/writer';

const NAMES = ['base', 'ours', 'theirs'] as const;
/** How long a merge by tree may take, unless `limits.timeoutMs` says otherwise. Large files get more. */
const BUDGET_MS = 10_000;
const CHARACTERS_PER_MS = 100;

export interface CodeMergeOptions extends MarkerOptions {
  readonly limits?: { readonly timeoutMs?: number };
}

/** The structure cannot be used. The message says why. */
class Unusable extends Error {}

/** Merges three versions of a file by their trees. No clean result is returned that was not parsed again and checked. */
export function mergeCode(
  texts: Three<string>,
  language: CodeLanguage,
  options: CodeMergeOptions,
): MergedText {
  const merger = new CodeMerger(texts, language, options);
  const merged = merger.merge();
  const { profileProblem } = language;
  const warnings = [...(profileProblem ? [{ message: profileProblem }] : []), ...merger.warnings];
  return warnings.length > 0 ? { ...merged, warnings } : merged;
}

/** What is wrong with a clean merge by lines. `result` is undefined if it does not parse. */
function describeFault(
  trees: Three<SourceTree>,
  result: SourceTree | undefined,
  duplicate: string | undefined,
): string | undefined {
  if (!result) return 'together the changes do not parse';
  if (duplicate !== undefined) return `together the changes define ${duplicate} twice`;
  const surplus = findSurplusCode(trees, result);
  if (surplus === undefined) return undefined;
  return `one side moved code of ${labelOf(result, surplus)} that the other moved or removed`;
}

class CodeMerger {
  warnings: MergeWarning[] = [];
  readonly #texts: Three<string>;
  readonly #language: CodeLanguage;
  readonly #options: CodeMergeOptions;
  readonly #checkTime: () => void;
  readonly #byLines: readonly Region[];
  #base: SourceTree | undefined;
  #lastTree: Tree | undefined;
  /** Why the merge by lines cannot be trusted, though it has no conflict. */
  #faultOfLines: string | undefined;

  constructor(texts: Three<string>, language: CodeLanguage, options: CodeMergeOptions) {
    this.#texts = texts;
    this.#language = language;
    this.#options = options;
    const budget =
      options.limits?.timeoutMs ??
      BUDGET_MS + Math.floor(texts.reduce((sum, text) => sum + text.length, 0) / CHARACTERS_PER_MS);
    const deadline = Date.now() + budget;
    this.#checkTime = () => {
      if (Date.now() > deadline) throw new Unusable(`merging by structure took longer than ${budget} ms`);
    };
    this.#byLines = mergeLines(texts);
  }

  merge(): MergedText {
    try {
      const trees = mapThree(this.#texts, (text, version) => this.#readVersion(text, version));
      const versions = new Versions(trees, this.#checkTime);
      const agreed = agreedText(this.#byLines);
      return agreed === undefined ? this.#resolve(versions) : this.#confirm(versions, agreed);
    } catch (error) {
      if (!(error instanceof Unusable || error instanceof LimitError)) throw error;
      const texts = this.#texts;
      const reason = this.#faultOfLines ?? error.message.replace(/\.$/, '');
      const whole = { base: texts[BASE], ours: texts[OURS], theirs: texts[THEIRS] };
      return markLines(this.#faultOfLines ? [whole] : this.#byLines, texts, reason, this.#options);
    }
  }

  /** Where git has no conflict, its very bytes are what people expect, unless they are broken. */
  #confirm(versions: Versions, text: string): MergedText {
    const result = this.#read(text, versions.trees);
    const faults = result && checkMembers(versions, result);
    this.#faultOfLines = describeFault(versions.trees, result, faults?.duplicate);
    if (!result || this.#faultOfLines) {
      const merged = this.#byTree(versions);
      if (merged.result) this.#warn(versions, merged.result);
      return merged.marked;
    }
    const stray = faults?.stray;
    const byTree = stray === undefined ? result : this.#tryByTree(versions);
    const better = byTree && byTree.code(0) !== result.code(0) ? byTree : result;
    this.#warn(versions, better);
    if (!byTree && stray !== undefined) {
      const message = `The lines merge, but one side moved code of ${labelOf(result, stray)} that the other changed or removed`;
      this.warnings.push({ line: lineOf(result, stray), message });
    }
    return { text: better.text, conflicts: [] };
  }

  #tryByTree(versions: Versions): SourceTree | undefined {
    try {
      return this.#byTree(versions).result;
    } catch (error) {
      if (error instanceof Unusable) return undefined;
      throw error;
    }
  }

  #resolve(versions: Versions): MergedText {
    const { marked, result } = this.#byTree(versions);
    const broken =
      result &&
      (findBrokenReferences(versions.trees, result)[0]?.message ?? findOutdatedCode(versions, result));
    if (broken) throw new Unusable(broken);
    const resolved = listResolved(versions.trees, this.#byLines, marked);
    return resolved.length > 0 ? { ...marked, resolved } : marked;
  }

  /** `result` is there if the merge is clean. */
  #byTree(versions: Versions): { marked: MergedText; result?: SourceTree } {
    const { trees } = versions;
    const root = planMerge(versions);
    if (!root) throw new Unusable('the sides moved code in ways that do not go together');
    const ours = writeDraft(trees, root, OURS);
    if (ours.clashes.length === 0) {
      const result = this.#verify(ours, trees);
      const { duplicate } = checkMembers(versions, result);
      if (duplicate !== undefined) throw new Unusable(`together the changes define ${duplicate} twice`);
      return { marked: { text: ours.text, conflicts: [] }, result };
    }
    const drafts = mapThree(VERSIONS, (version) =>
      version === OURS ? ours : writeDraft(trees, root, version),
    );
    for (const side of SIDES) this.#verify(drafts[side], trees);
    return { marked: markDisputes(trees, compareDrafts(drafts), this.#options) };
  }

  #verify({ text, expectations }: Draft, trees: Three<SourceTree>): SourceTree {
    const result = trees.find((tree) => tree.text === text) ?? this.#read(text, trees);
    if (result && hasStructure(result, expectations)) return result;
    throw new Unusable('the changes of both sides could not be written as one valid file');
  }

  #warn({ trees }: Versions, result: SourceTree): void {
    this.warnings = findBrokenReferences(trees, result).map(({ node, message }) => ({
      line: lineOf(result, node),
      message,
    }));
  }

  #readVersion(text: string, version: Version): SourceTree {
    const tree = this.#parse(text);
    if (!tree.rootNode.hasError) return this.#sourceTree(tree);
    const [mistake] = tree.diagnostics;
    const place =
      mistake && `line ${mistake.startPosition.row + 1}, column ${mistake.startPosition.column + 1}`;
    throw new Unusable(`${NAMES[version]} does not parse${mistake ? ` (${place}: ${mistake.message})` : ''}`);
  }

  /** Undefined if the text has a syntax error. */
  #read(text: string, trees: Three<SourceTree>): SourceTree | undefined {
    const tree = this.#parse(text);
    const empty = countEmptyBodies(tree.flat);
    const isBroken =
      tree.rootNode.hasError ||
      (empty > 0 && SIDES.every((side) => countEmptyBodies(trees[side].flat) < empty));
    return isBroken ? undefined : this.#sourceTree(tree);
  }

  #sourceTree(tree: Tree): SourceTree {
    const source = new SourceTree(tree, this.#language.profile, this.#base);
    this.#base ??= source;
    return source;
  }

  #parse(text: string): Tree {
    this.#checkTime();
    this.#lastTree = this.#language.parse(text, this.#lastTree);
    return this.#lastTree;
  }
}
