import * as fs from 'node:fs';
import { inFolder } from './path.js';
import { codeOf, succeeds } from './steps.js';

const TEMPORARY_NAME = /^\..*\.xmlwright-([a-z\d]+)-(\d+)-[a-z\d]*\.tmp$/s;

/** The folders that this process has cleared of abandoned files. Listing one for each save would be quadratic. */
const clearedFolders = new Set<string>();
const MAX_CLEARED_FOLDERS = 10_000;

/** `node:os` is loaded here and not by an import, which would slow the start of a program that saves nothing. */
const os = () => process.getBuiltinModule('node:os');

export const temporaryFolder = (): string => os().tmpdir();

/** A hash of the host's name. A process id means something only on its own host, or in its own container. */
const hostId = (): string =>
  [...os().hostname()].reduce((hash, char) => (hash * 31 + char.charCodeAt(0)) >>> 0, 0).toString(36);

/** A name for a temporary file that no other save has. It says which process made the file. */
export const temporaryName = (stem: string): string =>
  `.${stem.slice(0, 48)}.xmlwright-${hostId()}-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;

export const isTemporaryName = (name: string): boolean => TEMPORARY_NAME.test(name);

/** Whether a name is that of a temporary file whose process ran on this host and has ended. */
export function isAbandoned(name: string): boolean {
  const [, host, pid] = TEMPORARY_NAME.exec(name) ?? [];
  if (host === undefined || host !== hostId()) return false;
  try {
    return !process.kill(Number(pid), 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Removes the temporary files that killed processes have left in a folder. A failure is no reason not to save. */
export function removeAbandonedFiles(folder: string): void {
  if (clearedFolders.has(folder)) return;
  if (clearedFolders.size === MAX_CLEARED_FOLDERS) clearedFolders.clear();
  clearedFolders.add(folder);
  try {
    for (const name of fs.readdirSync(folder))
      if (isAbandoned(name)) fs.rmSync(inFolder(folder, name), { force: true });
  } catch {}
}

/** The errors of a folder that takes no new file. The last is from Node's permission model. */
export const NO_NEW_FILE: readonly string[] = ['EACCES', 'EPERM', 'EROFS', 'ERR_ACCESS_DENIED'];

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
