import { dirname, relative, sep } from 'node:path';
import {
  BASE,
  decode,
  encode,
  fromByteString,
  keep,
  type MarkedFile,
  OURS,
  readMarkers,
  SIDES,
  THEIRS,
  toByteString,
  type Version,
} from '../../entries/cli';
import { merge } from '../../entries/merge';
import { CommandError } from '../io';
import type { Versions } from '../merging/run-merge';
import { absolutePath } from '../paths';
import { askGit, type ConflictStyle, configuredConflictStyle } from './git';

export interface Sources extends Versions {
  /** The sides are not just those of the index: they hold whatever was done to the file by hand. */
  readonly isEdited: boolean;
}

const WORD = /[\p{L}\p{N}_]+/gu;

/** A file in which a merge left conflict markers. Someone may since have resolved some, or edited it elsewhere. */
export class ConflictedFile {
  readonly markers: MarkedFile;
  readonly #path: string;
  /** Where git is run. With `GIT_DIR`, as in an alias or a hook, git takes that for the top of the work tree. */
  readonly #gitFolder: string;
  /** Undefined for an unknown encoding, which is read as one character for each byte. */
  readonly #encoding: Parameters<typeof encode>[1] | undefined;

  constructor(path: string, bytes: Uint8Array, markerSize?: number) {
    const { source, problem } = decode(bytes);
    this.#path = path;
    this.#gitFolder = process.env.GIT_DIR ? '.' : dirname(absolutePath(path));
    this.#encoding = problem ? undefined : source.encoding;
    try {
      this.markers = readMarkers(this.#textOf(bytes), markerSize);
    } catch (cause) {
      throw new CommandError(`${path}:${(cause as Error).message}`, { cause });
    }
  }

  /** The markers do not tell `zdiff3` from `diff3`, so git's setting does. */
  conflictStyle(): ConflictStyle {
    if (!this.markers.showsBase) return 'merge';
    return configuredConflictStyle(this.#gitFolder) === 'zdiff3' ? 'zdiff3' : 'diff3';
  }

  /** The three versions to merge again. */
  async sources(): Promise<Sources> {
    const [base, ours, theirs] = [1, 2, 3].map((stage) => this.#fromIndex(stage));
    const shown = { ours: this.#keeping(OURS), theirs: this.#keeping(THEIRS), isEdited: true };
    if (!ours || !theirs) return { ...shown, base: this.#baseFromMarkers() };
    const indexed = { base: base ?? new Uint8Array(), ours, theirs };
    if (await this.#isMergeOf(indexed)) return { ...indexed, isEdited: false };
    const edited = await this.#withEditsByHand(indexed);
    if (edited) return { ...edited, isEdited: true };
    if ([ours, theirs].every((side) => this.#markersIn(side)?.conflictCount === 0))
      return { ...shown, base: indexed.base };
    throw new CommandError(
      `Cannot solve ${this.#path}: it was edited since the merge, and has committed lines that look like conflict markers.`,
    );
  }

  /** A word that stands outside the conflicts more often than it does in `merged`, if there is one. */
  wordLostIn(merged: Uint8Array): string | undefined {
    const counts = new Map<string, number>();
    for (const word of this.#textOf(merged).match(WORD) ?? []) counts.set(word, (counts.get(word) ?? 0) + 1);
    const settled = this.markers.regions.filter((region) => typeof region === 'string').join('');
    return settled.match(WORD)?.find((word) => {
      const left = counts.get(word) ?? 0;
      counts.set(word, left - 1);
      return left === 0;
    });
  }

  #textOf(bytes: Uint8Array): string {
    return this.#encoding ? decode(bytes).source.text : toByteString(bytes);
  }

  #keeping(version: Version, { regions } = this.markers): Uint8Array {
    const text = keep(regions, version);
    return this.#encoding ? encode(text, this.#encoding) : fromByteString(text);
  }

  /** As it would be checked out, so that its line breaks are those of the file. */
  #fromIndex(stage: number): Uint8Array | undefined {
    const path = relative(this.#gitFolder, absolutePath(this.#path)).replaceAll(sep, '/');
    return askGit(['cat-file', '--filters', `:${stage}:./${path}`], this.#gitFolder);
  }

  /**
   * The index's versions with the edits made to both sides, if git would merge those to this very file. The
   * file's own sides are second best: each has the other's clean changes, which hides who changed what.
   */
  async #withEditsByHand(indexed: Versions): Promise<Versions | undefined> {
    const unedited = await this.#mergeAsGitDoes(indexed);
    if (!unedited) return undefined;
    const edit = (side: Version, ours: Uint8Array) =>
      merge({ base: this.#keeping(side, unedited), ours, theirs: this.#keeping(side) });
    const [ours, theirs] = [await edit(OURS, indexed.ours), await edit(THEIRS, indexed.theirs)];
    if (ours.conflicts.length + theirs.conflicts.length > 0) return undefined;
    const edited = { base: indexed.base, ours: ours.bytes, theirs: theirs.bytes };
    return (await this.#isMergeOf(edited)) ? edited : undefined;
  }

  async #mergeAsGitDoes(versions: Versions): Promise<MarkedFile | undefined> {
    return this.#markersIn((await merge({ ...versions, markerSize: this.markers.markerSize })).bytes);
  }

  async #isMergeOf(versions: Versions): Promise<boolean> {
    const again = await this.#mergeAsGitDoes(versions);
    return SIDES.every((side) => again && keep(again.regions, side) === keep(this.markers.regions, side));
  }

  /** Undefined if they cannot be read. */
  #markersIn(bytes: Uint8Array): MarkedFile | undefined {
    try {
      return readMarkers(this.#textOf(bytes), this.markers.markerSize);
    } catch {
      return undefined;
    }
  }

  #baseFromMarkers(): Uint8Array {
    const style = this.conflictStyle();
    if (style === 'diff3') return this.#keeping(BASE);
    const problem =
      style === 'merge'
        ? 'its markers do not show the base'
        : 'zdiff3 markers pass lines that both sides added off as lines of the base';
    throw new CommandError(
      `Cannot solve ${this.#path}: git's index holds no conflict for it, and ${problem}. Run this before \`git add\`, or merge with merge.conflictStyle=diff3.`,
    );
  }
}
