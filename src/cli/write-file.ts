import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { fileError, warn } from './io';

const ANY_WRITE = 0o222;
const SET_USER = 0o4000;
const SET_GROUP = 0o2000;
const GROUP_ACCESS = 0o070;
const OTHERS_ACCESS = 0o007;
const SAME_OWNER = -1;

/** Replaces a file in one step, or leaves it as it was. It follows symlinks, and keeps mode, owner and group. */
export function writeFileAtomically(path: string, content: string | Uint8Array): void {
  const { target, existing } = locate(path);
  const temporary = join(
    dirname(target),
    `.${basename(target).slice(0, 60)}.${process.pid}.${Date.now()}.tmp`,
  );
  const folderError = (cause: unknown): Error =>
    fileError('write', `${path}, because the folder ${dirname(target)} cannot be changed`, cause);
  let descriptor: number;
  try {
    descriptor = openSync(temporary, 'wx', existing ? 0o600 : 0o666);
  } catch (cause) {
    throw folderError(cause);
  }
  let keepsGroup = true;
  try {
    try {
      writeFileSync(descriptor, content);
      if (existing) keepsGroup = copyAccess(existing, descriptor);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, target);
  } catch (cause) {
    rmSync(temporary, { force: true });
    // In a folder such as /tmp, only its owner may replace a file.
    const { code, syscall } = cause as NodeJS.ErrnoException;
    throw syscall === 'rename' && code === 'EPERM' ? folderError(cause) : fileError('write', path, cause);
  }
  if (!keepsGroup) warn(`treeswap: ${path} has a new group, as you are not a member of the one that it had.`);
  // Writing into the file would keep them, but could leave it half written, or change a package manager's store.
  if (existing && existing.nlink > 1)
    warn(`treeswap: ${path} was replaced. Its other hard links keep the old contents.`);
}

/** The file that opening `path` would write, which need not exist yet. */
function locate(path: string): { target: string; existing: Stats | undefined } {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing ? !existing.isFile() : path.endsWith(sep)) throw new Error('it is not a regular file');
    // The mode is asked too, since the system lets root write to anything.
    if (existing && !(existing.mode & ANY_WRITE)) throw new Error('it is read-only');
    if (existing) accessSync(path, constants.W_OK);
    return { target: followLinks(path), existing };
  } catch (cause) {
    throw fileError('write', path, cause);
  }
}

/** Paths are never tidied here: `link/..` is the parent of where the link leads, which only the system knows. */
function followLinks(path: string): string {
  if (!statSync(dirname(path), { throwIfNoEntry: false }))
    throw new Error(`there is no folder ${dirname(path)}`);
  const folder = realpathSync.native(dirname(path));
  const file = join(folder, basename(path));
  if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  const link = readlinkSync(file);
  return followLinks(isAbsolute(link) ? link : folder + sep + link);
}

/** Only root can give a file away, but any member of its group can keep that. Says whether the group is kept. */
function copyAccess({ uid, gid, mode }: Stats, descriptor: number): boolean {
  if (!changeOwner(descriptor, uid, gid)) changeOwner(descriptor, SAME_OWNER, gid);
  const made = fstatSync(descriptor);
  const keepsGroup = made.gid === gid;
  // What was granted to one user or group must not pass to another.
  let withheld = made.uid === uid ? 0 : SET_USER;
  if (!keepsGroup) withheld |= SET_GROUP | (GROUP_ACCESS & ~((mode & OTHERS_ACCESS) << 3));
  fchmodSync(descriptor, mode & ~withheld);
  return keepsGroup;
}

function changeOwner(descriptor: number, uid: number, gid: number): boolean {
  try {
    fchownSync(descriptor, uid, gid);
    return true;
  } catch {
    return false;
  }
}
