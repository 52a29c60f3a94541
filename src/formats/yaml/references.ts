import type { BrokenReference } from '../merge-traits';
import { isTable, memberOf, type Value } from '../value';
import { findMissingSnapshots } from './pnpm-lock';

/** Mappings at the top of a file whose entries name each other under a key: in GitHub workflows, and in Compose. */
const REFERENCES = [
  { mapping: 'jobs', key: 'needs' },
  { mapping: 'services', key: 'depends_on' },
];

export function findBrokenReferences(text: string, read: () => Value): BrokenReference[] {
  if (text.startsWith('lockfileVersion:')) return findMissingSnapshots(read());
  return REFERENCES.filter(({ mapping, key }) => text.includes(mapping) && text.includes(key)).flatMap(
    ({ mapping, key }) => findMissingEntries(memberOf(read(), mapping), mapping, key),
  );
}

function findMissingEntries(entries: Value | undefined, mapping: string, key: string): BrokenReference[] {
  if (!isTable(entries)) return [];
  return Object.entries(entries).flatMap(([user, entry]) =>
    namesIn(memberOf(entry, key))
      .filter((name) => !Object.hasOwn(entries, name))
      .map((name) => ({
        paths: [[mapping, name]],
        message: `${user} needs ${name}, which one side removed`,
      })),
  );
}

/** One name, a list of them, or a mapping from them. */
function namesIn(value: Value | undefined): string[] {
  return isTable(value) ? Object.keys(value) : [value].flat().filter((name) => typeof name === 'string');
}
