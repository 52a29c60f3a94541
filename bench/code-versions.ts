import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface CodeVersions {
  readonly language: string;
  readonly base: string;
  readonly ours: string;
  readonly theirs: string;
}

interface Template {
  readonly extension: string;
  readonly head?: string;
  readonly tail?: string;
  /** A function of five lines, with `first` and `second` on one of them. */
  define(name: string): string;
}

const braces = (head: string, declare: string): string =>
  `${head} {\n  ${declare} compute(first, second);\n  report("total", total, limit * 2);\n  return total;\n}\n`;

export const TEMPLATES: Readonly<Record<string, Template>> = {
  javascript: { extension: 'js', define: (name) => braces(`function ${name}(limit)`, 'const total =') },
  typescript: {
    extension: 'ts',
    define: (name) => braces(`export function ${name}(limit: number): number`, 'const total ='),
  },
  python: {
    extension: 'py',
    define: (name) =>
      `def ${name}(limit):\n    total = compute(first, second)\n    report("total", total, limit * 2)\n    return total\n\n`,
  },
  rust: { extension: 'rs', define: (name) => braces(`fn ${name}(limit: u32) -> u32`, 'let total =') },
  go: {
    extension: 'go',
    head: 'package main\n',
    define: (name) => braces(`func ${name}(limit int) int`, 'total :='),
  },
  java: {
    extension: 'java',
    head: 'class Main {\n',
    tail: '}\n',
    define: (name) => braces(`int ${name}(int limit)`, 'int total ='),
  },
};

const repeat = (count: number, make: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => make(at)).join('');

/** Both sides add a function at the end, and change one line of every `step`th function, each in its own word. */
export function functionsFile(language: string, lines: number, step = 20): CodeVersions {
  const { head = '', tail = '', define } = TEMPLATES[language];
  const version = (word?: string): string => {
    const edited = (at: number): string =>
      word && at % step === 0 ? define(`f${at}`).replace(word, `${word}${at}`) : define(`f${at}`);
    return head + repeat(lines / 5, edited) + (word ? define(`${word}Added`) : '') + tail;
  };
  return { language, base: version(), ours: version('first'), theirs: version('second') };
}

function rows(
  lines: number,
  row: (at: number, version: number) => string,
  open = '',
  close = '',
): CodeVersions {
  const [base, ours, theirs] = [0, 1, 2].map(
    (version) => open + repeat(lines, (at) => row(at, version)) + close,
  );
  return { language: 'javascript', base, ours, theirs };
}

/** Large files by their number of lines. Git has conflicts in each. */
export const LARGE_FILES: Readonly<Record<string, (lines: number) => CodeVersions>> = {
  functions: (lines) => functionsFile('python', lines),
  'equal statements': (lines) =>
    rows(lines, (at, version) =>
      at % 500 === 0 ? ['f(a, b);\n', 'f(x, b);\n', 'f(a, y);\n'][version] : 'f(a, b);\n',
    ),
  'a table of few values': (lines) =>
    rows(
      lines,
      (at, version) => `  ${version > 0 && at % 1000 === version ? 9 : at % 3},\n`,
      'const table = [\n',
      '];\n',
    ),
  'keys, a tenth new on each side': (lines) =>
    rows(
      lines,
      (at, version) => `  k${at}: 1,\n${version > 0 && at % 10 === 0 ? `  n${version}_${at}: 2,\n` : ''}`,
      'const keys = {\n',
      '};\n',
    ),
  'every line changed by both': (lines) =>
    rows(
      lines,
      (at, version) => `call${at}(${version === 1 ? 'x' : 'a'}, ${version === 2 ? 'y' : 'b'}, z);\n`,
    ),
  'a conflict in every tenth line': (lines) =>
    rows(lines, (at, version) => `const v${at} = ${at % 10 === 0 ? version : 0};\n`),
  'all wrapped, and edited': (lines) => {
    const versions = rows(
      lines,
      (at, version) =>
        `${version === 1 ? '  ' : ''}call${at}(a${version === 2 && at % 100 === 0 ? ', b' : ''});\n`,
    );
    return { ...versions, ours: `if (ready) {\n${versions.ours}}\n` };
  },
};

interface IndexEntry
  extends Record<'repo' | 'path' | 'kind' | 'language' | 'base' | 'ours' | 'theirs', string> {}

/**
 * Evenly spread merges on which git has a conflict, from an index of real ones. Each entry names a `repo`, a `path`
 * and three commits, and `folder` holds the clones as `owner+name/repo`.
 */
export function realConflicts(index: string, folder: string, count: number): CodeVersions[] {
  const entries = (JSON.parse(readFileSync(index, 'utf8')) as IndexEntry[]).filter(
    ({ kind }) => kind !== 'clean',
  );
  const step = Math.ceil(entries.length / count);
  return entries
    .filter((_, at) => at % step === 0)
    .map((entry) => {
      const clone = join(folder, entry.repo.replace('/', '+'), 'repo');
      const [base, ours, theirs] = [entry.base, entry.ours, entry.theirs].map((commit) =>
        execFileSync('git', ['-C', clone, 'show', `${commit}:${entry.path}`], {
          encoding: 'utf8',
          maxBuffer: 2 ** 28,
        }),
      );
      return { language: entry.language, base, ours, theirs };
    });
}
