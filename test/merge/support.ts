import { spawnSync } from 'node:child_process';
import { parseAllDocuments } from 'yaml';
import { parseJson } from '../../src/entries/json';
import { parseToml } from '../../src/entries/toml';

const CONFLICT = /^<{7}.*\r?\n([\s\S]*?)(?:^\|{7}.*\r?\n([\s\S]*?))?^={7}\r?\n([\s\S]*?)^>{7}.*\r?\n/gm;

/** The `yaml` package is the judge of YAML. */
function readYaml(text) {
  const documents = parseAllDocuments(text.replace(/^\ufeff/, ''), {
    merge: true,
    uniqueKeys: false,
    logLevel: 'error',
  });
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error) throw error;
  return {
    toJS: () => (documents.length === 1 ? documents[0].toJS() : documents.map((each) => each.toJS())),
  };
}

const READERS = { toml: parseToml, json: parseJson, yaml: readYaml };

export const hasValues = (language) => language in READERS;

/** Throws if the text has mistakes. */
export function dataOf(language, text) {
  return READERS[language](text).toJS();
}

/** The text with `ours`, `theirs` or `base` kept in every conflict. */
export function keep(side, text) {
  const mark = text.startsWith('\ufeff') ? '\ufeff' : '';
  return (
    mark +
    text.slice(mark.length).replace(CONFLICT, (_, ours, base, theirs) => ({ base, ours, theirs })[side])
  );
}

/** What git makes of three files, or undefined if it finds a conflict. */
export function gitMerge(base, ours, theirs) {
  const { status, stdout, error } = spawnSync('git', ['merge-file', '-p', ours, base, theirs], {
    encoding: 'utf8',
  });
  if (error) throw error;
  return status === 0 ? stdout : undefined;
}

export const CLASH = Symbol('clash');
export const BOTH_CHANGED_ARRAY = Symbol('both changed an array');

const isTable = (value) => Object.getPrototypeOf(value ?? 0) === Object.prototype;
const canonical = (value) =>
  JSON.stringify(value, (_, each) =>
    isTable(each) ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1))) : each,
  );

/** The merge of plain data by key, with arrays taken whole and a symbol where that does not decide. */
export function mergeData(base, ours, theirs) {
  const [b, o, t] = [base, ours, theirs].map(canonical);
  if (o === t || b === t) return ours;
  if (b === o) return theirs;
  const areAll = (test) => test(ours) && test(theirs) && (base === undefined || test(base));
  if (areAll(Array.isArray)) return BOTH_CHANGED_ARRAY;
  if (!areAll(isTable)) return CLASH;
  const keys = [...new Set([ours, theirs].flatMap(Object.keys))];
  const own = (table, key) => (table && Object.hasOwn(table, key) ? table[key] : undefined);
  const entries = keys.map((key) => [key, mergeData(own(base, key), own(ours, key), own(theirs, key))]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export function contains(merged, symbol) {
  return (
    merged === symbol || (isTable(merged) && Object.values(merged).some((each) => contains(each, symbol)))
  );
}

/** The actual value, with the arrays that `mergeData` left open masked in the same way. */
export function maskedLike(expected, actual) {
  if (expected === BOTH_CHANGED_ARRAY && Array.isArray(actual)) return expected;
  if (!isTable(expected) || !isTable(actual)) return actual;
  return Object.fromEntries(
    Object.entries(actual).map(([key, value]) => [key, maskedLike(expected[key], value)]),
  );
}
