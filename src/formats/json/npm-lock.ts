import type { BrokenReference } from '../merge-traits';
import { isTable, memberOf, type Table, type Value } from '../value';

/**
 * The packages of an npm lock file that something needs, but that are missing or only installed for development.
 * Each side's install works such marks out from its own dependencies, so a merge of two right files can be wrong.
 */
export function findUnmetDependencies(lock: Value): BrokenReference[] {
  const packages = memberOf(lock, 'packages');
  if (memberOf(lock, 'lockfileVersion') === undefined || !isTable(packages)) return [];
  const found: BrokenReference[] = [];
  for (const [folder, entry] of Object.entries(packages)) {
    const dependencies = memberOf(entry, 'dependencies');
    const dependent = folder || 'the project';
    for (const name of isTable(dependencies) ? Object.keys(dependencies) : []) {
      const folders = foldersToSearch(folder, name);
      const home = folders.find((each) => Object.hasOwn(packages, each));
      if (home === undefined) {
        const message = `${dependent} needs ${name}, which one side removed`;
        found.push({ paths: folders.map((each) => ['packages', each]), message });
      } else if (isForDevelopment(packages, home) && !isForDevelopment(packages, folder)) {
        const message = `${dependent} needs ${name} in production, but one side marked it "dev"`;
        found.push({ paths: [['packages', home]], message });
      }
    }
  }
  return found;
}

/** Where Node looks for a package, nearest first. */
function foldersToSearch(folder: string, name: string): string[] {
  const parts = folder === '' ? [] : folder.split('/');
  return Array.from({ length: parts.length + 1 }, (_, up) =>
    [...parts.slice(0, parts.length - up), 'node_modules', name].join('/'),
  );
}

function isForDevelopment(packages: Table, folder: string): boolean {
  return memberOf(packages[folder], 'dev') === true;
}
