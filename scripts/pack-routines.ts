import type { Entry, Op, Routine } from '../backends/peg/program/program';
import { ID_ZERO, WORD_END } from '../backends/peg/runtime/packed-routines';
import { quote } from '../src/tree/diagnostic';

const OP_MEMBERS = ['body', 'skip', 'excluded'];
const REPEAT_CODES: Record<string, string | undefined> = {
  '0 to Infinity': '*',
  '1 to Infinity': '+',
  '0 to 1': '?',
};

/** The inverse of `unpackRoutines`. */
export function packRoutines(routines: readonly Routine[], entries: readonly Entry[]): string {
  const packed = routines.map((routine, id) => {
    const { rule, leftCycle, reads, body } = routine;
    const isNamedByEntry = rule === entries.find(({ procedure }) => procedure === id)?.rule;
    if (isNamedByEntry && leftCycle === undefined && reads === undefined) return packOp(body);
    return packAsJson({ ...routine, rule: isNamedByEntry ? undefined : rule });
  });
  return `${packed.join('')})`;
}

function packOp(op: Op): string {
  return shortFormOf(op) ?? packAsJson(op);
}

function shortFormOf(op: Op): string | undefined {
  switch (op.kind) {
    case 'literal':
      return withWord('l', op.text);
    case 'set':
      return withWord('s', String.fromCodePoint(...op.set.flat()));
    case 'sequence':
      return `e${op.items.map(packOp).join('')})`;
    case 'choice':
      return `c${op.items.map(packOp).join('')})`;
    case 'repeat': {
      const code = REPEAT_CODES[`${op.min} to ${op.max}`];
      const repeat = (code ?? `r${op.min}${WORD_END}${op.max}${WORD_END}`) + packOp(op.body);
      return op.turn === undefined ? repeat : `t${op.turn}${WORD_END}${repeat}`;
    }
    case 'pattern':
      return op.flags === 'u' ? withWord('p', op.source) : undefined;
    case 'recover':
      return op.message === undefined ? `v${packOp(op.body)}${packOp(op.skip)}` : undefined;
    case 'recovering':
      return 'g';
    case 'end':
      return 'z';
    case 'lookahead':
      return (op.negative ? '!' : '&') + packOp(op.body);
    case 'call':
      return `f${String.fromCharCode(op.id + ID_ZERO)}`;
    case 'node':
      return withWord('n', String(op.tag), op.body);
    case 'expect':
      if (op.isMessage) return undefined;
      if (op.body.kind === 'literal' && op.text === quote(op.body.text)) return withWord('q', op.body.text);
      return withWord('x', op.text, op.body);
    default:
      return undefined;
  }
}

/** Gives nothing for a word that would not read back: one with the terminator, or with surrogates that might pair up. */
function withWord(code: string, word: string, body?: Op): string | undefined {
  if (word.includes(WORD_END) || /\p{Cs}/u.test(word)) return undefined;
  return code + word + WORD_END + (body ? packOp(body) : '');
}

function packAsJson(whole: Op | Routine): string {
  let children = '';
  const members = Object.entries(whole).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (!OP_MEMBERS.includes(name))
      return `"${name}":${value === Infinity ? '1e999' : JSON.stringify(value)}`;
    children += packOp(value);
    return `"${name}":null`;
  });
  return `{${members}}${WORD_END}${children}`;
}
