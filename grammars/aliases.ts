const OTHER_NAMES = {
  bash: ['sh', 'shell'],
  'c-sharp': ['csharp', 'c_sharp', 'c#', 'cs'],
  cpp: ['c++', 'cxx'],
  go: ['golang'],
  javascript: ['js', 'jsx', 'ecmascript'],
  json: ['jsonc'],
  kotlin: ['kt'],
  markdown: ['md'],
  objc: ['objective-c'],
  python: ['py'],
  ruby: ['rb'],
  rust: ['rs'],
  typescript: ['ts'],
  yaml: ['yml'],
};

/** By what editors and code fences call a language, the name of its grammar. */
export const LANGUAGE_ALIASES: ReadonlyMap<string, string> = new Map(
  Object.entries(OTHER_NAMES).flatMap(([name, others]) => others.map((other) => [other, name] as const)),
);
