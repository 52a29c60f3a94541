import type { Registry } from '../entries/index';

/** Registers the native and Lezer backends, after the built-in ones. */
export async function addOptionalBackends(registry: Registry): Promise<Registry> {
  const { nativeBackend } = await import('../entries/native');
  const { lezerBackend } = await import('../entries/lezer');
  for (const backend of [nativeBackend, lezerBackend]) {
    if (!registry.backends.includes(backend)) registry.registerBackend(backend);
  }
  return registry;
}

/** The same, unless the language and backend are known without them: most runs start sooner that way. */
export async function withBackendsFor(
  registry: Registry,
  language: string,
  backend?: string,
): Promise<Registry> {
  const isKnown =
    hasBackend(registry, backend ?? process.env.TREESWAP_BACKEND) && hasGrammar(registry, language);
  return isKnown ? registry : addOptionalBackends(registry);
}

/** The same for a grammar file. Only a module can hold a native grammar or a Lezer parser. */
export async function withBackendsForGrammar(
  registry: Registry,
  file: string,
  backend?: string,
): Promise<Registry> {
  return !/\.[cm]?[jt]s$/i.test(file) && hasBackend(registry, backend)
    ? registry
    : addOptionalBackends(registry);
}

function hasGrammar(registry: Registry, language: string): boolean {
  return (
    registry.languages.some(({ name, grammars }) => name === language && Object.keys(grammars).length > 0) ||
    registry.ships(language) ||
    registry.installed.some(({ name, wasm }) => registry.nameFor(name) === language && wasm !== undefined)
  );
}

function hasBackend({ backends }: Registry, named: string | undefined): boolean {
  return !named || backends.some(({ name }) => name === named);
}
