import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, sep } from 'node:path';
import { codeOf } from './steps.js';

const MOST_LINKS = 40;
const DESCRIPTOR = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;

/** Unlike `join`, leaves `..` to the system, for which it means the parent of where a link leads. */
export const inFolder = (folder: string, name: string): string => (folder.endsWith(sep) ? folder : folder + sep) + name;

/** The open file that a real path such as `/dev/fd/1` stands for, or `null` for an ordinary path. */
export function descriptorAt(path: string): { readonly number: number; readonly isOurs: boolean } | null {
  const [, owner = process.pid, number] = DESCRIPTOR.exec(path) ?? [];
  return number === undefined ? null : { number: Number(number), isOurs: Number(owner) === process.pid };
}

/**
 * Where a path leads through symbolic links, even if nothing is there yet. It stops at a descriptor. A path that leads
 * nowhere is returned for the call that opens it to report.
 */
export function realPathOf(path: string): string {
  let target = path;
  for (let links = 0; links < MOST_LINKS; links++) {
    const folder = existingRealPath(dirname(target));
    if (folder === null || target === '' || target.endsWith(sep)) return target;
    target = inFolder(folder, basename(target));
    if (descriptorAt(target)) return target;
    // Asked once more, for the file's own spelling where case does not count.
    if (!fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return existingRealPath(target) ?? target;
    const link = fs.readlinkSync(target);
    target = isAbsolute(link) ? link : inFolder(folder, link);
  }
  return path;
}

/** The file that reading a path reads. Behind `/dev/stdin` that is the file itself, which an edit must replace. */
export function realFileOf(path: string): string {
  const target = realPathOf(path);
  return descriptorAt(target) ? (existingRealPath(target) ?? target) : target;
}

function existingRealPath(path: string): string | null {
  try {
    // Node's own version drops `..` before it looks at links. It serves where Windows cannot name a volume.
    return fs.realpathSync.native(path);
  } catch (error) {
    return codeOf(error) === 'EISDIR' ? fs.realpathSync(path) : null;
  }
}
