import { END, RECORD_WORDS, SIZE, START } from '../../../src/tree/records';
import { type CharSet, intersect, isSubset, overlaps, union } from '../model/char-set';
import type { IndentRelation } from '../model/expression';
import type { FirstSets } from '../passes/first-sets';
import { asSet } from '../passes/simplify';
import type { Op, OpOf, Procedure } from '../program/program';
import { type Constants, toSource } from './constants';

/*
 * In generated code, `m` is the Machine, `s` its code units, `b` its records, `p` the index in the text and `n` the
 * length of the records. An op falls through when it matches. When it fails it breaks to a label, leaving `p` and
 * `n` for whoever tries something else to put back. An op's code should read the same wherever it is inlined, since
 * a bundle's compression then stores it once.
 */

/**
 * The two things that a parse does most. The JIT compiles such small functions within a millisecond, and a
 * grammar's large ones only after most first parses have ended; it then copies these back into them.
 * `scan` takes two units in a turn, since each turn checks its arrays anew.
 */
export const HELPERS = `function scan(k,s,p){while(k[s[p]]===1&&k[s[++p]]===1)p++;return p}
function put(b,n,t,a,p,z){b[n]=t;b[n+${START}]=a;b[n+${END}]=p;b[n+${SIZE}]=z}
`;

export interface EmitContext {
  readonly constants: Constants;
  /** Whether `m.far` is kept at the furthest place that anything failed at. */
  readonly notesFailures: boolean;
  readonly first: FirstSets;
  readonly makesNodes: (op: Op) => boolean;
}

/** Where an op's code goes. */
interface Site {
  /** The statement that runs when it fails. */
  readonly fail: string;
  /** Labels are named by depth, and so are the locals that inner code reads. */
  readonly depth: number;
  /** What the code unit at `p` is already known to be in. */
  readonly known?: CharSet;
}

const BEYOND_SINGLE_UNITS: CharSet = [
  [0xd800, 0xdfff],
  [0x10000, 0x10ffff],
];
const NOTE_FAILURE = 'if(p>m.far)m.far=p;';
const LONGEST_UNROLLED_LITERAL = 12;
/** How a column compares with the block's when the relation does not hold. */
const INDENT_FAILS: Record<IndentRelation, string> = { deeper: '<=', same: '!==', 'not-less': '<' };

/** The parameters and the body of a procedure's function. */
export function emitFunction(
  id: number,
  procedure: Procedure,
  isTracked: boolean,
  context: EmitContext,
): string {
  const emitter = new FunctionEmitter(context);
  const body = `L0:{${emitter.emit(procedure.body, { fail: 'break L0;', depth: 1 })}m.length=n;e=p;}${context.notesFailures ? `if(e<0)${NOTE_FAILURE}` : ''}`;
  // What only some functions need comes last, so that a minifier gives the other locals the same names in all.
  const head = `(m,p){const s=m.units,b=m.records;let n=m.length,e=-1${emitter.locals()};`;
  if (procedure.leftCycle !== undefined) {
    const enter = `const a=p,z=n,t=m.enterLeft(${id},p);if(t>-2)return t;`;
    return `${head}${enter}do{p=a;n=z;e=-1;${body}}while(m.grow(e));return m.leaveLeft(${id},t);}\n`;
  }
  if (!isTracked) return `${head}${body}return e;}\n`;
  return `${head}const a=p,z=n,t=m.enter(${id},p);if(t>-2)return t;${body}return m.leave(${id},t,a,z,e);}\n`;
}

class FunctionEmitter {
  readonly #context: EmitContext;
  readonly #locals = new Set<string>();
  /** The highest of the saves `v1`, `v2`, … that the code of the current op uses. */
  #height = 0;
  /** The local that tells the innermost fold whether it has anything to do. */
  #wrapped = '';

  constructor(context: EmitContext) {
    this.#context = context;
  }

