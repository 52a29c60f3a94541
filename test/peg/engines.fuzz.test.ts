import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PreparedGrammar } from '../../backends/peg/prepare';
import { runPass } from '../../backends/peg/runtime/run-pass';
import { takeScratch } from '../../backends/peg/runtime/scratch';
import { GrammarError, Language, Parser } from '../../src/entries/index';
import * as peg from '../../src/entries/peg';
import { DEFAULT_LIMITS } from '../../src/parser/limits';
import { fuzzOptions } from '../support/fuzz';
import { describeTree } from '../support/oracle';

const ALPHABET = ['a', 'b', 'c', '(', ')', ' ', '#', '\n', '\0', 'é', '😀', '😎'];
const RULES = ['one', 'two', '_three', '_four'];

const patternSource = fc.letrec((tie) => ({
  source: fc.oneof(
    { maxDepth: 3, depthSize: 'large' },
    fc.constantFrom('a', 'b', 'ab', '[ab]', '[^a]', '[bc ]', '.', '\\s', '\\w', '[😀-😎]', '[^😀]', '\\p{L}'),
    fc.array(tie('source'), { minLength: 2, maxLength: 3 }).map((parts) => parts.join('')),
    fc.tuple(tie('source'), tie('source')).map((parts) => `(${parts.join('|')})`),
    fc
      .tuple(tie('source'), fc.constantFrom('*', '+', '?', '{2}', '{1,2}', '{2,}', '*?'))
      .map(([a, b]) => `(${a})${b}`),
    fc
      .tuple(tie('source'), fc.constantFrom('$', '\\b', '(?=a)', '(?!b)', '(?<=a)', '(?!a+b)'))
      .map((parts) => parts.join('')),
  ),
})).source;

/** Expressions as `[combinator, ...arguments]`, so that a counterexample can be read. */
const expressionsOf = (hasContext) =>
  fc.letrec((tie) => {
    const inner = tie('expression');
    const several = (name) =>
      fc.array(inner, { minLength: 2, maxLength: 3 }).map((items) => [name, ...items]);
    const literal = fc.constantFrom('a', 'b', 'c', 'ab', '(', ')', '😀', '\0');
    const reference = fc.constantFrom(...RULES).map((name) => ['rule', name]);
    return {
      expression: fc.oneof(
        { maxDepth: 4, depthSize: 'large' },
        {
          arbitrary: fc.oneof(
            literal,
            literal,
            reference,
            patternSource.map((source) => ['pattern', source]),
          ),
          weight: 5,
        },
        { arbitrary: several('seq'), weight: 4 },
        { arbitrary: several('choice'), weight: 4 },
        // The shapes that left recursion usually has.
        {
          arbitrary: fc
            .tuple(reference, literal, inner, inner)
            .map(([a, b, c, d]) => ['choice', ['seq', a, b, c], d]),
          weight: 1,
        },
        {
          arbitrary: fc.tuple(reference, literal, literal).map(([a, b, c]) => ['seq', ['choice', a, b], c]),
          weight: 1,
        },
        {
          arbitrary: fc.tuple(fc.constantFrom('repeat', 'repeat1', 'optional', 'peek', 'not'), inner),
          weight: 3,
        },
        fc.tuple(fc.constantFrom('token', 'immediate', 'field', 'alias', 'twice', 'named'), inner),
        fc.tuple(fc.constantFrom('recover', 'except'), inner, inner),
        literal.map((text) => ['missing', text]),
        ...(hasContext ? contextShapes(inner) : []),
      ),
    };
  }).expression;
const expression = expressionsOf(false);

