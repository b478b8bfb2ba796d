import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';
import { AtomicFile } from './atomic-file.js';
import { Device } from './device.js';
import { InPlaceFile } from './in-place-file.js';
import { descriptorAt } from './path.js';
import type { IoSteps } from './steps.js';
import type { Precondition } from './version.js';

/** How a file is saved. */
export interface SaveOptions {
  /**
   * `false` writes into the file itself, where a rename cannot replace it or would break its hard links.
   * A crash in mid-write then damages it. Default: `true`.
   */
  atomic?: boolean;
}

/** Checks an option that is a boolean, and gives its value. */
export function booleanOption<Name extends string>(
  options: { [Key in Name]?: boolean },
  name: Name,
  fallback: boolean,
): boolean {
  const value = options[name] === undefined ? fallback : options[name];
  if (typeof value === 'boolean') return value;
  throw new XmlError('INVALID_OPTION', `${name} must be true or false, not ${describeValue(value)}`);
}

/** Saves chunks of bytes to a real path. `name` is what errors call it. */
export function* save(
  path: string,
  name: string,
  chunks: readonly Uint8Array[],
  atomic: boolean,
  precondition?: Precondition,
): IoSteps {
  const target = openTarget(path, name, atomic);
  try {
    for (const chunk of chunks) if (chunk.length > 0) yield* target.write(chunk);
    yield* target.commit(precondition);
  } finally {
    target.close();
  }
}

/** The error for an edit whose result would replace what its callback saved. */
export function innerSaveConflict(name: string): XmlError {
  const reason = `${name} was saved from inside its own edit, and the edit's result would replace that`;
  return new XmlError('NESTED_EDIT', `${reason}; leave the saving to the edit`);
}

/** Where a save goes. A file is not changed until `commit`. */
export interface SaveTarget {
  write(bytes: Uint8Array): IoSteps;
  commit(precondition?: Precondition): IoSteps;
  /** Always called last. Drops whatever was not committed. */
  close(): void;
}

/** The target of a dry run. */
export const NO_TARGET: SaveTarget = { *write() {}, *commit() {}, close() {} };

/** Chooses how to write to a real path. `name` is what errors call it. */
export function openTarget(path: string, name: string, isAtomic: boolean): SaveTarget {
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
