import { XmlError } from '@xmlwright/base';
import { Provenance, rememberUnreadNames } from '@xmlwright/reconcile';
import { type Document, type Element, Node } from 'xmlwright';
import {
  checkInput,
  describeValue,
  RAW,
  readSource,
  type Source,
  SourceReader,
  TreeReader,
  wrapRaw,
} from 'xmlwright/internal';
import { rememberStyle } from '../notation.js';
import { checkObjectOptions, type ObjectOptions, type XmlObject } from '../options.js';
import { createReader } from './styles.js';

/**
 * XML as a plain object, whose one key is the root's name. Attributes are `'@name'`, text beside them is `'#text'`, and
 * mixed content is `'#xml'`. Every value is a string. A string source is always XML, never a path.
 *
 * `T` is taken on trust. For types that are checked against the XML, use `xmlwright/bind`.
 */
export function toObject<T = XmlObject>(source: Document | Element | string | Uint8Array, options?: ObjectOptions): T;
export function toObject(source: Document | Element | string | Uint8Array, given: ObjectOptions = {}): XmlObject {
  const options = checkObjectOptions(given);
  const value =
    source instanceof Node
      ? readAndRecord(checkTree(source, 'toObject'), options)
      : readParsed(readSource(checkInput(source, options), options), options);
  rememberStyle(value, options.style);
  return value;
}

export function checkTree(node: unknown, call: string): Document | Element {
  const kind = node instanceof Node ? node.kind : null;
  if (kind === 'document' || kind === 'element') return node as Document | Element;
  const found = kind ? `a node of the kind ${kind}` : describeValue(node);
  throw new XmlError('INVALID_INPUT', `${call} needs a Document or an Element, not ${found}`);
}

export const rootOf = (tree: Document | Element): Element => (tree.kind === 'document' ? tree.getRootElement() : tree);

const declarationIn = (source: Source | null | undefined): string =>
  source?.text.slice(0, source.documentInfo.declaration?.end ?? 0) ?? '';

function readParsed(source: Source, options: ObjectOptions): XmlObject {
  const nodes = new SourceReader(source);
  // Only a tree tells the references to unread entities from text, which the value must remember for writing.
  if (source.documentInfo.entities.hasUnresolved) return readAndRecord(wrapRaw(nodes.treeNode(0)) as Document, options);
  return createReader(nodes, options).readDocument(0, declarationIn(source));
}

/** Records which element each object came from, so that an update can follow an object that is moved. */
function readAndRecord(tree: Document | Element, options: ObjectOptions): XmlObject {
  const root = rootOf(tree);
  const provenance = new Provenance();
  const value = readTree(tree, options, provenance);
  const unreadNames = provenance.attachTo(root, options.style ?? toObject);
  if (unreadNames.size > 0) rememberUnreadNames([value], unreadNames);
  return value;
}

export function readTree(tree: Document | Element, options: ObjectOptions, provenance?: Provenance): XmlObject {
  const reader = createReader(
    new TreeReader(),
    options,
    provenance && ((object, node) => provenance.add(object, wrapRaw(node) as Element)),
  );
  const raw = tree[RAW];
  return tree.kind === 'document' ? reader.readDocument(raw, declarationIn(raw.source)) : reader.readElement(raw);
}
