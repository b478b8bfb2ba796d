import { Option } from 'commander';
import { type Document, XmlBindError } from 'xmlwright';
import type { CommandDefinition } from '../command.js';
import { DELIVERY_FLAGS, type DeliveryFlags, editInput, forEachToEdit } from '../delivery.js';
import { INPUT_FLAGS } from '../flags.js';
import { type InputSource, inputsOf } from '../input.js';
import type { Session } from '../session.js';
import { decodeText } from '../value.js';
import { OBJECT_FLAGS, type ObjectFlags } from './json.js';

interface FromJsonFlags extends DeliveryFlags, ObjectFlags {
  readonly update?: string;
}

export const fromJsonCommand: CommandDefinition = {
  name: 'from-json',
  operands: '[FILE]',
  summary: 'make XML from JSON, or write JSON back into XML',
  flags: [
    new Option('--update <XMLFILE>', 'change only what differs in this document'),
    ...OBJECT_FLAGS,
    ...DELIVERY_FLAGS,
    ...INPUT_FLAGS,
  ],
  examples: ['from-json --update pom.xml --diff pom.json', 'from-json pom.json'],
  run: fromJson,
};

async function fromJson(session: Session, file: string | undefined, flags: FromJsonFlags): Promise<void> {
  const { fromObject, updateFromObject } = await import('@xmlwright/objects');
  const { update } = flags;
  if (update === undefined && (flags.inPlace || flags.diff || flags.check)) {
    throw new Error('-i, --diff and --check need a document to change; name it with --update XMLFILE');
  }
  if (update === '-' && (file ?? '-') === '-') {
    throw new Error('--update - reads standard input, so the JSON must be in a FILE');
  }
  const inputs = await inputsOf(file === undefined ? [] : [file], flags, session);
  if (inputs.length > 1) throw new Error(`from-json reads one file, but ${file} matches ${inputs.length}`);
  const options = { style: flags.style, namespaces: flags.ns };
  await session.forEach(inputs, async (input) => {
    const value = await readJson(input);
    if (update === undefined) return printNew(session, fromObject(value, options));
    await forEachToEdit(session, [update], flags, (target) =>
      editInput(session, target, flags, (doc) => {
        try {
          updateFromObject(doc, value, options);
        } catch (error) {
          if (!(error instanceof XmlBindError)) throw error;
          throw new XmlBindError(error.code, `cannot take ${input.name}: ${error.message}`, error.problems);
        }
      }),
    );
  });
}

async function printNew({ output }: Session, doc: Document): Promise<void> {
  await output.writeBytes(doc.toBytes({ layout: 'pretty' }));
  // A new document has no last line end. In UTF-16, which the style fast-xml-parser can declare, one byte would not be one.
  if (!/^utf-?16/i.test(doc.getEncoding())) output.print('\n');
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Numbers are read as their text, since as JavaScript numbers 1.10 and a 20-digit id would lose digits. */
async function readJson(input: InputSource): Promise<object> {
  const text = decodeText(await input.bytes(), input.name, 'the JSON');
  try {
    JSON.parse(text);
  } catch (error) {
    const advice = /^\s*</.test(text) ? '; to change an XML file, name it with --update' : '';
    throw new Error(`is not JSON: ${(error as Error).message}${advice}`);
  }
  return JSON.parse(text.replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"${token}"`)));
}
