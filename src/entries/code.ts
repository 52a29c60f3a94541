/* Wires a parser and a profile together for diff and merge by tree. The package does not export this entry. */
import type { CodeLanguage } from '../merge/trees/code-language';
import { checkProfile } from '../merge/trees/model/profile';
import type { BaseRegistry, CreateParserOptions } from '../parser/registry';
import { Query } from '../query/query';
import { QueryError } from '../query/query-error';
import { TreeswapError } from '../tree/errors';
import { LanguageInfo } from '../tree/language-info';

type Compiled = Pick<CodeLanguage, 'profile' | 'profileProblem'>;

const compiled = new WeakMap<LanguageInfo, Compiled & { readonly source: string }>();

/** Throws a `RegistryError` if the language has no grammar that loads. */
export async function loadCodeLanguage(
  registry: BaseRegistry,
  name: string,
  { backend, limits }: Pick<CreateParserOptions, 'backend' | 'limits'>,
): Promise<CodeLanguage> {
  const parser = await registry.createParser(name, { backend, limits, prefersShipped: true });
  const source = await profileSource(registry.nameFor(name));
  const earlier = compiled.get(parser.language);
  const current =
    earlier?.source === source ? earlier : { source, ...compile(parser.language, name, source) };
  compiled.set(parser.language, current);
  return { ...current, parse: (text) => parser.parse(text) };
}

async function profileSource(name: string): Promise<string> {
  const shipped = (await import('../../generated/profiles.js')).default;
  return Object.hasOwn(shipped, name) ? shipped[name] : '';
}

function compile(language: LanguageInfo, name: string, source: string): Compiled {
  if (source === '') return {};
  // Given only the node types, the query skips the backend's analysis of it, which takes longer than a merge.
  const nodeTypes = new LanguageInfo(language.backend, { name: null, nodeTypes: language.nodeTypes });
  try {
    return { profile: checkProfile(new Query(nodeTypes, source)) };
  } catch (error) {
    if (!(error instanceof TreeswapError)) throw error;
    const cause = error instanceof QueryError ? error.diagnostic.message : error.message;
    return { profileProblem: `The profile of ${name} does not fit its grammar, so it is not used: ${cause}` };
  }
}
