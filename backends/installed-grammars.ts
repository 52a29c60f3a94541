import { findPackages, type InstalledPackage, listFolder, readPackageFile } from './installed-packages';

/** A tree-sitter grammar in an installed package. */
export interface InstalledGrammar {
  readonly name: string;
  readonly from: InstalledPackage;
  /** As tree-sitter has them: each is an extension without its dot, or a whole file name. */
  readonly fileTypes: readonly string[];
  /** The path of its .wasm file, if the package has one. */
  readonly wasm: string | undefined;
  /** Whether its package holds nothing but .wasm files of many languages. */
  readonly isInSet: boolean;
}

const GRAMMAR_PACKAGE = /^(?:@[^/]+\/)?tree-sitter-(?!cli$)(.+)/;
const WASM_FILE = /^tree-sitter-(.+)\.wasm$/;

/** Sets of grammars, and the folder that each keeps them in. The more recent builds come first. */
const SETS = new Map([
  ['@vscode/tree-sitter-wasm', 'wasm'],
  ['@repomix/tree-sitter-wasms', 'out'],
  ['tree-sitter-wasms', 'out'],
]);

/** The sets say nothing of file types, nor do some packages. These are for languages that are not built in. */
const USUAL_FILE_TYPES = new Map(
  Object.entries({
    bash: 'sh bash .bashrc .bash_profile',
    dart: 'dart',
    elisp: 'el',
    elixir: 'ex exs',
    elm: 'elm',
    embeddedtemplate: 'erb ejs',
    html: 'html htm',
    ini: 'ini',
    kotlin: 'kt kts',
    lua: 'lua',
    objc: 'm',
    ocaml: 'ml',
    powershell: 'ps1 psm1',
    ql: 'ql qll',
    rescript: 'res',
    scala: 'scala sbt',
    solidity: 'sol',
    swift: 'swift',
    systemrdl: 'rdl',
    tlaplus: 'tla',
    vue: 'vue',
    zig: 'zig',
  }),
);

/** Languages that are published inside another language's package. */
const PACKAGED_WITH = new Map([
  ['tsx', 'typescript'],
  ['php-only', 'php'],
  ['ocaml-interface', 'ocaml'],
]);

/** Packages, files and exports spell one language as `c-sharp`, `c_sharp` and `CSharp`. */
export function spellingKey(languageName: string): string {
  return languageName.toLowerCase().replace(/[-_]/g, '');
}

/** The package to install for a language. */
export function packageNameFor(languageName: string): string {
  const name = languageName.toLowerCase().replaceAll('_', '-');
  return `tree-sitter-${PACKAGED_WITH.get(name) ?? name}`;
}

/** Every grammar that is installed, the preferred first: from a package of its name, from another, from a set. */
export function installedGrammars(): InstalledGrammar[] {
  const packages = findPackages((name) => GRAMMAR_PACKAGE.test(name) || SETS.has(name));
  const grammars = packages.filter(({ name }) => !SETS.has(name)).flatMap(grammarsInPackage);
  const isOwn = ({ name, from }: InstalledGrammar): boolean =>
    spellingKey(from.name.split('/').at(-1) ?? '') === spellingKey(packageNameFor(name));
  return [
    ...grammars.filter(isOwn),
    ...grammars.filter((grammar) => !isOwn(grammar)),
    ...[...SETS].flatMap(([set, folder]) =>
      packages.filter(({ name }) => name === set).flatMap((from) => grammarsInSet(from, folder)),
    ),
  ];
}

export function installedGrammarsOf(languageName: string): InstalledGrammar[] {
  return installedGrammars().filter(({ name }) => spellingKey(name) === spellingKey(languageName));
}

function grammarsInSet(from: InstalledPackage, folder: string): InstalledGrammar[] {
  return listFolder(`${from.directory}/${folder}`).flatMap((file) => {
    const name = WASM_FILE.exec(file)?.[1];
    const wasm = `${from.directory}/${folder}/${file}`;
    return name ? { name, from, fileTypes: usualFileTypes(name), wasm, isInSet: true } : [];
  });
}

function grammarsInPackage(from: InstalledPackage): InstalledGrammar[] {
  const ownName = GRAMMAR_PACKAGE.exec(from.name)?.[1] as string;
  const files = listFolder(from.directory).filter((file) => file.endsWith('.wasm'));
  const declared = declaredGrammars(from, ownName);
  const names = [...declared.keys(), ...files.flatMap((file) => WASM_FILE.exec(file)?.[1] ?? []), ownName];
  return names
    .filter((name, at) => names.findIndex((other) => spellingKey(other) === spellingKey(name)) === at)
    .map((name) => {
      const named = files.find((file) => spellingKey(file) === spellingKey(`tree-sitter-${name}.wasm`));
      // A package of one grammar may call its file anything.
      const isOnly = files.length === 1 && (name === ownName || declared.size === 1);
      const file = named ?? (isOnly ? files[0] : undefined);
      const fileTypes = declared.get(name) ?? [];
      return {
        name,
        from,
        fileTypes: fileTypes.length > 0 ? fileTypes : usualFileTypes(name),
        wasm: file && `${from.directory}/${file}`,
        isInSet: false,
      };
    });
}

/** File types by grammar, from tree-sitter.json or, in older packages, package.json. */
function declaredGrammars(from: InstalledPackage, ownName: string): Map<string, string[]> {
  const entries =
    readPackageFile(from, 'tree-sitter.json')?.grammars ??
    readPackageFile(from, 'package.json')?.['tree-sitter'];
  const declared = new Map<string, string[]>();
  for (const entry of Array.isArray(entries) ? entries : []) {
    // Such an entry is not a grammar, but another use of one, for files with certain contents.
    if (!entry || entry['content-regex']) continue;
    const folder =
      typeof entry.path === 'string' ? /(?:tree-sitter-)?(\w[\w-]*)\/?$/.exec(entry.path)?.[1] : undefined;
    const name = typeof entry.name === 'string' ? entry.name : (folder ?? ownName);
    const types = [entry['file-types']].flat().filter((type) => typeof type === 'string' && type !== '');
    if (/^\w[\w-]*$/.test(name)) declared.set(name, [...(declared.get(name) ?? []), ...types]);
  }
  return declared;
}

function usualFileTypes(languageName: string): string[] {
  return USUAL_FILE_TYPES.get(spellingKey(languageName))?.split(' ') ?? [];
}