  locals(): string {
    const saves = Array.from({ length: this.#height }, (_, at) => `v${at + 1}`);
    return [...saves, ...this.#locals].map((name) => `,${name}=0`).join('');
  }

  emit(op: Op, site: Site): string {
    return this.#apart(() => this.#codeOf(op, site));
  }

  /** Emits code that may use again the saves of the code before it. */
  #apart(emit: () => string): string {
    const before = this.#height;
    this.#height = 0;
    const code = emit();
    this.#height = Math.max(before, this.#height);
    return code;
  }

  #codeOf(op: Op, site: Site): string {
    const { fail } = site;
    switch (op.kind) {
      case 'literal':
        return this.#literal(op.text, site);
      case 'set':
        return this.#set(op.set, site);
      case 'pattern':
        return `if((p=m.matchPattern(${this.#context.constants.pattern(op.source, op.flags)},p))<0)${fail}`;
      case 'automaton':
        return `if((p=${this.#context.constants.automaton(op.automaton)}(m,p))<0)${fail}`;
      case 'end':
        return `if(p!==m.textLength)${fail}`;
      case 'sequence':
        return op.items
          .map((item, at) => this.emit(item, at === 0 ? site : { ...site, known: undefined }))
          .join('');
      case 'choice':
        return this.#choice(op.items, site);
      case 'repeat':
        return this.#repeat(op, site);
      case 'lookahead':
        return this.#lookahead(op, site);
      case 'except': {
        const [start, end] = [this.#local(`p${site.depth}`), this.#local(`i${site.depth}`)];
        const body = this.emit(op.body, { ...site, depth: site.depth + 1 });
        const done = `break X${site.depth};`;
        const excluded = this.#attempt(
          op.excluded,
          { depth: site.depth + 1 },
          `if(p${op.isLonger ? '>' : '==='}${end})${fail}${done}`,
        );
        return `${start}=p;${body}${end}=p;p=${start};X${site.depth}:{${excluded}}p=${end};`;
      }
      case 'call':
        return `m.length=n;if((p=r${op.id}(m,p))<0)${fail}n=m.length;`;
      case 'node':
        return this.#node(op, site);
      case 'spaced': {
        const [start, extrasAt] = this.#saves(site.depth);
        const [bodyStart, nodesAt] = this.#saves(site.depth + 1);
        const inner = { fail, depth: site.depth + 2 };
        const retract = `if(p===${bodyStart}){m.length=n;m.retract(${extrasAt},${nodesAt},p=${start});n=m.length;}`;
        return `${start}=p;${extrasAt}=n;${this.emit(op.skip, inner)}${bodyStart}=p;${nodesAt}=n;${this.emit(op.body, inner)}${retract}`;
      }
      case 'fold':
        return this.#fold(op.body, site);
      case 'wrap':
        return `b[n]=${op.tag};b[n+${END}]=p;b[n+${SIZE}]=0;n+=${RECORD_WORDS};${this.#wrapped}=1;`;
      case 'indent':
        return `if(m.context.columnAt(p)${INDENT_FAILS[op.relation]}m.context.indent)${fail}`;
      case 'withIndent':
        return this.#scope('indent', 'm.context.indent=m.context.columnAt(p);', op.body, site);
      case 'sameText':
        return `if(m.context.matchHeld(p)<0)${fail}p+=m.context.held.length;`;
      case 'withText':
        return this.#scope('held', '', op.body, site);
      case 'holdText': {
        const start = this.#local(`p${site.depth}`);
        const body = this.emit(op.body, { ...site, depth: site.depth + 1 });
        return `${start}=p;${body}m.context.held=m.text.slice(${start},p);`;
      }
      case 'blankRun': {
        const start = this.#local(`p${site.depth}`);
        const [from, to] = [0, 1].map((word) => `m.context.blankRuns[${2 * op.slot + word}]`);
        const body = this.emit(op.body, { ...site, depth: site.depth + 1 });
        return `if(p===${from})p=${to};else{${start}=p;${body}${from}=${start};${to}=p;}`;
      }
      case 'expect':
      case 'recover':
      case 'missing':
      case 'recovering':
      case 'dynamic':
      case 'lateCall':
        throw new Error(`Only the interpreter runs "${op.kind}".`);
    }
  }

  #local(name: string): string {
    this.#locals.add(name);
    return name;
  }

  #saves(depth: number): [index: string, records: string] {
    return [this.#local(`p${depth}`), this.#local(`n${depth}`)];
  }

