import { readFileSync } from 'node:fs';
import { CODE_LANGUAGES } from '../grammars/code-languages';

/** The profile of each language as one query, without comments. A line `; inherits: a, b` brings in other files. */
export function readProfiles(): Record<string, string> {
  return Object.fromEntries(CODE_LANGUAGES.map(({ name }) => [name, readProfile(name)]));
}

function readProfile(name: string): string {
  const text = readFileSync(`grammars/profiles/${name}.scm`, 'utf8');
  const inherited = /^; inherits: (.*)$/m.exec(text)?.[1].split(', ') ?? [];
  return inherited.map(readProfile).join('') + text.replace(/^(;.*)?\r?\n/gm, '');
}
