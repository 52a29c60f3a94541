import { listAlternatives } from '../../tree/diagnostic';
import type { LanguageInfo } from '../../tree/language-info';
import { QueryErrorKind } from '../query-error';
import type { Scanner } from './scanner';
import { ANY_NODE, type NodeTest } from './step';

/** A message lists the grammar's names only when there are no more than this. */
const FEW_NAMES = 24;

/** Reads what follows a node's `(`: a type, `_`, `supertype/subtype` or `MISSING type`. */
export function readNodeHead(scanner: Scanner, language: LanguageInfo): NodeTest {
  const start = scanner.index;
  const name = scanner.requireWord('a node type');
  const missing = name === 'MISSING';
  let id: number | undefined;
  if (missing) {
    scanner.skipBlanks();
    if (scanner.next !== ')') id = readTypeId(scanner, language, 1);
  } else if (name !== '_') {
    id = findType(scanner, language, name, true, start);
  }
  const test = id === undefined ? { ...ANY_NODE, named: true } : testFor(language, id);
  if (scanner.next !== '/') return { ...test, missing };

  const failStructure = (cause: string): never =>
    scanner.fail(QueryErrorKind.PatternStructure, start - 1, cause);
  if (id === undefined || test.supertype === undefined) {
    return failStructure(`Only a supertype can stand before '/', and ${name} is not one`);
  }
  scanner.index++;
  const subtypeId = readTypeId(scanner, language, 0);
  const type = language.nodeTypeForId(subtypeId) as string;
  // Older grammars name their supertypes without saying what each stands for.
  const subtypes = language.subtypes(id).map((raw) => language.nodeTypes.types[raw].publicId ?? raw);
  if (subtypes.length > 0 && !subtypes.includes(subtypeId)) {
    failStructure(`${type} is not a subtype of ${test.supertype}`);
  }
  return { type, named: language.nodeTypeIsNamed(subtypeId), supertype: test.supertype, missing };
}

/** Reads a quoted anonymous node. */
export function readAnonymousNode(scanner: Scanner, language: LanguageInfo): NodeTest {
  return testFor(language, readTypeId(scanner, language, 1));
}

export function findField(scanner: Scanner, language: LanguageInfo, name: string, start: number): string {
  if (language.nodeTypes.isOpen) language.nodeTypes.fieldId(name);
  const fields = language.fields.filter((field) => field !== null);
  return (
    fields.find((field) => field === name) ??
    scanner.fail(QueryErrorKind.FieldName, start, `There is no field ${name}${suggest(fields)}`)
  );
}

/** `quoteOffset` is where within a quoted name web-tree-sitter places the error. */
function readTypeId(scanner: Scanner, language: LanguageInfo, quoteOffset: number): number {
  const start = scanner.index;
  const literal = scanner.string();
  return literal === undefined
    ? findType(scanner, language, scanner.requireWord('a node type'), true, start)
    : findType(scanner, language, literal, false, start + quoteOffset);
}

function findType(
  scanner: Scanner,
  language: LanguageInfo,
  name: string,
  named: boolean,
  at: number,
): number {
  const id = language.idForNodeType(name, named);
  if (id !== null) return id;
  if (language.nodeTypes.isOpen) return language.nodeTypes.typeId(name, named);
  const write = (type: string, isNamed: boolean): string => (isNamed ? `(${type})` : JSON.stringify(type));
  const known = language.nodeTypes.types.filter((type) => type.visible && type.named === named);
  const advice =
    language.idForNodeType(name, !named) === null
      ? suggest([...new Set(known.map((type) => write(type.name, named)))])
      : `. Write ${write(name, !named)}`;
  return scanner.fail(QueryErrorKind.NodeName, at, `There is no node type ${write(name, named)}${advice}`);
}

function testFor(language: LanguageInfo, id: number): NodeTest {
  const name = language.nodeTypeForId(id) as string;
  return language.nodeTypes.types[id]?.subtypes
    ? { ...ANY_NODE, supertype: name }
    : { ...ANY_NODE, type: name, named: language.nodeTypeIsNamed(id) };
}

function suggest(names: readonly string[]): string {
  if (names.length === 0) return ': this grammar has none';
  return names.length > FEW_NAMES ? ' in this grammar' : `. Use ${listAlternatives(names)}`;
}
