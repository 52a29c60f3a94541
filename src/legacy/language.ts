import { canStartAtRule, grammarOf, Language } from '../parser/language';
import { LegacyQuery } from './query';

export class LegacyLanguage extends Language {
  static override async load(source: Parameters<typeof Language.load>[0]): Promise<LegacyLanguage> {
    return asLegacy(await Language.load(source));
  }

  get version(): number {
    return this.abiVersion;
  }

  query(source: string): LegacyQuery {
    return new LegacyQuery(this, source);
  }
}

/** The same grammar, with the older members. */
export function asLegacy(language: Language): LegacyLanguage {
  if (language instanceof LegacyLanguage) return language;
  return new LegacyLanguage(language.backend, grammarOf(language), {
    incremental: false,
    errorRecovery: true,
    startRule: canStartAtRule(language),
  });
}
