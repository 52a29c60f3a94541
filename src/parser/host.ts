import { LoadError, messageOf } from '../tree/errors';
import { GrammarFile } from './backend';

/** Node's modules, or undefined in a browser. Looked up at run time, so bundlers need no shims. */
function nodeModules() {
  if (!globalThis.process?.getBuiltinModule) return undefined;
  return {
    fs: process.getBuiltinModule('node:fs'),
    path: process.getBuiltinModule('node:path'),
    url: process.getBuiltinModule('node:url'),
  };
}

const FILE_ERRORS: Record<string, string> = { ENOENT: 'no such file', EISDIR: 'it is a folder' };
const NO_TYPESCRIPT =
  'this runtime cannot import TypeScript. Use Node 22.18 or later, or install tsx and set NODE_OPTIONS="--import tsx", or compile the grammar to JavaScript.';
const REMOTE = /^(https?|data|blob):/i;

/** The path that a location means, unless it is not a file on this machine. */
function localPath(location: string): string | undefined {
  const node = nodeModules();
  if (!node || REMOTE.test(location)) return undefined;
  return /^file:/i.test(location) ? node.url.fileURLToPath(location) : location;
}

export function environmentVariable(name: string): string | undefined {
  return globalThis.process?.env?.[name] || undefined;
}

/** Reads a path or a URL. In a browser, a path is relative to the page. */
export async function readGrammarFile(where: string | URL, what = 'grammar'): Promise<GrammarFile> {
  const node = nodeModules();
  let location = String(where);
  try {
    if (node && !REMOTE.test(location)) {
      location = localPath(location) as string;
      return new GrammarFile(node.fs.readFileSync(location), location);
    }
    const response = await fetch(location);
    if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`);
    return new GrammarFile(new Uint8Array(await response.arrayBuffer()), location);
  } catch (cause) {
    const reason = FILE_ERRORS[(cause as { code?: string }).code ?? ''] ?? messageOf(cause);
    throw new LoadError(`Cannot read the ${what} ${location}: ${reason}`, { cause });
  }
}

/** Imports a module by path or URL. In a browser, a path is relative to the page. */
export async function importGrammarModule(where: string | URL): Promise<Record<string, unknown>> {
  const location = String(where);
  const path = localPath(location);
  const node = nodeModules();
  if (path !== undefined && !node?.fs.existsSync(path)) {
    throw new LoadError(`Cannot read the grammar ${path}: no such file`);
  }
  try {
    const isPath = path === location;
    const url = isPath
      ? node?.url.pathToFileURL(node.fs.realpathSync.native(path))
      : new URL(location, globalThis.location?.href);
    return await import(/* @vite-ignore */ /* webpackIgnore: true */ String(url));
  } catch (cause) {
    // A grammar that refuses itself keeps its class, even from another copy of treeswap.
    if ((cause as { code?: string } | null)?.code === 'INVALID_GRAMMAR') throw cause;
    const { code, name } = Object(cause);
    const lacksTypeScript =
      (code === 'ERR_UNKNOWN_FILE_EXTENSION' && /\.[cm]?ts$/i.test(location)) ||
      (name === 'SyntaxError' && /\.cts$/i.test(location));
    const reason = lacksTypeScript ? NO_TYPESCRIPT : messageOf(cause);
    throw new LoadError(`Cannot import the grammar ${location}: ${reason}`, { cause });
  }
}

/** The paths of the files in a local file's folder. */
export function filesBeside(location: string): string[] {
  const node = nodeModules();
  const path = localPath(location);
  if (!node || path === undefined) return [];
  const folder = folderOf(path);
  return listFolder(folder).map((name) => node.path.join(folder, name));
}

/** Joining paths would take `link/..` for the link's own folder, so the system is asked what it means. */
function folderOf(path: string): string {
  const node = nodeModules() as NonNullable<ReturnType<typeof nodeModules>>;
  const folder = node.path.dirname(path);
  return /[^./\\][\\/]+\.\./.test(folder) && node.fs.existsSync(folder)
    ? node.fs.realpathSync.native(folder)
    : folder;
}

function listFolder(folder: string): string[] {
  try {
    return nodeModules()?.fs.readdirSync(folder).sort() ?? [];
  } catch {
    return [];
  }
}

/** The location of `relative`, taken from the folder of the file at `base`. */
export function locationBeside(base: string, relative: string): string {
  const node = nodeModules();
  if (node && !/^https?:/i.test(base)) return node.path.resolve(folderOf(base), relative);
  return new URL(relative, new URL(base, globalThis.location?.href)).href;
}
