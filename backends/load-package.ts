import { type InstalledPackage, readPackageFile } from './installed-packages';

/** Node's own `require`, as a file would have it. */
export function requireFrom(file: string): NodeJS.Require {
  return process.getBuiltinModule('node:module').createRequire(file);
}

export function mainFileOf(installed: InstalledPackage): string {
  const { name, directory } = installed;
  const { exports } = readPackageFile(installed, 'package.json') ?? {};
  const { resolve } = requireFrom(`${directory}/package.json`);
  if (!exports) return resolve(`${directory}/`);
  const target = exportTarget(exports);
  if (target === undefined) throw new Error(`${name} has no main export`);
  return resolve(`${directory}/${target}`);
}

/** What `exports` gives Node for the package's own name. CommonJS is taken where there is a choice. */
function exportTarget(exports: unknown): string | undefined {
  if (typeof exports === 'string') return exports;
  const choices = Array.isArray(exports)
    ? exports
    : ['.', 'node', 'require', 'default', 'import'].map((key) => (exports as Record<string, unknown>)[key]);
  return choices.filter(Boolean).map(exportTarget).find(Boolean);
}

/** What a package exports, whether it is CommonJS or an ES module. */
export async function loadPackage(installed: InstalledPackage): Promise<unknown> {
  const file = mainFileOf(installed);
  const isModule =
    file.endsWith('.mjs') ||
    (file.endsWith('.js') && readPackageFile(installed, 'package.json')?.type === 'module');
  if (!isModule) return requireFrom(file)(file);
  const { href } = process.getBuiltinModule('node:url').pathToFileURL(file);
  return import(/* @vite-ignore */ /* webpackIgnore: true */ href);
}
