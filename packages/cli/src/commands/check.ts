import { pathToFileURL } from 'node:url';
import type { Schema } from '@xmlwright/validate';
import { Option } from 'commander';
import { parseSax, XmlLimitError, XmlParseError } from 'xmlwright';
import { readCatalog } from '../catalog.js';
import type { CommandDefinition } from '../command.js';
import { CATALOG_FLAG, INPUT_FLAGS, type InputFlags } from '../flags.js';
import { type Input, inputsOf } from '../input.js';
import { describeError, placed } from '../messages.js';
import { withoutParentSteps } from '../parent-steps.js';
import type { Session } from '../session.js';

interface CheckFlags extends InputFlags {
  readonly schema?: string;
  readonly catalog?: string;
}

/** Some input that the other commands accept with a warning is not well-formed, and other parsers refuse it. */
const STRICT = { strict: true };

export const checkCommand: CommandDefinition = {
  name: 'check',
  operands: '[FILE...]',
  summary: 'check well-formedness, or validate',
  flags: [new Option('--schema <FILE>', 'validate against an XSD, RELAX NG or DTD file'), CATALOG_FLAG, ...INPUT_FLAGS],
  examples: ['check --schema order.xsd order.xml', 'check pom.xml icon.svg'],
  run: check,
};

async function check(session: Session, files: readonly string[], flags: CheckFlags): Promise<void> {
  if (flags.catalog !== undefined && flags.schema === undefined) throw new Error('--catalog needs --schema');
  const inputs = await inputsOf(files, flags, session);
  const schema = flags.schema === undefined ? null : await readSchema(flags.schema, flags.catalog);
  await session.forEach(inputs, async (input) => {
    try {
      if (schema) await validate(session, input, schema);
      else await parseSax(input.stream(), {}, { ...input.streamOptions, ...STRICT });
    } catch (error) {
      if (!isMalformed(error)) throw error;
      session.failCheck(describeError(error, input.name));
    }
  });
}

async function readSchema(path: string, catalog: string | undefined): Promise<Schema> {
  const { loadSchema } = await import('@xmlwright/validate');
  return loadSchema(pathToFileURL(withoutParentSteps(path)), readCatalog(catalog && withoutParentSteps(catalog)));
}

async function validate(session: Session, input: Input, schema: Schema): Promise<void> {
  const { doc } = await input.load(STRICT);
  for (const { message, element } of schema.validate(doc).errors) {
    session.failCheck(placed(input.name, element.getLocation(), message));
  }
}

/** A file past a limit, or in an unknown encoding, has not failed the check: it could not be checked. */
function isMalformed(error: unknown): boolean {
  return error instanceof XmlParseError && !(error instanceof XmlLimitError) && error.code !== 'UNKNOWN_ENCODING';
}
