import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, resolve, sep } from 'node:path';
import * as z from 'zod/mini';
import { toDotPath } from 'zod/v4/core';
import { type LanguageRegistration, Registry } from '../entries/index';
import { parseJson } from '../entries/json';
import { CommandError, readInput, textOf } from './io';

const text = z.string('must be a string');
const flag = z.optional(z.boolean('must be true or false'));
const listOf = (pattern: RegExp, rule: string) =>
  z.optional(z.array(text.check(z.regex(pattern, rule)), 'must be an array'));
const queryFile = z.optional(text.check(z.regex(/\.scm$/i, 'must be the path of a .scm file')));
const tableOf = <Value extends z.ZodMiniType>(value: Value) =>
  z.record(z.string(), value, 'must be an object');

const TERMINAL = z.union(
  [
    text,
    z.strictObject({ pattern: z.optional(text), map: z.optional(tableOf(z.unknown())), unescape: flag }),
  ],
  'must be a pattern such as "/[a-z]+/", or an object with pattern, map or unescape',
);

/** No option that runs code is among these. */
const OPTIONS = z.strictObject(
  {
    root: z.optional(text),
    whitespace: z.optional(z.union([text, z.literal(false)], "must be a pattern, a rule's name or false")),
    ignoreCase: flag,
    longestMatch: flag,
    terminals: z.optional(tableOf(TERMINAL)),
  },
  'must be an object',
);

const LANGUAGE = z.strictObject(
  {
    grammar: z.optional(text),
    format: queryFile,
    profile: queryFile,
    extensions: listOf(/^\.[^/\\]+$/, 'must start with a dot, as ".ini" does'),
    fileNames: listOf(/^[^/\\]+$/, 'must be a file name without a folder'),
    options: z.optional(OPTIONS),
  },
  'must be an object',
);

const CONFIG = z.strictObject({ languages: tableOf(LANGUAGE) }, 'must be an object');

/** The built-in languages, and those of a `treeswap.config.json`. No grammar is read until it is used. */
export function readConfig(path: string): Registry {
  const registry = new Registry();
  for (const [name, { grammar, format, profile, ...language }] of Object.entries(validate(path).languages)) {
    const grammars =
      grammar === undefined
        ? registry.languages.find((known) => known.name === name)?.grammars
        : grammarsFor(resolve(dirname(path), grammar), path);
    if (!grammars) throw new CommandError(`${path}: languages.${name} needs a "grammar".`);
    if (/\s|^$/.test(name)) throw new CommandError(`${path}: "${name}" must be a name without spaces.`);
    registry.registerLanguage({
      ...language,
      name,
      grammars,
      format: format === undefined ? undefined : () => readFormat(resolve(dirname(path), format)),
      profile: profile === undefined ? undefined : () => readQuery(resolve(dirname(path), profile)),
    });
  }
  return registry;
}

async function readFormat(fileName: string): Promise<object> {
  const { defineFormat } = await import('../entries/formats');
  return defineFormat({ query: readQuery(fileName), fileName });
}

function readQuery(path: string): string {
  return textOf(readInput(path));
}

function validate(path: string): z.infer<typeof CONFIG> {
  const document = parseJson(readInput(path));
  const [mistake] = document.diagnostics;
  if (mistake) throw new CommandError(mistake.format(path));
  const { data, error } = CONFIG.safeParse(document.toJS());
  if (data) return data;
  const faults = error.issues.map((issue) => {
    const isUnknown = issue.code === 'unrecognized_keys';
    const keys = (isUnknown ? [...issue.path, issue.keys[0]] : issue.path) as (string | number)[];
    const { row, column } = (document.nodeAt(keys) ?? document.tree.rootNode).startPosition;
    const message = isUnknown ? 'is not a known field' : issue.message;
    return `${path}:${row + 1}:${column + 1}: ${toDotPath(keys) || 'the config'} ${message}.`;
  });
  throw new CommandError(faults.join('\n'));
}

/**
 * A config arrives with any cloned repository, so by itself it may name data only. A module is code, and so is
 * a wasm grammar, whose loader evaluates JavaScript that is embedded in it.
 */
function grammarsFor(grammar: string, config: string): LanguageRegistration['grammars'] {
  if (/\.(citrus|e?bnf)$/i.test(grammar)) return { peg: grammar };
  const ifTrusted = (): string => {
    const folder = dirname(config);
    if (isTrusted(folder)) return grammar;
    throw new CommandError(
      `${config} names ${grammar}, and loading that would run its code. If you trust it, add ${folder} to TREESWAP_TRUST, or give the file with --grammar.`,
    );
  };
  return { [/\.wasm$/i.test(grammar) ? 'web-tree-sitter' : 'peg']: ifTrusted };
}

/** `TREESWAP_TRUST` lists folders as `PATH` does. A relative one would trust wherever the command runs. */
function isTrusted(folder: string): boolean {
  const real = (path: string): string => realpathSync(path).replace(/[\\/]?$/, sep);
  return (process.env.TREESWAP_TRUST ?? '')
    .split(delimiter)
    .some((trusted) => isAbsolute(trusted) && existsSync(trusted) && real(folder).startsWith(real(trusted)));
}
