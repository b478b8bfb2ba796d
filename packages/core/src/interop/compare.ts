import { ATTRIBUTE_NODE, checkOptions, DOCUMENT_NODE, ELEMENT_NODE, XmlError } from '@xmlwright/base';
import { childOfType, isElement, isText, type RawAttribute, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import { describeValue } from '../errors.js';
import type { ParseOptions } from '../syntax/options.js';
import type { AnyNode } from '../tree/kinds.js';
import { parseXml } from '../tree/parse.js';
import { RAW, requireNode } from '../tree/raw-key.js';
import { wrapRaw } from '../tree/wrap.js';
import { attributesOf, type ComparedNode, compared } from './compared-nodes.js';
import { Fingerprints } from './fingerprints.js';
import { type NodePair, pairAttributes, pairChildren } from './pairing.js';

/** One way in which the second tree differs from the first. */
export interface Difference {
  /** An element is never `changed`: its attributes and children are. A renamed or moved one is removed and added. */
  readonly kind: 'added' | 'removed' | 'changed';
  /** The node's `getUniquePath`: in the second tree if it was added, else in the first. */
  readonly path: string;
  /** The node in the first tree, or `null`. An element is given as XML, and any other node as its value. */
  readonly before: string | null;
  /** The same for the second tree. */
  readonly after: string | null;
}

/** What `compareXml` counts. */
export interface CompareOptions {
  /** Compares comments too. Default: `false`. */
  comments?: boolean;
  /** As for `parseXml`, for a document that is given as XML. */
  resolveExternal?: ParseOptions['resolveExternal'];
}

/**
 * The differences between two nodes, or documents given as XML, in document order. There are none if they mean the
 * same: layout, prefixes, the order of attributes, the DOCTYPE and the spelling of values do not count.
 */
export function compareXml(
  a: AnyNode | string | Uint8Array,
  b: AnyNode | string | Uint8Array,
  options: CompareOptions = {},
): Difference[] {
  const withComments = countsComments(options);
  const [first, second] = [toRaw(a, '<first>', options), toRaw(b, '<second>', options)];
  const [before, after] = [peerOf(first, second), peerOf(second, first)];
  const fingerprints = new Fingerprints(withComments, [before, after]);
  // A text from XPath stands for a whole run.
  const topItem = (node: RawNode, given: unknown): ComparedNode =>
    isText(node) ? { ...compared(node), value: (given as AnyNode).getText() } : compared(node);
  const [oldTops, newTops] =
    before.nodeType === DOCUMENT_NODE && after.nodeType === DOCUMENT_NODE
      ? fingerprints.contents(before, after)
      : [[topItem(before, a)], [topItem(after, b)]];
  const differences: Difference[] = [];
  const pending = pairChildren(oldTops, newTops, fingerprints).reverse();
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [old, now] = pair;
    if (old && now && isElement(old.node)) {
      for (const inner of pairsInside(old.node, now.node as RawElement, fingerprints).reverse()) pending.push(inner);
    } else differences.push(describe(pair));
  }
  return differences;
}

function countsComments(options: CompareOptions): boolean {
  const { comments = false } = checkOptions(options, {});
  // A catalog, which can be spread into any options, also has `resolve`.
  const unknown = Object.keys(options).find((name) => !['comments', 'resolveExternal', 'resolve'].includes(name));
  if (unknown === undefined && typeof comments === 'boolean') return comments;
  const given = unknown === undefined ? describeValue(comments) : `the option ${unknown}`;
  const takes = '{ comments: true or false } and resolveExternal';
  throw new XmlError('INVALID_OPTION', `compareXml takes only ${takes}, but it got ${given}`);
}

function toRaw(value: AnyNode | string | Uint8Array, sourceName: string, { resolveExternal }: CompareOptions): RawNode {
  if (typeof value === 'string' || ArrayBuffer.isView(value))
    return parseXml(value, { sourceName, resolveExternal })[RAW];
  return requireNode(value, 'compareXml takes nodes, or XML as text or bytes; for a node of another DOM, use fromDom');
}

/** Beside anything but a document, a document stands for its root. */
const peerOf = (node: RawNode, other: RawNode): RawNode =>
  node.nodeType === DOCUMENT_NODE && other.nodeType !== DOCUMENT_NODE
    ? (childOfType(node, ELEMENT_NODE) ?? node)
    : node;

const pairsInside = (before: RawElement, after: RawElement, fingerprints: Fingerprints): NodePair[] => [
  ...pairAttributes(attributesOf(before), attributesOf(after)),
  ...pairChildren(...fingerprints.contents(before, after), fingerprints),
];

function describe([before, after]: NodePair): Difference {
  return {
    kind: before && after ? 'changed' : before ? 'removed' : 'added',
    path: wrapRaw(((before ?? after) as ComparedNode).node).getUniquePath(),
    before: before ? show(before) : null,
    after: after ? show(after) : null,
  };
}

function show({ node, value }: ComparedNode): string {
  if (isElement(node)) return wrapRaw(node).asXML();
  return node.nodeType === ATTRIBUTE_NODE ? (node as RawAttribute).value : value;
}
