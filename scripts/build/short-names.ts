/**
 * The internal members that the build for browsers gives short names, which a user's minifier cannot do. Every
 * property of such a name is renamed, so none may be public, stored or reached by a string.
 * `test/build/short-names.test.ts` checks that. Taking a name off the list is always safe.
 */
export const SHORTENED_NAMES = `
  Editor ParseContext above addLeaf addProblem adopt advanceOptional allowance along appendTable archiveFrom
  archived assignment born boundary byKind byteAt checkCapacity checkDepth checkText childByField childList
  childrenOf closeNode commaId comments commit complain contents countedType defaultRecovery define dissolve
  dots dropped editCount entry entryAround errors expands explain fails fast fastEngine fault fieldName
  finish firstChildWhere firstValue flatten follow forget forgives gap hasEntryAfter hasSeedAt
  hasSideEffects helper hold indentUnit indexAt interior interpretsTo isAboutFile isComment isCommentedOut
  isDefinition isExpanded isFilled isHeader isInText isOneValue isParent isPlain isRearranged isReordered
  isReplaced isScan isStrayComma isSwap isVacant isValue isWatched keyFor keyId keyIds keyTextOf lastComma
  lend lineBreak linked longList longLists machine make mark matcherOf matching mayBegin membersOf mentions
  modelFor moveTo nearest newEnd newStart nodeClass nodeCount nodeHasOwnText nodeIsExtra odd ofHeader oldEnd
  oldStart openTable optionalShortcut outline owned owner ownership padding pages pairIndent pairsOf parsed
  partAt place placedAt plan planner pointAt previous probe problem put readLiteral rearrange recordsAt
  referenceTree removable removeAt removeEntries reorder request respell respelling restart restore role
  rootValue run saveContext saved scans scratch seeds segment segmentOf segments setValue settle
  settledOptions shortcut slotAt spanning spellingOf spent step structure style succeeded syntax
  syntaxProblems tableNoun tableRole take takeTurns telltale textOf title toProblem toValue trails
  turnEngine typeAt unanalysedDepth upTo valueId wasUsed withEditedText withoutMarkers writeLiterals
  writerNear written
`
  .trim()
  .split(/\s+/);

export const SHORTENED = new RegExp(`^(${SHORTENED_NAMES.join('|')})$`);
