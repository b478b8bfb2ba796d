import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/**
 * A path to the same file that is safe to normalize. Node's path functions take `link/..` for `.`, but the system goes
 * to the parent of the link's target.
 */
export function withoutParentSteps(path: string): string {
  const needsCare = path.split(/[\\/]/).includes('..') && existsSync(path);
  return needsCare ? join(realpathSync.native(dirname(path)), basename(path)) : path;
}
