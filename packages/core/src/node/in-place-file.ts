import * as fs from 'node:fs';
import { temporaryName } from './atomic-file.js';
import { inFolder } from './real-path.js';
import { flush, type Steps, writeAll, writeSome } from './steps.js';

const BLOCK_SIZE = 2 ** 20;

/**
 * A new version of a file, held until it is complete and then written over the old one. A stream edit is still
 * reading that, and may yet fail.
 */
export class InPlaceFile {
  /** The end of the new version. A document that comes in one piece is all here, and needs no temporary folder. */
  private held: Uint8Array[] = [];
  private heldSize = 0;
  /** A nameless temporary file with the rest. */
  private spool: number | null = null;
  private spoolSize = 0;

  constructor(private readonly path: string) {}

  *write(bytes: Uint8Array): Steps {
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

  *commit(): Steps {
    const size = this.spoolSize + this.heldSize;
    const descriptor = fs.openSync(this.path, fs.constants.O_WRONLY | fs.constants.O_CREAT);
    try {
      const oldSize = fs.fstatSync(descriptor).size;
      try {
        // What needs new room goes first, so that a full disk is met while the old version is whole.
        yield* this.copy(descriptor, oldSize, size);
      } catch (error) {
        fs.ftruncateSync(descriptor, oldSize);
        throw error;
      }
      yield* this.copy(descriptor, 0, Math.min(oldSize, size));
      fs.ftruncateSync(descriptor, size);
      yield* flush(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  }

  close(): void {
    if (this.spool !== null) fs.closeSync(this.spool);
  }

  private *copy(descriptor: number, start: number, end: number): Steps {
    for (let at = start; at < end; ) at += yield* writeSome(descriptor, this.bytesFrom(at).subarray(0, end - at), at);
  }

  /** Some of the new version, starting at a position. */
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
  // Not an import, which every job would pay for as it starts.
  const path = inFolder(process.getBuiltinModule('node:os').tmpdir(), temporaryName('xmlwright'));
  const descriptor = fs.openSync(path, 'wx+', 0o600);
  fs.unlinkSync(path);
  return descriptor;
}
