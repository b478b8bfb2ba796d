// Turns what the inserting methods are given into nodes, and adds them.

import { checkOptions, DOCUMENT_NODE, INSTRUCTION_NODE, TEXT_NODE } from '@xmlwright/base';
import { checkInsertions, checkKind, placeNodes, requireParent } from '../dom/edits/children.js';
import { refuseStandIn } from '../dom/edits/mutate.js';
import { newData } from '../dom/nodes/build.js';
import {
  childrenOf,
  isElement,
  isWhitespace,
  nextWithin,
  type RawData,
  type RawElement,
  type RawNode,
} from '../dom/nodes/raw.js';
import { scopeAt } from '../dom/nodes/scope.js';
import { toText, type Value } from '../dom/nodes/verify.js';
import { describeValue, XmlTreeError } from '../errors.js';
import { insertionPointAfter } from '../layout/entries.js';
import { PARSE_OPTIONS, type ParseOptions } from '../syntax/options.js';
import { toInnerXml } from '../write/serialize.js';
import { forgetComments, withPendingComments } from './entries.js';
import type { AnyNode } from './kinds.js';
import { rawNodesOf, rawOf } from './raw-key.js';
import { PLACEHOLDER, parseTemplate, TEMPLATE_NAME, XmlFragment } from './template.js';

/** What can be added as content: a node, an `xml` fragment, a value that becomes text, or an array of those. */
export type Insertable = AnyNode | XmlFragment | Value | readonly (AnyNode | XmlFragment | Value)[];

/** The nodes to insert at one place. The caller's own nodes are not changed until every check has passed. */
export class Insertion {
  readonly nodes: RawNode[] = [];
  /** The nodes that replace each placeholder inside the elements of a fragment. */
  private readonly substitutions: [placeholder: RawNode, nodes: RawNode[]][] = [];

  constructor(
    private readonly parent: RawNode,
    items: readonly Insertable[],
    private readonly options?: ParseOptions,
  ) {
    this.gather(items, parent, this.nodes);
  }

  /** `replaced` are the children to remove in exchange. */
  insert(before: RawNode | null, replaced: readonly RawNode[] = []): void {
    const { parent, nodes, substitutions } = this;
    const inner = substitutions.flatMap(([, substitutes]) => substitutes);
    checkInsertions(parent, nodes, before, replaced, inner);
    for (const [placeholder, substitutes] of substitutions)
      for (const node of substitutes) checkKind(placeholder.parentNode as RawNode, node);
    for (const [placeholder, substitutes] of substitutions)
      placeNodes(placeholder.parentNode as RawNode, substitutes, placeholder.nextSibling, [placeholder]);
    placeNodes(parent, nodes, before, replaced);
    nodes.forEach(forgetComments);
    inner.forEach(forgetComments);
  }

  private gather(item: Insertable | readonly Insertable[], context: RawNode, nodes: RawNode[]): void {
    if (rawOf(item)) {
      for (const node of rawNodesOf(item as AnyNode)) nodes.push(...withPendingComments(node));
    } else if (item instanceof XmlFragment) this.gatherFragment(item, context, nodes);
    else if (Array.isArray(item)) for (const member of item) this.gather(member, context, nodes);
    else if (item !== '') nodes.push(newData(TEXT_NODE, toText(item, 'content that is not a node', this.parent)));
  }

  private gatherFragment(fragment: XmlFragment, context: RawNode, nodes: RawNode[]): void {
    const { nodeValues } = fragment;
    const valueFor = (node: RawNode): Insertable | undefined =>
      node.nodeType === INSTRUCTION_NODE && node.nodeName === PLACEHOLDER
        ? nodeValues[Number((node as RawData).data)]
        : undefined;
    for (const top of parseTemplate(context, fragment, this.options ?? { sourceName: TEMPLATE_NAME })) {
      if (context.nodeType === DOCUMENT_NODE && isWhitespace(top)) continue;
      const value = valueFor(top);
      if (value === undefined) nodes.push(top);
      else this.gather(value, context, nodes);
      if (nodeValues.length === 0 || !isElement(top)) continue;
      // Nested fragments are parsed in the scope that the element will have once it is inserted.
      top.carriedScope = scopeAt(context);
      for (let node: RawNode | null = top; node; node = nextWithin(node, top)) {
        const inner = valueFor(node);
        if (inner === undefined) continue;
        const substitutes: RawNode[] = [];
        this.gather(inner, node.parentNode as RawNode, substitutes);
        this.substitutions.push([node, substitutes]);
      }
    }
  }
}

export function insertContent(parent: RawNode, items: readonly Insertable[], before: RawNode | null): void {
  new Insertion(parent, items).insert(before);
}

/** For the methods that take a string as XML, and not as text. */
export function markupFor(parent: RawNode, markup: string | XmlFragment, options: ParseOptions): Insertion {
  checkOptions(options, PARSE_OPTIONS);
  if (markup instanceof XmlFragment) return new Insertion(parent, [markup], { sourceName: TEMPLATE_NAME, ...options });
  if (typeof markup === 'string') return new Insertion(parent, [new XmlFragment(markup)], options);
  throw new XmlTreeError('INVALID_VALUE', `expected a string of XML or an xml template, not ${describeValue(markup)}`);
}

export function setInnerXml(element: RawElement, markup: string | XmlFragment, options: ParseOptions): void {
  checkOptions(options, PARSE_OPTIONS);
  refuseStandIn(element);
  if (typeof markup === 'string' && markup === toInnerXml(element, {})) return;
  markupFor(element, markup, options).insert(null, childrenOf(element));
  element.wasCleared = true;
}

/** `run` is one node, or the adjacent text nodes that XPath sees as one. */
export function insertBeside(
  run: readonly RawNode[],
  items: readonly Insertable[],
  how: 'before' | 'after' | 'replaceWith',
): void {
  const first = run[0] as RawNode;
  const insertion = new Insertion(requireParent(first, how), items);
  const { nodes } = insertion;
  const last = run.at(-1) as RawNode;
  if (how === 'before') insertion.insert(first);
  else if (how === 'after') insertion.insert(insertionPointAfter(last, nodes));
  else if (nodes.length !== run.length || nodes.some((node, at) => node !== run[at]))
    insertion.insert(last.nextSibling, run);
}
