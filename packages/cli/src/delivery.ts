// Where a changed document goes: to standard output, back to its file, or into a diff.
import { setTimeout } from 'node:timers/promises';
import { Option } from 'commander';
import { type Document, type Format, XmlError } from 'xmlwright';
import type { InputFlags } from './flags.js';
import { type Input, inputsOf } from './input.js';
import { withoutParentSteps } from './parent-steps.js';
import type { Session } from './session.js';

export interface DeliveryFlags extends InputFlags {
  readonly inPlace?: boolean;
  readonly atomic?: boolean;
  readonly diff?: boolean;
  readonly check?: boolean;
}

export const DELIVERY_FLAGS: readonly Option[] = [
  new Option('-i, --in-place', 'save each file that changes, atomically').conflicts(['diff', 'check']),
  new Option('--no-atomic', 'as -i, but write into the file itself, as a bind mount needs')
    .implies({ inPlace: true })
    .conflicts(['diff', 'check']),
  new Option('--diff', 'show the change as a unified diff, and save nothing'),
];

const MAX_ATTEMPTS = 100;
const MAX_PAUSE_MS = 250;

/** As `inputsOf`, for a command that may save. */
export function editableInputsOf(files: readonly string[], flags: DeliveryFlags, session: Session): Input[] {
  const inputs = inputsOf(files, flags, session);
  if (flags.inPlace && inputs.some(({ path }) => path === null)) {
    throw new Error('--in-place cannot save to standard input; name a file, or leave the flag out');
  }
  return inputs;
}

/**
 * Reads a document, calls `edit` on it, and sends the result where the flags say. Resolves to whether the bytes
 * changed. If another process changes the file before it is saved, `edit` is called again on the new version.
 */
export async function editInput(
  session: Session,
  input: Input,
  flags: DeliveryFlags,
  edit: (doc: Document) => void,
  format?: Format,
): Promise<boolean> {
  if (flags.inPlace) return retrying(() => input.edit(edit, { format, atomic: flags.atomic }));
  const { doc, bytes } = await input.load();
  edit(doc);
  return printChange(session, input, flags, bytes, doc.toBytes(format));
}

/** Prints the new bytes of an input that is not saved, or their diff. Resolves to whether they differ from the old. */
export async function printChange(
  session: Session,
  input: Input,
  flags: DeliveryFlags,
  before: Buffer,
  after: Uint8Array,
): Promise<boolean> {
  const hasChanged = !before.equals(after);
  if (flags.check && hasChanged) session.failCheck(`${input.name}: not formatted`);
  if (flags.diff && hasChanged) {
    const { unifiedDiff } = await import('./patch.js');
    await session.output.writeBytes(unifiedDiff(withoutParentSteps(input.path ?? 'stdin'), before, after));
  } else if (!flags.diff && !flags.check) await session.output.writeBytes(after);
  return hasChanged;
}

async function retrying(save: () => Promise<boolean>): Promise<boolean> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await save();
    } catch (error) {
      if (!(error instanceof XmlError && error.code === 'FILE_CHANGED') || attempt === MAX_ATTEMPTS) throw error;
    }
    // A random pause keeps processes that have collided from colliding again.
    await setTimeout(Math.random() * Math.min(5 * 2 ** attempt, MAX_PAUSE_MS));
  }
}