function contextShapes(inner) {
  const relation = fc.constantFrom('deeper', 'same', 'not-less');
  const lineBreaks = fc.constantFrom('\n', ['pattern', '[\\n ]+'], ['pattern', '( *\\n)*']);
  return [
    fc.tuple(fc.constantFrom('withIndent', 'withIndent', 'withoutExtras'), inner),
    fc.tuple(lineBreaks, relation, inner).map(([a, b, c]) => ['seq', a, ['indent', b], c]),
    relation.map((name) => ['indent', name]),
    fc.tuple(fc.constant('withText'), inner, inner),
    fc.tuple(inner, inner).map(([a, b]) => ['withText', a, ['seq', b, ['sameText']]]),
    fc.constant(['sameText']),
    // The same rule at the same place in two contexts, which a memo must keep apart.
    fc.tuple(fc.constantFrom(...RULES), inner).map(([name, other]) => {
      const [rule, fails] = [
        ['rule', name],
        ['seq', ['rule', name], '\0'],
      ];
      return [
        'choice',
        ['seq', 'a', fails],
        ['withText', 'a', fails],
        ['withIndent', ['seq', 'a', fails]],
        ['seq', 'a', rule],
        other,
      ];
    }),
  ].map((arbitrary) => ({ arbitrary, weight: 2 }));
}

function build(shape, $) {
  if (typeof shape === 'string') return shape;
  const [name, ...parts] = shape;
  if (name === 'rule') return $[parts[0]];
  if (name === 'sameText') return peg.sameText;
  if (name === 'pattern') return new RegExp(parts[0], 'u');
  const combinators = {
    ...peg,
    immediate: peg.token.immediate,
    field: (item) => peg.field('part', item),
    alias: (item) => peg.alias(item, $.other),
    twice: (item) => peg.times(item, 2, 3),
    named: (item) => peg.named('a thing', item),
  };
  return combinators[name](...parts.map((part) => build(part, $)));
}

