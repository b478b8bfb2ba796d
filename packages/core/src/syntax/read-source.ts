import { trimStack, XmlError } from '@xmlwright/base';
import { describeValue, XmlParseError } from '../errors.js';
import { DocumentState } from './document-info.js';
import { inputTooLarge } from './fault.js';
import { IndexBuilder } from './index-builder.js';
import type { NamespaceScope } from './namespaces.js';
import { type ParseOptions, resolveLimits, sourceNameOf, TREE_LIMITS } from './options.js';
import { TEXT_START } from './position.js';
import { DOCUMENT_PLACE, type DocumentInfo, type Source, type SourcePlace } from './source.js';
import { END_OF_INPUT } from './token.js';
import { Tokenizer } from './tokenizer.js';

const FILE_NAME = /^(?:[^<>\r\n]*\.[A-Za-z]\w{0,11}|(?:\.{0,2}|~|file:|[A-Za-z]:)[/\\][^<>\r\n]*)$/;

const FRAGMENT_PLACE: SourcePlace = { ...DOCUMENT_PLACE, kind: 'fragment' };

/** Checks that the input of a whole document is a string or bytes, and that it is not a file name. */
export function checkInput(input: unknown, options: ParseOptions): string | Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  // `instanceof` fails for a buffer from another realm, as under Jest.
  if (Object.prototype.toString.call(input) === '[object ArrayBuffer]') return new Uint8Array(input as ArrayBuffer);
  if (typeof input !== 'string') {
    throw new XmlError('INVALID_INPUT', `expected XML as a string or a Uint8Array but got ${describeValue(input)}`);
  }
  if (input.length < 1024 && FILE_NAME.test(input)) {
    const advice = "to open a file, use readXml from 'xmlwright/node', or pass a stream of it";
    const place = { ...TEXT_START, sourceName: sourceNameOf(options) };
    throw new XmlParseError('NOT_XML', `${describeValue(input)} looks like a file name, not XML; ${advice}`, place);
  }
  return input;
}

export function refuseOversized(size: number, options: ParseOptions): void {
  const { inputSize } = resolveLimits(options.limits, TREE_LIMITS);
  if (size > inputSize) throw inputTooLarge(inputSize, 0).toError({ ...TEXT_START, sourceName: sourceNameOf(options) });
}

/**
 * Checks and indexes a whole document, or with `fragmentScope` the content of an element.
 * A fragment has the version, the entities and the supplied prefixes of `home`, the document that it is meant for.
 */
export function readSource(
  input: string | Uint8Array,
  options: ParseOptions,
  fragmentScope?: NamespaceScope,
  home?: DocumentInfo,
): Source {
  refuseOversized(input.length, options);
  const limits = resolveLimits(options.limits, TREE_LIMITS);
  const tokenizer = new Tokenizer(home ? inherit(options, home.options) : options, limits, fragmentScope);
  if (home) {
    tokenizer.documentInfo.dtd.borrowEntities(home.dtd);
    if (!options.entities) tokenizer.documentInfo.entityDocument = home.entityDocument ?? home;
  }
  tokenizer.input.decoder.keepSpellings();
  const text = tokenizer.input.push(input, true);
  const builder = new IndexBuilder(tokenizer, text.length);
  builder.begin(fragmentScope ? FRAGMENT_PLACE : DOCUMENT_PLACE);
  try {
    for (let token = tokenizer.next(); token !== END_OF_INPUT; token = tokenizer.next()) {
      builder.add(token);
      tokenizer.fastPath?.indexAhead(builder, 0);
    }
  } catch (error) {
    throw trimStack(error, readSource);
  }
  return fragmentScope ? withSharedTables(builder.finish(text), home) : builder.finish(text);
}

const NO_DTD = {};
/** For each DTD that fragments borrow entities from, the tables of a document that is empty. */
const blankInfos = new WeakMap<object, DocumentInfo>();

/**
 * The tables of a source that used no DTD are all empty but take kilobytes. A script may insert a fragment for each
 * record, so such fragments share one set of them.
 */
export function withSharedTables(source: Source, home?: DocumentInfo): Source {
  const own = source.documentInfo;
  if (own.budget.isUsed || own.dtd.doctype) return source;
  let blank = blankInfos.get(home?.dtd ?? NO_DTD);
  if (!blank) {
    blank = new DocumentState({}, TREE_LIMITS, null);
    if (home) blank.dtd.borrowEntities(home.dtd);
    // A detached fragment is the home of the fragments that are added to it.
    blankInfos.set(home?.dtd ?? NO_DTD, blank).set(blank.dtd, blank);
  }
  const { options, limits, declaration, isXml11, entityDocument, tagConventions } = own;
  const { dtd, entities, budget, warnings, input } = blank;
  const { supplied } = options.namespaces ? own : blank;
  source.documentInfo = {
    options,
    limits,
    declaration,
    isXml11,
    entityDocument,
    tagConventions,
    supplied,
    dtd,
    entities,
    budget,
    warnings,
    input,
  };
  return source;
}

const inherit = (own: ParseOptions, { entities, namespaces, resolveExternal }: ParseOptions): ParseOptions => ({
  ...own,
  ...(entities && { entities: own.entities ? { ...entities, ...own.entities } : entities }),
  ...(namespaces && { namespaces: { ...namespaces, ...own.namespaces } }),
  ...(resolveExternal && { resolveExternal }),
});
