import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';

const UP_TO_LAST_PARENT = /^((?:.*[\\/])?\.\.)(?:[\\/]+|$)/s;

/** As `resolve`, but `link/..` is the parent of where the link leads, as it is when the file is opened. */
export function absolutePath(path: string): string {
  const [start, folder] = UP_TO_LAST_PARENT.exec(path) ?? [];
  try {
    return start ? resolve(realpathSync.native(folder as string), path.slice(start.length)) : resolve(path);
  } catch {
    // Whatever opens the file will say what is missing.
    return resolve(path);
  }
}
