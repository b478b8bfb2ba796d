// What other workspace packages need of the core beyond its public API. The published package does not export this.
import './index.js';
import { homeOf } from './dom/nodes/raw.js';
import { keepsTreeWhitespace } from './layout/context.js';
import { NO_LIMITS, type ParseOptions } from './syntax/options.js';
import type { Document } from './tree/document.js';
import type { Element } from './tree/element.js';
import { RAW } from './tree/raw-key.js';

export { homeOf } from './dom/nodes/raw.js';
export { scopeAround } from './dom/nodes/scope.js';
export { areSameBytes, type Codec, encodeParts, joinBytes, type StoredEncoding } from './encoding/codec.js';
export { codecFor, encodingFor, requireEncoding, unicodeName } from './encoding/labels.js';
export { UTF_8, UTF_16BE, UTF_16LE } from './encoding/unicode.js';
export { describeValue } from './errors.js';
export { type NodeReader, SourceReader, TreeReader } from './interop/node-reader.js';
export { chunkChecker, Feed, prepare, readChunks } from './stream/feed.js';
export { codePointLabel } from './syntax/chars.js';
export { describeOtherFormat } from './syntax/diagnosis.js';
export { type AttributeDeclaration, Dtd } from './syntax/dtd.js';
export { limitFault } from './syntax/fault.js';
export { bindingProblem, NamespaceStack } from './syntax/namespaces.js';
export { PARSE_OPTIONS, resolveLimits, STREAM_LIMITS, sourceNameOf, TREE_LIMITS } from './syntax/options.js';
export { excerptAt, LineCursor, TEXT_START } from './syntax/position.js';
export { checkInput, readSource } from './syntax/read-source.js';
export type { Source } from './syntax/source.js';
export { SuppliedNamespaces } from './syntax/supplied-namespaces.js';
export { END_OF_INPUT, NEED_MORE } from './syntax/token.js';
export { BEFORE_PARSING } from './tree/parse.js';
export { RAW } from './tree/raw-key.js';
export {
  parseContent,
  rewriteStartTag,
  uncheckedText,
  type WrittenAttribute,
  type WrittenTag,
} from './tree/unchecked.js';
export { HOST as XPATH_HOST, wrapRaw } from './tree/wrap.js';
export { type CommonRange, findCommonRanges } from './write/common-ranges.js';
export { unifiedDiff } from './write/diff.js';
export { unreadEntityError } from './write/unresolved.js';

/** The system identifier of an unparsed entity that the document's DTD declares. */
export function unparsedEntitySystemId(document: Document, name: string): string | undefined {
  const entity = document[RAW].source?.documentInfo.dtd.entities.get(name);
  return entity?.isUnparsed ? entity.external?.systemId : undefined;
}

/** As `keepLayout`, but 'pretty' and 'compact' still apply, and a clone does not inherit it. */
export function keepLayoutUnlessFormatted(element: Element): void {
  keepsTreeWhitespace.add(element[RAW]);
}

/** The options under which a node's saved text reads as its tree does. */
export function reloadOptionsOf(node: Document | Element): ParseOptions {
  const { entities, namespaces, resolveExternal, baseURI, sourceName } = homeOf(node[RAW])?.options ?? {};
  return { entities, namespaces, resolveExternal, baseURI, sourceName, limits: NO_LIMITS };
}

/** Whether an element is one of the read-only ancestors of a streamed record. */
export const isStreamAncestor = (element: Element): boolean => element[RAW].standIn !== undefined;
