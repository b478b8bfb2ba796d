// How a command is declared, and how the declaration is handed to commander.
import { Command, type Option, type ParseOptionsResult } from 'commander';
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
  /** Whether the second operand is data. It may then start with a dash, and is left out with `--from`. */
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
  for (const [index, word] of operands.split(' ').entries()) {
    if (takesValue && index === 1) command.argument(`[${word}]`);
    else command.argument(word.startsWith('[') ? word : `<${word}>`);
  }
  for (const flag of flags) command.addOption(flag);
  program.addCommand(command);
}

const hasFrom = (args: readonly string[]): boolean => args.some((word) => /^--from(?:=|$)/.test(word));

/** A command whose second operand is data, which may start with a dash: `-Xmx2g` is no cluster of flags there. */
class CommandWithValue extends Command {
  override parseOptions(args: string[]): ParseOptionsResult {
    const at = this.indexOfValue(args);
    const value = args[at];
    // With `--from`, no operand is data.
    if (value === undefined || hasFrom(args.toSpliced(at, 1))) return super.parseOptions(args);
    const parsed = super.parseOptions(args.with(at, ''));
    parsed.operands[1] = value;
    return parsed;
  }

  /** The second word that is neither a flag of this command nor a flag's value, or -1 if commander needs no help. */
  private indexOfValue(args: readonly string[]): number {
    const flags = this.createHelp().visibleOptions(this);
    let isAfterXPath = false;
    for (let at = 0; at < args.length && args[at] !== '--'; at++) {
      const word = args[at] as string;
      const flag = flags.find(({ short, long }) => word === short || word === long);
      if (flag?.required) at++;
      if (flag || flags.some(({ long, required }) => required && word.startsWith(`${long}=`))) continue;
      if (isAfterXPath) return at;
      if (word.startsWith('-')) break;
      isAfterXPath = true;
    }
    return -1;
  }
}
