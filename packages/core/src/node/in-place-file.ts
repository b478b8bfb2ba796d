import * as fs from 'node:fs';
import { XmlError } from '@xmlwright/base';
import { withLockInPlace } from './lock.js';
import { inFolder } from './path.js';
import { flush, type IoSteps, writeAll } from './steps.js';
import { temporaryFolder, temporaryName } from './temporary-file.js';
import type { Precondition } from './version.js';

const BLOCK_SIZE = 2 ** 20;

/**
 * A new version of a file, held until it is complete and then written over the old one. Until then a stream
 * edit is still reading the old one, and may yet fail.
 */
export class InPlaceFile {
  /** The end of the new version. A document that comes in one piece is all here, and needs no temporary folder. */
  private held: Uint8Array[] = [];
  private heldSize = 0;
  /** An unlinked temporary file with the bytes before those that are held. */
  private spool: number | null = null;
  private spoolSize = 0;
  private descriptor: number | null = null;

  constructor(
    private readonly path: string,
    private readonly name: string,
  ) {}

  *write(bytes: Uint8Array): IoSteps {
    if (this.heldSize >= BLOCK_SIZE) {
      this.spool ??= openSpool();
      yield* writeAll(this.spool, Buffer.concat(this.held));
      this.spoolSize += this.heldSize;
      this.held = [];
      this.heldSize = 0;
    }
    this.held.push(bytes);
    this.heldSize += bytes.length;
  }

  *commit(precondition?: Precondition): IoSteps {
    yield* withLockInPlace(this.path, this.name, (renewLock) => {
      precondition?.check();
      this.descriptor = fs.openSync(this.path, fs.constants.O_WRONLY | fs.constants.O_CREAT);
      this.overwrite(this.descriptor, renewLock);
      precondition?.onSaved?.();
    });
    try {
      yield* flush(this.descriptor as number);
    } catch (error) {
      throw this.damaged(error);
    }
  }

  close(): void {
    for (const descriptor of [this.spool, this.descriptor]) if (descriptor !== null) fs.closeSync(descriptor);
  }

  private overwrite(descriptor: number, renewLock: () => void): void {
    const size = this.spoolSize + this.heldSize;
    const oldSize = fs.fstatSync(descriptor).size;
    let isOldWhole = true;
    const copy = (start: number, end: number): void => {
      for (let at = start; at < end; ) {
        renewLock();
        const bytes = this.bytesFrom(at);
        at += fs.writeSync(descriptor, bytes, 0, Math.min(bytes.length, end - at, BLOCK_SIZE), at);
        isOldWhole &&= start >= oldSize;
      }
    };
    try {
      // The bytes past the old end go first, so that a full disk is met while the old version is whole.
      copy(oldSize, size);
      copy(0, Math.min(oldSize, size));
      fs.ftruncateSync(descriptor, size);
    } catch (error) {
      if (!isOldWhole) throw this.damaged(error);
      // Without the lock, the file may hold another process's version by now.
      renewLock();
      fs.ftruncateSync(descriptor, oldSize);
      throw error;
    }
  }

  private damaged(cause: unknown): XmlError {
    const reason = `writing it in place failed part of the way (${(cause as Error).message})`;
    return new XmlError('FILE_DAMAGED', `${this.name} is damaged: ${reason}; restore it from a copy`, { cause });
  }

  /** The next bytes of the new version from a position, as many as are at hand. */
  private bytesFrom(position: number): Uint8Array {
    if (this.spool !== null && position < this.spoolSize) {
      const block = Buffer.allocUnsafe(BLOCK_SIZE);
      return block.subarray(0, fs.readSync(this.spool, block, 0, BLOCK_SIZE, position));
    }
    if (this.held.length > 1) this.held = [Buffer.concat(this.held)];
    return (this.held[0] as Uint8Array).subarray(position - this.spoolSize);
  }
}

function openSpool(): number {
  const path = inFolder(temporaryFolder(), temporaryName('xmlwright'));
  const descriptor = fs.openSync(path, 'wx+', 0o600);
  fs.unlinkSync(path);
  return descriptor;
}
