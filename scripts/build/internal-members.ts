/**
 * Members that get short names in the build for browsers. An app's minifier cannot shorten them, since it does not know
 * who else uses them. These are the ones that `treeswap/toml` carries; leaving one out costs only a few bytes.
 *
 * A name is shortened wherever it stands, so it must not also be public, a member of someone else's object, part of a
 * compiled grammar or a serialized tree, or looked up by a string. If `test/build/es-modules.test.ts` finds one that
 * is, take it out.
 */
export const INTERNAL_MEMBERS: readonly string[] = `
  ParseContext above addLeaf addProblem advanceContextual allowance along appendTable archiveFrom archived
  assignment born boundary byKind checkCapacity checkDepth checkText childByField childrenOf closeNode commaId
  comments complain contents countedType defaultRecovery dissolve dots dropped entryAround expands
  expandsArrays explain failAt fails fast fastEngine fault fieldName firstChildWhere firstValue follow forget
  forgives hasEntryAfter hasSeedAt hasSideEffects helper hold indentUnit interior interpretsTo isComment
  isCommentedOut isDefinition isExpanded isFilled isHeader isInText isOneValue isParent isPlain isRearranged
  isReordered isReplaced isScan isStrayComma isSwap isVacant isValue isWatched keyId keyIds keyTextOf
  lastComma lend linked longList longLists machine matcherOf matching mayBegin members membersOf mentions
  modelFor nearest newEnd nodeCount odd ofHeader oldEnd openTable owned owner ownership pages pairIndent
  pairsOf paths place plan planner previous probe problem readLiteral rearrange recordsAt referenceTree
  removable removeEntries reorder respell restart roles rootValue saveContext saved scans scratch
  seeds segmentOf segments settle settledOptions shortcut slotAt spent structure succeeded syntaxProblems
  tableNoun tableRole takeTurns telltale textOf toProblem toValue trails turnEngine typeAt unanalysedDepth
  upTo valueId wasUsed withEditedText withoutMarkers writerNear
`
  .trim()
  .split(/\s+/);
