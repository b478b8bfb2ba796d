// Where a changed document goes: to standard output, back to its file, or into a diff.
import { setImmediate, setTimeout } from 'node:timers/promises';
import { Option } from 'commander';
import { type Document, type Format, XmlError } from 'xmlwright';
import { BEFORE_PARSING } from 'xmlwright/internal';
import type { EditOptions } from 'xmlwright/node';
import type { InputFlags } from './flags.js';
import { type InputSource, inputsOf } from './input.js';
import { OutputError } from './output.js';
import { patchOf } from './patch.js';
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
  new Option('--check', 'name the files that would change, exit with 1 if any, and save nothing'),
  new Option('--quiet', 'print no messages but errors'),
];

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const MAX_ATTEMPTS = 100;
const MAX_PAUSE_MS = 250;

/** How the messages of a command word its work. */
interface Wording {
  /** What `--check` says of a file that would change. */
  readonly checkFailure?: string;
  /** Is called after the last file, with the count of files. */
  readonly summarize?: (total: number) => void;
}

/**
 * Calls `work` for each input of a command that may save. `work` resolves to whether the input's bytes changed, as
 * `editInput` and `rewriteInput` do. On a terminal, a run over several files ends with the count of those.
 */
export async function forEachToEdit(
  session: Session,
  files: readonly string[],
  flags: DeliveryFlags,
  work: (input: InputSource) => Promise<boolean>,
  { checkFailure = 'would change', summarize }: Wording = {},
): Promise<void> {
  const inputs = await inputsOf(files, flags, session);
  if (flags.inPlace && inputs.some(({ path }) => path === null)) {
    throw new Error('--in-place cannot save to standard input; name a file, or leave the flag out');
  }
  let changed = 0;
  await session.forEach(inputs, async (input) => {
    if (!(await work(input))) return;
    changed++;
    if (flags.check) session.failCheck(`${input.name}: ${checkFailure}`);
  });
  summarize?.(inputs.length);
  if (inputs.length > 1 && session.streams.stderr.isTTY && (flags.inPlace || flags.diff || flags.check)) {
    session.note(`${changed} of ${inputs.length} files ${flags.inPlace ? 'changed' : 'would change'}`);
  }
}

/**
 * Reads a document, calls `edit` on it, and sends the result where the flags say. Resolves to whether the bytes
 * changed. If another process changes the file before it is saved, `edit` is called again on the new version.
 */
export async function editInput(
  session: Session,
  input: InputSource,
  flags: DeliveryFlags,
  edit: (doc: Document) => void,
  format?: Format,
): Promise<boolean> {
  if (flags.inPlace) return retrying(() => editInPlace(input, edit, { format, atomic: flags.atomic }));
  const { doc, bytes } = await input.load();
  edit(doc);
  return printChange(session, input, flags, bytes, doc.toBytes(format));
}

/** As `editInput`, for a change from bytes to bytes of an input that need not be well-formed. */
export async function rewriteInput(
  session: Session,
  input: InputSource,
  flags: DeliveryFlags,
  rewrite: (bytes: Uint8Array) => Uint8Array,
): Promise<boolean> {
  const options = { atomic: flags.atomic, [BEFORE_PARSING]: rewrite };
  if (flags.inPlace) return retrying(() => editInPlace(input, () => {}, options));
  const bytes = await input.bytes();
  return printChange(session, input, flags, bytes, rewrite(bytes));
}

/** Prints the new bytes of an input that is not saved, or their diff. Resolves to whether they differ from the old. */
async function printChange(
  session: Session,
  input: InputSource,
  flags: DeliveryFlags,
  before: Buffer,
  after: Uint8Array,
): Promise<boolean> {
  const hasChanged = !before.equals(after);
  if (!flags.diff && !flags.check) await session.output.writeBytes(after);
  if (flags.diff && hasChanged) {
    await session.output.writeBytes(patchOf(input.path ?? 'stdin', before, after)).catch((error) => {
      // The reader has seen enough of the diff, but the check has failed all the same.
      if (!flags.check || !(error instanceof OutputError && error.isClosedPipe)) throw error;
    });
  }
  return hasChanged;
}

/** A signal that comes during the save ends the process after it, so that Ctrl-C leaves no temporary or damaged file. */
async function editInPlace(input: InputSource, edit: (doc: Document) => void, options: EditOptions): Promise<boolean> {
  const received: NodeJS.Signals[] = [];
  const postpone = (signal: NodeJS.Signals): number => received.push(signal);
  try {
    return await input.edit((doc) => {
      edit(doc);
      // Not sooner, since a listener would keep Ctrl-C from ending a slow query.
      for (const signal of STOP_SIGNALS) process.on(signal, postpone);
    }, options);
  } finally {
    // Listeners hear of a signal in the next full turn of the event loop.
    await setImmediate();
    await setImmediate();
    for (const signal of STOP_SIGNALS) process.off(signal, postpone);
    if (received[0]) process.kill(process.pid, received[0]);
  }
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
