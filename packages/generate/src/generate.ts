import { XmlError } from 'xmlwright';
import type { GenerateOptions, XsdSource } from './options.js';
import { readComponents } from './read/component-reader.js';
import { loadDefinitions } from './read/loader.js';
import { writeModule } from './write/module.js';

/** The text of a TypeScript module of `xmlwright/bind` declarations for an XSD 1.0 schema and all that it names. */
export async function generateBindings(source: XsdSource, options: GenerateOptions = {}): Promise<string> {
  const isSound =
    typeof options === 'object' &&
    options !== null &&
    Object.entries(options).every(
      ([key, value]) => key === 'resolve' && ['function', 'undefined'].includes(typeof value),
    );
  if (!isSound)
    throw new XmlError('INVALID_OPTION', 'the only option is { resolve }, a function from an address to a schema');
  return writeModule(readComponents(await loadDefinitions(source, options)));
}
