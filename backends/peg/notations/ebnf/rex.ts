import type { SourceNotes } from '../../findings/source-notes';
import { type CharSet, charactersOf } from '../../model/char-set';
import { type Expression, isHidden } from '../../model/expression';
import type { Syntax } from '../read-expression';
import { rewrite, rewriteRules } from '../rewrite';
import type { Scanner } from '../scanner';
import type { EbnfFile } from './file';

/** After `<?TOKENS?>`, a declaration starts with a name, a string or a class, and then its sign. */
export const DECLARATION = {
  subject: /(?:[\p{L}\p{N}_.-]+|"[^"\r\n]*"|'[^'\r\n]*'|\[[^\]\r\n]*\])(?:\s*\^[\p{L}\p{N}_.-]*)?/uy,
  sign: /<<|>>|\\\\|==/y,
};

export function readDeclaration(scanner: Scanner, syntax: Syntax, file: EbnfFile, notes: SourceNotes): void {
  const start = scanner.index;
  const readAtom = (): Expression => {
    const atomStart = scanner.index;
    const atom = syntax.readAtom();
    notes.places.set(atom, scanner.place(atomStart));
    return atom;
  };
  const subject = readAtom();
  const [sign] = scanner.expect(DECLARATION.sign, "'<<', '>>', '\\\\' or '=='");
  const others = [readAtom()];
  if (sign === '==') {
    const [a, b] = [subject, others[0]].map(rangeOf);
    if (!a || !b || a[1] - a[0] !== b[1] - b[0])
      scanner.fail("'==' takes two characters, or two ranges of one length.", start, scanner.lastEnd);
    file.equivalences.push([a, b]);
    return;
  }
  while (!scanner.isAtEnd && !syntax.endsRule(false)) others.push(readAtom());
  for (const other of others) {
    if (sign === '\\\\') file.delimiters.push([other, subject]);
    else file.preferences.push(sign === '<<' ? [subject, other] : [other, subject]);
  }
}

function rangeOf(atom: Expression): CharSet[number] | undefined {
  const isCharacter = atom.kind === 'literal' && [...atom.text].length === 1;
  const set = isCharacter ? charactersOf(atom.text) : atom.kind === 'characters' ? atom.set : [];
  return set.length === 1 ? set[0] : undefined;
}

/** REx lets a token have the name of a non-terminal. Its rule is then kept under this name. */
export function tokenRuleName(name: string): string {
  return `_${name} token`;
}

/** Points `uses` at the tokens that share a name with a non-terminal, and `.` at its rule if it has one. */
export function resolveTokenNames(file: EbnfFile, uses: ReadonlySet<Expression>, notes: SourceNotes): void {
  const resolve = (part: Expression): Expression => {
    const isDot = part.kind === 'characters' && part.description === ANY_CHARACTER;
    const written = isDot ? '.' : part.kind === 'reference' && uses.has(part) ? part.name : undefined;
    const name = tokenRuleName(written ?? '');
    if (!file.rules.has(name)) return part;
    return part.kind === 'reference' ? { ...part, name } : { kind: 'reference', name };
  };
  const withNode = (part: Expression): Expression => {
    const body = resolve(part);
    const isRenamed = body !== part && part.kind === 'reference' && !isHidden(part.name);
    return isRenamed ? { kind: 'alias', body, name: part.name, named: true } : body;
  };
  const inPairs = (pairs: EbnfFile['preferences']): EbnfFile['preferences'] =>
    pairs.map(([a, b]) => [rewrite(a, resolve, notes), rewrite(b, resolve, notes)]);
  file.preferences = inPairs(file.preferences);
  file.delimiters = inPairs(file.delimiters);
  file.rules = rewriteRules(file.rules, withNode, notes);
}

export const ANY_CHARACTER = 'any character';
