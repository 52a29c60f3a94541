import type { BrokenReference } from '../merge-traits';
import { memberOf, type Value } from '../value';

/** The packages that others need in a lock file of Cargo or uv, and that it does not hold. */
export function findMissingPackages(lock: Value): BrokenReference[] {
  const packages = itemsOf(lock, 'package');
  const held = new Set(packages.flatMap(namesOf));
  return packages.flatMap((each) =>
    itemsOf(each, 'dependencies')
      .map(nameIn)
      .filter((name) => !held.has(name))
      .map((name) => ({
        paths: (base: Value) => [
          ['package', itemsOf(base, 'package').findIndex((old) => namesOf(old).includes(name))],
        ],
        message: `${memberOf(each, 'name')} needs ${name}, which one side removed`,
      })),
  );
}

function itemsOf(table: Value, key: string): readonly Value[] {
  const items = memberOf(table, key);
  return Array.isArray(items) ? items : [];
}

/** A dependency gives the version only if the file has several. */
function namesOf(locked: Value): string[] {
  const [name, version] = [memberOf(locked, 'name'), memberOf(locked, 'version')];
  return version === undefined ? [`${name}`] : [`${name}`, `${name} ${version}`];
}

/** Cargo writes `"name version (source)"`, and uv a table. */
function nameIn(dependency: Value): string {
  return typeof dependency === 'string' ? dependency.split(' (')[0] : (namesOf(dependency).at(-1) as string);
}
