import { isAbsolute, relative, sep } from 'node:path';
import { groupByRule, type Suite, type SuiteCase } from '../../testing/specs/index';

export interface Translation {
  readonly title: string;
  /** A language's name, or a whole path. */
  readonly grammar: string | undefined;
  /** For loading the grammar. */
  readonly options: object | undefined;
  /** A whole path. */
  readonly actions: string | undefined;
  /** Where the file will be. Without this, its paths are relative to the working folder. */
  readonly folder: string | undefined;
  /** Code to put first. */
  readonly header: string | undefined;
}

/** A vitest file with a test for each case. All text from the spec goes through `literal`. */
export function toVitest({ cases }: Suite, translation: Translation): string {
  const { title, grammar, options, actions, folder, header } = translation;
  const languages = [...new Set(cases.map(({ language }) => language))];
  const subjectName = (language?: string): string =>
    languages.length === 1 ? 'subject' : `subject${languages.indexOf(language) + 1}`;
  const load = (language?: string): string => {
    const given = language === undefined ? { grammar, options, actions } : { grammar: language };
    const members = Object.entries(given).flatMap(([key, value]) =>
      value === undefined ? [] : `${key}: ${isWholePath(value) ? pathFrom(folder, value) : literal(value)}`,
    );
    return `const ${subjectName(language)} = await loadSubject({ ${members.join(', ')} });`;
  };
  const groups = Array.from(groupByRule(cases), ([rule, group]) => {
    const tests = group.map((one) => testFor(one, subjectName(one.language)));
    return `describe(${literal(rule ?? title)}, () => {\n${tests.join('\n')}});\n`;
  });
  return [
    ...(header === undefined ? [] : [header]),
    "import { loadSubject } from 'treeswap/testing';",
    "import { describe, it } from 'vitest';\n",
    `${languages.map(load).join('\n')}\n`,
    ...groups,
  ].join('\n');
}

function testFor({ name, line, example, skip, platforms = [] }: SuiteCase, subject: string): string {
  const condition = platforms.length > 0 ? `.runIf(${literal(platforms)}.includes(process.platform))` : '';
  const start = `it${skip === undefined ? condition : '.skip'}(${literal(`line ${line}: ${name}`)}`;
  return `  ${start}, () => {\n    ${subject}.verify(${literal(example)});\n  });\n`;
}

function isWholePath(value: unknown): value is string {
  return typeof value === 'string' && isAbsolute(value);
}

function pathFrom(folder: string | undefined, path: string): string {
  const parts = relative(folder ?? '.', path).split(sep);
  if (folder === undefined) return literal(`./${parts.join('/')}`);
  return `new URL(${literal(`./${parts.map(encodeURIComponent).join('/')}`)}, import.meta.url)`;
}

/**
 * Tools also act on text inside strings: vitest on `@vitest-environment` and `import.meta.env`, source-map
 * readers on `sourceMappingURL=`. So those are spelled with escapes too.
 */
function literal(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029@]|(?<=import)\.(?=meta)|(?<=URL)=/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