/** Undefined for a grammar that is refused. */
function makeGrammar(bodies, hasExtras) {
  const rules = Object.fromEntries(RULES.map((name, at) => [name, ($) => build(bodies[at], $)]));
  try {
    return peg.grammar({
      rules: { ...rules, comment: /#b*/ },
      extras: ($) => (hasExtras ? [' ', $.comment] : []),
    });
  } catch (error) {
    if (error instanceof GrammarError) return undefined;
    throw error;
  }
}

/** Random text seldom matches, so most texts are made by following the grammar. */
function derive(shape, bodies, random, depth = 0, held = '') {
  const pickFrom = (items) => items[random.next().value % items.length];
  if (typeof shape === 'string') return pickFrom(['', '', '', '', ' ', '#b ']) + shape;
  const [name, ...parts] = shape;
  const next = (part) => derive(part, bodies, random, depth + 1, held);
  if (depth > 12 || name === 'peek' || name === 'not' || name === 'indent') return '';
  if (name === 'sameText') return held;
  if (name === 'withText') {
    const opener = next(parts[0]);
    return opener + derive(parts[1], bodies, random, depth + 1, opener.trim());
  }
  if (name === 'pattern' && parts[0].includes('\\n')) return pickFrom(['\n', '\n ', '\n\n  ']);
  if (name === 'rule') return next(bodies[RULES.indexOf(parts[0])]);
  if (name === 'pattern') return pickFrom(['a', 'b', 'ab', 'aa', 'abb', '😀', ' ']);
  if (name === 'seq') return parts.map(next).join('');
  if (name === 'choice') return next(pickFrom(parts));
  const counts = { repeat: [0, 1, 2], repeat1: [1, 2], optional: [0, 1], twice: [2] }[name] ?? [1];
  return Array.from({ length: pickFrom(counts) }, () => next(parts[0])).join('');
}

const noise = fc.string({ unit: fc.constantFrom(...ALPHABET), maxLength: 8 });

test.each([
  { grammars: 'without context', hasContext: false, runs: 400 },
  { grammars: 'with indentation and held text', hasContext: true, runs: 250 },
])(
  'compiled code, a compiled module and the interpreter give the same trees $grammars',
  async ({ hasContext, runs }) => {
    let matches = 0;
    const bodies = fc.array(expressionsOf(hasContext), { minLength: RULES.length, maxLength: RULES.length });
    const randomNumbers = fc.noShrink(fc.infiniteStream(fc.nat()));
    const property = fc.asyncProperty(
      bodies,
      fc.boolean(),
      fc.array(noise, { maxLength: 3 }),
      randomNumbers,
      async (shapes, hasExtras, noises, random) => {
        const grammar = makeGrammar(shapes, hasExtras);
        if (!grammar) return;
        // After a recovery, a remembered failure does not say again where it was, and inlining changes what is remembered.
        const recovers = JSON.stringify(shapes).includes('recover');
        const outcome = (tree) => [
          describeTree(tree),
          recovers ? [] : tree.diagnostics.map(({ startIndex }) => startIndex),
        ];
        const module = new Function(grammar.compile().replace('export default', 'return'))();
        const reference = new Parser(await Language.load(grammar, { engine: 'interpreter' }));
        const others = [new Parser(await Language.load(grammar)), new Parser(await Language.load(module))];
        for (const [at, root] of RULES.entries()) {
          for (const text of [
            ...noises,
            ...[1, 2, 3, 4].map(() => derive(shapes[at], shapes, random).slice(0, 40)),
          ]) {
            const options = { root, consume: random.next().value % 3 === 0 };
            const tree = reference.parse(text, null, options);
            if (!tree.rootNode.hasError) matches++;
            expect(tree.rootNode.hasError).toBe(tree.diagnostics.length > 0);
            for (const parser of others)
              expect(outcome(parser.parse(text, null, options)), `${root}: ${JSON.stringify(text)}`).toEqual(
                outcome(tree),
              );
            if (tree.rootNode.hasError) continue;
            for (const memoize of hasContext && text.length < 10 ? [true, false] : [true])
              expect(outcome(reference.parse(text, null, { ...options, memoize }))).toEqual(outcome(tree));
          }
        }
      },
    );
    await fc.assert(property, fuzzOptions(runs));
    expect(matches).toBeGreaterThan(500);
  },
);

test('fields change neither what matches nor the shape of the tree', async () => {
  // Fields go on every reference, so that each left-recursive rule is used under several.
  const withFields = (shape) =>
    typeof shape === 'string' || shape[0] === 'missing' || shape[0] === 'pattern'
      ? shape
      : shape[0] === 'rule'
        ? ['field', shape]
        : [shape[0], ...shape.slice(1).map(withFields)];
  const rangesOf = ({ rootNode }) =>
    rootNode.hasError ||
    [...rootNode.descendants()].map((node) => `${node.type} ${node.startIndex}:${node.endIndex}`);
  const bodies = fc.array(expression, { minLength: RULES.length, maxLength: RULES.length });
  const randomNumbers = fc.noShrink(fc.infiniteStream(fc.nat()));
  const property = fc.asyncProperty(
    bodies,
    fc.boolean(),
    randomNumbers,
    async (shapes, hasExtras, random) => {
      const grammars = [shapes, shapes.map(withFields)].map((rules) => makeGrammar(rules, hasExtras));
      expect(!grammars[1]).toBe(!grammars[0]);
      if (!grammars[0]) return;
      const [plain, labelled] = await Promise.all(
        grammars.map(async (made) => new Parser(await Language.load(made))),
      );
      for (const at of [0, 1, 2, 2, 3, 3]) {
        const parse = [
          derive(shapes[at], shapes, random).slice(0, 40),
          null,
          { root: RULES[at], consume: false },
        ];
        expect(rangesOf(labelled.parse(...parse))).toEqual(rangesOf(plain.parse(...parse)));
      }
    },
  );
  await fc.assert(property, fuzzOptions(100, 6000));
});

test('a compiled pattern matches what the regular expression does', async () => {
  const texts = fc.array(
    fc.string({ unit: fc.constantFrom('a', 'a', 'b', 'b', ...ALPHABET), maxLength: 6 }),
    { minLength: 20, maxLength: 20 },
  );
  const property = fc.asyncProperty(
    patternSource,
    fc.constantFrom('u', 'u', 'iu', 'su'),
    texts,
    async (source, flags, samples) => {
      const parser = new Parser(
        await Language.load(
          peg.grammar({ extras: [], rules: { match: peg.choice(new RegExp(source, flags)) } }),
        ),
      );
      for (const text of samples) {
        const root = parser.parse(text, null, { consume: false }).rootNode;
        expect(root.hasError ? undefined : root.text, JSON.stringify(text)).toBe(
          new RegExp(source, `${flags}y`).exec(text)?.[0],
        );
      }
    },
  );
  await fc.assert(property, fuzzOptions(500));
});

/** The furthest failure of one run of the reference interpreter. */
function plainProblem(grammar, text) {
  const request = { text, oldTree: null, options: {}, limits: DEFAULT_LIMITS, checkpoint() {} };
  const job = { grammar, entry: grammar.entries[0], request, scratch: takeScratch(text) };
  const { machine, succeeded, start, end } = runPass(job, grammar.interpreter());
  return succeeded ? undefined : machine.failure.toProblem(text, Math.max(start, end));
}

test('default recovery gives sound trees, and the first diagnostic of a parse without it', async () => {
  let repairs = 0;
  const item = fc.constantFrom(['rule', 'two'], ['choice', ['rule', 'two'], ['rule', '_three']]);
  const list = fc.oneof(
    item.map((shape) => ['repeat', shape]),
    item.map((shape) => ['seq', '(', shape, ['repeat', ['seq', 'c', shape]], ')']),
    fc
      .tuple(item, expression)
      .map(([shape, other]) => ['choice', ['seq', 'a', ['repeat1', shape], 'b'], other]),
  );
  // On texts of this length, a regular expression that repeats a repetition can backtrack for hours.
  const plain = (shapes) => !/recover|missing|[*+}]\)+[*+{]/.test(JSON.stringify(shapes));
  const part = expressionsOf(true).filter(plain);
  const bodies = fc
    .tuple(list.filter(plain), part, list.filter(plain), part, part)
    .map(([one, two, inner, three, four]) => [
      one,
      ['choice', ['seq', '(', inner, ')'], 'ab', two],
      three,
      four,
    ]);
  const faultsIn = (node) => {
    let reached = node.startIndex;
    const faults = node.children.flatMap((child) => {
      const isMisplaced = child.startIndex < reached || child.endIndex > node.endIndex;
      reached = child.endIndex;
      return isMisplaced ? [`${child.type} in ${node.type}`] : faultsIn(child);
    });
    const holdsError = node.isError || node.children.some(({ hasError }) => hasError);
    return node.hasError === holdsError && node.startIndex <= node.endIndex ? faults : [node.type];
  };
  const randomNumbers = fc.noShrink(fc.infiniteStream(fc.nat()));
  const property = fc.asyncProperty(
    bodies,
    fc.boolean(),
    randomNumbers,
    async (shapes, hasExtras, random) => {
      const grammar = makeGrammar(shapes, hasExtras);
      if (!grammar) return;
      const [compiled, reference] = await Promise.all(
        [undefined, 'interpreter'].map(
          async (engine) => new Parser(await Language.load(grammar, { engine })),
        ),
      );
      const prepared = new PreparedGrammar(grammar.definition, 'nodes', true);
      const below = (bound) => random.next().value % bound;
      for (let turn = 0; turn < 8; turn++) {
        const characters = [...[1, 2].map(() => derive(shapes[0], shapes, random)).join('')].slice(0, 60);
        for (const _ of [1, 2])
          characters.splice(below(characters.length + 1), below(2), ALPHABET[below(ALPHABET.length)]);
        const text = characters.join('');
        const tree = compiled.parse(text);
        const diagnostic = plainProblem(prepared, text);
        expect(tree.diagnostics[0]?.startIndex, JSON.stringify(text)).toBe(diagnostic?.startIndex);
        expect(tree.diagnostics[0]?.message, JSON.stringify(text)).toBe(diagnostic?.message);
        expect(faultsIn(tree.rootNode), JSON.stringify(text)).toEqual([]);
        expect(describeTree(tree), JSON.stringify(text)).toEqual(describeTree(reference.parse(text)));
        if (tree.diagnostics.length > 1) repairs++;
      }
    },
  );
  await fc.assert(property, fuzzOptions(150, 8000));
  expect(repairs).toBeGreaterThan(20);
});