  /** A local that keeps its value across the code that the current op has emitted so far. */
  #save(): string {
    return `v${++this.#height}`;
  }

  /** The statements that save and restore the state around an attempt at `op`, which has been emitted. */
  #backtracking(op: Op): [save: string, restore: string] {
    const index = this.#save();
    if (!this.#context.makesNodes(op)) return [`${index}=p;`, `p=${index};`];
    const records = this.#save();
    return [`${index}=p;${records}=n;`, `p=${index};n=${records};`];
  }

  /** Tries `op`, then runs one of the statements; `onMatch`, if given, must jump. After a failure, the state is as it was before. */
  #attempt(op: Op, { depth, known }: Omit<Site, 'fail'>, onMatch: string, onFailure = ''): string {
    return this.#apart(() => {
      if (op.kind === 'call') {
        const end = this.#save();
        return `m.length=n;if((${end}=r${op.id}(m,p))>=0){p=${end};n=m.length;${onMatch}}${onFailure}`;
      }
      const fail = `break L${depth};`;
      const code = this.emit(op, { fail, depth: depth + 1, known });
      if (!code.includes(fail)) return code + onMatch;
      const [save, back] = this.#backtracking(op);
      const restore = (this.#context.notesFailures ? NOTE_FAILURE : '') + back;
      if (onMatch !== '') return `${save}L${depth}:{${code}${onMatch}}${restore}${onFailure}`;
      return `${save}D${depth}:{L${depth}:{${code}break D${depth};}${restore}${onFailure}}`;
    });
  }

  /** The units that `op` must start with, unless it needs none or they are known to be there. */
  #guard(op: Op, known: CharSet | undefined): CharSet | undefined {
    const { units, nullable } = this.#context.first(op);
    return nullable || (known && isSubset(known, units)) ? undefined : units;
  }

  #test(set: CharSet): string {
    return this.#context.constants.unitTest(set);
  }

  #literal(text: string, { fail, known }: Site): string {
    if (text.length > LONGEST_UNROLLED_LITERAL || text.includes('\0')) {
      return `if(!m.text.startsWith(${toSource(text)},p))${fail}p+=${text.length};`;
    }
    const tests = text.split('').map((unit, at) => `s[p${at ? `+${at}` : ''}]!==${unit.charCodeAt(0)}`);
    if (known && isSubset(known, [[text.charCodeAt(0), text.charCodeAt(0)]])) tests.shift();
    return `${tests.length > 0 ? `if(${tests.join('||')})${fail}` : ''}${text.length === 1 ? 'p++' : `p+=${text.length}`};`;
  }

  #set(set: CharSet, { fail, known }: Site): string {
    if (!isUnitWise(set)) return `if((p=m.matchSet(${this.#context.constants.set(set)},p))<0)${fail}`;
    const test = known && isSubset(known, set) ? '' : `if(!(${this.#test(set)}))${fail}`;
    return test + (overlaps(set, BEYOND_SINGLE_UNITS) ? 'p+=s[p]>>10===54&&s[p+1]>>10===55?2:1;' : 'p++;');
  }

  /** Looks at the next code unit to pass over alternatives, and gives up at once when no later one could match. */
  #choice(items: readonly Op[], { fail, depth, known }: Site): string {
    const { first } = this.#context;
    const done = `break C${depth};`;
    const laterUnits: (CharSet | undefined)[] = [];
    let later: CharSet | undefined = [];
    for (let at = items.length - 1; at >= 0; at--) {
      laterUnits[at] = later;
      later = later && !first(items[at]).nullable ? union(later, first(items[at]).units) : undefined;
    }
    const alternatives = items.map((item, at) => {
      if (at === items.length - 1) return this.emit(item, { fail, depth: depth + 1, known });
      const guard = this.#guard(item, known);
      const inner = { depth: depth + 1, known: narrow(known, guard) };
      const following = laterUnits[at];
      const code =
        inner.known && following && !overlaps(inner.known, following)
          ? this.emit(item, { ...inner, fail }) + done
          : this.#attempt(item, inner, done);
      return guard ? `if(${this.#test(guard)}){${code}}` : code;
    });
    return items.length === 0 ? fail : `C${depth}:{${alternatives.join('')}}`;
  }

  #repeat({ body, min, max }: OpOf<'repeat'>, site: Site): string {
    const { fail, depth, known } = site;
    const set = asSet(body);
    if (set && isUnitWise(set) && min <= 1 && max === Infinity) {
      const once = min === 1 ? this.#set(set, site) : '';
      const table = this.#context.constants.tableFor(set);
      return once + (table ? `p=scan(${table},s,p);` : `while(${this.#test(set)})p++;`);
    }
    const isOptional = min === 0 && max === 1;
    const guard = this.#guard(body, isOptional ? known : undefined);
    const inner = { depth: depth + 1, known: narrow(isOptional ? known : undefined, guard) };
    if (isOptional) {
      const code = this.#attempt(body, inner, '');
      return guard ? `if(${this.#test(guard)}){${code}}` : code;
    }
    const turn = this.#attempt(body, inner, 'continue;', 'break;');
    const count = min > 0 || max < Infinity ? this.#save() : undefined;
    const conditions = [
      ...(max < Infinity ? [`${count}<${max}`] : []),
      ...(guard ? [`(${this.#test(guard)})`] : []),
    ];
    const fuel = set ? '' : 'if(--m.fuel<0)m.refuel(p);';
    const head = `for(${count ? `${count}=0` : ''};${conditions.join('&&')};${count ? `${count}++` : ''})`;
    const loop = `${head}{${fuel}${turn}}`;
    return min > 0 ? `${loop}if(${count}<${min})${fail}` : loop;
  }

  #lookahead({ body, negative }: OpOf<'lookahead'>, { fail, depth, known }: Site): string {
    if (!negative) {
      const code = this.emit(body, { fail, depth: depth + 1, known });
      const [save, restore] = this.#backtracking(body);
      return save + code + restore;
    }
    const guard = this.#guard(body, known);
    const code = this.#attempt(body, { depth: depth + 1, known: narrow(known, guard) }, fail);
    return guard ? `if(${this.#test(guard)}){${code}}` : code;
  }

  #node({ body, tag }: OpOf<'node'>, site: Site): string {
    const code = this.emit(body, site);
    const start = this.#save();
    const fill = (at: string, size: string): string => `put(b,${at},${tag},${start},p,${size});`;
    if (!this.#context.makesNodes(body)) return `${start}=p;${code}${fill('n', '1')}n+=${RECORD_WORDS};`;
    const at = this.#save();
    return `${start}=p;${at}=n;n+=${RECORD_WORDS};${code}${fill(at, `n-${at}>>${Math.log2(RECORD_WORDS)}`)}`;
  }

  /** Puts a member of the context back after `body`, however that ends. */
  #scope(member: 'indent' | 'held', onEntry: string, body: Op, { fail, depth, known }: Site): string {
    const saved = this.#local(`${member}${depth}`);
    const restore = `m.context.${member}=${saved};`;
    const code = this.emit(body, { fail: `break F${depth};`, depth: depth + 1, known });
    return `${saved}=m.context.${member};${onEntry}W${depth}:{F${depth}:{${code}break W${depth};}${restore}${fail}}${restore}`;
  }

  #fold(body: Op, site: Site): string {
    const [start, recordsAt] = this.#saves(site.depth);
    const wrapped = this.#local(`i${site.depth}`);
    const outer = this.#wrapped;
    this.#wrapped = wrapped;
    const code = this.emit(body, { ...site, depth: site.depth + 1 });
    this.#wrapped = outer;
    return `${start}=p;${recordsAt}=n;${wrapped}=0;${code}if(${wrapped}===1){m.length=n;m.fold(${recordsAt},${start});}`;
  }
}

/** Whether one code unit decides membership: the set holds all characters beyond single units, or none. */
function isUnitWise(set: CharSet): boolean {
  return !overlaps(set, BEYOND_SINGLE_UNITS) || isSubset(BEYOND_SINGLE_UNITS, set);
}

function narrow(known: CharSet | undefined, guard: CharSet | undefined): CharSet | undefined {
  return known && guard ? intersect(known, guard) : (known ?? guard);
}
