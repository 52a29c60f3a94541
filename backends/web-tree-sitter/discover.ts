import { LoadError } from '../../src/tree/errors';
import { installedGrammarsOf, packageNameFor } from '../installed-grammars';
import { listFolder } from '../installed-packages';

/** The path of an installed grammar. */
export function discoverGrammar(languageName: string): string {
  if (!/^[a-z0-9][\w-]*$/i.test(languageName)) throw new LoadError('no grammar package can have this name');
  const grammars = installedGrammarsOf(languageName);
  for (const { wasm } of grammars) if (wasm) return wasm;
  if (grammars.length === 0)
    throw new LoadError(`no grammar is installed. Run: npm install ${packageNameFor(languageName)}`);
  const { name, directory } = grammars[0].from;
  const files = listFolder(directory).filter((file) => file.endsWith('.wasm'));
  throw new LoadError(
    files.length > 0
      ? `${name} has no .wasm file of this name. Give the path of one that it has: ${files.join(', ')}`
      : `${name} is installed, but ships no .wasm file. Install a newer version, or run \`npx tree-sitter-cli build --wasm\` in ${directory}`,
  );
}
