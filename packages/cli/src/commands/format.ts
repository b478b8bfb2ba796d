import { InvalidArgumentError, Option } from 'commander';
import type { Format } from 'xmlwright';
import type { CommandDefinition } from '../command.js';
import { DELIVERY_FLAGS, type DeliveryFlags, editInput, forEachToEdit } from '../delivery.js';
import { INPUT_FLAGS } from '../flags.js';
import type { InputSource } from '../input.js';
import type { Session } from '../session.js';

interface FormatFlags extends DeliveryFlags {
  readonly blankLines?: boolean;
  readonly compact?: boolean;
  readonly indent?: string;
  readonly inline?: readonly string[];
}

export const formatCommand: CommandDefinition = {
  name: 'format',
  operands: '[FILE...]',
  summary: 'indent documents, or minify them',
  flags: [
    new Option('--compact', 'take out the whitespace between elements').conflicts(['indent', 'blankLines']),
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
  const { compact, indent, blankLines, inline } = flags;
  const layout: Format = { layout: compact ? 'compact' : 'pretty', indent, blankLines, inline };
  const formatFile = (input: InputSource): Promise<boolean> => editInput(session, input, flags, () => {}, layout);
  await forEachToEdit(session, files, flags, formatFile, { checkFailure: 'not formatted' });
}

function addNames(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(/[\s,]+/).filter(Boolean)];
}

function parseIndent(text: string): string {
  if (text === 'tab' || text === '\t') return '\t';
  if (/^\d+$/.test(text) && Number(text) <= 64) return ' '.repeat(Number(text));
  throw new InvalidArgumentError('Give a number of spaces from 0 to 64, or "tab".');
}
