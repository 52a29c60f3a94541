/** An npm package on this machine. Finding one runs none of its code. */
export interface InstalledPackage {
  readonly name: string;
  readonly directory: string;
}

/** The part of Yarn's Plug'n'Play API that lists a package's dependencies. */
interface PnpApi {
  findPackageLocator(path: string): object | null;
  getLocator(name: string, reference: unknown): object;
  getPackageInformation(locator: object): {
    readonly packageLocation: string;
    readonly packageDependencies: ReadonlyMap<string, unknown>;
  } | null;
}

/** Looked up at run time, so bundlers need no shims. */
const builtIn: typeof process.getBuiltinModule = (name: string) => process.getBuiltinModule(name) as never;

export function hasNode(): boolean {
  return globalThis.process?.getBuiltinModule !== undefined;
}

/**
 * The packages with a wanted name, nearest first: from the working directory, the running program, and treeswap
 * itself. `require.resolve` will not do, since it lets a package.json in the working directory claim any name.
 */
export function findPackages(isWanted: (name: string) => boolean): InstalledPackage[] {
  if (!hasNode()) return [];
  const { delimiter, dirname, isAbsolute, join } = builtIn('node:path');
  const starts = startingPoints();
  const folders = new Set<string>();
  for (const start of starts) {
    for (let folder = start; !folders.has(folder); folder = dirname(folder)) folders.add(folder);
  }
  const stores = [
    ...Array.from(folders, (folder) => join(folder, 'node_modules')),
    ...(process.env.NODE_PATH ?? '').split(delimiter).filter(isAbsolute),
  ];
  return [...starts.flatMap(pnpDependencies), ...stores.flatMap(packagesIn)].filter(({ name }) =>
    isWanted(name),
  );
}

export function findPackage(name: string): InstalledPackage | undefined {
  return findPackages((found) => found === name)[0];
}

function startingPoints(): string[] {
  const { resolve } = builtIn('node:path');
  const { url } = import.meta;
  // A program that npm installed is started through a symlink, and its own packages lie beside the real file.
  const program = process.argv[1] ? [resolve(process.argv[1]), realPath(process.argv[1])] : [];
  return [
    process.cwd(),
    ...program,
    ...(url?.startsWith('file:') ? [builtIn('node:url').fileURLToPath(url)] : []),
  ];
}

function packagesIn(store: string): InstalledPackage[] {
  const { sep } = builtIn('node:path');
  return listFolder(store)
    .flatMap((name) =>
      name[0] === '@' ? listFolder(store + sep + name).map((inner) => `${name}/${inner}`) : name,
    )
    .map((name) => ({ name, directory: store + sep + name }));
}

/** Yarn keeps packages in zip files, and has taught `fs` to read them if it started this process. */
function pnpDependencies(start: string): InstalledPackage[] {
  if (!process.versions.pnp) return [];
  const inside = `${start}/`;
  const pnp = (builtIn('node:module') as { findPnpApi?(path: string): PnpApi | null }).findPnpApi?.(inside);
  const owner = pnp?.findPackageLocator(inside);
  const information = owner && pnp?.getPackageInformation(owner);
  if (!pnp || !information) return [];
  return [...information.packageDependencies].flatMap(([name, reference]) => {
    const directory = reference
      ? pnp.getPackageInformation(pnp.getLocator(name, reference))?.packageLocation
      : undefined;
    // Yarn lists a package among its own dependencies.
    return directory && directory !== information.packageLocation
      ? { name, directory: directory.replace(/[\\/]$/, '') }
      : [];
  });
}

function realPath(path: string): string {
  try {
    return builtIn('node:fs').realpathSync(path);
  } catch {
    return builtIn('node:path').resolve(path);
  }
}

export function listFolder(folder: string): string[] {
  try {
    return builtIn('node:fs').readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** A JSON file of a package, or undefined if it is absent or damaged: one bad package must not hide the others. */
export function readPackageFile(
  { directory }: InstalledPackage,
  file: string,
): Record<string, unknown> | undefined {
  try {
    return (
      JSON.parse(
        builtIn('node:fs')
          .readFileSync(`${directory}/${file}`, 'utf8')
          .replace(/^\ufeff/, ''),
      ) ?? undefined
    );
  } catch {
    return undefined;
  }
}
