import type { Limits } from '../../../src/parser/backend';
import { ArgumentError } from '../../../src/tree/errors';
import type { GrammarText } from '../findings/place';
import type { Origin } from '../grammar';
import type { GrammarDefinition } from '../model/definition';
import type { Rules } from '../model/expression';
import type { Match } from '../values/match';
import type { Reading } from './read-expression';

/** What a Citrus `<Extension>` stands for. */
export type Extension = ((match: Match) => unknown) | { value(match: Match): unknown };

/** Where a regular expression is taken, the text of one will do, such as `"/[a-z]+/i"`. */
export interface TerminalOptions {
  /** Matched in place of the terminal's rule. */
  readonly pattern?: RegExp | string;
  /** The value for a text, which is looked up as it is and then in lower case. */
  readonly map?: Readonly<Record<string, unknown>>;
  /** Whether backslash escapes are resolved in the value. */
  readonly unescape?: boolean;
}

/** The options of `readGrammar`. `Language.load` and a registration take them too. */
export interface NotationOptions {
  /** By default the file's extension tells, or else its text. */
  readonly notation?: 'citrus' | 'ebnf';
  /** The text's path or URL: for messages, and for finding the files that it requires. */
  readonly location?: string;
  readonly name?: string;
  /** The rule that a parse starts at, in place of the grammar's own. */
  readonly root?: string;
  /** For the grammar's own text: `maxDepth` and `maxInputLength`. */
  readonly limits?: Partial<Limits>;
  /** Citrus: `'javascript'` runs `{ blocks }` as JavaScript. By default they are skipped. */
  readonly blocks?: 'skip' | 'javascript';
  /** Citrus: by the name between `<` and `>`. */
  readonly extensions?: Readonly<Record<string, Extension>>;
  /** EBNF: what is skipped between the parts of non-terminals: a pattern, a rule's name, or nothing. */
  readonly whitespace?: RegExp | string | false;
  /** EBNF: whether strings match in any case. */
  readonly ignoreCase?: boolean;
  /** EBNF: a token does not match where a longer one would, and terminals are read as regular expressions. */
  readonly longestMatch?: boolean;
  /** EBNF: by terminal name. */
  readonly terminals?: Readonly<Record<string, RegExp | string | TerminalOptions>>;
}

/** @internal */
export interface Translation extends Omit<Origin, 'notes'> {
  /** What the engine runs. */
  readonly definition: GrammarDefinition;
}

/** @internal */
export interface Notation {
  translate(
    file: GrammarText,
    options: NotationOptions,
    reading: Reading,
  ): Translation | Promise<Translation>;
}

/** The `root` option, if it is given. */
export function checkRoot({ root }: NotationOptions, rules: Rules): string | undefined {
  if (root === undefined || rules.has(root)) return root;
  throw new ArgumentError(`The option "root" names "${root}", which is not a rule of this grammar.`);
}
