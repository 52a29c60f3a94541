import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import * as wasm from 'web-tree-sitter';
import { createParser, Language, Parser, Query } from '../../src/entries/index';
import { findEntries } from '../../src/query/compile/entries';
import { QueryReader } from '../../src/query/compile/read-query';
import { oracleParser, wasmPath } from '../support/oracle';

export const readFile = (path) => readFileSync(join(import.meta.dirname, '../..', path), 'utf8');

export const FIXTURES = {
  json: readFile('fixtures/query/sample.json'),
  toml: readFile('fixtures/query/sample.toml'),
  yaml: readFile('fixtures/query/sample.yaml'),
  javascript: readFile('fixtures/query/sample.js'),
  python: readFile('fixtures/query/sample.py'),
};

/** The queries that a grammar's package ships, by file name. */
export function publishedQueries(language) {
  const folder = join(dirname(wasmPath(language)), 'queries');
  return readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), 'utf8')]);
}

/** web-tree-sitter itself, then each of our backends that has the language. */
export async function enginesFor(language) {
  const engine = (name, parser, QueryClass) => ({
    name,
    parse: (text) => parser.parse(text).rootNode,
    compile: (source) => new QueryClass(parser.language, source),
  });
  return [
    engine('oracle', await oracleParser(language), wasm.Query),
    engine('web-tree-sitter', new Parser(await Language.load(wasmPath(language))), Query),
    ...(['json', 'toml', 'yaml'].includes(language)
      ? [engine('peg', await createParser(language, { backend: 'peg' }), Query)]
      : []),
  ];
}

const spellProperties = ({ setProperties, assertedProperties, refutedProperties }) =>
  setProperties || assertedProperties || refutedProperties
    ? JSON.stringify([setProperties, assertedProperties, refutedProperties])
    : '';

export const spellCapture = (capture) =>
  `${capture.patternIndex} @${capture.name} ${capture.node.type} ${capture.node.startIndex}-${capture.node.endIndex}${spellProperties(capture)}`;

export const spellMatch = (match) =>
  `${match.patternIndex}: ${match.captures.map(spellCapture).join(', ')}${spellProperties(match)}`;

export function resultsOf(query, node, options = {}) {
  return {
    matches: query.matches(node, options).map(spellMatch),
    captures: query.captures(node, options).map(spellCapture),
  };
}

/** All that a query says about itself. */
export function describeQuery(query, source) {
  const patterns = Array.from({ length: query.patternCount() }, (_, pattern) => ({
    start: query.startIndexForPattern(pattern),
    end: query.endIndexForPattern(pattern),
    isRooted: query.isPatternRooted(pattern),
    predicates: query.predicatesForPattern(pattern),
  }));
  const { captureNames, captureQuantifiers, setProperties, assertedProperties, refutedProperties } = query;
  const guarantees = Array.from({ length: source.length }, (_, index) =>
    Number(query.isPatternGuaranteedAtStep(index)),
  );
  return {
    patterns,
    captureNames,
    captureQuantifiers,
    properties: [setProperties, assertedProperties, refutedProperties],
    guarantees: guarantees.join(''),
  };
}

export function describeError({ name, message, kind, info, index, length }) {
  return { name, message, kind, info, index, length };
}

export function errorOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  return undefined;
}

export async function expectPublishedQueriesToAgree(language, text) {
  const [oracle, ...engines] = await enginesFor(language);
  for (const [file, source] of publishedQueries(language)) {
    const expected = resultsOf(oracle.compile(source), oracle.parse(text));
    for (const { name, compile, parse } of engines) {
      const results = resultsOf(compile(source), parse(text));
      // A deep comparison of so many lines is slow, so it runs only to show a failure.
      if (JSON.stringify(results) !== JSON.stringify(expected))
        expect(results, `${file} on ${name}`).toEqual(expected);
    }
  }
}

/** Tree-sitter never returns from a repetition that can match nothing. */
export function stallsTreeSitter(language, source) {
  let isStalling = false;
  errorOf(() => {
    const { list, patterns } = new QueryReader(language, source, Infinity);
    for (const { firstStep } of patterns) findEntries(list, firstStep);
    isStalling = list.hasEmptyLoop;
  });
  return isStalling;
}

/** Runs the query, unless it is one of those whose matches multiply without end. */
export function isCheap(query, root) {
  let rounds = 0;
  query.captures(root, { progressCallback: () => ++rounds > 100 });
  return rounds <= 100;
}
