import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from '../support/installed';
import { PAGES, readExamples } from './examples';

/** The checks that `tsc --init` turns on. The entries stand in for the package, so no declarations need be built. */
const OPTIONS = {
  strict: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  isolatedModules: true,
  noUncheckedSideEffectImports: true,
  moduleDetection: ts.ModuleDetectionKind.Force,
  skipLibCheck: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  types: ['node'],
  typeRoots: [join(ROOT, 'node_modules/@types')],
  paths: {
    treeswap: [join(ROOT, 'src/entries/index.ts')],
    'treeswap/*': [join(ROOT, 'src/entries/*.ts'), join(ROOT, 'src/*/index.ts')],
  },
};

/** On these pages, which teach how to write grammars, every example must check as it stands. */
const FULLY_TYPED = /docs.(tutorial|grammars)\.md|rule-names/;

/** Elsewhere, an example may do without annotations and narrowing, as JavaScript does. */
function wantsAnnotation({ code, messageText }) {
  const isOnUnion = code === 2339 && (typeof messageText !== 'string' || messageText.includes(' | '));
  return (
    isOnUnion || [2362, 2363, 2365, 2488, 2531, 2532, 2533, 7006, 7031, 18046, 18047, 18048].includes(code)
  );
}

const IMPORTS =
  "import { alias, type GrammarOptions, grammar, type RuleReferences, rule, seq } from 'treeswap/peg';";
/** A line that is marked as an error and has none is an error itself. */
const RULE_NAMES = `${IMPORTS}
grammar({ extras: ($) => [$.b], word: ($) => $.b, rules: { a: ($) => seq($.b, alias($.a, rule('c'))), b: /b/ } });
// @ts-expect-error
grammar({ rules: { a: ($) => seq($.nope, 'a') } });
// @ts-expect-error
grammar({ extras: ($) => [$.nope], rules: { a: 'a' } });
const pair = ($: RuleReferences<'b'>) => seq($.b, $.b);
grammar({ rules: { a: ($) => pair($), b: /b/ } });
declare const others: GrammarOptions['rules'];
grammar({ rules: { a: ($) => $.fromOthers!, ...others } });
declare const options: GrammarOptions;
grammar(options);`;

test('the examples of the manual check as TypeScript, and a rule that is not there does not', () => {
  const files = new Map([[join(ROOT, 'test/docs/rule-names.mts'), RULE_NAMES]]);
  for (const page of PAGES) {
    for (const { language, file, text, line } of readExamples(readFileSync(join(ROOT, page), 'utf8'))) {
      const name = (file ?? `line-${line}.mjs`).replace(/js$/, 'ts');
      if (language === 'js') files.set(join(ROOT, `${page}.examples`, name), text);
    }
  }
  const folders = new Set([...files.keys()].map((path) => dirname(path)));
  const host = Object.assign(ts.createCompilerHost(OPTIONS), {
    readFile: (path) => files.get(path) ?? ts.sys.readFile(path),
    fileExists: (path) => files.has(path) || ts.sys.fileExists(path),
    directoryExists: (path) => folders.has(path) || ts.sys.directoryExists(path),
  });
  const program = ts.createProgram([...files.keys()], OPTIONS, host);
  const errors = [...files.keys()].flatMap((path) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(path))
      .filter((error) => FULLY_TYPED.test(path) || !wantsAnnotation(error)),
  );
  expect(files.size).toBeGreaterThan(30);
  expect(errors.map((error) => ts.formatDiagnostic(error, host).trim())).toEqual([]);
}, 120_000);
