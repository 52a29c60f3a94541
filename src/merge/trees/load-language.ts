import type { BaseRegistry, CreateParserOptions } from '../../parser/registry';
import { LevelQuery } from '../../query/level-query';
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
    const nodeTypes = new LanguageInfo(language.backend, { name: null, nodeTypes: language.nodeTypes });
    return { profile: split(LevelQuery.read(nodeTypes, source)) };
  } catch (error) {
    if (!(error instanceof TreeswapError)) throw error;
    const cause = error instanceof QueryError ? error.diagnostic.message : error.message;
    return { profileProblem: `The profile of ${name} does not fit its grammar, so it is not used: ${cause}` };
  }
}

function split(query: LevelQuery): Profile {
  const unknown = query.captureNames.find((name) => !name.startsWith('_') && !ROLES_BY_CAPTURE.has(name));
  if (unknown !== undefined) {
    throw new TreeswapError(
      'INVALID_QUERY',
      `There is no capture @${unknown}. One that only serves a predicate starts with _`,
    );
  }
  const isForUsage = (name: string): boolean => USAGE_CAPTURES.includes(name);
  return {
    structure: query.withCapture((name) => ROLES_BY_CAPTURE.has(name) && !isForUsage(name)),
    usage: query.withCapture(isForUsage),
  };
}
