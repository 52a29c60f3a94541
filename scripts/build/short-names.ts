/**
 * The internal members that the build for browsers gives short names, which a user's minifier cannot do. Every
 * property of such a name is renamed, so none may be public, stored or reached by a string.
 * `test/package/short-names.test.ts` checks that. Taking a name off the list is always safe.
 *
 * The first paragraph has those that a bundle of one format uses most, which get one letter.
 */
export const SHORTENED_NAMES = `
  archived assignment byteAt checkCapacity childList commaId contents fails firstChildWhere isHeader isPlain
  isReordered make membersOf mentions nodeCount outline owned pointAt put role saved slotAt step style
  syntax textOf toValue valueId writerNear written

  Editor ParseContext above addLeaf addProblem advanceOptional allowance along appendTable archiveFrom
  born boundary byKind checkDepth checkText childByField childrenOf closeNode comments commit complain
  countedType defaultRecovery define dissolve dots dropped editCount entry entryAround errors expands
  explain fast fastEngine fault fieldName finish firstValue flatten follow forget forgives gap hasEntryAfter
  hasSeedAt hasSideEffects helper hold indentUnit indexAt interior interpretsTo isAboutFile isComment
  isCommentedOut isDefinition isExpanded isFilled isInText isOneValue isParent isRearranged isReplaced
  isScan isStrayComma isSwap isVacant isValue isWatched keyFor keyId keyIds keyTextOf lastComma lend
  lineBreak linked longList longLists machine mark matcherOf matching mayBegin modelFor moveTo nearest
  newEnd newStart nodeClass nodeHasOwnText nodeIsExtra odd ofHeader oldEnd oldStart openTable
  optionalShortcut owner ownership padding pages pairIndent pairsOf parsed partAt place placedAt plan
  planner previous probe problem readLiteral rearrange recordsAt referenceTree removable removeAt
  removeEntries reorder request respell respelling restart restore rootValue run saveContext scans scratch
  seeds segment segmentOf segments setValue settle settledOptions shortcut spanning spellingOf spent
  structure succeeded syntaxProblems tableNoun tableRole take takeTurns telltale title toProblem trails
  turnEngine typeAt unanalysedDepth upTo wasUsed withEditedText withoutMarkers writeLiterals
`
  .trim()
  .split(/\s+/);

export const SHORTENED = new RegExp(`^(${SHORTENED_NAMES.join('|')})$`);

/** No other property has these names. Pairs of the letters that minifiers favour compress best. */
const FREE_NAMES = [
  ...'dghklmpquwzABCDEFGHIJKMOQRSTUVW',
  ...[...'lhdubkwvyrse'].flatMap((first) => [...'ernislaudghbkw'].map((second) => first + second)),
];

export const SHORT_NAMES = Object.fromEntries(SHORTENED_NAMES.map((name, at) => [name, FREE_NAMES[at]]));
