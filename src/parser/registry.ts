import { optionsOf } from '../tree/arguments';
import { ArgumentError, LoadError, messageOf, TreeswapError } from '../tree/errors';
import { isUrl } from '../tree/realm';
import type { Availability, Backend, InitOptions, LoadOptions } from './backend';
import { describeUnknownSource, resolveSource } from './grammar-source';
import { environmentVariable } from './host';
import { type GrammarSource, Language, type LanguageLoadOptions } from './language';
import { Parser, type ParserOptions } from './parser';
import { type LanguageRegistration, RegistryError } from './registration';
import { validateBackend, validateLanguage } from './validate-registration';

export interface BackendChoice {
  /** By default `TREESWAP_BACKEND`, or else the first of the language's backends that works. */
  readonly backend?: string;
  /** @internal Take the grammar that ships with treeswap before an installed one: its profile is sure to fit. */
  readonly prefersShipped?: boolean;
}

export interface CreateParserOptions extends BackendChoice, ParserOptions {}

export interface RegistryContents {
  readonly backends: readonly Backend[];
  readonly languages: readonly LanguageRegistration[];
  /** By the name of a backend that may be unregistered: how to get it. */
  readonly advice?: ReadonlyMap<string, string>;
  readonly shipped?: ShippedGrammars;
  /** Other names that people give a language. A registration of such a name comes first. */
  readonly aliases?: ReadonlyMap<string, string>;
  readonly findInstalled?: () => readonly InstalledLanguage[];
}

/** A language that an installed package has a grammar for. */
export interface InstalledLanguage {
  readonly name: string;
  readonly from: { readonly name: string };
  /** Each is an extension without its dot, or a whole file name. */
  readonly fileTypes: readonly string[];
  /** Without one, only the native backend can run it. */
  readonly wasm: string | undefined;
}

/** Grammars that come with treeswap, for languages of which none is registered or installed. */
export interface ShippedGrammars {
  readonly backend: string;
  readonly locate: (language: string) => GrammarSource | undefined;
}

/** One place to look for a language's grammar. */
interface Candidate {
  readonly backend: string;
  readonly shipped?: GrammarSource;
}

const FROM_ENVIRONMENT = ' (chosen by TREESWAP_BACKEND)';

/** Knows backends and languages by name, and loads each when it is first used. */
export class BaseRegistry {
  readonly #backends: Map<string, Backend>;
  readonly #languages: Map<string, LanguageRegistration>;
  readonly #advice: RegistryContents['advice'];
  readonly #shipped: RegistryContents['shipped'];
  readonly #aliases: RegistryContents['aliases'];
  readonly #findInstalled: RegistryContents['findInstalled'];
  #installed: readonly InstalledLanguage[] | undefined;
  readonly #loaded = new Map<string, Promise<Language>>();

  /** The contents are trusted, which keeps validation off the start-up path. */
  constructor({ backends, languages, advice, shipped, aliases, findInstalled }: RegistryContents) {
    this.#aliases = aliases;
    this.#findInstalled = findInstalled;
    this.#shipped = shipped;
    this.#advice = advice;
    this.#backends = new Map(backends.map((backend) => [backend.name, backend]));
    this.#languages = new Map(languages.map((language) => [language.name, language]));
  }

