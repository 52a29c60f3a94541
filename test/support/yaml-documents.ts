import fc from 'fast-check';

const WORDS = [
  'a',
  'b c',
  'é😀',
  'a:b',
  'a#b',
  '-x',
  '?x',
  ':x',
  '.',
  '---x',
  "it's",
  'yes',
  'x  y',
  'a\tb',
  '<<',
  '1 2',
];
const TYPED = [
  '~',
  'null',
  'True',
  'false',
  '0',
  '-12',
  '0o17',
  '0x1F',
  '0x',
  '1.',
  '.5',
  '1e3',
  '1e',
  '-.inf',
  '.NaN',
  '1.2.3',
];
const QUOTED = ['""', "''", '"a: b"', "'a''b'", '"\\n\\x41\\u00e9\\\\\\""', "'# \\'", '" [ "'];
const PROPERTIES = ['&x', '!t', '!!str', '&x !t', '!<tag:a,b> &y', '!'];

/** Writes valid YAML from a stream of numbers. `column` is that of the collection that a node is in. */
function writeStream(numbers) {
  const below = (bound) => numbers.next().value % bound;
  const pick = (...items) => items[below(items.length)];
  const sometimes = (write, odds = 4) => (below(odds) === 0 ? write() : '');
  const several = (write, least = 1) => Array.from({ length: least + below(3) }, write);
  const spaces = (count) => ' '.repeat(Math.max(0, count));

  const blanks = () => pick(' ', ' ', ' ', '   ', '\t', ' \t ');
  const ownLine = () => `${spaces(below(6))}${pick('', '# c', '#')}\n`;
  const lineEnd = () =>
    `${sometimes(() => blanks() + pick('', '# c: [', '#'))}\n${sometimes(() => several(ownLine).join(''))}`;
  const fold = (column) => `${pick('\n', ' \n', '\n\n')}${spaces(column + 1 + below(3))}`;

  const flowNode = (column, depth, isOneLine) => {
    const space = () => (isOneLine || below(4) > 0 ? blanks() : lineEnd() + spaces(column + 1 + below(2)));
    const inner = (isKey = false) => flowNode(column, depth + 1, isOneLine || isKey);
    const entry = () =>
      pick(
        inner,
        inner,
        () => `${inner(true)} :${space()}${sometimes(inner, 1 + below(2))}`,
        () => `"k":${inner()}`,
        () => `?${space()}${inner()}${space()}: ${sometimes(inner, 2)}`,
      )();
    const collection = ([open, close]) => {
      const entries = several(() => sometimes(space, 2) + entry() + sometimes(space), 0);
      const comma = entries.length > 0 ? pick('', '', ',') : '';
      const underKey = isOneLine ? '' : sometimes(() => lineEnd() + spaces(column));
      return open + entries.join(',') + comma + underKey + close;
    };
    const kind = below(depth > 2 ? 8 : 11);
    if (kind === 0) return '*x';
    const properties = sometimes(() => `${pick(...PROPERTIES)} `, 6);
    if (kind > 7) return properties + collection(pick('[]', '{}'));
    if (kind === 1 && !isOneLine) {
      const [open, close] = pick(['a', 'b'], ['1', '2'], ['"a', 'b"'], ['"a\\', '"'], ["'", "b'"]);
      return properties + open + (open.endsWith('\\') ? `\n${spaces(column + 1)}` : fold(column)) + close;
    }
    return properties + pick(...pick(WORDS, WORDS, TYPED, QUOTED));
  };

  const blockScalar = (column) => {
    const width = 1 + below(3);
    const margin = spaces(Math.max(column, 0) + width);
    const stated = column >= 0 && below(3) === 0 ? width : '';
    const chomping = pick('', '+', '-');
    const header =
      pick('|', '>') + pick(chomping + stated, stated + chomping) + pick('', '', '  ', `${margin} # c`);
    const comment = () => `${spaces(below(margin.length))}# c\n`;
    const more = () =>
      pick('', `${margin}  `, `${margin}\t`, `${margin}  a: b \t`, `${margin}# text`, `${margin}- [`);
    const lines =
      below(6) === 0
        ? []
        : [...several(() => spaces(below(margin.length + 1)), 0), `${margin}x `, ...several(more, 0)];
    return `${[header, ...lines].join('\n')}\n${sometimes(() => several(comment).join(''), 2)}`;
  };

  const collection = (column, depth, isList) => {
    const after = (isKey, isCompact) => node(column, depth + 1, isKey, isCompact);
    // tree-sitter-yaml takes a key's leading dash for one more item of a list before it.
    const key = () => flowNode(column, 2, true).replace(/^-/, 'k-').replace(/^\*x$/, '$& ');
    const pair = () =>
      below(6) === 0
        ? `?${after(true, true)}${sometimes(() => `${spaces(column)}:${after(true, true)}`, 2)}`
        : `${key()}${sometimes(blanks)}:${after(true, false)}`;
    return several(() => (isList ? `-${after(false, true)}` : pair())).join(spaces(column));
  };

  /** From just after an indicator to the start of a line. */
  const node = (column, depth, isAfterKey, isCompact) => {
    const kind = below(depth > 2 ? 5 : 10);
    const properties = sometimes(() => ` ${pick(...PROPERTIES)}`, 6);
    const start = () => (below(4) > 0 ? blanks() : lineEnd() + spaces(column + 1 + below(3)));
    if (kind === 0) return properties + lineEnd();
    if (kind === 1) return properties + start() + blockScalar(column);
    if (kind < 5) return start() + flowNode(column, 0, false) + lineEnd();
    const isList = below(2) === 0;
    const gap = 1 + below(3);
    if (isCompact && kind < 8) return spaces(gap) + collection(column + 1 + gap, depth, isList);
    const inner = column + (isList && isAfterKey && column >= 0 ? below(3) : gap);
    return properties + lineEnd() + spaces(inner) + collection(inner, depth, isList);
  };

  const directives = () =>
    several(() => pick('%YAML 1.2', '%TAG !e! tag:e,1:', '%X a b') + lineEnd()).join('');
  const marked = () => `---${node(-1, 0, true, false)}`;
  const first = pick(
    marked,
    () => directives() + marked(),
    ...several(() => () => collection(0, 0, below(3) === 0)),
  );
  const later = () => sometimes(() => `...${lineEnd()}${sometimes(directives)}`, 2) + marked();
  const text =
    sometimes(ownLine) + first() + sometimes(() => several(later).join('')) + sometimes(() => '...\n', 8);
  const saved = below(4) === 0 ? text.slice(0, -1) : text;
  return sometimes(() => '\ufeff', 10) + saved.replaceAll('\n', pick('\n', '\n', '\n', '\r\n'));
}

/** A stream of YAML documents in every layout. */
export const yamlDocument = fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat()))).map(writeStream);
