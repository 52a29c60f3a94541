import type { Node } from '../../tree/node';
import type { SyntaxKind } from '../entry';
import type { Finding } from '../errors';
import type { Contents, Format, Parsed, Planner } from '../format';
import { Outline } from '../outline/outline';
import type { Path } from '../path';
import type { Reading } from '../values';
import type { Dialect } from './dialect';
import { RoleStructure } from './structure';
import { Syntax } from './syntax';
import { findSyntaxProblems } from './syntax-problems';

export type PlannerClass = new (outline: Outline, syntax: Syntax) => Planner;

/** The contents of a text in a format whose nodes have roles. */
export class RoleContents extends Outline implements Contents {
  declare readonly syntaxProblems: readonly Finding[];
  readonly #syntax: Syntax;
  readonly #dialect: Dialect;
  readonly #Planner: PlannerClass;

  constructor({ tree, referenceTree, values }: Parsed, dialect: Dialect, Planner: PlannerClass) {
    const syntax = new Syntax(tree.flat, dialect.roles);
    const problems = findSyntaxProblems(dialect, tree, syntax, referenceTree);
    super(tree, new RoleStructure(syntax, dialect, values, problems), values);
    this.syntaxProblems = problems;
    this.#syntax = syntax;
    this.#dialect = dialect;
    this.#Planner = Planner;
  }

  read(): Reading {
    return this.#dialect.read(this.#syntax, 0);
  }

  kindOf({ id }: Node): SyntaxKind | undefined {
    const role = this.#syntax.role(id);
    const isKey = role === 'dotted-key' || this.tree.flat.fieldName(id) === 'key';
    return isKey ? 'key' : role === 'comma' ? undefined : role;
  }

  isVacant(path: Path): boolean {
    const hasNoValue = this.#dialect.isOneValue && this.root.valueId === undefined;
    return path.length === 0 && hasNoValue && this.syntaxProblems.length === 0;
  }

  planner(): Planner {
    return new this.#Planner(this, this.#syntax);
  }
}

/** The value of a literal, from a document that holds nothing else, at `path`. */
export function literalIn(
  contents: Contents,
  path: Path,
  literal: string,
): ReturnType<Format['readLiteral']> {
  const [mistake] = contents.syntaxProblems.length > 0 ? contents.syntaxProblems : contents.read().problems;
  const entry = contents.find(path)?.entry;
  if (!mistake && entry?.valueNode?.text === literal) return { value: entry.value };
  return { reason: mistake?.message ?? 'Nothing may stand around it' };
}
