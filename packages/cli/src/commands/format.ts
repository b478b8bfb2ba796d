import { InvalidArgumentError, Option } from 'commander';
import type { Format } from 'xmlwright';
import type { CommandDefinition } from '../command.js';
import { DELIVERY_FLAGS, type DeliveryFlags, editableInputsOf, editInput } from '../delivery.js';
import { INPUT_FLAGS } from '../flags.js';
import type { Session } from '../session.js';

interface FormatFlags extends DeliveryFlags {
  readonly blankLines?: boolean;
  readonly indent?: string;
  readonly inline?: readonly string[];
}

export const formatCommand: CommandDefinition = {
  name: 'format',
  operands: '[FILE...]',
  summary: 'indent documents',
  flags: [
    new Option('--check', 'name the files that would change, and save nothing'),
    new Option('--indent <N|tab>', 'indent by N spaces or a tab (default: 2)').argParser(parseIndent),
    new Option('--blank-lines', 'keep one blank line where there are any'),
    new Option('--inline <NAMES>', 'leave the content of these elements alone, as in p,li (repeatable)').argParser(
      addNames,
    ),
    ...DELIVERY_FLAGS,
    ...INPUT_FLAGS,
  ],
  examples: ['format --check pom.xml icon.svg', 'format -i --indent 4 --blank-lines pom.xml'],
  run: format,
};

async function format(session: Session, files: readonly string[], flags: FormatFlags): Promise<void> {
  const pretty: Format = { layout: 'pretty', indent: flags.indent, blankLines: flags.blankLines, inline: flags.inline };
  await session.forEach(editableInputsOf(files, flags, session), async (input) => {
    await editInput(session, input, flags, () => {}, pretty);
  });
}

function addNames(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(/[\s,]+/).filter(Boolean)];
}

function parseIndent(text: string): string {
  if (text === 'tab' || text === '\t') return '\t';
  if (/^\d+$/.test(text) && Number(text) <= 64) return ' '.repeat(Number(text));
  throw new InvalidArgumentError('Give a number of spaces from 0 to 64, or "tab".');
}
