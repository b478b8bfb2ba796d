import { Option } from 'commander';
import { compareXml, type Difference, type Document } from 'xmlwright';
import type { CommandDefinition } from '../command.js';
import { INPUT_FLAGS, type InputFlags } from '../flags.js';
import { inputsOf } from '../input.js';
import type { Session } from '../session.js';

interface CompareFlags extends InputFlags {
  readonly comments?: boolean;
  readonly json?: boolean;
}

const LONGEST_SHOWN = 200;
const LEAF_STEP = /\/(?:@|(?:text|comment|processing-instruction)\()[^/]*$/;

export const compareCommand: CommandDefinition = {
  name: 'compare',
  operands: 'A B',
  summary: 'print how two files differ in meaning',
  flags: [
    new Option('--comments', 'compare comments too'),
    new Option('--json', 'print the differences in full, as one JSON array'),
    ...INPUT_FLAGS,
  ],
  examples: ['compare old.xml new.xml', 'compare --comments --json old.xml new.xml'],
  run: compare,
};

async function compare(session: Session, fileA: string, fileB: string, flags: CompareFlags): Promise<void> {
  const docs: Document[] = [];
  const inputs = await inputsOf([fileA, fileB], flags, session);
  if (inputs.length !== 2 && !session.hasError)
    throw new Error(`A and B must be two files, and these patterns give ${inputs.length}`);
  await session.forEach(inputs, async (input) => {
    docs.push((await input.load()).doc);
  });
  const [a, b] = docs;
  if (!a || !b) return;
  const differences = compareXml(a, b, { comments: flags.comments });
  session.isNegative = differences.length > 0;
  session.output.print(flags.json ? `${JSON.stringify(differences, null, 2)}\n` : differences.map(toLine).join(''));
}

function toLine({ kind, path, before, after }: Difference): string {
  const sides = [before, after].filter((side) => side !== null);
  const shown = LEAF_STEP.test(path)
    ? showValues(sides)
    : sides.map((xml) => cut(xml.replace(/\s*[\r\n]\s*/g, ' '), 0));
  return `${kind} ${path}: ${shown.join(' -> ')}\n`;
}

/** Long values are shown from just before their first difference. */
function showValues(values: readonly string[]): string[] {
  const [first = '', second = ''] = values;
  let shared = 0;
  while (shared < first.length && first[shared] === second[shared]) shared++;
  return values.map((value) => JSON.stringify(cut(value, shared < LONGEST_SHOWN ? 0 : shared - 20)));
}

const cut = (text: string, from: number): string =>
  `${from > 0 ? '…' : ''}${text.slice(from, from + LONGEST_SHOWN)}${text.length > from + LONGEST_SHOWN ? '…' : ''}`;
