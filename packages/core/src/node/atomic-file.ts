import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { XmlError } from '@xmlwright/base';

const MOST_LINKS = 40;

/** The file that a path leads to through symbolic links, even if it does not exist yet. */
function followLinks(path: string): string {
  let target = path;
  for (
    let links = 0;
    links < MOST_LINKS && fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink();
    links++
  ) {
    target = resolve(fs.realpathSync(dirname(target)), fs.readlinkSync(target));
  }
  return target;
}

/** Renaming would replace a read-only file without complaint, and root may write to any, so the mode is checked too. */
function refuseReadOnly(path: string, { mode }: fs.Stats): void {
  let cause: unknown;
  try {
    fs.accessSync(path, fs.constants.W_OK);
    if (mode & 0o222) return;
  } catch (error) {
    cause = error;
  }
  throw new XmlError('READ_ONLY_FILE', `${path} is read-only; make it writable, or save to another path`, { cause });
}

/** A new version of a file, written beside it and then renamed over it, so that a failure leaves the old one whole. */
export class AtomicFile {
  readonly descriptor: number;
  private readonly target: string;
  /** `null` for a device or a pipe, which is written directly because a rename would replace it. */
  private readonly temporary: string | null = null;
  private readonly old: fs.Stats | undefined;
  private isOpen = true;

  constructor(path: string) {
    this.old = fs.statSync(path, { throwIfNoEntry: false });
    if (this.old && !this.old.isFile()) {
      this.target = path;
      this.descriptor = fs.openSync(path, 'w');
      return;
    }
    this.target = followLinks(path);
    if (this.old) refuseReadOnly(path, this.old);
    // A missing folder is reported under its own name, not that of the temporary file.
    else fs.accessSync(dirname(this.target));
    const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
    this.temporary = join(dirname(this.target), `.${basename(this.target).slice(0, 48)}.${unique}.tmp`);
    this.descriptor = fs.openSync(this.temporary, 'wx', this.old ? 0o600 : 0o666);
  }

  async write(bytes: Uint8Array): Promise<void> {
    await callback((done) => fs.writeFile(this.descriptor, bytes, done));
  }

  writeSync(bytes: Uint8Array): void {
    fs.writeFileSync(this.descriptor, bytes);
  }

  async commit(): Promise<void> {
    if (this.temporary) await callback((done) => fs.fsync(this.descriptor, done));
    this.replace();
  }

  commitSync(): void {
    if (this.temporary) fs.fsyncSync(this.descriptor);
    this.replace();
  }

  /** Removes the new version unless it was committed. */
  discard(): void {
    this.close();
    if (this.temporary) fs.rmSync(this.temporary, { force: true });
  }

  private replace(): void {
    if (this.old && this.temporary) this.takeOverAccess(this.old);
    this.close();
    if (this.temporary) fs.renameSync(this.temporary, this.target);
  }

  private takeOverAccess({ uid, gid, mode }: fs.Stats): void {
    // Only root may give a file away, but others can often keep its group.
    for (const owner of [uid, -1]) {
      try {
        fs.fchownSync(this.descriptor, owner, gid);
        break;
      } catch {}
    }
    fs.fchmodSync(this.descriptor, mode & 0o7777);
  }

  private close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    fs.closeSync(this.descriptor);
  }
}

const callback = (start: (done: (error: Error | null) => void) => void): Promise<void> =>
  new Promise((succeed, fail) => start((error) => (error ? fail(error) : succeed())));
