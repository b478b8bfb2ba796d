import { checkOptions } from '@xmlwright/base';
import { buildDocument, buildNode } from '../dom/nodes/build.js';
import { PARSE_OPTIONS, type ParseOptions } from '../syntax/options.js';
import { checkInput, readSource, withSharedTables } from '../syntax/read-source.js';
import { Document } from './document.js';
import type { Element } from './element.js';
import { wrapRaw } from './wrap.js';

/**
 * @internal The key of a private option of `editXml`: a function that turns the file's bytes into those to parse.
 * The command repairs a file with it, and so saves as every other edit does.
 */
export const BEFORE_PARSING = Symbol('beforeParsing');

/** Parses a document. A string is always XML, never a path; bytes are decoded as they declare. */
export function parseXml(input: string | Uint8Array, options: ParseOptions = {}): Document {
  return wrapRaw(
    buildDocument(readSource(checkInput(input, checkOptions(options, PARSE_OPTIONS)), options)),
  ) as Document;
}

/** Parses one element, which has no parent. It keeps its namespace wherever it is added. */
export function parseElement(xml: string, options: ParseOptions = {}): Element {
  const source = readSource(checkInput(xml, checkOptions(options, PARSE_OPTIONS)), options);
  // The encoding of bytes, and the line ends of XML 1.1, are kept in the source's own tables.
  if (typeof xml === 'string' && !source.documentInfo.isXml11) withSharedTables(source);
  return wrapRaw(buildNode(source, source.firstElement(0))) as Element;
}

/** A document with nothing in it yet. */
export function createDocument(): Document {
  return new Document();
}
