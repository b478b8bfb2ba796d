// The commands and their flags.
import { Command, Option } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { CommandWithValue } from './command-with-value.js';
import { add, remove, rename, set, sort } from './commands/changes.js';
import { check } from './commands/check.js';
import { compare } from './commands/compare.js';
import { edit } from './commands/edit.js';
import { format } from './commands/format.js';
import { generate } from './commands/generate.js';
import { select } from './commands/select.js';
import { addKey, addLimit, addNamespace, addVariable, checkEncoding, parseIndent } from './flag-values.js';
import { type CommandName, commandHelp, PROGRAM_HELP } from './help.js';
import type { Session } from './session.js';

const xpathFlags = (): Option[] => [
  new Option('--ns <PREFIX=URI>', 'bind a namespace prefix (repeatable)').argParser(addNamespace),
  new Option('--var <NAME=VALUE>', 'bind $NAME to a string (repeatable)').argParser(addVariable),
];

const deliveryFlags = (): Option[] => [
  new Option('-i, --in-place', 'save each file that changes, atomically').conflicts(['diff', 'check']),
  new Option('--no-atomic', 'as -i, but write into the file itself, as a bind mount needs')
    .implies({ inPlace: true })
    .conflicts(['diff', 'check']),
  new Option('--diff', 'show the change as a unified diff, and save nothing'),
];

const inputFlags = (): Option[] => [
  new Option('--encoding <NAME>', 'read in this encoding, not the declared one').argParser(checkEncoding),
  new Option('--limit <NAME=VALUE>', 'set a limit of the parser (repeatable)').argParser(addLimit),
];

const editFlags = (): Option[] => [...deliveryFlags(), ...xpathFlags(), ...inputFlags()];

const catalogFlag = (): Option =>
  new Option('--catalog <FILE>', 'an OASIS catalog of local copies of what the schema imports');

export function createProgram(session: Session): Command {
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

  function define(name: CommandName, operands: string, summary: string, flags: Option[]): Command {
    const command = (/^XPATH (?:VALUE|XML) /.test(operands) ? new CommandWithValue(name) : new Command(name))
      .copyInheritedSettings(program)
      .description(summary)
      .usage(`[options] ${operands}`)
      .addHelpText('after', commandHelp(name))
      .showHelpAfterError(`Try "xmlwright ${name} --help".`);
    for (const word of operands.split(' ')) command.argument(word.startsWith('[') ? word : `<${word}>`);
    for (const flag of flags) command.addOption(flag);
    program.addCommand(command);
    return command;
  }

  define('select', 'XPATH [FILE...]', 'print nodes as XML, and values as text', [
    new Option('--text', 'print the text of each node, not its XML'),
    new Option('--json', 'print the results as one JSON array'),
    new Option('--stream', 'find elements or attributes in input of any size, with little memory'),
    new Option('-H, --with-filename', 'say which file each result is from'),
    ...xpathFlags(),
    ...inputFlags(),
  ]).action((xpath, files, flags) => select(session, xpath, files, flags));

  define('set', 'XPATH VALUE [FILE...]', 'set the text of elements or attributes', [
    new Option('--attribute <NAME>', 'set this attribute of each element, adding it if need be'),
    new Option('--create', 'follow a path from the root, and add what is missing'),
    ...editFlags(),
  ]).action((xpath, value, files, flags) => edit(session, xpath, set(xpath, value, flags), files, flags));

  define('add', 'XPATH XML [FILE...]', 'add XML in elements, or beside nodes', [
    new Option('--before', 'add it before each node').conflicts(['after', 'first']),
    new Option('--after', 'add it after each node').conflicts('first'),
    new Option('--first', 'add it at the start of each element, not at the end'),
    ...editFlags(),
  ]).action((xpath, xml, files, flags) => edit(session, xpath, add(xml, flags), files, flags));

  define('remove', 'XPATH [FILE...]', 'remove nodes', [
    new Option('--with-comments', 'remove the comments that belong to each, too'),
    ...editFlags(),
  ]).action((xpath, files, flags) => edit(session, xpath, remove(flags), files, flags));

  define('rename', 'XPATH NAME [FILE...]', 'rename elements or attributes', editFlags()).action(
    (xpath, name, files, flags) => edit(session, xpath, rename(name, flags), files, flags),
  );

  define('sort', 'XPATH [FILE...]', 'sort the children of elements', [
    new Option('--by <XPATH>', 'sort by this value of each child, not its name (repeatable)').argParser(addKey),
    ...editFlags(),
  ]).action((xpath, files, flags) => edit(session, xpath, sort(flags), files, flags));

  define('format', '[FILE...]', 'indent documents', [
    new Option('--check', 'name the files that would change, and save nothing'),
    new Option('--indent <N|tab>', 'indent by N spaces or a tab (default: 2)').argParser(parseIndent),
    new Option('--blank-lines', 'keep one blank line where there are any'),
    ...deliveryFlags(),
    ...inputFlags(),
  ]).action((files, flags) => format(session, files, flags));

  define('compare', 'A B', 'print how two files differ in meaning', [
    new Option('--comments', 'compare comments too'),
    new Option('--json', 'print the differences in full, as one JSON array'),
    ...inputFlags(),
  ]).action((a, b, flags) => compare(session, [a, b], flags));

  define('check', '[FILE...]', 'check well-formedness, or validate', [
    new Option('--schema <FILE>', 'validate against an XSD, RELAX NG or DTD file'),
    catalogFlag(),
    ...inputFlags(),
  ]).action((files, flags) => check(session, files, flags));

  define('generate', 'SCHEMA', 'write TypeScript bindings for an XML Schema', [
    new Option('-o, --output <FILE>', 'write the module to this file, not to standard output'),
    catalogFlag(),
    new Option('--check', 'exit with 1 if the output file is stale, and write nothing'),
  ]).action((schema, flags) => generate(session, schema, flags));

  return program;
}
