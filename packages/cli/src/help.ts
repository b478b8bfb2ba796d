// What `--help` says after the flags.

const EXAMPLES = {
  select: [
    'select --text /project/version pom.xml',
    "select --var id=junit '//dependency[artifactId=$id]' pom.xml",
    'select --json --text //artifactId pom.xml',
    "select --stream '//entry[price > 100]' huge.xml",
  ],
  set: [
    'set -i /project/version 2.0.0 pom.xml',
    'set --diff /svg/@width 48 icon.svg',
    'set -i //path --attribute fill red icon.svg',
    'set -i --create /project/properties/java.version 21 pom.xml',
  ],
  add: [
    "add --diff /project/modules '<module>docs</module>' pom.xml",
    "add -i --after /project/version '<name>Demo</name>' pom.xml",
  ],
  remove: [`remove -i '//dependency[scope="test"]' pom.xml`, "remove '//comment()' icon.svg"],
  rename: ['rename -i //b strong page.xhtml', 'rename --diff //@xlink:href href icon.svg'],
  sort: [
    'sort -i //dependencies --by groupId --by artifactId pom.xml',
    "sort /scores --by 'number(@points)' scores.xml",
  ],
  compare: ['compare old.xml new.xml', 'compare --comments --json old.xml new.xml'],
  format: ['format --check pom.xml icon.svg', 'format -i --indent 4 --blank-lines pom.xml'],
  check: ['check --schema order.xsd order.xml', 'check pom.xml icon.svg'],
  generate: [
    'generate order.xsd --output order.ts',
    'generate order.xsd --output order.ts --catalog catalog.xml --check',
  ],
};

export type CommandName = keyof typeof EXAMPLES;

const listExamples = (lines: readonly string[]): string =>
  `\nExamples:\n${lines.map((line) => `  xmlwright ${line}`).join('\n')}`;

export const commandHelp = (name: CommandName): string => listExamples(EXAMPLES[name]);

export const PROGRAM_HELP = `
With no FILE, or with -, standard input is read. An edit goes to standard
output, or is saved with -i (--in-place), or is shown with --diff. An XPath
takes prefixes from --ns PREFIX=URI and variables from --var NAME=VALUE.
"xmlwright COMMAND --help" lists the flags of a command.

Exit code: 0 on success, 1 for no match, a difference or a failed check,
2 for an error.
${listExamples(Object.values(EXAMPLES).flatMap((lines) => lines.slice(0, 1)))}`;
