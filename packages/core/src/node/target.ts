import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { XmlError } from '@xmlwright/base';
import { AtomicFile } from './atomic-file.js';
import { Device } from './device.js';
import { InPlaceFile } from './in-place-file.js';
import { descriptorAt } from './real-path.js';
import type { Steps } from './steps.js';
import type { Precondition } from './version.js';

/** Where a save goes. A file is as it was until `commit`. */
export interface Target {
  write(bytes: Uint8Array): Steps;
  commit(precondition?: Precondition): Steps;
  /** Always called last. Drops whatever was not committed. */
  close(): void;
}

/** Chooses how to write to a real path. `name` is what errors call it. */
export function openTarget(path: string, name: string, isAtomic: boolean): Target {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (descriptorAt(path) || (old && !old.isFile())) return new Device(path, old?.isFIFO() ?? false);
  if (old) refuseReadOnly(path, name, old);
  // A missing folder is reported under its own name, not that of the temporary file.
  else fs.accessSync(dirname(path));
  return isAtomic ? new AtomicFile(path, name, old) : new InPlaceFile(path, name);
}

/** Renaming would replace a read-only file without complaint, and root may write to any, so the mode is checked too. */
function refuseReadOnly(path: string, name: string, { mode }: fs.Stats): void {
  let cause: unknown;
  try {
    fs.accessSync(path, fs.constants.W_OK);
    if (mode & 0o222) return;
  } catch (error) {
    cause = error;
  }
  throw new XmlError('READ_ONLY_FILE', `${name} is read-only; make it writable, or save to another path`, { cause });
}
