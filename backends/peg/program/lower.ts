import { GrammarError } from '../../../src/tree/errors';
import type { NodeTypes } from '../../../src/tree/node-types';
import { EXTRA, MISSING, makeTag } from '../../../src/tree/records';
import type { GrammarDefinition } from '../model/definition';
import { type Expression, isHidden, partsOf } from '../model/expression';
import { carrierKind, gapKind } from '../runtime/markers';
import { readValue } from '../values/read-value';
import {
  afterSkip,
  afterToken,
  asExtra,
  beforeImmediate,
  type Context,
  recovers,
  SILENT,
  UNTAGGED,
  withNamedExtras,
} from './context';
import { splitExclusions } from './exclusions';
import { postOrder } from './graph';
import { findKeywords } from './keywords';
import { findLeftCycles, type LeftCycles } from './left-cycles';
import type { Entry } from './program';
import {
  choiceOf,
  EMPTY,
  EXTRAS,
  type Op,
  type Procedure,
  type Program,
  repeatOf,
  sequenceOf,
} from './program';
import { findLeafRules, findPartsToOutline, findRulesOfExtras } from './shape';
import { analyseSpacing, type Spacing } from './spacing';
import { describe, isTerminal, literalOp, literalTextOf, readableRuleName, type Terminal } from './terminals';

/** Turns a definition into a program. It stays usable, since `flatMap` makes expressions during a parse. */
export class Lowering {
  readonly procedures: Procedure[] = [];
  /** The expression behind each tag from 1 on, when the output is values. */
  readonly marked: Expression[] = [];
  readonly #definition: GrammarDefinition;
  readonly #types: NodeTypes;
  readonly #spacing: Spacing;
  readonly #outlined: Set<Expression>;
  readonly #leafRules: Set<string>;
  readonly #leftCycles: LeftCycles;
  readonly #isKeyword: (token: Expression) => boolean;
  readonly #inToken: Context;
  readonly #exclusions = new WeakMap<Expression, Expression[]>();
  readonly #procedureIds = new WeakMap<object, Map<string, number>>();
  readonly #unlowered: (() => void)[] = [];
  #owner = EXTRAS;
  /** How many procedures the grammar proper has. */
  #analysed = Infinity;
  /** While what a `flatMap` has made is lowered: whether a string in it comes from the input. */
  #isFromInput: ((text: string) => boolean) | undefined;

  constructor(definition: GrammarDefinition, types: NodeTypes) {
    this.#definition = definition;
    this.#types = types;
    this.#spacing = analyseSpacing(definition.rules);
    this.#outlined = findPartsToOutline(definition);
    this.#leafRules = findLeafRules(definition);
    this.#leftCycles = findLeftCycles(definition);
    this.#isKeyword = findKeywords(definition);
    this.#inToken = { ...SILENT, extras: 'never', ...(definition.word !== undefined && { isInToken: true }) };
  }

