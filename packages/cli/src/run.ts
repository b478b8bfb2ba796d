import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { type CommandDefinition, listExamples, registerCommand } from './command.js';
import { addCommand } from './commands/add.js';
import { canonicalCommand } from './commands/canonical.js';
import { checkCommand } from './commands/check.js';
import { compareCommand } from './commands/compare.js';
import { formatCommand } from './commands/format.js';
import { fromJsonCommand } from './commands/from-json.js';
import { generateCommand } from './commands/generate.js';
import { jsonCommand } from './commands/json.js';
import { removeCommand } from './commands/remove.js';
import { renameCommand } from './commands/rename.js';
import { repairCommand } from './commands/repair.js';
import { selectCommand } from './commands/select.js';
import { setCommand } from './commands/set.js';
import { sortCommand } from './commands/sort.js';
import { transformCommand } from './commands/transform.js';
import { describeError } from './messages.js';
import { OutputError } from './output.js';
import { Session, type Streams } from './session.js';

/** In the order of `--help`. */
const COMMANDS: readonly CommandDefinition[] = [
  selectCommand,
  setCommand,
  addCommand,
  removeCommand,
  renameCommand,
  sortCommand,
  formatCommand,
  jsonCommand,
  fromJsonCommand,
  compareCommand,
  canonicalCommand,
  checkCommand,
  repairCommand,
  transformCommand,
  generateCommand,
];

const PROGRAM_HELP = `
With no FILE, or with -, standard input is read. A FILE may be a quoted
pattern, such as '**/pom.xml'. An edit goes to standard output, or is saved
with -i (--in-place), shown with --diff, or tested for with --check. An XPath
takes prefixes from --ns PREFIX=URI and variables from --var NAME=VALUE.
"xmlwright COMMAND --help" lists the flags of a command.

Exit code: 0 on success, 1 for no match, a difference or a failed check,
2 for an error.
${listExamples(COMMANDS.flatMap(({ examples }) => examples.slice(0, 1)))}`;

/** Runs one command line, and resolves to its exit code once all output is written. */
export async function run(args: readonly string[], streams: Streams): Promise<number> {
  const session = new Session(streams);
  try {
    await createProgram(session)
      .parseAsync(args, { from: 'user' })
      .catch((error) => {
        // Commander ends `--help` and `--version` by throwing.
        if (!(error instanceof CommanderError && error.exitCode === 0)) throw error;
      });
    await session.output.flush();
  } catch (error) {
    if (error instanceof CommanderError) session.hasError = true;
    else if (!(error instanceof OutputError && error.isClosedPipe)) session.error(describeError(error, 'xmlwright'));
  }
  return session.exitCode;
}

function createProgram(session: Session): Command {
  const program = new Command('xmlwright')
    .description('Look things up in XML files with XPath, and edit them without changing anything else.')
    .usage('COMMAND [options] [ARGUMENT...]')
    .version(manifest.version, '-V, --version', 'show the version')
    .helpOption('-h, --help', 'show this help')
    .helpCommand('help [COMMAND]', 'show the flags of a command')
    .addHelpText('after', PROGRAM_HELP)
    .configureHelp({ subcommandTerm: (command) => `${command.name()} ${command.usage().replace('[options] ', '')}` })
    .showHelpAfterError('The command comes first, and then its flags. Try "xmlwright --help".')
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => session.output.print(text),
      writeErr: (text) => session.tell(text.trimEnd()),
      outputError: (text, write) => write(text.replace(/^error:/, 'xmlwright:')),
    });
  for (const definition of COMMANDS) registerCommand(program, definition, session);
  return program;
}