  get backends(): Backend[] {
    return [...this.#backends.values()];
  }

  get languages(): LanguageRegistration[] {
    return [...this.#languages.values()];
  }

  /** @internal The preferred grammar of a language comes first. The packages are looked through only once. */
  get installed(): readonly InstalledLanguage[] {
    this.#installed ??= this.#findInstalled?.() ?? [];
    return this.#installed;
  }

  /** @internal */
  ships(languageName: string): boolean {
    return this.#shipped?.locate(languageName) !== undefined;
  }

  /** @internal The name that a language is registered by, given another name for it. */
  nameFor(given: string): string {
    if (this.#languages.has(given)) return given;
    const lowerCase = given.toLowerCase();
    return this.#languages.has(lowerCase) ? lowerCase : (this.#aliases?.get(lowerCase) ?? given);
  }

  /** Replaces any backend of the same name. */
  registerBackend(backend: Backend): this {
    validateBackend(backend);
    this.#backends.set(backend.name, backend);
    this.#forget((_, backendName) => backendName === backend.name);
    return this;
  }

  /** For a name that is already registered, adds to it; the new grammars are preferred. */
  registerLanguage(language: LanguageRegistration): this {
    const earlier = this.#languages.get(language?.name);
    validateLanguage(language, earlier !== undefined);
    this.#languages.delete(language.name);
    this.#languages.set(language.name, {
      name: language.name,
      extensions: [...new Set([...(earlier?.extensions ?? []), ...(language.extensions ?? [])])],
      fileNames: [...new Set([...(earlier?.fileNames ?? []), ...(language.fileNames ?? [])])],
      grammars: { ...language.grammars, ...earlier?.grammars, ...language.grammars },
      format: language.format ?? earlier?.format,
      profile: language.profile ?? earlier?.profile,
      options: { ...earlier?.options, ...language.options },
    });
    this.#forget((languageName) => languageName === language.name);
    return this;
  }

  /**
   * The language's name for a path: by whole file name, then by the longest extension. Later registrations win.
   * For a name that none of them has, the installed grammar packages are asked.
   */
  languageForFile(file: string | URL): string | undefined {
    const path = isUrl(file) ? file.pathname : file;
    if (typeof path !== 'string') throw new ArgumentError('languageForFile takes a path or a URL.');
    const fileName = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    return (
      findByFileName(this.languages.reverse(), fileName) ??
      findByFileName(
        this.installed.map(({ name, fileTypes }) => ({
          name: this.nameFor(name),
          fileNames: fileTypes,
          extensions: fileTypes.map((type) => (type.startsWith('.') ? type : `.${type}`)),
        })),
        fileName,
      )
    );
  }

  /** Whether a backend can run here, and with `languageName`, whether it can load that language. */
  async availability(backendName: string, languageName?: string): Promise<Availability> {
    try {
      const backend = this.#backend(backendName);
      if (languageName === undefined) return (await backend.availability?.()) ?? { available: true };
      const name = this.nameFor(languageName);
      await this.#languageOn(name, this.#candidates(name, backendName, true)[0]);
      return { available: true };
    } catch (error) {
      return { available: false, reason: messageOf(error) };
    }
  }

  /** Loads a language by name. A backend that was named is never replaced by another. */
  async language(givenName: string | undefined, choice?: BackendChoice): Promise<Language> {
    if (typeof givenName !== 'string') {
      const given =
        (givenName as unknown) instanceof Language
          ? 'a Language. Use new Parser(language)'
          : typeof givenName;
      const hint =
        givenName === undefined ? ' languageForFile gives that for a file of no known language.' : '';
      throw new ArgumentError(`Expected a language's name, such as 'toml', but got ${given}.${hint}`);
    }
    const name = this.nameFor(givenName);
    const chosen = loadOptionsOf(choice).backend ?? undefined;
    const fromEnvironment = chosen === undefined ? environmentVariable('TREESWAP_BACKEND') : undefined;
    const named = chosen ?? fromEnvironment;
    const origin = fromEnvironment ? FROM_ENVIRONMENT : '';
    if (named !== undefined) this.#backend(named, origin);
    const candidates = this.#candidates(name, named, choice?.prefersShipped);
    const errors: unknown[] = [];
    for (const candidate of candidates) {
      try {
        return await this.#languageOn(name, candidate);
      } catch (error) {
        if (isFaultOfGrammar(error)) throw error;
        errors.push(error);
      }
    }
    const tried = candidates
      .map(({ backend }, at) => `\n  ${backend}${origin}: ${messageOf(errors[at])}`)
      .join('');
    const options = { cause: errors.length === 1 ? errors[0] : new AggregateError(errors) };
    const withGrammars = [...this.#languages.keys()].filter((each) => this.#backendsOf(each).length > 0);
    if (withGrammars.includes(name))
      throw new RegistryError('BACKEND_UNAVAILABLE', `Cannot load "${name}".${tried}`, options);
    const known = withGrammars.join(', ') || 'none';
    const isKnown =
      this.#languages.has(name) || this.installed.some((each) => this.nameFor(each.name) === name);
    const summary = isKnown ? `Cannot load "${name}".` : `Unknown language "${name}" (registered: ${known}).`;
    throw new RegistryError('UNKNOWN_LANGUAGE', summary + tried, options);
  }

  async createParser(
    name: string | undefined,
    givenOptions?: CreateParserOptions,
  ): Promise<Parser & { language: Language }> {
    const options = loadOptionsOf(givenOptions);
    return new Parser(await this.language(name, options), options) as Parser & { language: Language };
  }

  /**
   * Loads a grammar without registering it, on the backend that accepts it. If `TREESWAP_BACKEND` names another
   * that has the same language registered, that one is loaded: so a program that loads a .wasm can swap too.
   */
  async load(source: GrammarSource, givenOptions?: LanguageLoadOptions): Promise<Language> {
    const options = loadOptionsOf(givenOptions);
    const grammar = await resolveSource(source);
    const accepting = this.backends.find((candidate) => candidate.accepts?.(grammar));
    const backend = options.backend === undefined ? accepting : this.#backend(options.backend);
    if (!backend) throw new LoadError(describeUnknownSource(grammar, source));
    if (accepting && backend.accepts?.(grammar) === false) {
      throw new LoadError(
        `This is a grammar for the ${accepting.name} backend, and ${backend.name} cannot run it.`,
      );
    }
    await this.#requireAvailable(backend);
    const chosen = options.backend ?? environmentVariable('TREESWAP_BACKEND') ?? backend.name;
    if (chosen !== backend.name) {
      this.#backend(chosen, FROM_ENVIRONMENT);
      const name = await backend.identify?.(grammar);
      if (name && Object.hasOwn(this.#languages.get(name)?.grammars ?? {}, chosen))
        return this.language(name);
    }
    return loadOn(backend, grammar, options);
  }

  /** @internal */
  loadSync(source: object, givenOptions?: LanguageLoadOptions): Language {
    const options = loadOptionsOf(givenOptions);
    const candidates = options.backend === undefined ? this.backends : [this.#backend(options.backend)];
    const backend = candidates.find((candidate) => candidate.loadSync && candidate.accepts?.(source));
    if (backend?.loadSync)
      return new Language(backend.name, backend.loadSync(source, options), backend.capabilities);
    throw new LoadError('Language.loadSync takes a WebAssembly.Module. Use `await Language.load(…)`.');
  }

  /** @internal */
  async init(options?: InitOptions): Promise<void> {
    for (const backend of this.backends) {
      if (backend.init && (await this.availability(backend.name)).available) await backend.init(options);
    }
  }

  #backend(name: string, origin = ''): Backend {
    const backend = this.#backends.get(name);
    if (backend) return backend;
    const known = [...this.#backends.keys()].join(', ') || 'none';
    const message = `Unknown backend "${name}"${origin} (registered: ${known}). ${this.#advice?.get(name) ?? ''}`;
    throw new RegistryError('UNKNOWN_BACKEND', message.trimEnd());
  }

  async #requireAvailable(backend: Backend): Promise<void> {
    const availability = await this.availability(backend.name);
    if (!availability.available) throw new RegistryError('BACKEND_UNAVAILABLE', availability.reason);
  }

  #backendsOf(name: string): string[] {
    return Object.keys(this.#languages.get(name)?.grammars ?? {});
  }

  /** In the order to try them: what is registered, or else what is installed and then what ships with treeswap. */
  #candidates(name: string, named: string | undefined, prefersShipped = false): Candidate[] {
    const registered = this.#backendsOf(name).filter((backend) => named === undefined || backend === named);
    if (registered.length > 0) return registered.map((backend) => ({ backend }));
    const discoverers = this.backends.filter((backend) => backend.discover).map((backend) => backend.name);
    const installed = (named === undefined ? discoverers : [named]).map((backend) => ({ backend }));
    const shipped = this.#shipped?.locate(name);
    const backend = this.#shipped?.backend;
    if (!shipped || !backend || (named ?? backend) !== backend) return installed;
    return prefersShipped ? [{ backend, shipped }, ...installed] : [...installed, { backend, shipped }];
  }

  #languageOn(name: string, { backend, shipped }: Candidate): Promise<Language> {
    const key = JSON.stringify([name, backend, shipped !== undefined]);
    let loading = this.#loaded.get(key);
    if (!loading) {
      loading = this.#loadRegistered(name, this.#backend(backend), shipped);
      this.#loaded.set(key, loading);
      // A failure is not kept: the grammar may be installed by the next call.
      loading.catch(() => this.#loaded.get(key) === loading && this.#loaded.delete(key));
    }
    return loading;
  }

  async #loadRegistered(name: string, backend: Backend, shipped?: GrammarSource): Promise<Language> {
    await this.#requireAvailable(backend);
    const { grammars = {}, options } = this.#languages.get(name) ?? {};
    const registered = Object.hasOwn(grammars, backend.name) ? grammars[backend.name] : shipped;
    const source = await (typeof registered === 'function'
      ? registered()
      : (registered ?? backend.discover?.(name)));
    if (!source) throw new LoadError(`no ${name} grammar is registered for this backend`);
    return loadOn(backend, await resolveSource(source), { ...options, name });
  }

  #forget(isStale: (language: string, backend: string) => boolean): void {
    for (const key of this.#loaded.keys()) {
      if (isStale(...(JSON.parse(key) as [string, string]))) this.#loaded.delete(key);
    }
  }
}

function findByFileName(
  languages: readonly Omit<LanguageRegistration, 'grammars'>[],
  fileName: string,
): string | undefined {
  let found = languages.find((language) => language.fileNames?.includes(fileName));
  const lowerCase = fileName.toLowerCase();
  for (let dot = lowerCase.indexOf('.'); !found && dot >= 0; dot = lowerCase.indexOf('.', dot + 1)) {
    const ending = lowerCase.slice(dot);
    found = languages.find(({ extensions }) => extensions?.some((known) => known.toLowerCase() === ending));
  }
  found ??= languages.find(({ fileNames }) => fileNames?.some((pattern) => fitsPattern(fileName, pattern)));
  return found?.name;
}

/** A pattern has one `*`. */
function fitsPattern(fileName: string, pattern: string): boolean {
  const star = pattern.indexOf('*');
  if (star < 0 || fileName.length < pattern.length) return false;
  return fileName.startsWith(pattern.slice(0, star)) && fileName.endsWith(pattern.slice(star + 1));
}

/** A number is the index that `paths.map(Language.load)` passes. */
function loadOptionsOf<Options extends object>(given: Options | undefined): Partial<Options> {
  return typeof given === 'number' ? {} : optionsOf(given, "{ backend: 'peg' }");
}

async function loadOn(backend: Backend, source: unknown, options: LoadOptions): Promise<Language> {
  try {
    const grammar = await backend.load(source, options);
    if (!grammar?.nodeTypes || typeof grammar.createSession !== 'function') {
      throw new LoadError(`The ${backend.name} backend's load must give nodeTypes and createSession.`);
    }
    return new Language(backend.name, grammar, backend.capabilities);
  } catch (cause) {
    throw cause instanceof TreeswapError ? cause : new LoadError(messageOf(cause), { cause });
  }
}

/** A grammar that is there but wrong is for the user to mend, so no other backend is tried in its place. */
function isFaultOfGrammar(error: unknown): boolean {
  return error instanceof TreeswapError && !(error instanceof LoadError || error instanceof RegistryError);
}
