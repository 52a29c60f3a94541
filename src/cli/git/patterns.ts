import { registry as builtIn, type Registry } from '../../entries/built-ins';
import { registryFor } from '../language-options';
import { literalPattern } from './attributes';

/** Git's patterns for the files of each language whose grammar is at hand. A project's config is for it alone. */
export async function patternsByLanguage(isGlobal: boolean): Promise<Map<string, string[]>> {
  const registry = isGlobal ? builtIn : await registryFor();
  const patterns = new Map<string, string[]>();
  const installed = registry.installed.map(({ name, fileTypes }) => ({
    name,
    ...namesOfFileTypes(fileTypes),
  }));
  for (const { name, extensions = [], fileNames = [] } of [...registry.languages, ...installed]) {
    if (!isAtHand(registry, name)) continue;
    const own = [
      ...extensions.map((ending) => `*${literalPattern(ending)}`),
      ...fileNames.map((fileName) => fileName.split('*').map(literalPattern).join('*')),
    ];
    if (own.length > 0) patterns.set(name, [...new Set([...(patterns.get(name) ?? []), ...own])]);
  }
  return patterns;
}

/** Packages do not say which of their file types are whole names. Those have a capital or a dot, as `Gemfile` does. */
function namesOfFileTypes(fileTypes: readonly string[]): { extensions: string[]; fileNames: string[] } {
  return {
    extensions: fileTypes.map((type) => (type.startsWith('.') ? type : `.${type}`)),
    fileNames: fileTypes.filter((type) => /[A-Z.]/.test(type)),
  };
}

function isAtHand(registry: Registry, language: string): boolean {
  return (
    registry.ships(language) ||
    registry.installed.some(({ name }) => name === language) ||
    registry.languages.some(({ name, grammars }) => name === language && Object.keys(grammars).length > 0)
  );
}
