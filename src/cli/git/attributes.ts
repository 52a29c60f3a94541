import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, posix, resolve } from 'node:path';
import { askGit, git } from './git';

const FIRST_LINE = '# Written by `treeswap setup-git`, which replaces all up to the next comment.';
const LAST_LINE = '# End of the lines of `treeswap setup-git`.';

/** The attributes file of this clone alone, or of this user. Neither is in the work tree, which stays clean. */
export function attributesFile(isGlobal: boolean): string {
  if (!isGlobal) return resolve(git(['rev-parse', '--git-path', 'info/attributes']));
  const configured = askGit(['config', '--global', '--includes', '--path', '--get', 'core.attributesFile']);
  const home = process.env.XDG_CONFIG_HOME || join(process.env.HOME || homedir(), '.config');
  return configured?.toString().trim() || join(home, 'git', 'attributes');
}

/** A file, read as Latin-1, with our lines replaced. They go first, so that the user's own lines win over them. */
export function withOurLines(text: string, lines: readonly string[]): string {
  const start = text.indexOf(FIRST_LINE);
  const last = start < 0 ? -1 : text.indexOf(LAST_LINE, start);
  const others =
    last < 0 ? text : text.slice(0, start) + text.slice(last + LAST_LINE.length).replace(/^\r?\n/, '');
  if (lines.length === 0) return others;
  // Git passes over a byte order mark only at the start of the file.
  return others.replace(
    /^(?:\xef\xbb\xbf)?/,
    (mark) => `${mark}${[FIRST_LINE, ...lines, LAST_LINE].join('\n')}\n`,
  );
}

/** A pattern that matches this very text. */
export function literalPattern(text: string): string {
  return text.replace(/[*?[\\]|^[!#"]/g, '\\$&').replace(/\s/g, '[[:space:]]');
}

/**
 * The `merge` attributes in the project's own `.gitattributes` files, as lines for the clone's file. That file
 * outranks them all, so without these it would take over files that the project merges in another way.
 */
export function projectMergeAttributes(): string[] {
  const root = askGit(['rev-parse', '--show-toplevel'])?.toString().replace(/\n$/, '');
  if (!root) return [];
  const listed = git(['ls-files', '-z', '-co', '--exclude-standard', ':(glob)**/.gitattributes'], root);
  const files = [...new Set(listed.split('\0'))].filter((file) => file && existsSync(join(root, file)));
  // A deeper file outranks those above it, as a later line does.
  files.sort((a, b) => a.split('/').length - b.split('/').length);
  return files.flatMap((file) =>
    readFileSync(join(root, file), 'utf8')
      .split('\n')
      .flatMap((line) => mergeAttributeOf(line, posix.dirname(file))),
  );
}

function mergeAttributeOf(line: string, folder: string): string[] {
  const [, quote, pattern, rest = ''] =
    /^\s*(?!#|\[attr\])("?)((?<=")(?:\\.|[^"])*|\S+)\1(.*)/.exec(line) ?? [];
  const attribute = rest.split(/\s+/).findLast((word) => /^(binary|[-!]?merge|merge=.*)$/.test(word));
  if (attribute === undefined || attribute === 'merge=treeswap') return [];
  const within = `${literalPattern(folder)}/${pattern.includes('/') ? pattern.replace(/^\//, '') : `**/${pattern}`}`;
  return [
    `${quote}${folder === '.' ? pattern : within}${quote} ${attribute === 'binary' ? '-merge' : attribute}`,
  ];
}
