import type { Format } from 'xmlwright';
import { type DeliveryFlags, deliver, editableInputsOf } from '../delivery.js';
import type { Session } from '../session.js';

interface FormatFlags extends DeliveryFlags {
  readonly blankLines?: boolean;
  readonly check?: boolean;
  readonly indent?: string;
}

export async function format(session: Session, files: readonly string[], flags: FormatFlags): Promise<void> {
  const pretty: Format = { layout: 'pretty', indent: flags.indent, blankLines: flags.blankLines };
  await session.forEach(editableInputsOf(files, flags, session), async (input) => {
    const { doc, bytes } = await input.load();
    const after = doc.toBytes(pretty);
    if (flags.check && !bytes.equals(after)) session.failCheck(`${input.name}: not formatted`);
    if (!flags.check || flags.diff) await deliver(session, input, { doc, format: pretty, before: bytes, after }, flags);
  });
}
