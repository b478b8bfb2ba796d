import { checkOptions, type OptionNames } from '@xmlwright/base';
import { checkResolveOptions } from '@xmlwright/resources';
import type { Element } from 'xmlwright';
import type { GenerateOptions, XsdSource } from './options.js';
import { readComponents } from './read/component-reader.js';
import { loadDefinitions } from './read/loader.js';
import { writeModule } from './write/module.js';

const GENERATE_OPTIONS: OptionNames<GenerateOptions> = {
  resolve: true,
  resolveExternal: true,
  names: true,
  types: true,
};

/**
 * The text of a TypeScript module of `xmlwright/bind` declarations for an XSD 1.0 schema and all that it names. The
 * source may also be a WSDL, or an `xs:schema` element of a larger document.
 */
export async function generateBindings(source: XsdSource | Element, options: GenerateOptions = {}): Promise<string> {
  checkResolveOptions(checkOptions(options, GENERATE_OPTIONS, 'refuse'));
  return writeModule(readComponents(await loadDefinitions(source, options)), options);
}
