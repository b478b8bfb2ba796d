// How a command is declared, and how the declaration is handed to commander.
import { readFileSync } from 'node:fs';
import { Command, type Option, type ParseOptionsResult } from 'commander';
import { identityOf } from './paths.js';
import type { Session } from './session.js';

/** A command of `xmlwright`. Each has a file in `commands`, and a place in the list in `run.ts`. */
export interface CommandDefinition {
  readonly name: string;
  /** As `--help` shows them, such as `XPATH [FILE...]`. */
  readonly operands: string;
  readonly summary: string;
  readonly flags: readonly Option[];
  /** Command lines, without the program's name. The first is also in the program's own help. */
  readonly examples: readonly string[];
  /** Whether the second operand is data. It may then start with a dash, and comes in one list with the files. */
  readonly takesValue?: boolean;
  /** Is called with each operand, then with the flags. Faults that end the whole run are thrown. */
  run(session: Session, ...args: never[]): Promise<void>;
}

export const listExamples = (lines: readonly string[]): string =>
  `\nExamples:\n${lines.map((line) => `  xmlwright ${line}`).join('\n')}`;

export function registerCommand(program: Command, definition: CommandDefinition, session: Session): void {
  const { name, operands, summary, flags, examples, takesValue } = definition;
  const command = (takesValue ? new CommandWithValue(name) : new Command(name))
    .copyInheritedSettings(program)
    .description(summary)
    .usage(`[options] ${operands}`)
    .addHelpText('after', listExamples(examples))
    .showHelpAfterError(`Try "xmlwright ${name} --help".`)
    .hook('preAction', (self) => void (self.opts().quiet && session.beQuiet()))
    .action((...args) => definition.run(session, ...(args as never[])));
  for (const word of (takesValue ? 'XPATH [REST...]' : operands).split(' ')) {
    command.argument(word.startsWith('[') ? word : `<${word}>`);
  }
  for (const flag of flags) command.addOption(flag);
  program.addCommand(command);
}

const FROM_FLAG = /^--from(?:=|$)/;

/** The flags that `set` and `add` lacked in their first release, whose scripts may give these words as data. */
const LATER_FLAG = /^--(?:catalog|check|eval|local-entities|quiet|unless)(?:=|$)/;

const isXmlInput = (name: string): boolean =>
  name === '-' || (identityOf(name) !== null && /^[\s\0\xbb-\xff]*</.test(readFileSync(name, 'latin1')));

/** A command whose second operand is data, which may start with a dash: `-Xmx2g` is no cluster of flags there. */
class CommandWithValue extends Command {
  override parseOptions(args: string[]): ParseOptionsResult {
    const at = this.indexOfValue(args);
    if (at < 0) return super.parseOptions(args);
    const parsed = super.parseOptions(args.with(at, ''));
    parsed.operands[1] = args[at] as string;
    return parsed;
  }

  /** -1 if no operand is data, as with `--from`, or if the XPath's place holds an unknown flag. */
  private indexOfValue(args: readonly string[]): number {
    const [xpath = -1, value = -1] = this.indexesOfOperands(args);
    if (args[xpath]?.startsWith('-') || args.some((word) => FROM_FLAG.test(word))) return -1;
    // A later flag in the value's place is the value if only XML files follow, since the line has no other value.
    const [flag = -1, another] = [...args.keys()].filter((at) => LATER_FLAG.test(args[at] as string));
    if (flag < 0 || another !== undefined) return value;
    const [, second, ...files] = this.indexesOfOperands(args.with(flag, ''));
    return second === flag && files.every((at) => isXmlInput(args[at] as string)) ? flag : value;
  }

  /** The words that are neither a flag of this command nor a flag's value. */
  private indexesOfOperands(args: readonly string[]): number[] {
    const flags = this.createHelp().visibleOptions(this);
    const indexes: number[] = [];
    for (let at = 0; at < args.length; at++) {
      const word = args[at] as string;
      if (word === '--') return [...indexes, ...[...args.keys()].slice(at + 1)];
      const flag = flags.find(({ short, long }) => word === short || word === long);
      if (flag?.required) at++;
      if (!flag && !flags.some(({ long, required }) => required && word.startsWith(`${long}=`))) indexes.push(at);
    }
    return indexes;
  }
}
