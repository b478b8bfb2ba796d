import { readFile, writeFile } from 'node:fs/promises';
import { checkOptions } from '@xmlwright/base';
import { Option } from 'commander';
import type { CommandDefinition } from '../command.js';
import { CATALOG_FLAG } from '../flags.js';
import { catalogOf } from '../input.js';
import { describeError } from '../messages.js';
import { urlOf } from '../paths.js';
import type { Session } from '../session.js';

interface GenerateFlags {
  readonly output?: string;
  readonly catalog?: string;
  readonly config?: string;
  readonly check?: boolean;
}

export const generateCommand: CommandDefinition = {
  name: 'generate',
  operands: 'SCHEMA',
  summary: 'write TypeScript bindings for an XML Schema or a WSDL',
  flags: [
    new Option('-o, --output <FILE>', 'write the module to this file, not to standard output'),
    CATALOG_FLAG,
    new Option('--config <FILE>', 'rename and retype by this JSON file, with the keys names and types'),
    new Option('--check', 'exit with 1 if the output file is stale, and write nothing'),
  ],
  examples: [
    'generate order.xsd --output order.ts',
    'generate order.xsd --output order.ts --config bindings.json',
    'generate order.xsd --output order.ts --catalog catalog.xml --check',
  ],
  run: generate,
};

async function generate(session: Session, schema: string, flags: GenerateFlags): Promise<void> {
  const { output, check } = flags;
  if (check && output === undefined) throw new Error('--check needs --output, the file to compare with');
  if (output !== undefined && urlOf(output).href === urlOf(schema).href)
    throw new Error('--output names the schema itself');
  const { generateBindings } = await import('@xmlwright/generate');
  const module = await generateBindings(urlOf(schema), {
    ...(await readConfig(flags.config)),
    ...(await catalogOf(flags)),
  });
  if (output === undefined) return session.output.print(module);
  try {
    if ((await readOutput(output)) === module) return;
    if (check) session.failCheck(`${output}: is not what ${schema} generates; run the command without --check`);
    else await writeFile(output, module);
  } catch (error) {
    session.error(describeError(error, output));
  }
}

async function readConfig(path: string | undefined): Promise<object> {
  if (path === undefined) return {};
  try {
    const config: unknown = JSON.parse((await readFile(path, 'utf8')).replace(/^\uFEFF/, ''));
    if (typeof config !== 'object' || config === null || Array.isArray(config)) {
      throw new Error('expected an object such as { "names": {}, "types": {} }');
    }
    return checkOptions(config, { names: true, types: true }, 'refuse');
  } catch (error) {
    throw new Error(describeError(error, path));
  }
}

/** The file's text, or `null` if there is no file. A checkout may have changed its line ends. */
async function readOutput(path: string): Promise<string | null> {
  try {
    return (await readFile(path, 'utf8')).replaceAll('\r\n', '\n');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null;
    throw error;
  }
}
