import type { Problem } from '../../tree/diagnostic';
import { ArgumentError } from '../../tree/errors';
import type { Tree } from '../../tree/tree';
import type { Finding } from '../errors';
import type { Dialect } from './dialect';
import { Syntax } from './syntax';

/**
 * The mistakes in the syntax of a text. Published grammars accept what they should not and refuse what they
 * should, so the verdict is that of the `reference` tree, which may be `tree` itself. `given` reads `tree`.
 */
export function findSyntaxProblems(
  dialect: Dialect,
  tree: Tree,
  given: Syntax,
  reference: Tree,
): readonly Finding[] {
  const exact = tree === reference ? given : new Syntax(reference.flat, dialect.roles);
  // Bytes that could not be decoded have the first word.
  const unfit = !reference.flat.source.replacedWidths && dialect.checkText(exact);
  if (unfit) return [unfit];
  const mistakes = reference.diagnostics;
  if (mistakes.length > 0) return dialect.explain?.(exact, mistakes) ?? mistakes;
  if (tree === reference) return [];
  const [mistake] = tree.diagnostics;
  const isWhole = !mistake || dialect.forgives?.(given);
  const place = isWhole ? firstDifference(given, exact) : mistake;
  if (!place) return [];
  const { backend, nodeTypes } = tree.language;
  const name = dialect.title;
  if (nodeTypes.findType(dialect.telltale, true) === undefined) {
    throw new ArgumentError(`The parser is not for ${name}: its grammar has no ${dialect.telltale} node.`);
  }
  const { problems } = dialect.read(exact, 0);
  if (problems.length > 0) return problems;
  const message = `This is valid ${name}, but the ${backend} grammar cannot read it. The PEG backend ("peg") can.`;
  return [{ message, startIndex: place.startIndex, endIndex: place.endIndex }];
}

/** Compares the nodes that have a role. Where a pair or a table ends is a matter of taste. */
function firstDifference(a: Syntax, b: Syntax): Omit<Problem, 'message'> | undefined {
  for (let inA = 1, inB = 1; ; inA++, inB++) {
    while (inA < a.flat.nodeCount && !a.role(inA)) inA++;
    while (inB < b.flat.nodeCount && !b.role(inB)) inB++;
    const [startA, startB] = [a.flat.start(inA), b.flat.start(inB)];
    if (startA === undefined && startB === undefined) return undefined;
    const isSame =
      startA === startB &&
      a.role(inA) === b.role(inB) &&
      (!a.isValue(inA) || a.flat.end(inA) === b.flat.end(inB));
    if (!isSame) return { startIndex: startB ?? startA, endIndex: startB ?? startA };
  }
}
