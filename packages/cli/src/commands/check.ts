import type { Schema, ValidationIssue } from '@xmlwright/validate';
import { Option } from 'commander';
import { parseSax, XmlLimitError, XmlParseError } from 'xmlwright';
import type { CommandDefinition } from '../command.js';
import { addToList, FRAGMENT_FLAG, INPUT_FLAGS, type InputFlags } from '../flags.js';
import { catalogOf, type InputSource, inputsOf } from '../input.js';
import { describeError, placed } from '../messages.js';
import { urlOf } from '../paths.js';
import type { Session } from '../session.js';

interface CheckFlags extends InputFlags {
  readonly schema?: readonly string[];
  readonly phase?: string;
}

/** Some input that the other commands accept with a warning is not well-formed, and other parsers refuse it. */
const STRICT = { strict: true };

export const checkCommand: CommandDefinition = {
  name: 'check',
  operands: '[FILE...]',
  summary: 'check well-formedness, or validate',
  flags: [
    new Option('--schema <FILE>', 'validate by XSD, WSDL, RELAX NG, DTD or Schematron (repeatable)').argParser(
      addToList,
    ),
    new Option('--phase <NAME>', 'run only this phase of a Schematron schema'),
    FRAGMENT_FLAG,
    ...INPUT_FLAGS,
  ],
  examples: ['check --schema order.xsd order.xml', 'check pom.xml icon.svg'],
  run: check,
};

async function check(session: Session, files: readonly string[], flags: CheckFlags): Promise<void> {
  if (flags.fragment && flags.schema) throw new Error('--schema needs a whole document, so leave out --fragment');
  const inputs = await inputsOf(files, flags, session);
  const schemas: Schema[] = [];
  for (const path of flags.schema ?? []) schemas.push(await readSchema(path, flags));
  if (flags.phase !== undefined && !schemas.some(({ kind }) => kind === 'schematron')) {
    throw new Error('--phase needs a Schematron file as --schema');
  }
  await session.forEach(inputs, async (input) => {
    try {
      if (schemas.length > 0) await validate(session, input, schemas);
      else await parseSax(input.stream(), {}, { ...input.streamOptions, ...STRICT });
    } catch (error) {
      if (!isMalformed(error)) throw error;
      session.failCheck(describeError(error, input.name));
    }
  });
}

async function readSchema(path: string, flags: CheckFlags): Promise<Schema> {
  const { loadSchema } = await import('@xmlwright/validate');
  return loadSchema(urlOf(path), { ...(await catalogOf(flags)), phase: flags.phase });
}

async function validate(session: Session, input: InputSource, schemas: readonly Schema[]): Promise<void> {
  const { doc } = await input.load(STRICT);
  const describe = ({ message, element, id }: ValidationIssue, prefix = '') =>
    placed(input.name, element.getLocation(), `${prefix}${id && !message.includes(id) ? `[${id}] ` : ''}${message}`);
  for (const schema of schemas) {
    const { errors, warnings } = schema.validate(doc);
    for (const issue of errors) session.failCheck(describe(issue));
    for (const issue of warnings) session.note(describe(issue, 'warning: '));
  }
}

/** A file past a limit, or in an unknown encoding, has not failed the check: it could not be checked. */
function isMalformed(error: unknown): boolean {
  return error instanceof XmlParseError && !(error instanceof XmlLimitError) && error.code !== 'UNKNOWN_ENCODING';
}
