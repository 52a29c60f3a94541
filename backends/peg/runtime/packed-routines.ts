import { quote } from '../../../src/tree/diagnostic';
import type { Entry, Op, Routine } from '../program/program';

/** Ends a text, a set or a number. */
export const WORD_END = '\x01';
/** A procedure's id is one character, counted from this one. */
export const ID_ZERO = 35;

/**
 * Reads the routines of a bundled grammar, which `scripts/pack-routines.ts` writes: a character for each op, then its
 * members. That compresses far better than JSON. Users never store it, so it may change with any release.
 */
export function unpackRoutines(packed: string, entries: readonly Entry[]): Routine[] {
  let at = 0;

  function word(): string {
    const start = at;
    at = packed.indexOf(WORD_END, at) + 1;
    return packed.slice(start, at - 1);
  }

  function list(): Op[] {
    const items: Op[] = [];
    while (packed[at] !== ')') items.push(op());
    at++;
    return items;
  }

  function op(): Op {
    const code = packed[at++];
    switch (code) {
      case 'l':
        return { kind: 'literal', text: word() };
      case 's': {
        const bounds = [...word()].map((bound) => bound.codePointAt(0) as number);
        return {
          kind: 'set',
          set: bounds.flatMap((low, at) => (at % 2 ? [] : [[low, bounds[at + 1]] as const])),
        };
      }
      case 'e':
        return { kind: 'sequence', items: list() };
      case 'c':
        return { kind: 'choice', items: list() };
      case '*':
      case '+':
        return { kind: 'repeat', min: code === '+' ? 1 : 0, max: Infinity, body: op() };
      case '?':
        return { kind: 'repeat', min: 0, max: 1, body: op() };
      case 'p':
        return { kind: 'pattern', source: word(), flags: 'u' };
      case 'v':
        return { kind: 'recover', body: op(), skip: op() };
      case 'g':
        return { kind: 'recovering' };
      case 'z':
        return { kind: 'end' };
      case 'r':
        return { kind: 'repeat', min: +word(), max: +word(), body: op() };
      case 't':
        return { turn: +word(), ...op() } as Op;
      case '!':
      case '&':
        return { kind: 'lookahead', negative: code === '!', body: op() };
      case 'f':
        return { kind: 'call', id: packed.charCodeAt(at++) - ID_ZERO };
      case 'n':
        return { kind: 'node', tag: +word(), body: op() };
      case 'x':
        return { kind: 'expect', isMessage: false, text: word(), body: op() };
      case 'q': {
        const text = word();
        return { kind: 'expect', isMessage: false, text: quote(text), body: { kind: 'literal', text } };
      }
      // Anything else is JSON, with null for each of the ops that follow.
      default:
        return JSON.parse(code + word(), (_, member) => member ?? op());
    }
  }

  // A routine is given as its body alone if it has only the name of its entry to add.
  return list().map((item: Op | Routine, id) => ({
    rule: entries.find(({ procedure }) => procedure === id)?.rule,
    ...('kind' in item ? { body: item } : item),
  }));
}
