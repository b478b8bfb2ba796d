// The lock between processes that save one file. It is held only while a save checks the file and replaces it.
//
// Node has no `flock`, so the lock is a hidden folder beside the file, with one file in it: the owner's token. The
// token of an atomic save is the new version itself. A process that breaks an abandoned lock deletes the token, so an
// owner that was only suspended has nothing left to rename, and cannot undo the saves that followed.
import * as fs from 'node:fs';
import { basename, dirname } from 'node:path';
import { XmlError } from '@xmlwright/base';
import { inFolder } from './path.js';
import { codeOf, type IoSteps, pause, succeeds } from './steps.js';
import {
  copyAccess,
  isAbandoned,
  isTemporaryName,
  NO_NEW_FILE,
  temporaryFolder,
  temporaryName,
} from './temporary-file.js';

/** How long a token may stay untouched, in milliseconds. A process that seems gone may be in a container of the same name. */
const TIMEOUT_IF_GONE = 500;
const TIMEOUT_IF_RUNNING = 5000;
const MAX_PAUSE_MS = 20;

/**
 * Locks the file at `path`, and runs `work` with the path of the token. A `temporary` file is moved in to be the token,
 * and moved back unless `work` has renamed it. `work` must not wait, since a blocking save in this process would then
 * wait for the lock in vain. `name` is what errors call the file.
 */
export function* withLock(
  path: string,
  name: string,
  temporary: string | null,
  work: (token: string) => void,
): IoSteps {
  const lock = inFolder(dirname(path), `.${basename(path).slice(0, 48)}.xmlwright-lock`);
  const token = inFolder(lock, temporaryName('token'));
  const putToken = (): void => (temporary ? fs.renameSync(temporary, token) : fs.closeSync(fs.openSync(token, 'wx')));
  const removeToken = (): void => (temporary ? fs.renameSync(token, temporary) : fs.unlinkSync(token));
  const firstSeen = new Map<string, number>();
  for (let delay = 1; ; delay = Math.min(delay * 2, MAX_PAUSE_MS)) {
    if (succeeds(() => makeLockFolder(lock), 'EEXIST')) {
      let hasPutToken = false;
      try {
        // A waiting process removes a lock that is still empty, and may make its own, so the token must be alone.
        hasPutToken = succeeds(putToken, 'ENOENT');
        if (hasPutToken && fs.readdirSync(lock).length === 1) return work(token);
        if (!hasPutToken && temporary) fs.accessSync(temporary);
      } catch (error) {
        if (!hasPutToken || codeOf(error) !== 'ENOENT' || fs.existsSync(token)) throw error;
        throw new XmlError('FILE_CHANGED', `${name} was not saved, since another process took its lock; try again`);
      } finally {
        if (fs.existsSync(token)) succeeds(removeToken, 'ENOENT');
        removeIfEmpty(lock);
      }
    } else succeeds(() => breakIfAbandoned(lock, name, firstSeen), 'ENOENT');
    yield* pause(delay * (0.5 + Math.random()));
  }
}

/**
 * As `withLock`, for work on the file itself. `renew` tells waiting processes that the work goes on. Where the file's
 * folder takes no new file, the lock is in the temporary folder, and where that takes none either, there is no lock.
 */
export function* withLockInPlace(path: string, name: string, work: (renew: () => void) => void): IoSteps {
  const { dev = 0, ino = 0 } = fs.statSync(path, { throwIfNoEntry: false }) ?? {};
  let hasBegun = false;
  for (const locked of [path, inFolder(temporaryFolder(), `${process.geteuid?.()}-${dev}-${ino}`)]) {
    try {
      return yield* withLock(locked, name, null, (token) => {
        hasBegun = true;
        work(() => fs.utimesSync(token, new Date(), new Date()));
      });
    } catch (error) {
      if (hasBegun || error instanceof XmlError) throw error;
    }
  }
  work(() => {});
}

/** The lock gets the access of its parent folder where it can, so that every user who may save there may break it. */
function makeLockFolder(lock: string): void {
  fs.mkdirSync(lock);
  try {
    const descriptor = fs.openSync(lock, fs.constants.O_DIRECTORY | fs.constants.O_NOFOLLOW);
    try {
      copyAccess(descriptor, lock, fs.statSync(dirname(lock)));
    } finally {
      fs.closeSync(descriptor);
    }
  } catch {}
}

/** `firstSeen` holds when this process first saw each state of the lock, since two machines' clocks may differ. */
function breakIfAbandoned(lock: string, name: string, firstSeen: Map<string, number>): void {
  const hasLasted = (state: string, timeout: number): boolean => {
    if (!firstSeen.has(state)) firstSeen.set(state, performance.now());
    return performance.now() - (firstSeen.get(state) as number) > timeout;
  };
  const stats = fs.lstatSync(lock);
  for (const entry of stats.isDirectory() ? fs.readdirSync(lock) : []) {
    if (!isTemporaryName(entry)) continue;
    const token = inFolder(lock, entry);
    const timeout = isAbandoned(entry) ? TIMEOUT_IF_GONE : TIMEOUT_IF_RUNNING;
    if (!hasLasted(`${entry} ${fs.lstatSync(token).ctimeMs}`, timeout)) return;
    succeeds(() => fs.unlinkSync(token), ...NO_NEW_FILE);
  }
  if (!removeIfEmpty(lock) && hasLasted(`${stats.ino} ${stats.ctimeMs}`, TIMEOUT_IF_RUNNING)) {
    throw new XmlError('CANNOT_REPLACE_FILE', `${name} is locked by ${lock}, which cannot be removed; delete it`);
  }
}

function removeIfEmpty(lock: string): boolean {
  try {
    fs.rmdirSync(lock);
    return true;
  } catch {
    return false;
  }
}
