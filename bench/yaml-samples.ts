import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface YamlSample {
  readonly name: string;
  readonly text: string;
}

const PUBLIC_SAMPLES = fileURLToPath(new URL('../../shared/data/bench-yaml', import.meta.url));

/** The public samples, or else a generated lock file. */
export function loadYamlSamples(): YamlSample[] {
  if (!existsSync(PUBLIC_SAMPLES)) return [{ name: 'generated.yaml', text: generateYamlLockFile(300_000) }];
  return readdirSync(PUBLIC_SAMPLES).map((name) => ({
    name,
    text: readFileSync(join(PUBLIC_SAMPLES, name), 'utf8'),
  }));
}

/** A mapping of packages in the manner of pnpm's lock file, of about `length` characters. */
export function generateYamlLockFile(length: number): string {
  const packages = ['packages:\n'];
  for (let id = 0, total = 0; total < length; id++) {
    const checksum = (Math.imul(id + 1, 0x9e3779b1) >>> 0).toString(16).repeat(8);
    const needs = Array.from({ length: id % 6 }, (_, nth) => `\n      - package-${(id * 31 + nth) % 997}`);
    const entry = `
  package-${id}:
    version: ${id % 7}.${id % 23}.${id % 5}
    resolution: {integrity: sha512-${checksum}}
    optional: ${id % 3 === 0}
    dependencies:${needs.join('')}
`;
    total += entry.length;
    packages.push(entry);
  }
  return packages.join('');
}
