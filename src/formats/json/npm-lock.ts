import type { BrokenReference } from '../merge-traits';
import { isTable, memberOf, type Table, type Value } from '../value';

/** Marks on packages that some installs leave out. What an unmarked package needs must be unmarked too. */
const OMITTED_KINDS = ['dev', 'optional'];

/** The version in the name of a registry's tarball. */
const TARBALL_VERSION = /\/-\/.*?-(\d+\.\d+\.\d+[^/]*)\.tgz$/;

/**
 * The packages of an npm lock file that an install would lack, or get in another version. Each side's install works
 * the file out from its own dependencies, so a merge of two right files can be wrong.
 */
export function findLockFaults(lock: Value): BrokenReference[] {
  const packages = memberOf(lock, 'packages');
  if (memberOf(lock, 'lockfileVersion') === undefined || !isTable(packages)) return [];
  return Object.keys(packages).flatMap((folder) => [
    ...wrongTarball(packages, folder),
    ...unmetNeeds(packages, folder),
  ]);
}

function wrongTarball(packages: Table, folder: string): BrokenReference[] {
  const [version, resolved] = ['version', 'resolved'].map((key) => memberOf(packages[folder], key));
  const fetched = typeof resolved === 'string' ? TARBALL_VERSION.exec(resolved)?.[1] : undefined;
  if (fetched === undefined || fetched === version) return [];
  return [
    {
      paths: [['packages', folder]],
      message: `${folder} would be fetched in version ${fetched}, which is not its own`,
    },
  ];
}

function unmetNeeds(packages: Table, folder: string): BrokenReference[] {
  const dependencies = memberOf(packages[folder], 'dependencies');
  return Object.keys(isTable(dependencies) ? dependencies : {}).flatMap((name): BrokenReference[] => {
    const need = `${folder || 'The project'} needs ${name}`;
    const folders = foldersToSearch(folder, name);
    const home = folders.find((each) => Object.hasOwn(packages, each));
    if (home === undefined)
      return [
        { paths: folders.map((each) => ['packages', each]), message: `${need}, which one side removed` },
      ];
    const mark = OMITTED_KINDS.find(
      (kind) => memberOf(packages[home], kind) && !memberOf(packages[folder], kind),
    );
    return mark ? [{ paths: [['packages', home]], message: `${need}, which one side marks "${mark}"` }] : [];
  });
}

/** Where Node looks for a package, nearest first. */
function foldersToSearch(folder: string, name: string): string[] {
  const parts = folder === '' ? [] : folder.split('/');
  return Array.from({ length: parts.length + 1 }, (_, up) =>
    [...parts.slice(0, parts.length - up), 'node_modules', name].join('/'),
  );
}
