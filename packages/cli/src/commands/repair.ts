import type { Repair, RepairOptions } from '@xmlwright/repair';
import type { CommandDefinition } from '../command.js';
import { DELIVERY_FLAGS, type DeliveryFlags, forEachToEdit, rewriteInput } from '../delivery.js';
import { INPUT_FLAGS } from '../flags.js';
import type { InputSource } from '../input.js';
import { placed } from '../messages.js';
import type { Session } from '../session.js';

export const repairCommand: CommandDefinition = {
  name: 'repair',
  operands: '[FILE...]',
  summary: 'make broken XML well-formed, and list each repair',
  flags: [...DELIVERY_FLAGS, ...INPUT_FLAGS],
  examples: ['repair --diff feed.xml', 'repair -i --ns media=http://search.yahoo.com/mrss/ feed.xml'],
  run: repair,
};

async function repair(session: Session, files: readonly string[], flags: DeliveryFlags): Promise<void> {
  const { repairStream, repairXml } = await import('@xmlwright/repair');

  async function repairFile(input: InputSource): Promise<boolean> {
    const options: RepairOptions = { namespaces: flags.ns, encoding: flags.encoding, sourceName: input.name };
    let count = 0;
    const onRepair = (each: Repair): void => {
      count++;
      session.note(placed(input.name, each, each.message));
    };
    if (!flags.inPlace && !flags.diff) {
      const { limits } = input.streamOptions;
      for await (const bytes of repairStream(input.stream(), { ...options, limits, onRepair })) {
        if (!flags.check) await session.output.writeBytes(bytes);
      }
      return count > 0;
    }
    // A save starts again if another process changes the file, so only the last attempt's repairs are listed.
    let repairs: Repair[] = [];
    const mend = (bytes: Uint8Array): Uint8Array => {
      const result = repairXml(bytes, { ...options, limits: flags.limit });
      repairs = result.repairs;
      return result.output;
    };
    const hasChanged = await rewriteInput(session, input, flags, mend);
    for (const each of repairs) onRepair(each);
    return hasChanged;
  }

  await forEachToEdit(session, files, flags, repairFile, { checkFailure: 'needs repair' });
}
