// Turns what the inserting methods are given into nodes, and adds them.
import { checkOptions, DOCUMENT_NODE, INSTRUCTION_NODE, TEXT_NODE } from '@xmlwright/base';
import { checkInsertions, checkKind, placeNodes, requireParent } from '../dom/edits/children.js';
import { newData } from '../dom/nodes/build.js';
import {
  childrenOf,
  isElement,
  isText,
  isWhitespace,
  nextWithin,
  type RawData,
  type RawElement,
  type RawNode,
} from '../dom/nodes/raw.js';
import { scopeAt } from '../dom/nodes/scope.js';
import { toText, type Value } from '../dom/nodes/verify.js';
import { describeValue, XmlTreeError } from '../errors.js';
import { endOfLine } from '../layout/entries.js';
import { PARSE_OPTIONS, type ParseOptions } from '../syntax/options.js';
import { toInnerXml } from '../write/serialize.js';
import { forgetComments, withWaitingComments } from './entries.js';
import type { AnyNode } from './kinds.js';
import { piecesOf, rawOf } from './raw-key.js';
import { parseTemplate, SLOT, TEMPLATE_NAME, XmlFragment } from './template.js';

/** What can be added as content: a node, an `xml` fragment, a value that becomes text, or an array of those. */
export type Insertable = AnyNode | XmlFragment | Value | readonly (AnyNode | XmlFragment | Value)[];

/** The nodes for one place. Those that the caller owns are not touched until all has been checked. */
export class Insertion {
  readonly nodes: RawNode[] = [];
  /** What is to replace each slot inside an element of a fragment. */
  private readonly fillings: [slot: RawNode, nodes: RawNode[]][] = [];

  constructor(
    private readonly parent: RawNode,
    items: readonly Insertable[],
    private readonly options?: ParseOptions,
  ) {
    this.gather(items, parent, this.nodes);
  }

  /** `replaced` are the children that make room. */
  insert(before: RawNode | null, replaced: readonly RawNode[] = []): void {
    const { parent, nodes, fillings } = this;
    const inner = fillings.flatMap(([, filling]) => filling);
    checkInsertions(parent, nodes, before, replaced, inner);
    for (const [slot, filling] of fillings) for (const node of filling) checkKind(slot.parentNode as RawNode, node);
    for (const [slot, filling] of fillings) placeNodes(slot.parentNode as RawNode, filling, slot.nextSibling, [slot]);
    placeNodes(parent, nodes, before, replaced);
    nodes.forEach(forgetComments);
    inner.forEach(forgetComments);
  }

  private gather(item: Insertable | readonly Insertable[], context: RawNode, nodes: RawNode[]): void {
    if (rawOf(item)) {
      for (const piece of piecesOf(item as AnyNode)) nodes.push(...withWaitingComments(piece));
    } else if (item instanceof XmlFragment) this.gatherFragment(item, context, nodes);
    else if (Array.isArray(item)) for (const member of item) this.gather(member, context, nodes);
    else if (item !== '') nodes.push(newData(TEXT_NODE, toText(item, 'content that is not a node', this.parent)));
  }

  private gatherFragment(fragment: XmlFragment, context: RawNode, nodes: RawNode[]): void {
    const { slots } = fragment;
    const slotValue = (node: RawNode): Insertable | undefined =>
      node.nodeType === INSTRUCTION_NODE && node.nodeName === SLOT ? slots[Number((node as RawData).data)] : undefined;
    for (const top of parseTemplate(context, fragment, this.options ?? { sourceName: TEMPLATE_NAME })) {
      if (context.nodeType === DOCUMENT_NODE && isWhitespace(top)) continue;
      const value = slotValue(top);
      if (value === undefined) nodes.push(top);
      else this.gather(value, context, nodes);
      if (slots.length === 0 || !isElement(top)) continue;
      // What goes in its slots is read in the scope that it will have.
      top.carriedScope = scopeAt(context);
      for (let node: RawNode | null = top; node; node = nextWithin(node, top)) {
        const inner = slotValue(node);
        if (inner === undefined) continue;
        const filling: RawNode[] = [];
        this.gather(inner, node.parentNode as RawNode, filling);
        this.fillings.push([node, filling]);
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
  if (typeof markup === 'string' && markup === toInnerXml(element, {})) return;
  markupFor(element, markup, options).insert(null, childrenOf(element));
  element.wasCleared = true;
}

/** `pieces` are one node, or the run of text that XPath sees as one. */
export function insertBeside(
  pieces: readonly RawNode[],
  items: readonly Insertable[],
  how: 'before' | 'after' | 'replaceWith',
): void {
  const first = pieces[0] as RawNode;
  const insertion = new Insertion(requireParent(first, how), items);
  const { nodes } = insertion;
  const last = pieces.at(-1) as RawNode;
  if (how === 'before') insertion.insert(first);
  else if (how === 'after') insertion.insert((nodes.some(isText) ? last : endOfLine(last)).nextSibling);
  else if (nodes.length !== pieces.length || nodes.some((node, at) => node !== pieces[at]))
    insertion.insert(last.nextSibling, pieces);
}
