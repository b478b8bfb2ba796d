import { ResourceLoader, refuseUnreadEntities } from '@xmlwright/resources';
import { Document, Element, XmlError } from 'xmlwright';
import {
  checkOptions,
  STYLESHEET_RULES,
  type StylesheetOptions,
  type StylesheetSource,
  TRANSFORM_RULES,
  type TransformOptions,
} from './options.js';
import { SaxonStylesheet } from './saxon/stylesheet.js';
import { openStylesheet } from './source.js';

/** A stylesheet that has been read and checked, for any number of transformations. */
export interface Stylesheet {
  /** The result as text, written as the stylesheet's `xsl:output` asks. An element is taken as a document's root. */
  transform(input: Document | Element, options?: TransformOptions): string;
  /** The result as a new document, whatever the output method. It must be one element, with no text around it. */
  transformToDocument(input: Document | Element, options?: TransformOptions): Document;
}

/**
 * Reads an XSLT 1.0, 2.0 or 3.0 stylesheet with all that it includes and imports, and throws if it does not compile.
 * A stylesheet is code, so it must be trusted. It needs `saxon-js`. With `xslt3` installed too, the stylesheet is
 * compiled once; without, it is compiled again at each run.
 */
export async function compileStylesheet(
  source: StylesheetSource,
  options: StylesheetOptions = {},
): Promise<Stylesheet> {
  checkOptions(options, STYLESHEET_RULES);
  const sheet = await load(source, options);
  await sheet.compile();
  return withCheckedArguments(sheet);
}

/** Runs a stylesheet once, and gives the result as text. A stylesheet is code, so it must be trusted. */
export async function transform(
  input: Document | Element,
  source: StylesheetSource,
  options: StylesheetOptions & TransformOptions = {},
): Promise<string> {
  checkOptions(options, { ...TRANSFORM_RULES, ...STYLESHEET_RULES });
  const sheet = await load(source, options);
  checkInput(input);
  return sheet.transform(input, options);
}

function load(source: StylesheetSource, options: StylesheetOptions): Promise<SaxonStylesheet> {
  return SaxonStylesheet.load(openStylesheet(source, options), new ResourceLoader(options, 'any'));
}

function withCheckedArguments(sheet: SaxonStylesheet): Stylesheet {
  return {
    transform(input, options = {}) {
      checkOptions(options, TRANSFORM_RULES);
      return sheet.transform(checkInput(input), options);
    },
    transformToDocument(input, options = {}) {
      checkOptions(options, TRANSFORM_RULES);
      return sheet.transformToDocument(checkInput(input), options);
    },
  };
}

function checkInput(input: Document | Element): Document | Element {
  if (!(input instanceof Document || input instanceof Element)) {
    const advice = typeof input === 'string' ? '; parse the text with parseXml first' : '';
    throw new XmlError('INVALID_INPUT', `expected a Document or an Element to transform${advice}`);
  }
  refuseUnreadEntities(input, 'the input');
  return input;
}
