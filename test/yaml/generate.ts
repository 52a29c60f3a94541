/** A small seeded source of choices. */
export function chooser(seed) {
  let state = seed >>> 0;
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor(((Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32) * count);
  };
  return { below, one: (list) => list[below(list.length)], chance: (percent) => below(100) < percent };
}

const STRINGS = [
  ...['', ' ', 'x', 'two words', 'no', 'on', 'y', '1.10', '0644', '1e3', '12:30', 'null', '~', '2001-01-01'],
  ...[
    'a: b',
    'a #b',
    '- a',
    '-',
    '?',
    '<<',
    '=',
    '*a',
    '&a',
    '!t',
    '[a]',
    'a,b',
    '{',
    '%',
    '@',
    '---',
    '...',
  ],
  ...[
    '"',
    "it's",
    '\\',
    ' lead',
    'trail ',
    'é😀',
    '\t',
    'a\tb',
    '\r',
    '\0',
    '\x85',
    '\u2028',
    '\ufeff',
    '__proto__',
  ],
  ...[
    'a\n',
    'a\nb',
    'a\nb\n',
    'a\n\n',
    '\n',
    '\na',
    ' a\nb',
    'a\n  b\nc\n',
    'a\n\nb',
    '# a\n---\n',
    'a \nb ',
    'a\n ',
  ],
];
const OTHERS = [null, true, false, 0, -3, 1.5, 1e21, 1e-7, Infinity, 12345678901234567890n];

export function randomString(random) {
  return random.one(STRINGS);
}

export function randomValue(random, depth = 2) {
  const members = () => Array.from({ length: random.below(3) }, () => randomValue(random, depth - 1));
  const kind = random.below(depth > 0 ? 6 : 4);
  if (kind < 4) return random.one(kind === 0 ? OTHERS : STRINGS);
  return kind === 4 ? members() : Object.fromEntries(members().map((value) => [randomString(random), value]));
}

const SCALARS = [
  '1',
  '1.0',
  '0644',
  '0x1F',
  'True',
  '~',
  'word',
  'two words',
  "'it''s'",
  '"a\\tb"',
  '[]',
  '{}',
];

/**
 * YAML in many styles. `shape` mirrors the value, and has for each entry the comments that were written for it.
 * Each comment is written once.
 */
