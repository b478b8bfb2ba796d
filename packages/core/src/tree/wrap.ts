// Gives each slimdom node its fluent wrapper. The fluent classes return each other, so they and this module import one
// another. Only method bodies use those imports, so the order of loading does not matter.

import {
  ATTRIBUTE_NODE,
  CDATA_NODE,
  COMMENT_NODE,
  DOCTYPE_NODE,
  DOCUMENT_NODE,
  ELEMENT_NODE,
  INSTRUCTION_NODE,
  NAMESPACE_NODE,
  TEXT_NODE,
} from '@xmlwright/base';
import * as slimdom from 'slimdom';
import { childrenOf, isText, nextWithin, type RawData, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import { textRun } from '../dom/search/text.js';
import { describeValue, XmlTreeError } from '../errors.js';
import { Attribute, Namespace } from './attribute.js';
import { DocType } from './doctype.js';
import { Document } from './document.js';
import { Element } from './element.js';
import type { AnyNode, Content } from './kinds.js';
import { CData, Comment, ProcessingInstruction, Text } from './leaves.js';
import { provideWrapMatch } from './query.js';
import { adopting, rawNodesOf, TEXT_RUN } from './raw-key.js';

provideWrapMatch(wrapMatch);

export { HOST } from './query.js';

/** The wrapper that XPath last returned for each run of adjacent text, by the run's first node. */
const runs = new WeakMap<RawNode, Text>();

/** As `wrapRaw`, but adjacent text and CDATA, which XPath matches as one, get a node that stands for them all. */
function wrapMatch(raw: RawNode): AnyNode {
  if (!isText(raw) || !(isText(raw.nextSibling) || isText(raw.previousSibling))) return wrapRaw(raw);
  const run = textRun(raw);
  const first = run[0] as RawData;
  const known = runs.get(first);
  const knownRun = known ? rawNodesOf(known) : [];
  if (known && knownRun.length === run.length && run.every((node, at) => node === knownRun[at])) return known;
  const text = wrapRun(run);
  runs.set(first, text);
  return text;
}

export function wrapRun(run: readonly RawData[]): Text {
  const first = run[0] as RawData;
  const { wrapper = null } = first;
  const text = adopting(first, Text);
  first.wrapper = wrapper;
  text[TEXT_RUN] = run;
  return text;
}

export function wrapRaw(raw: RawNode): AnyNode {
  if (raw.wrapper) return raw.wrapper as AnyNode;
  switch (raw.nodeType) {
    case ELEMENT_NODE:
      return adopting(raw, Element);
    case TEXT_NODE:
      return adopting(raw, Text);
    case ATTRIBUTE_NODE:
      return adopting(raw, Attribute);
    case CDATA_NODE:
      return adopting(raw, CData);
    case COMMENT_NODE:
      return adopting(raw, Comment);
    case INSTRUCTION_NODE:
      return adopting(raw, ProcessingInstruction);
    case DOCUMENT_NODE:
      return adopting(raw, Document);
    case DOCTYPE_NODE:
      return adopting(raw, DocType);
    case NAMESPACE_NODE:
      return adopting(raw, Namespace);
    default:
      throw new XmlTreeError('INVALID_CONTENT', `a ${raw.nodeName} node has no fluent form; wrap its children`);
  }
}

export const wrapElement = (raw: RawElement): Element => wrapRaw(raw) as Element;

export const contentOf = (parent: RawNode): Content[] => childrenOf(parent).map(wrapRaw) as Content[];

export function descendantsOf(top: RawNode): Content[] {
  const descendants: Content[] = [];
  for (let node = top.firstChild; node; node = nextWithin(node, top)) descendants.push(wrapRaw(node) as Content);
  return descendants;
}

/** A predicate for `getContent` and `getDescendants`. */
export type ContentFilter = (node: Content) => unknown;

export function filtered(nodes: Content[], filter: ContentFilter | undefined): Content[] {
  if (filter === undefined) return nodes;
  if (typeof filter === 'function') return nodes.filter((node) => filter(node));
  const example = "(node) => node.kind === 'element'";
  throw new XmlTreeError('INVALID_VALUE', `a filter is a function such as ${example}, not ${describeValue(filter)}`);
}

/** The fluent node for a slimdom node. The same node always gives the same one. */
export function wrap(node: slimdom.Element): Element;
/** The fluent document for a slimdom document. */
export function wrap(node: slimdom.Document): Document;
/** The fluent attribute for a slimdom attribute. */
export function wrap(node: slimdom.Attr): Attribute;
/** The fluent node for a slimdom node of unknown kind. */
export function wrap(node: slimdom.Node): AnyNode;
export function wrap(node: slimdom.Node): AnyNode {
  if (node instanceof slimdom.Node) return wrapRaw(node);
  const advice = 'for another DOM, or another copy of slimdom, use fromDom';
  throw new XmlTreeError('INVALID_VALUE', `wrap takes a slimdom node, not ${describeValue(node)}; ${advice}`);
}
