import { existsSync, realpathSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';

const ARGUMENTS =
  'merge --git %O %A %B --path %P --marker-size %L --base-label %S --ours-label %X --theirs-label %Y';
const GIT_MERGE = 'git merge-file --marker-size %L -L ours -L base -L theirs %A %O %B';

/**
 * The shell command that git runs to merge a file. Git takes a driver that is gone for one that found a conflict,
 * and leaves ours without markers, so the command goes back to git's own merge once treeswap is uninstalled.
 */
export function driverCommand(): string {
  const script = realpathSync(process.argv[1]);
  if (isOnPath(script)) return `command -v treeswap >/dev/null || exec ${GIT_MERGE}; treeswap ${ARGUMENTS}`;
  const [node, cli] = [process.execPath, script].map(quoted);
  return `test -x ${node} && test -f ${cli} || exec ${GIT_MERGE}; ${node} ${cli} ${ARGUMENTS}`;
}

/** npx and npm scripts add `node_modules/.bin` to the path only while they run. */
function isOnPath(script: string): boolean {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => isAbsolute(folder) && !folder.includes('node_modules'))
    .map((folder) => join(folder, 'treeswap'))
    .some((file) => existsSync(file) && realpathSync(file) === script);
}

/** For the shell, and for git, which reads `%` as a placeholder. */
function quoted(path: string): string {
  return `'${path.replaceAll("'", `'\\''`).replaceAll('%', '%%')}'`;
}
