import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

/**
 * A path to the same file that is safe to normalize. Node's path functions take `link/..` for `.`, but the system goes
 * to the parent of the link's target.
 */
export function withoutParentSteps(path: string): string {
  if (!path.split(/[\\/]/).includes('..')) return path;
  try {
    return join(realpathSync.native(dirname(path)), basename(path));
  } catch {
    // The folder is missing, or is on a volume that Windows cannot name. Windows reads `..` as Node does.
    return path;
  }
}

export const urlOf = (path: string): URL => pathToFileURL(withoutParentSteps(path));

/** The same string for every path that leads to one file through links, or `null` if the path leads to no file. */
export function identityOf(path: string): string | null {
  try {
    return statSync(path).isFile() ? realpathSync(withoutParentSteps(path)) : null;
  } catch {
    return null;
  }
}