export function randomYaml(random, { hasLinks = false } = {}) {
  let count = 0;
  /** The anchors that an alias may name by now. */
  let anchors = [];
  const pad = (width) => ' '.repeat(width);
  const comment = (shape) => {
    shape.comments.push(`# c${++count}.`);
    return shape.comments.at(-1);
  };
  const remark = (shape) => (random.chance(25) ? pad(1 + random.below(3)) + comment(shape) : '');
  const key = () => random.one(['k%', 'k%', 'k%', '"k%"', "'k %'"]).replace('%', ++count);
  const fill = (shape, isMapping, write) => {
    shape.members = new Map();
    return Array.from({ length: 1 + random.below(3) }, (_, index) => {
      const [member, name] = [{ comments: [] }, isMapping ? key() : undefined];
      shape.members.set(name?.replace(/["']/g, '') ?? index, member);
      return write(member, name, index);
    });
  };

  function flow(shape, column, depth, isSpread) {
    const isMapping = random.chance(50);
    const [open, close] = isMapping ? '{}' : '[]';
    const parts = fill(shape, isMapping, (member, name) => {
      const value =
        depth > 0 && random.chance(25) ? flow(member, column + 2, depth - 1, false) : random.one(SCALARS);
      return [member, name === undefined ? value : random.chance(10) ? name : `${name}: ${value}`];
    });
    for (const [member, text] of parts) if (isMapping && !text.includes(':')) member.members = undefined;
    const space = random.one(['', ' ']);
    if (!isSpread) return open + space + parts.map(([, text]) => text).join(', ') + space + close;
    const lastComma = random.one([',', '']);
    const lines = parts.map(([member, text], at) => {
      const above = random.chance(20) ? `${pad(column + 2) + comment(member)}\n` : '';
      return `${above}${pad(column + 2)}${text}${at < parts.length - 1 ? ',' : lastComma}${remark(member)}\n`;
    });
    return `${open}\n${lines.join('')}${pad(column + 1)}${close}`;
  }

  /** From just after the colon or the dash, through the last line break. */
  function value(shape, column, depth, isItem) {
    if (anchors.length > 0 && random.chance(25)) return ` *${random.one(anchors).name}${remark(shape)}\n`;
    const name = random.chance(hasLinks ? 40 : 8) ? `a${++count}` : undefined;
    const tag = hasLinks && random.chance(15) ? ' !t' : '';
    const text = content(shape, column, depth, isItem, (name ? ` &${name}` : '') + tag);
    if (name && hasLinks)
      anchors.push({ name, isMapping: shape.members !== undefined && !shape.members.has(0) });
    return text;
  }

  function content(shape, column, depth, isItem, anchor) {
    const inner = column + random.one([2, 2, 4, 1]);
    switch (random.below(depth > 0 ? 12 : 7)) {
      case 0:
        return `${anchor}${remark(shape)}\n`;
      case 1: {
        const header = random.one(['|', '>', '|-', '>-', '|+', `|${inner - column}`]);
        const lines = random.one([['a'], ['a', 'b'], ['a', '', '  b', '# text']]);
        const below = inner > column + 1 && random.chance(20) ? `${pad(column + 1) + comment(shape)}\n` : '';
        if (below) shape.below = [shape.comments.pop()];
        return `${anchor} ${header}${remark(shape)}\n${lines.map((line) => `${line && pad(inner) + line}\n`).join('')}${below}`;
      }
      case 2:
        return `${anchor}${random.one([' ', `\n${pad(inner)}`])}long\n${pad(inner)}text${remark(shape)}\n`;
      case 3:
        return `${anchor} ${flow(shape, column, 1, random.chance(40))}${remark(shape)}\n`;
      case 4:
      case 5:
      case 6: {
        const below = random.chance(10) ? `${pad(inner) + comment(shape)}\n` : '';
        if (below) shape.below = [shape.comments.pop()];
        return `${anchor} ${random.one(SCALARS)}${remark(shape)}\n${below}`;
      }
      default: {
        const isMapping = random.chance(55);
        if (isItem && !anchor && random.chance(80))
          return ` ${block(shape, column + 2, depth - 1, isMapping, true).trimStart()}`;
        const isFlush = !isItem && !isMapping && random.chance(40);
        return `${anchor}${remark(shape)}\n${block(shape, isFlush ? column : inner, depth - 1, isMapping, false)}`;
      }
    }
  }

  function block(shape, column, depth, isMapping, isCompact) {
    const entries = fill(shape, isMapping, (member, name, index) => {
      const hasRoom = index > 0 || !isCompact;
      let gap = index > 0 && random.chance(25) ? random.one(['\n', '\n\n']) : '';
      if (gap && random.chance(30)) {
        // A comment that stands apart belongs to the collection, and goes when that is replaced.
        gap += `${pad(column) + comment(shape)}\n\n`;
        shape.loose = [...(shape.loose ?? []), shape.comments.pop()];
      }
      const above = hasRoom && random.chance(20) ? `${pad(column) + comment(member)}\n` : '';
      const isExplicit = isMapping && random.chance(4);
      const opening = !isMapping ? '-' : isExplicit ? `? ${name}\n${pad(column)}:` : `${name}:`;
      return gap + above + pad(column) + opening + value(member, column, depth, !isMapping);
    });
    const source = isMapping && random.chance(50) && anchors.findLast((anchor) => anchor.isMapping);
    return entries.join('') + (source ? `${pad(column)}<<: *${source.name}\n` : '');
  }

  const shape = { comments: [] };
  const isStream = random.chance(15);
  const document = (own) => {
    anchors = [];
    return block(own, random.chance(5) ? 2 : 0, isStream ? 1 : 2, random.chance(75), false);
  };
  let text = isStream
    ? fill(
        shape,
        false,
        (own, _, index) =>
          (index > 0 || random.chance(50) ? `---${remark(own)}\n` : '') +
          document(own) +
          random.one(['', '', '...\n']),
      ).join('')
    : random.one(['', '', '---\n', '%YAML 1.2\n---\n']) +
      document(shape) +
      random.one(['', '', '', '\n', '...\n']);
  if (random.chance(15)) text = text.replace(/\n+$/, '');
  if (random.chance(15)) text = text.replaceAll('\n', '\r\n');
  return { text, shape, isStream };
}
