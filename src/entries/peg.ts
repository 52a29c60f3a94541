export type { Finding } from '../../backends/peg/findings/finding';
export { NotationError } from '../../backends/peg/findings/place';
export { type Grammar, type GrammarOptions, grammar, type RuleReferences } from '../../backends/peg/grammar';
export {
  alias,
  blank,
  choice,
  duringRecovery,
  type ExpressionLike,
  endOfInput,
  except,
  field,
  lazy,
  literal,
  missing,
  mistake,
  named,
  not,
  optional,
  peek,
  recover,
  repeat,
  repeat1,
  rule,
  seq,
  times,
  token,
  type ValueOf,
  withMessage,
} from '../../backends/peg/model/combinators';
export {
  indent,
  sameText,
  withIndent,
  withoutExtras,
  withText,
} from '../../backends/peg/model/context-combinators';
export type { Expression } from '../../backends/peg/model/expression';
export type { NotationOptions } from '../../backends/peg/notations/notation';
export { readGrammar } from '../../backends/peg/notations/read-grammar';
export {
  alphanumeric,
  anyChar,
  apply,
  capture,
  charIn,
  charNotIn,
  digit,
  fail,
  flatMap,
  ignore,
  letter,
  map,
  number,
  padded,
  pick,
  pure,
  quotedString,
  sepBy,
  sepBy1,
  skipTo,
  succeed,
  whitespace,
} from '../../backends/peg/values/combinators';
export { type Actions, evaluate, type Hooks } from '../../backends/peg/values/evaluate';
export { type Match, ValueError } from '../../backends/peg/values/match';
export { parseValue, type ValueOptions, type ValueResult } from '../../backends/peg/values/parse-value';
