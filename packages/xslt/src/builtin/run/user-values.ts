// Converts between XPath's values and those of the caller's JavaScript: parameters and extension functions.
import { ATTRIBUTE_NODE, COMMENT_NODE, ELEMENT_NODE, INSTRUCTION_NODE, TEXT_NODE } from '@xmlwright/base';
import { refuseUnreadEntities } from '@xmlwright/resources';
import type { DomNode } from '@xmlwright/xpath';
import { inDocumentOrder, numberToString, type Scalar, type Value } from '@xmlwright/xpath/embedded';
import { Comment, type Content, Element, Node, ProcessingInstruction, Text } from 'xmlwright';
import { domNodeOf, userNodeOf } from '../tree/copy.js';
import { nextWithin, TreeNode } from '../tree/node.js';
import type { Documents } from './documents.js';
import type { Machine } from './machine.js';

function toScalar(value: unknown): Scalar | undefined {
  // A bigint that a number would round stays exact as its digits.
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? value : undefined;
}

export class UserValues {
  /** The nodes behind the copies that extension functions were given, so that a function can return one. */
  private readonly originals = new WeakMap<Node, DomNode>();

  constructor(
    private readonly machine: Machine,
    private readonly documents: Documents,
  ) {}

  /** Gives `undefined` for a value that XPath 1.0 has no form for. In an array, a scalar becomes a text node. */
  fromUser(value: unknown, isParameter: boolean): Value | undefined {
    const scalar = toScalar(value);
    if (scalar !== undefined) return scalar;
    const nodes: DomNode[] = [];
    for (const member of Array.isArray(value) ? value : value === null || value === undefined ? [] : [value]) {
      const item = toScalar(member);
      if (item !== undefined)
        nodes.push(this.machine.textNode(typeof item === 'number' ? numberToString(item) : String(item)));
      else if (member instanceof Node && (member as Node).kind !== 'doctype') {
        nodes.push(this.originals.get(member as Node) ?? this.copyOf(member as Node, isParameter));
      } else return undefined;
    }
    return inDocumentOrder(nodes);
  }

  toUser(value: Value): Scalar | Node[] {
    return typeof value === 'object' ? value.map((node) => this.userNode(node)) : value;
  }

  private copyOf(node: Node, isParameter: boolean): DomNode {
    if (node.kind === 'document' || node.kind === 'element') refuseUnreadEntities(node, 'a node that was passed in');
    return this.documents.copyOf(domNodeOf(node), isParameter);
  }

  private userNode(node: DomNode): Node {
    const isOwn = node instanceof TreeNode;
    const user = isOwn && !node.origin ? buildUserNode(node) : userNodeOf(isOwn ? (node.origin as DomNode) : node);
    this.originals.set(user, node);
    return user;
  }
}

/** A copy of a node that the stylesheet has built. A root may hold text or several elements, so it is a `<fragment>`. */
function buildUserNode(top: TreeNode): Node {
  if (top.nodeType === ATTRIBUTE_NODE)
    return shallowElement(top.ownerElement as TreeNode)
      .getAttributes()
      .find((each) => each.getQualifiedName() === top.nodeName) as Node;
  const copies = new Map<TreeNode | null, Content>();
  for (let node: TreeNode | null = top; node !== null; node = nextWithin(node, top)) {
    const copy = shallowUserNode(node);
    (copies.get(node.parentNode) as Element | undefined)?.addContent(copy);
    copies.set(node, copy);
  }
  return copies.get(top) as Content;
}

function shallowUserNode(node: TreeNode): Content {
  const { nodeType, nodeName, data } = node;
  if (nodeType === TEXT_NODE) return new Text(data);
  if (nodeType === COMMENT_NODE) return new Comment(data);
  return nodeType === INSTRUCTION_NODE ? new ProcessingInstruction(nodeName, data) : shallowElement(node);
}

function shallowElement({ nodeType, nodeName, namespaceURI, attributes }: TreeNode): Element {
  const element = new Element(nodeType === ELEMENT_NODE ? nodeName : 'fragment', namespaceURI ?? '');
  for (const each of attributes) element.setAttribute(each.nodeName, each.data, each.namespaceURI ?? undefined);
  return element.keepLayout();
}
