// Reading a document or an element, for `toObject` and for the comparison that an update makes.
import { XmlError } from '@xmlwright/base';
import type { Provenance } from '@xmlwright/reconcile';
import { type Document, type Element, Node } from 'xmlwright';
import { describeValue, RAW, type Source, TreeReader, wrapRaw } from 'xmlwright/internal';
import type { ObjectOptions, XmlObject } from '../options.js';
import { createReader } from './styles.js';

export function checkTree(node: unknown, call: string): Document | Element {
  const kind = node instanceof Node ? node.kind : null;
  if (kind === 'document' || kind === 'element') return node as Document | Element;
  const found = kind ? `a node of the kind ${kind}` : describeValue(node);
  throw new XmlError('INVALID_INPUT', `${call} needs a Document or an Element, not ${found}`);
}

export const rootOf = (tree: Document | Element): Element => (tree.kind === 'document' ? tree.getRootElement() : tree);

export const declarationIn = (source: Source | null | undefined): string =>
  source?.text.slice(0, source.documentInfo.declaration?.end ?? 0) ?? '';

export function readTree(tree: Document | Element, options: ObjectOptions, provenance?: Provenance): XmlObject {
  const reader = createReader(
    new TreeReader(),
    options,
    provenance && ((object, node) => provenance.add(object, wrapRaw(node) as Element)),
  );
  const raw = tree[RAW];
  return tree.kind === 'document' ? reader.readDocument(raw, declarationIn(raw.source)) : reader.readElement(raw);
}
