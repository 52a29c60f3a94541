import { existsSync, realpathSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { EXIT_FAILURE, EXIT_FINDINGS } from '../io';

const ARGUMENTS =
  'merge --git %O %A %B --path %P --marker-size %L --base-label %S --ours-label %X --theirs-label %Y';
const GIT_MERGE = 'git merge-file --marker-size %L -L ours -L base -L theirs %A %O %B';

/**
 * The shell command that git runs to merge a file. Git takes a driver that failed for one that found a conflict,
 * and leaves ours without markers, so the command goes back to git's own merge if treeswap is gone or gives up.
 */
export function driverCommand(): string {
  const script = realpathSync(process.argv[1]);
  const [node, cli] = [process.execPath, script].map(quoted);
  const [isInstalled, treeswap] = isOnPath(script)
    ? ['command -v treeswap >/dev/null', 'treeswap']
    : [`test -x ${node} && test -f ${cli}`, `${node} ${cli}`];
  const attempt = `${treeswap} ${ARGUMENTS}; code=$?; test $code -ge ${EXIT_FAILURE} || exit $code`;
  // Git would take the code that `merge-file` has for a binary file for a crash, and abandon the whole merge.
  return `if ${isInstalled}; then ${attempt}; fi; ${GIT_MERGE} || exit ${EXIT_FINDINGS}`;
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
