import type { Format } from 'xmlwright';
import { type DeliveryFlags, editableInputsOf, editInput } from '../delivery.js';
import type { Session } from '../session.js';

interface FormatFlags extends DeliveryFlags {
  readonly blankLines?: boolean;
  readonly indent?: string;
}

export async function format(session: Session, files: readonly string[], flags: FormatFlags): Promise<void> {
  const pretty: Format = { layout: 'pretty', indent: flags.indent, blankLines: flags.blankLines };
  await session.forEach(editableInputsOf(files, flags, session), async (input) => {
    await editInput(session, input, flags, () => {}, pretty);
  });
}
