import type { ConflictKind } from '../../result';
import type { Three, Version } from '../../sides';
import type { Region } from '../../text/regions';

/* A plan says what the merged file is made of. It holds no layout: the writer takes that from the versions. */

/** One node of the merged file. With neither `steps` nor `lines`, it is a copy of its source. */
export interface Part {
  /** What it is in each version, or `NONE`. */
  readonly nodes: Three<number>;
  /** A version that has it. */
  readonly source: Version;
  /** Its children. */
  steps?: readonly Step[];
  /** Its text, merged by lines. Unless it is a literal, its later lines lack the indentation of the first. */
  readonly lines?: readonly Region[];
}

/** Siblings on which the sides disagree. */
export interface Clash {
  readonly kind: ConflictKind;
  /** A sentence that the name of a member can end, such as "One side changed and the other deleted". */
  readonly message: string;
  /** The node whose member the conflict is named after. */
  readonly place: readonly [Version, number];
  /** Whether the options are simply what each version has here, so that their lines can be compared. */
  readonly isInPlace?: boolean;
  /** What stands here if that version is kept. */
  readonly options: Three<readonly Step[]>;
}

export type Step = Part | Clash;

export function isClash(step: Step): step is Clash {
  return 'options' in step;
}
