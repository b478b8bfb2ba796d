import * as fs from 'node:fs';
import { succeeds } from './steps.js';

/** A name for a temporary file that no other save has. */
export const temporaryName = (stem: string): string =>
  `.${stem.slice(0, 48)}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;

/** The id of the process that made a temporary file, or `null` if `temporaryName` did not give this name. */
export function creatorOf(name: string): number | null {
  const pid = /\.(\d+)-[a-z\d]*\.tmp$/.exec(name)?.[1];
  return pid === undefined ? null : Number(pid);
}

/** The errors of a folder that takes no new file. The last is from Node's permission model. */
export const NO_NEW_FILE: readonly string[] = ['EACCES', 'EPERM', 'EROFS', 'ERR_ACCESS_DENIED'];

/** `node:os` is loaded here and not by an import, which would slow the start of every program. */
export const temporaryFolder = (): string => process.getBuiltinModule('node:os').tmpdir();

/** Gives an open file or folder the mode of another, and its owner and group as far as this process may. */
export function copyAccess(descriptor: number, path: string, { uid, gid, mode }: fs.Stats): void {
  // Node's permission model refuses the calls that take a descriptor. They come first, since a path can be swapped.
  const byDescriptorOrPath = (byDescriptor: () => void, byPath: () => void): void => {
    if (!succeeds(byDescriptor, 'ERR_ACCESS_DENIED')) byPath();
  };
  // Only root may give a file away, but others can often keep its group.
  for (const owner of [uid, -1]) {
    try {
      byDescriptorOrPath(
        () => fs.fchownSync(descriptor, owner, gid),
        () => fs.lchownSync(path, owner, gid),
      );
      break;
    } catch {}
  }
  byDescriptorOrPath(
    () => fs.fchmodSync(descriptor, mode & 0o7777),
    () => fs.chmodSync(path, mode & 0o7777),
  );
}
