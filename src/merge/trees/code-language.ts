import type { Tree } from '../../tree/tree';
import type { Profile } from './model/profile';

/** What diff and merge need of a language that has no format. */
export interface CodeLanguage {
  /** The tree of a similar text, parsed just before, makes it faster. */
  parse(text: string | Uint8Array, similar?: Tree): Tree;
  readonly profile?: Profile;
  /** Why the language's profile is not used, if it has one that does not fit the grammar. */
  readonly profileProblem?: string;
}
