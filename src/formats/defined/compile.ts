import type { Language } from '../../parser/language';
import { Parser } from '../../parser/parser';
import { CaptureQuantifier } from '../../query/compile/capture-counts';
import { Query } from '../../query/query';
import { QueryError } from '../../query/query-error';
import { Diagnostic } from '../../tree/diagnostic';
import { TreeswapError } from '../../tree/errors';
import type { LanguageInfo } from '../../tree/language-info';
import { SourceText } from '../../tree/source-text';

import type { FormatDefinition } from './definition';

const CAPTURES = ['table', 'pair', 'key', 'value', 'array', 'item', 'comment'];

/** What a template is for. A `section` is a table with a key of its own; a `table` is one that is a value. */
export type FormKind = 'pair' | 'section' | 'table' | 'array';

/** Where a pattern sets no template, it gets one of these whose tokens the grammar has: the first that parses. */
const USUAL_TEMPLATES: Record<FormKind, readonly string[]> = {
  pair: ['$key = $value', '$key: $value', '$key = $value;', '$key: $value;', '$key $value;'],
  section: ['[$key]', '$key {$value}'],
  table: ['{$value}'],
  array: ['[$value]'],
};

export interface CompiledDefinition {
  readonly query: Query;
  readonly templates: {
    /** From `(#set! template "…")`. */
    readonly stated: Partial<Record<FormKind, string>>;
    usual(kind: FormKind): string | undefined;
  };
}

/** Throws an error that shows the pattern at fault. */
export function compileDefinition(
  language: LanguageInfo,
  { query: source, fileName = 'query' }: FormatDefinition,
): CompiledDefinition {
  const refuse = (message: string, startIndex: number, endIndex: number, cause?: unknown): never => {
    const place = new Diagnostic(new SourceText(source), { message, startIndex, endIndex }).format(fileName);
    throw new TreeswapError('INVALID_FORMAT', `The format is wrong at ${place}`, { cause });
  };
  let query: Query;
  try {
    query = new Query(language, source);
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    return refuse(error.diagnostic.message, error.diagnostic.startIndex, error.diagnostic.endIndex, error);
  }
  const stated: CompiledDefinition['templates']['stated'] = {};
  const kinds = new Set<FormKind>();
  query.captureQuantifiers.forEach((quantifiers, pattern) => {
    const captures = query.captureNames.filter((_, at) => quantifiers[at] !== CaptureQuantifier.Zero);
    const { template, ...others } = query.setProperties[pattern] ?? {};
    const unknown =
      query.predicates[pattern][0]?.operator ?? Object.keys(others).map((key) => `set! ${key}`)[0];
    const kind = formKindOf(captures);
    const fault = unknown
      ? `#${unknown} means nothing in a format`
      : (findCaptureFault(captures, query.captureNames) ?? findTemplateFault(template, kind));
    if (fault)
      refuse(
        `Pattern ${pattern + 1}: ${fault}`,
        query.startIndexForPattern(pattern),
        query.endIndexForPattern(pattern),
      );
    if (template && kind) stated[kind] ??= template;
    if (kind) kinds.add(kind);
    if (captures.includes('array')) kinds.add('array');
    if (captures.includes('table') && kind !== 'section') kinds.add('table');
  });
  if (!['pair', 'table', 'array'].some((name) => query.captureNames.includes(name)))
    refuse('The query captures no @pair, @table or @array', 0, source.length);
  const chosen = new Map<FormKind, string | undefined>();
  const usual = (kind: FormKind): string | undefined => {
    if (!chosen.has(kind) && kinds.has(kind)) {
      const section = kind === 'pair' ? (stated.section ?? usual('section')) : undefined;
      chosen.set(kind, chooseTemplate(language, query, USUAL_TEMPLATES[kind], section));
    }
    return chosen.get(kind);
  };
  return { query, templates: { stated, usual } };
}

/** A template must give two entries when written twice. A pair is tried in a `section`, since some grammars have none outside one. */
function chooseTemplate(
  language: LanguageInfo,
  query: Query,
  all: readonly string[],
  section = '',
): string | undefined {
  const possible = all.filter((template) =>
    [...template.replace(/\$\w+| /g, '')].every(
      (token) => language.nodeTypes.findType(token, false) !== undefined,
    ),
  );
  if (possible.length < 2) return possible[0];
  const parser = new Parser(language as Language);
  const fill = (template: string, value: string): string =>
    template.replace('$key', 'a').replace('$value', value);
  const parses = (template: string): boolean =>
    ['', 'b', '"b"', '1'].some((value) => {
      const twice = `${fill(template, value)}\n`.repeat(2);
      const inSection = section.includes('$value') ? fill(section, twice) : `${fill(section, '')}\n${twice}`;
      const { rootNode } = parser.parse(`${inSection}\n`.trimStart());
      const keys = query.captures(rootNode).filter(({ name }) => name === 'key');
      return !rootNode.hasError && keys.length >= (section ? 3 : 2);
    });
  return possible.find(parses) ?? possible[0];
}

function formKindOf(captures: readonly string[]): FormKind | undefined {
  if (captures.includes('pair')) return 'pair';
  if (captures.includes('table')) return captures.includes('key') ? 'section' : 'table';
  return captures.includes('array') ? 'array' : undefined;
}

function findCaptureFault(captures: readonly string[], all: readonly string[]): string | undefined {
  const has = (...names: string[]): boolean => names.some((name) => captures.includes(name));
  const unknown = captures.find((name) => !CAPTURES.includes(name) && !name.startsWith('_'));
  if (unknown) return `@${unknown} is not one of @${CAPTURES.join(', @')}. Start a name of your own with _`;
  if (!has(...CAPTURES)) return 'it captures nothing';
  if (has('pair') && !has('key')) return 'a @pair needs a @key';
  if (has('key') && !has('pair', 'table', 'array')) return 'a @key needs a @pair, @table or @array around it';
  if (has('value') && !has('pair', 'item')) return 'a @value needs a @pair or an @item around it';
  if (has('item') && !all.includes('array')) return 'an @item needs an @array, and no pattern captures one';
  return undefined;
}

function findTemplateFault(
  template: string | null | undefined,
  kind: FormKind | undefined,
): string | undefined {
  if (template === undefined) return undefined;
  if (!kind) return 'only a @pair, a @table or an @array takes a template';
  const shape = {
    pair: /^\$key\$value$/,
    section: /^\$key(\$value)?$/,
    table: /^\$value$/,
    array: /^\$value$/,
  }[kind];
  if (shape.test(template?.match(/\$key|\$value/g)?.join('') ?? '')) return undefined;
  const example = { pair: '$key = $value', section: '[$key]', table: '{$value}', array: '[$value]' }[kind];
  return `its template must look like "${example}"`;
}
