// Tells whether a file still holds what an edit has read from it.
import * as fs from 'node:fs';
import { XmlError } from '@xmlwright/base';
import { XmlParseError } from '../errors.js';
import { withLockInPlace } from './lock.js';
import { run } from './steps.js';

const BLOCK_SIZE = 2 ** 16;
/** Timestamps are coarse: on FAT, two writes that are 2 seconds apart can get the same one. */
const TIMESTAMP_STEP_MS = 3000;

/** What a save does while it holds the lock. */
export interface Precondition {
  /** Throws if the file must not be replaced. */
  check(): unknown;
  onSaved?(): void;
}

/** The content of a regular file as it was read: its bytes, or for a stream their checksum. */
export class FileVersion implements Precondition {
  private bytes: Uint8Array | null = null;
  private size = 0;
  private checksum = 0;
  private isReadToEnd = false;

  private constructor(
    readonly path: string,
    readonly name: string,
    private fingerprint: string | null,
  ) {}

  /** `null` if the path is no regular file. `name` is what errors call it. */
  static beforeReading(path: string, name: string): FileVersion | null {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? new FileVersion(path, name, fingerprintOf(stats)) : null;
  }

  /** Notes the bytes that were read. */
  setBytes(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.size = bytes.length;
    this.isReadToEnd = true;
  }

  /** Notes the bytes that the edit has saved itself. */
  replaceWith(bytes: Uint8Array): void {
    this.setBytes(bytes);
    this.fingerprint = null;
  }

  /** Passes on the chunks of a stream, and notes what they were. */
  async *record(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
    for await (const chunk of chunks) {
      this.checksum = crc32(chunk, this.checksum);
      this.size += chunk.length;
      yield chunk;
    }
    this.isReadToEnd = true;
  }

  /** Throws `FILE_CHANGED` unless the file has this content. A new timestamp alone is no change. */
  check(): void {
    const stats = fs.statSync(this.path, { throwIfNoEntry: false });
    if (!stats?.isFile()) throw this.changed('removed');
    const fingerprint = fingerprintOf(stats);
    if (fingerprint !== null && fingerprint === this.fingerprint) return;
    if ((this.isReadToEnd && stats.size !== this.size) || !this.startsWithContent()) throw this.changed('changed');
    this.fingerprint = fingerprint;
  }

  private startsWithContent(): boolean {
    const buffer = Buffer.allocUnsafe(BLOCK_SIZE);
    const descriptor = fs.openSync(this.path, 'r');
    try {
      let checksum = 0;
      for (let at = 0; at < this.size; ) {
        const length = fs.readSync(descriptor, buffer, 0, Math.min(BLOCK_SIZE, this.size - at), at);
        const block = buffer.subarray(0, length);
        if (length === 0 || (this.bytes && !block.equals(this.bytes.subarray(at, at + length)))) return false;
        if (!this.bytes) checksum = crc32(block, checksum);
        at += length;
      }
      return this.bytes !== null || checksum === this.checksum;
    } finally {
      fs.closeSync(descriptor);
    }
  }

  private changed(how: string): XmlError {
    return new XmlError(
      'FILE_CHANGED',
      `${this.name} was ${how} after it was read, so the edit was not saved; run it again`,
    );
  }
}

/** Runs `parse`. A file that another process was writing in place looks malformed, and is reported as changed. */
export async function explainingTornRead<T>(version: FileVersion | null, parse: () => T): Promise<Awaited<T>> {
  try {
    return await parse();
  } catch (error) {
    if (version && error instanceof XmlParseError)
      await run(withLockInPlace(version.path, version.name, () => version.check()));
    throw error;
  }
}

/** A value that any write would alter, or `null` if the last write is so recent that the next could get its timestamp. */
function fingerprintOf({ dev, ino, size, mtimeMs, ctimeMs }: fs.Stats): string | null {
  return Date.now() - Math.max(mtimeMs, ctimeMs) > TIMESTAMP_STEP_MS ? [dev, ino, size, mtimeMs, ctimeMs].join() : null;
}

/** `node:zlib` is loaded here and not by an import, which would slow the start of every program. */
const crc32 = (bytes: Uint8Array, start: number): number => process.getBuiltinModule('node:zlib').crc32(bytes, start);
