// Where a changed document goes: to standard output, back to its file, or into a diff.
import { realpathSync } from 'node:fs';
import { type Document, type Format, writeXml } from 'xmlwright/node';
import { type Input, type InputFlags, inputsOf } from './input.js';
import { withoutParentSteps } from './parent-steps.js';
import type { Session } from './session.js';

export interface DeliveryFlags extends InputFlags {
  readonly inPlace?: boolean;
  readonly atomic?: boolean;
  readonly diff?: boolean;
}

/** A document, with its bytes as they were read and as they are now. */
export interface Revision {
  readonly doc: Document;
  readonly format?: Format;
  readonly before: Buffer;
  readonly after: Uint8Array;
}

/** As `inputsOf`, for a command that may save. */
export function editableInputsOf(files: readonly string[], flags: DeliveryFlags, session: Session): Input[] {
  const inputs = inputsOf(files, flags, session);
  if (flags.inPlace && inputs.some(({ path }) => path === null)) {
    throw new Error('--in-place cannot save to standard input; name a file, or leave the flag out');
  }
  return inputs;
}

export async function deliver(session: Session, input: Input, revision: Revision, flags: DeliveryFlags): Promise<void> {
  const { doc, format, before, after } = revision;
  if (!flags.inPlace && !flags.diff) return session.output.writeBytes(after);
  if (before.equals(after)) return;
  if (flags.diff) {
    const { unifiedDiff } = await import('./diff/unified-diff.js');
    return session.output.writeBytes(unifiedDiff(withoutParentSteps(input.path ?? 'stdin'), before, after));
  }
  if (input.path === null || input.size() === null) throw new Error('--in-place can only save to a regular file');
  // The real path is the file that was read, also behind /dev/stdin, and cannot be taken for XML or a URL.
  await writeXml(realpathSync.native(input.path), doc, { ...format, atomic: flags.atomic });
}
