import { Provenance, rememberUnreadNames } from '@xmlwright/reconcile';
import { type Document, type Element, Node } from 'xmlwright';
import { checkInput, readSource, type Source, SourceReader, wrapRaw } from 'xmlwright/internal';
import { rememberStyle } from '../notation.js';
import { checkObjectOptions, type ObjectOptions, type XmlObject } from '../options.js';
import { createReader } from './styles.js';
import { checkTree, declarationIn, readTree, rootOf } from './tree.js';

/**
 * XML as a plain object, whose one key is the root's name. Attributes are `'@name'`, text beside them is `'#text'`, and
 * mixed content is `'#xml'`. Every text is a string. A string source is always XML, never a path.
 *
 * `T` is taken on trust. For types that are checked against the XML, use `xmlwright/bind`.
 */
export function toObject<T = XmlObject>(
  source: Document | Element | string | Uint8Array,
  options: ObjectOptions = {},
): T {
  checkObjectOptions(options);
  const value =
    source instanceof Node
      ? readAndRecord(checkTree(source, 'toObject'), options)
      : readParsed(readSource(checkInput(source, options), options), options);
  rememberStyle(value, options.style);
  return value as T;
}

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
