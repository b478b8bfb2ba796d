import { isAbsolute, relative, sep } from 'node:path';
import { unifiedDiff } from 'xmlwright/internal';
import { withoutParentSteps } from './paths.js';

/** The diff of a file as `--diff` prints it. It holds the file's own bytes, whatever their encoding and line ends. */
export function patchOf(file: string, before: Uint8Array, after: Uint8Array): Buffer {
  const path = withoutParentSteps(file);
  const fromHere = relative('.', path);
  const shown = (isAbsolute(path) && fromHere.startsWith(`..${sep}`) ? path : fromHere).replaceAll(sep, '/');
  return Buffer.from(unifiedDiff(byteString(Buffer.from(shown)), byteString(before), byteString(after)), 'latin1');
}

/** Latin-1 gives each byte a character of its own, so every byte survives. */
const byteString = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
