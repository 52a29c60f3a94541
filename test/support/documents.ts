import fc from 'fast-check';

const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));
const several = (part, maxLength = 3) => fc.array(part, { maxLength }).map((texts) => texts.join(''));
const oneOf = fc.constantFrom;

function list(open, item, gap, close, trailing = oneOf('', ',')) {
  const items = fc
    .array(joined(gap, item, gap), { minLength: 1, maxLength: 3 })
    .map((texts) => texts.join(','));
  return joined(
    open,
    fc.oneof(fc.constant(''), joined(items, trailing), joined(items, trailing)),
    gap,
    close,
  );
}

const blanks = oneOf('', '', ' ', '  ', '\t');
const lineBreak = oneOf('\n', '\n', '\r\n');
const plainText = oneOf(
  'a',
  ' ',
  '\t',
  'é',
  '😀',
  '#',
  '//',
  '/*',
  ',',
  '=',
  ':',
  '[',
  ']',
  '{',
  '}',
  '\u2028',
);

const tomlComment = joined('#', several(fc.oneof(plainText, oneOf('"', "'", '\\'))));
const lineEnd = joined(blanks, fc.oneof(fc.constant(''), tomlComment), lineBreak);
const tomlEscape = oneOf('\\n', '\\"', '\\\\', '\\u00e9', '\\U0001F600');
const basic = joined('"', several(fc.oneof(plainText, tomlEscape, fc.constant("'"))), '"');
const literal = joined("'", several(fc.oneof(plainText, oneOf('"', '\\'))), "'");
const multiline = (quote, extra) =>
  joined(
    quote.repeat(3),
    several(fc.oneof(plainText, lineBreak, extra, oneOf(`${quote}x`, `${quote}${quote} `)), 5),
    oneOf('', quote, quote.repeat(2)),
    quote.repeat(3),
  );
const simpleKey = fc.oneof(oneOf('a', 'b-c', '_', '1', 'true', 'inf', '2020-01-01', '1e3'), basic, literal);
const key = joined(simpleKey, fc.oneof(fc.constant(''), several(joined(blanks, '.', blanks, simpleKey))));
const tomlScalar = fc.oneof(
  oneOf(
    '0',
    '-1',
    '+1_000',
    '0xdead_BEEF',
    '0o17',
    '0b1_0',
    '1.5',
    '-0.0',
    '1e06',
    '6.0_2E+2_3',
    'inf',
    '-nan',
    'true',
    'false',
  ),
  oneOf(
    '1979-05-27',
    '07:32:00',
    '00:32:00.999',
    '1979-05-27T07:32:00Z',
    '1979-05-27 07:32:00.5-07:00',
    '1979-05-27t07:32:00',
  ),
  basic,
  literal,
  multiline('"', fc.oneof(tomlEscape, joined('\\', lineBreak))),
  multiline("'", oneOf('\\', '"')),
);
const { tomlPair } = fc.letrec((tie) => ({
  tomlPair: joined(key, blanks, '=', blanks, tie('value')),
  value: fc.oneof(
    { maxDepth: 3, depthSize: 'medium' },
    { arbitrary: tomlScalar, weight: 3 },
    list('[', tie('value'), joined(several(lineEnd, 2), blanks), ']'),
    list('{', tie('tomlPair'), blanks, '}', ''),
  ),
}));
const header = oneOf(['[', ']'], ['[[', ']]']).chain(([open, close]) =>
  joined(open, blanks, key, blanks, close),
);
const statement = joined(blanks, fc.oneof(fc.constant(''), tomlPair, tomlPair, header));
const byteOrderMark = oneOf('', '', '', '\ufeff');

/** TOML 1.0 syntax in every layout. Keys may repeat. */
export const tomlDocument = joined(
  byteOrderMark,
  several(joined(statement, lineEnd), 6),
  statement,
  blanks,
  fc.oneof(fc.constant(''), tomlComment),
);

const jsonGap = several(
  fc.oneof(
    blanks,
    lineBreak,
    joined('//', several(plainText), lineBreak),
    joined('/*', several(oneOf('a', '* ', '**x', '\n', '"', '😀')), oneOf('', '*'), '*/'),
  ),
  2,
);
const jsonString = joined(
  '"',
  several(
    fc.oneof(
      plainText.filter((text) => text !== '\t'),
      oneOf('\\n', '\\"', '\\\\', '\\/', '\\ud83d', "'"),
    ),
  ),
  '"',
);
const { jsonValue } = fc.letrec((tie) => ({
  jsonValue: fc.oneof(
    { maxDepth: 4, depthSize: 'large' },
    fc.oneof(jsonString, oneOf('0', '-0', '12', '1.5', '1e5', '-2.5E-3', 'true', 'false', 'null')),
    list('[', tie('jsonValue'), jsonGap, ']', ''),
    list('{', joined(jsonString, jsonGap, ':', jsonGap, tie('jsonValue')), jsonGap, '}', ''),
  ),
}));

/** JSON with comments in every layout. */
export const jsonDocument = joined(
  byteOrderMark,
  jsonGap,
  fc.oneof({ arbitrary: jsonValue, weight: 9 }, fc.constant('')),
  jsonGap,
  oneOf('', '// end'),
);

/** A document with up to three characters deleted, inserted or replaced. */
export function mutated(document, alsoTyped = '') {
  const change = fc.tuple(
    fc.nat(),
    fc.nat(1),
    oneOf('', ...'"\'\\[]{},:=.#/* \t\r\n\0_-+0eTx😀\ufeff\f', ...alsoTyped),
  );
  return fc.tuple(document, fc.array(change, { minLength: 1, maxLength: 3 })).map(([text, changes]) =>
    changes.reduce((current, [place, removed, typed]) => {
      const at = place % (current.length + 1);
      return current.slice(0, at) + typed + current.slice(at + removed);
    }, text),
  );
}
