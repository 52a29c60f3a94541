/** Runs the W3C's grammars on their test suites. The folder holds checkouts of the repositories named below. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Language, Parser } from '../src/entries/index';

const SUITES = [
  { grammar: 'rdf-turtle/spec/turtle.bnf', tests: /rdf-turtle.*\.ttl$/ },
  { grammar: 'rdf-trig/spec/trig.bnf', tests: /rdf-trig.*\.trig$/ },
  { grammar: 'rdf-n-triples/spec/ntriples.bnf', tests: /rdf-n-triples.*\.nt$/ },
  { grammar: 'rdf-n-quads/spec/nquads.bnf', tests: /rdf-n-quads.*\.nq$/ },
  { grammar: 'sparql-query/spec/sparql.bnf', tests: /\.r[qu]$/ },
];
const OPTIONS = { longestMatch: true, whitespace: /\s|#.*/, ignoreCase: true };
const TEST =
  /(?:rdf:type|\sa)\s+\w+:(\w*Test\w*)\s*;.*?mf:action\s+(?:\[\s*\w+:(?:query|request)\s+)?<([^>]+)>/gs;

function readTests(folder: string): { path: string; isNegative: boolean }[] {
  const manifests = (readdirSync(folder, { recursive: true }) as string[])
    .filter((path) => /(^|[\\/])manifest\.ttl$/.test(path))
    .map((path) => join(folder, path));
  return manifests.flatMap((manifest) =>
    Array.from(
      readFileSync(manifest, 'utf8')
        .replace(/^\s*#.*/gm, '')
        .matchAll(TEST),
      ([, type, file]) => ({
        path: join(dirname(manifest), file),
        isNegative: type.includes('Negative'),
      }),
    ),
  );
}

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Give the folder that holds rdf-tests, rdf-turtle and the others.');
const all = ['rdf', 'sparql'].flatMap((part) => readTests(join(folder, 'rdf-tests', part)));
for (const { grammar, tests } of SUITES) {
  const parser = new Parser(await Language.load(join(folder, grammar), OPTIONS));
  const results = all
    .filter(({ path }) => tests.test(path.slice(folder.length)) && existsSync(path))
    .map(({ path, isNegative }) => {
      const tree = parser.parse(readFileSync(path), null, path.endsWith('.ru') ? { root: 'UpdateUnit' } : {});
      return { path, isNegative, isRight: tree.rootNode.hasError === isNegative };
    });
  const score = (negative: boolean): string => {
    const some = results.filter(({ isNegative }) => isNegative === negative);
    return `${some.filter(({ isRight }) => isRight).length} of ${some.length}`;
  };
  console.log(`${grammar}: ${score(false)} positive tests accepted, ${score(true)} negative tests refused`);
  for (const { path } of results.filter(({ isNegative, isRight }) => !isNegative && !isRight)) {
    console.log(`  refused: ${path}`);
    process.exitCode = 1;
  }
}
