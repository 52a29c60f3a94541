import type { BrokenReference } from '../merge-traits';
import { isTable, memberOf, type Value } from '../value';

const LISTS = ['dependencies', 'devDependencies', 'optionalDependencies'];

/** The packages that a project or a package needs in a pnpm lock file of version 9, and that it does not hold. */
export function findMissingSnapshots(lock: Value): BrokenReference[] {
  const snapshots = memberOf(lock, 'snapshots');
  if (!isTable(snapshots)) return [];
  const users = [...entriesOf(lock, 'importers'), ...entriesOf(lock, 'snapshots')];
  return users.flatMap(([user, lists]) =>
    LISTS.flatMap((list) => entriesOf(lists, list)).flatMap(([name, wanted]) => {
      const version = `${memberOf(wanted, 'version') ?? wanted}`;
      const key = `${name}@${version}`;
      // Links and aliases start with a name or a protocol.
      if (!/^\d/.test(version) || Object.hasOwn(snapshots, key)) return [];
      const message = `${user === '.' ? 'The project' : user} needs ${key}, which one side removed`;
      return { paths: [['snapshots', key]], alongWith: [['packages', key.split('(')[0]]], message };
    }),
  );
}

function entriesOf(parent: Value, key: string): [string, Value][] {
  const table = memberOf(parent, key);
  return isTable(table) ? Object.entries(table) : [];
}
