import { registry as builtIn } from '../../entries/built-ins';
import { registryFor } from '../language-options';
import { literalPattern } from './attributes';

/** Git's patterns for the files of each language whose grammar loads here. A project's config is for it alone. */
export async function patternsByLanguage(isGlobal: boolean): Promise<Map<string, string[]>> {
  const registry = isGlobal ? builtIn : await registryFor();
  const patterns = new Map<string, string[]>();
  for (const { name, extensions = [], fileNames = [] } of registry.languages) {
    const loads = await registry.language(name, { prefersShipped: true }).then(
      () => true,
      () => false,
    );
    const own = [
      ...extensions.map((ending) => `*${literalPattern(ending)}`),
      ...fileNames.map(literalPattern),
    ];
    if (loads && own.length > 0) patterns.set(name, own);
  }
  return patterns;
}