  lowerGrammar(output: 'nodes' | 'values'): Program {
    const { rules, root, extras } = this.#definition;
    const context: Context = {
      ...UNTAGGED,
      output,
      reports: true,
      marksGaps: false,
      extras: extras.length ? 'pending' : 'never',
    };
    const blank = this.#add(EXTRAS, () => this.#blank());
    const skip = this.#add(EXTRAS, () => this.#skip(context));
    const insideExtras = findRulesOfExtras(this.#definition);
    const entries = [root, ...[...rules.keys()].filter((name) => name !== root)].map((rule): Entry => {
      // Skipping extras before one of their own rules would leave it nothing to match.
      if (insideExtras.has(rule)) {
        return { rule, procedure: this.#ruleBody(rule, { ...context, extras: 'never' }), blank: -1, skip };
      }
      const body = this.#rule(rule);
      if (!this.#spacing.startsImmediate(body))
        return { rule, procedure: this.#ruleBody(rule, afterSkip(context)), blank, skip };
      // It starts as it would where another rule refers to it.
      const makesNode = !isHidden(rule) || this.#leftCycles.members.has(body);
      return {
        rule,
        procedure: this.#ruleBody(rule, makesNode ? beforeImmediate(context) : context),
        blank: -1,
        skip,
      };
    });
    this.#drain();
    this.#analysed = this.procedures.length;
    return { procedures: this.procedures, entries };
  }

  #lower(expression: Expression, context: Context): Op {
    const { isTokenless, startsImmediate } = this.#spacing;
    if (context.extras === 'pending' && !isTokenless(expression) && !startsImmediate(expression)) {
      // A missing node belongs right after the last token, so `missing` does its own skipping.
      if (expression.kind !== 'missing') {
        return sequenceOf([this.#skip(context), this.#lower(expression, afterSkip(context))]);
      }
    }
    const call = (inside: Context): Op =>
      this.#call(
        this.#procedure(expression, inside, undefined, () => this.#lowerInPlace(expression, inside)),
      );
    const { members, heads } = this.#leftCycles;
    if (heads.has(expression)) return this.#shared(expression, context, call);
    const isOutlined = expression.kind === 'lazy' ? !members.has(expression) : this.#outlined.has(expression);
    return isOutlined ? call(context) : this.#lowerInPlace(expression, context);
  }

  #lowerInPlace(expression: Expression, context: Context): Op {
    if (isTerminal(expression)) return this.#terminal(expression, context);
    switch (expression.kind) {
      case 'sequence': {
        if (context.alias) {
          return this.#node(expression, this.#tag(context), context, (inside) =>
            this.#lower(expression, inside),
          );
        }
        if (!expression.holdsText)
          return this.#marked(expression, context, sequenceOf(this.#items(expression.items, context)));
        return this.#afterExtras(expression, context, (inside) => {
          const [opener, ...rest] = this.#items(expression.items, inside);
          const body = sequenceOf([{ kind: 'holdText', body: opener }, ...rest]);
          return this.#marked(expression, context, { kind: 'withText', body });
        });
      }
      case 'withIndent':
        return this.#afterExtras(expression, context, (inside) => ({
          kind: 'withIndent',
          body: this.#lower(expression.body, inside),
        }));
      case 'withoutExtras':
        return this.#afterExtras(expression, context, (inside) =>
          this.#lower(expression.body, withNamedExtras(inside)),
        );
      case 'choice':
        return choiceOf(expression.items.map((item) => this.#lower(item, context)));
      case 'repeat': {
        const { body, min, max } = expression;
        const op = this.#lower(body, max > 1 ? afterToken(context) : context);
        return this.#marked(expression, context, repeatOf(op, min, max));
      }
      case 'lookahead': {
        const body = this.#lower(expression.body, { ...context, ...SILENT });
        const op: Op = { kind: 'lookahead', body, negative: expression.negative };
        return this.#marked(expression, context, expecting(describe(expression), op, context));
      }
      case 'except':
        return this.#except(expression, context);
      case 'reference':
        return this.#reference(expression, context);
      case 'lazy':
        return this.#lower(expression.resolve(), context);
      case 'field':
        if (context.output !== 'nodes') return this.#lower(expression.body, context);
        return this.#lower(expression.body, { ...context, fieldId: this.#types.fieldId(expression.name) });
      case 'alias':
        if (context.output !== 'nodes' || context.alias) return this.#lower(expression.body, context);
        return this.#lower(expression.body, { ...context, alias: [expression.name, expression.named] });
      case 'label': {
        const body = this.#lower(expression.body, context);
        const { text, isMessage } = expression;
        return isMessage && context.reports
          ? { kind: 'expect', body, text, isMessage }
          : expecting(text, body, context);
      }
      case 'recover': {
        const body = this.#lower(expression.body, context);
        if (!recovers(context)) return body;
        const skip = this.#lower(expression.skip, { ...context, ...UNTAGGED });
        return { kind: 'recover', body, skip, message: expression.message };
      }
      case 'missing': {
        const body = this.#lower(expression.body, context);
        if (!recovers(context)) return body;
        const { standIn } = expression;
        const named = standIn.kind === 'reference';
        const typeId = this.#types.typeId(named ? standIn.name : (literalTextOf(standIn) ?? ''), named);
        return { kind: 'missing', body, tag: this.#tag(context, typeId) | MISSING };
      }
      case 'recovering':
        return { kind: 'recovering' };
      case 'map':
        return this.#map(expression, context);
      case 'bind':
        return this.#bind(expression, context);
    }
  }

  #items(items: readonly Expression[], context: Context): Op[] {
    let next = context;
    return items.map((item) => {
      const op = this.#lower(item, next);
      if (item.kind !== 'lookahead' && item.kind !== 'recovering') next = afterToken(next);
      if (!this.#spacing.isTokenless(item)) next = { ...next, marksGaps: false };
      return op;
    });
  }

  /** For what must start at its first token, even though it may have none. */
  #afterExtras(expression: Expression, context: Context, lowerBody: (inside: Context) => Op): Op {
    if (context.extras !== 'pending' || this.#spacing.startsImmediate(expression)) return lowerBody(context);
    return { kind: 'spaced', skip: this.#skip(context), body: lowerBody(afterSkip(context)) };
  }

  #terminal(terminal: Terminal, context: Context): Op {
    let op = this.#match(terminal);
    if (!context.isInToken && this.#isKeyword(terminal)) {
      const word: Expression = { kind: 'reference', name: this.#definition.word as string };
      op = { kind: 'except', body: op, excluded: this.#lower(word, this.#inToken), isLonger: true };
    }
    op = expecting(describe(terminal), op, context);
    const text = literalTextOf(terminal);
    const typeId = context.output === 'nodes' && text !== undefined ? this.#literalType(text) : undefined;
    if (context.alias || typeId !== undefined)
      op = { kind: 'node', body: op, tag: this.#tag(context, typeId) };
    return this.#marked(terminal, context, op);
  }

  #match(terminal: Terminal): Op {
    switch (terminal.kind) {
      case 'literal':
        return literalOp(terminal.text, terminal.ignoreCase);
      case 'characters':
        return { kind: 'set', set: terminal.set };
      case 'pattern':
        return { kind: 'pattern', source: terminal.source, flags: terminal.flags };
      case 'end':
      case 'sameText':
        return { kind: terminal.kind };
      case 'indent':
        return { kind: 'indent', relation: terminal.relation };
      case 'token':
        if (terminal.automaton) return { kind: 'automaton', automaton: terminal.automaton };
        return this.#lower(terminal.body, this.#inToken);
    }
  }

  /** Input must not be able to add node types without end. */
  #literalType(text: string): number | undefined {
    const types = this.#types;
    const isRefused = this.#isFromInput && (this.#isFromInput(text) || types.types.length > MOST_TYPES);
    return isRefused ? types.findType(text, false) : types.typeId(text, false);
  }

  #reference(reference: Extract<Expression, { kind: 'reference' }>, outer: Context): Op {
    const { name } = reference;
    const isExtra =
      outer.extras === 'named' &&
      this.#definition.extras.some((extra) => extra.kind === 'reference' && extra.name === name);
    const context = isExtra ? asExtra(outer) : outer;
    const call = (inside: Context): Op => this.#call(this.#ruleBody(name, inside));
    if (context.output !== 'nodes') return call(context);
    const isSupertype = this.#definition.supertypes.includes(name);
    const typeId = this.#types.findType(name, true);
    if (context.alias || !(isSupertype || isHidden(name))) {
      return this.#node(reference, this.#tag(context, typeId), context, call);
    }
    const isNew = isSupertype && typeId !== undefined && !context.supertypes.includes(typeId);
    const inside = isNew ? { ...context, supertypes: [...context.supertypes, typeId] } : context;
    const isLeftRecursive = this.#leftCycles.members.has(this.#rule(name));
    return isLeftRecursive ? this.#shared(reference, inside, call) : call(inside);
  }

  /**
   * Left recursion grows only if every way into it is the same procedure. So what differs between its contexts
   * is left to a carrier.
   */
  #shared(expression: Expression, context: Context, call: (inside: Context) => Op): Op {
    if (context.output !== 'nodes') return call(context);
    if (context.alias) return this.#node(expression, this.#tag(context), context, call);
    const { fieldId, flags, supertypes } = context;
    const isTagged = fieldId !== 0 || flags !== 0 || supertypes.length > 0;
    const tag = isTagged ? makeTag(carrierKind(this.#types, supertypes), fieldId, flags) : undefined;
    return this.#node(expression, tag, context, call);
  }

  /** A node starts after the extras. Without a tag, only the extras are dealt with. */
  #node(
    expression: Expression,
    tag: number | undefined,
    context: Context,
    lowerBody: (inside: Context) => Op,
  ): Op {
    const inside = { ...context, ...UNTAGGED };
    const node = (body: Op): Op => (tag === undefined ? body : { kind: 'node', tag, body });
    if (context.extras !== 'pending' || this.#spacing.startsImmediate(expression))
      return node(lowerBody(beforeImmediate(inside)));
    return { kind: 'spaced', skip: this.#skip(context), body: node(lowerBody(afterSkip(inside))) };
  }

  #tag({ alias, fieldId, flags, supertypes }: Context, grammarId?: number): number {
    const typeId = alias ? this.#types.typeId(...alias) : (grammarId as number);
    return makeTag(this.#types.kindOf(typeId, grammarId ?? typeId, supertypes), fieldId, flags);
  }

  #marked(expression: Expression, context: Context, body: Op): Op {
    return context.output === 'values' ? { kind: 'node', tag: this.marked.push(expression), body } : body;
  }

  #except({ body, excluded, isLonger }: Extract<Expression, { kind: 'except' }>, context: Context): Op {
    const parts =
      this.#exclusions.get(excluded) ??
      splitExclusions(excluded, this.#definition.rules, this.#leftCycles.members);
    this.#exclusions.set(excluded, parts);
    let op = this.#lower(body, context);
    for (const part of parts)
      op = { kind: 'except', body: op, excluded: this.#lower(part, { ...context, ...SILENT }), isLonger };
    return op;
  }

  #map(map: Extract<Expression, { kind: 'map' }>, context: Context): Op {
    const lower = (inside: Context, output = context.output): Op =>
      this.#marked(map, context, this.#lower(map.body, { ...inside, output }));
    // Left recursion must come back in the context that it left.
    if (context.output !== 'values' || this.#leftCycles.members.has(map)) return lower(context);
    // Like a node, its text starts after the extras.
    return this.#node(map, undefined, context, (inside) => lower(inside, map.usesValue ? 'values' : 'none'));
  }

  #bind(expression: Extract<Expression, { kind: 'bind' }>, context: Context): Op {
    if (context.alias)
      return this.#node(expression, this.#tag(context), context, (inside) => this.#bind(expression, inside));
    if (context.output === 'nodes') this.#types.isOpen = true;
    return {
      kind: 'dynamic',
      probe: this.#lower(expression.body, { ...context, ...UNTAGGED, output: 'values' }),
      body: context.output === 'nodes' ? this.#lower(expression.body, context) : undefined,
      next: (machine, recordsAt) => {
        const value = readValue(machine, recordsAt, this.marked);
        this.#isFromInput = (text) => !expression.isWritten(text) && holdsPartOf(text, value);
        const op = this.#lower(expression.next(value), afterToken(context));
        this.#drain();
        this.#isFromInput = undefined;
        return op;
      },
    };
  }

  #call(id: number): Op {
    return id < this.#analysed
      ? { kind: 'call', id }
      : { kind: 'lateCall', resolve: () => this.procedures[id].body };
  }

  #rule(name: string): Expression {
    const body = this.#definition.rules.get(name);
    if (!body) throw new GrammarError(`There is no rule "${name}".`, { rule: name });
    return body;
  }

  #ruleBody(name: string, outer: Context): number {
    const body = this.#rule(name);
    // Such a rule is the same wherever it is used, so one procedure serves.
    const context =
      body.kind === 'withoutExtras' && outer.extras === 'skipped' ? withNamedExtras(outer) : outer;
    return this.#procedure(body, context, name, () => {
      const isLeaf = this.#leafRules.has(name) && context.output === 'nodes';
      const inside: Context = isLeaf ? { ...context, output: 'none' } : context;
      const op = this.#lower(body, inside);
      return isSpelledOut(body) ? expecting(readableRuleName(name), op, context) : op;
    });
  }

  /** The one procedure for `subject` in this context. */
  #procedure(subject: object, context: Context, rule: string | undefined, lowerBody: () => Op): number {
    const ids = this.#procedureIds.get(subject) ?? new Map<string, number>();
    this.#procedureIds.set(subject, ids);
    const { output, reports, extras, marksGaps, fieldId, flags, supertypes, alias } = context;
    const key = JSON.stringify([
      rule,
      output,
      reports,
      extras,
      marksGaps,
      fieldId,
      flags,
      supertypes,
      alias,
      context.isInToken,
    ]);
    const id = ids.get(key) ?? this.#add(rule ?? this.#owner, lowerBody, context.reports ? rule : undefined);
    ids.set(key, id);
    return id;
  }

  /** Bodies are lowered later, from a list, so that recursion in the grammar is none here. */
  #add(owner: string, lowerBody: () => Op, rule?: string): number {
    const id = this.procedures.push({ owner, rule, body: EMPTY }) - 1;
    this.#unlowered.push(() => {
      this.#owner = owner;
      const body = lowerBody();
      this.procedures[id] = { ...this.procedures[id], body };
    });
    return id;
  }

  #drain(): void {
    for (let lower = this.#unlowered.pop(); lower; lower = this.#unlowered.pop()) lower();
  }

  #skip({ output, marksGaps }: Context): Op {
    const body = this.#extras(output);
    return marksGaps && output === 'nodes' ? { kind: 'node', tag: gapKind(this.#types), body } : body;
  }

  /** Extras that are rules can make nodes; the rest are blank space, which is most of what is skipped. */
  #extras(output: Context['output']): Op {
    const { extras } = this.#definition;
    const blank: Op = { kind: 'call', id: BLANK_PROCEDURE };
    if (!extras.some(isRuleExtra)) return extras.length > 0 ? blank : EMPTY;
    const context: Context = {
      ...this.#inToken,
      ...(output === 'nodes' && { output, flags: EXTRA }),
    };
    const id = this.#procedure(this.#definition, context, undefined, () => {
      const rules = choiceOf(extras.filter(isRuleExtra).map((extra) => this.#lower(extra, context)));
      return repeatOf(sequenceOf([rules, blank]), 1);
    });
    this.procedures[id] = { ...this.procedures[id], isRare: true };
    return sequenceOf([blank, repeatOf(this.#call(id), 0, 1)]);
  }

  #blank(): Op {
    const blanks = this.#definition.extras.filter((extra) => !isRuleExtra(extra));
    return repeatOf(choiceOf(blanks.map((extra) => this.#lower(extra, this.#inToken))));
  }
}

/** `lowerGrammar` adds it first. */
const BLANK_PROCEDURE = 0;

const MOST_TYPES = 4096;

/** Whether a text has one of the strings or numbers of a value in it. */
function holdsPartOf(text: string, value: unknown): boolean {
  const parts = postOrder([value], (part) => (typeof part === 'object' && part ? Object.values(part) : []));
  return parts.some(
    (part) => ['string', 'number'].includes(typeof part) && part !== '' && text.includes(`${part}`),
  );
}

function isRuleExtra(extra: Expression): boolean {
  return extra.kind === 'reference';
}

/** Whether a rule is made of classes or patterns alone, so that its name says more than they would. */
function isSpelledOut(body: Expression): boolean {
  const parts = postOrder([body], partsOf);
  const has = (...kinds: Expression['kind'][]): boolean => parts.some((part) => kinds.includes(part.kind));
  if (body.kind === 'label' || has('recover', 'missing', 'lazy')) return false;
  return body.kind === 'token'
    ? literalTextOf(body) === undefined
    : has('characters', 'pattern') && !has('reference');
}

function expecting(text: string, body: Op, context: Context): Op {
  if (!context.reports) return body;
  // A name given right around another replaces it.
  return {
    kind: 'expect',
    body: body.kind === 'expect' && !body.isMessage ? body.body : body,
    text,
    isMessage: false,
  };
}
