/* What diff and merge by tree load on demand. The package does not export this entry. */
import shippedProfiles from '../../generated/profiles.js';
import type { CodeLanguage } from '../merge/trees/code-language';
import { loadLanguage } from '../merge/trees/load-language';
import type { BaseRegistry, CreateParserOptions } from '../parser/registry';

export function loadCodeLanguage(
  registry: BaseRegistry,
  name: string,
  options: CreateParserOptions,
): Promise<CodeLanguage> {
  return loadLanguage(registry, name, options, shippedProfiles);
}
