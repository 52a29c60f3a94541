import type { BaseRegistry, CreateParserOptions } from '../../parser/registry';
import { Query } from '../../query/query';
import { QueryError } from '../../query/query-error';
import { TreeswapError } from '../../tree/errors';
import { LanguageInfo } from '../../tree/language-info';
import type { CodeLanguage } from './code-language';
import { type Profile, ROLES_BY_CAPTURE, USAGE_CAPTURES } from './model/profile';

type Compiled = Pick<CodeLanguage, 'profile' | 'profileProblem'>;

const compiled = new WeakMap<LanguageInfo, Compiled & { readonly source: string }>();

/** Throws a `RegistryError` if the language has no grammar that loads. A registered profile wins over a shipped one. */
export async function loadLanguage(
  registry: BaseRegistry,
  givenName: string,
  { backend, limits }: Pick<CreateParserOptions, 'backend' | 'limits'>,
  shippedProfiles: Readonly<Record<string, string>>,
): Promise<CodeLanguage> {
  const parser = await registry.createParser(givenName, { backend, limits, prefersShipped: true });
  const name = registry.nameFor(givenName);
  const shipped = Object.hasOwn(shippedProfiles, name) ? shippedProfiles[name] : '';
  const profile = registry.languages.find((language) => language.name === name)?.profile ?? shipped;
  const source = typeof profile === 'string' ? profile : await profile();
  const earlier = compiled.get(parser.language);
  const current =
    earlier?.source === source ? earlier : { source, ...compile(parser.language, name, source) };
  compiled.set(parser.language, current);
  return { ...current, parse: (text, similar) => parser.parse(text, similar) };
}

function compile(language: LanguageInfo, name: string, source: string): Compiled {
  if (source === '') return {};
  try {
    // Given only the node types, a query skips the backend's analysis of it, which takes longer than a merge.
    return {
      profile: split(
        new LanguageInfo(language.backend, { name: null, nodeTypes: language.nodeTypes }),
        source,
      ),
    };
  } catch (error) {
    if (!(error instanceof TreeswapError)) throw error;
    const cause = error instanceof QueryError ? error.diagnostic.message : error.message;
    return { profileProblem: `The profile of ${name} does not fit its grammar, so it is not used: ${cause}` };
  }
}

function split(language: LanguageInfo, source: string): Profile {
  const structure = new Query(language, source);
  const names = structure.captureNames.map((name) => (name.startsWith('_') ? undefined : name));
  const unknown = names.find((name) => name !== undefined && !ROLES_BY_CAPTURE.has(name));
  if (unknown !== undefined) {
    throw new TreeswapError(
      'INVALID_QUERY',
      `There is no capture @${unknown}. One that only serves a predicate starts with _`,
    );
  }
  const patterns: string[] = [];
  structure.captureQuantifiers.forEach((quantifiers, pattern) => {
    const used = names.filter((name, at) => name !== undefined && quantifiers[at] !== 0);
    const forUsage = used.filter((name) => USAGE_CAPTURES.includes(name as string));
    if (forUsage.length === 0) return;
    patterns.push(
      source.slice(structure.startIndexForPattern(pattern), structure.endIndexForPattern(pattern)),
    );
    if (forUsage.length === used.length) structure.disablePattern(pattern);
  });
  let usage: Query | undefined;
  return { structure, usage: () => (usage ??= new Query(language, patterns.join('\n'))) };
}
