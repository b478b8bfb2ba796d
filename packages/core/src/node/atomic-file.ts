import * as fs from 'node:fs';
import { basename, dirname } from 'node:path';
import { XmlError } from '@xmlwright/base';
import { withLock } from './lock.js';
import { inFolder } from './path.js';
import { codeOf, flush, type IoSteps, pause, writeAll } from './steps.js';
import { copyAccess, NO_NEW_FILE, removeAbandonedFiles, temporaryName } from './temporary-file.js';
import type { Precondition } from './version.js';

/** On Windows a rename fails with these while a virus scanner or an indexer has the file open. */
const TRANSIENT_ERRORS = new Set(['EPERM', 'EBUSY', 'EACCES']);
const RETRY_DELAYS = [10, 20, 40, 80, 160, 320];

const FOLDER_IS_READ_ONLY = 'no temporary file can be made in its folder';
const RENAME_IS_FORBIDDEN = 'another program has it open, or its folder forbids renaming over it';
const WHY_NO_RENAME: Readonly<Record<string, string>> = {
  EBUSY: 'it is a mount point, as a file bind-mounted into a container is, or another program has it open',
  EXDEV: 'it is mounted from another file system than its folder',
  EPERM: RENAME_IS_FORBIDDEN,
  EACCES: RENAME_IS_FORBIDDEN,
};

/** A new version of a file, written beside it and then renamed over it, so that a failure leaves the old one whole. */
export class AtomicFile {
  private readonly temporary: string;
  private readonly descriptor: number;
  private isOpen = true;
  private isRenamed = false;

  constructor(
    private readonly path: string,
    private readonly name: string,
    private readonly old: fs.Stats | undefined,
  ) {
    removeAbandonedFiles(dirname(path));
    this.temporary = inFolder(dirname(path), temporaryName(basename(path)));
    try {
      this.descriptor = fs.openSync(this.temporary, 'wx', old ? 0o600 : 0o666);
    } catch (error) {
      throw old && NO_NEW_FILE.includes(codeOf(error)) ? this.cannotReplace(FOLDER_IS_READ_ONLY, error) : error;
    }
  }

  write(bytes: Uint8Array): IoSteps {
    return writeAll(this.descriptor, bytes);
  }

  *commit(precondition?: Precondition): IoSteps {
    if (this.old) copyAccess(this.descriptor, this.temporary, this.old);
    yield* flush(this.descriptor);
    this.closeDescriptor();
    yield* this.rename(precondition);
    yield* flushFolder(dirname(this.path));
  }

  close(): void {
    this.closeDescriptor();
    if (!this.isRenamed) fs.rmSync(this.temporary, { force: true });
  }

  private *rename(precondition?: Precondition): IoSteps {
    for (let attempt = 0; !this.isRenamed; attempt++) {
      try {
        yield* withLock(this.path, this.name, this.temporary, (token) => {
          precondition?.check();
          fs.renameSync(token, this.path);
          this.isRenamed = true;
          precondition?.onSaved?.();
        });
      } catch (error) {
        const delay = TRANSIENT_ERRORS.has(codeOf(error)) ? RETRY_DELAYS[attempt] : undefined;
        const reason = WHY_NO_RENAME[codeOf(error)];
        if (delay === undefined) throw reason ? this.cannotReplace(reason, error) : error;
        yield* pause(delay);
      }
    }
  }

  private cannotReplace(reason: string, cause: unknown): XmlError {
    const advice = 'to write it in place, pass { atomic: false }';
    const message = `${this.name} cannot be replaced by a rename: ${reason} (${codeOf(cause)}); ${advice}`;
    return new XmlError('CANNOT_REPLACE_FILE', message, { cause });
  }

  private closeDescriptor(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    fs.closeSync(this.descriptor);
  }
}

/** Makes a rename outlast a power cut. Windows and some file systems cannot, and the file is saved all the same. */
function* flushFolder(folder: string): IoSteps {
  try {
    const descriptor = fs.openSync(folder, 'r');
    try {
      yield* flush(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch {}
}
