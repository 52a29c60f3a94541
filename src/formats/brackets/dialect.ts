import type { Problem } from '../../tree/diagnostic';
import type { Finding } from '../errors';
import type { Reading } from '../values';
import type { Roles, Syntax } from './syntax';

/** How to read one of the formats that write their lists in brackets, with commas. */
export interface Dialect {
  readonly title: string;
  readonly roles: Roles;
  /** A node type that shows a grammar to be for this format. */
  readonly telltale: string;
  /** Whether a document is one value, and not a list of pairs and tables. */
  readonly isOneValue: boolean;
  /** What is wrong with how the text was saved. It is reported in place of the mistakes that follow from it. */
  checkText(syntax: Syntax): Problem | undefined;
  /** Says better what the reference grammar found wrong. */
  explain?(syntax: Syntax, mistakes: readonly Problem[]): readonly Finding[];
  /** Whether the errors that another grammar found leave its tree whole. */
  forgives?(syntax: Syntax): boolean;
  /** Reads and checks the document (node 0) or one value in it. The node must hold no syntax error. */
  read(syntax: Syntax, node: number): Reading;
  /** One segment of a key, with quotes and escapes resolved. */
  readKey(syntax: Syntax, node: number): string;
}
