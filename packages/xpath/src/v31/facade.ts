import { ELEMENT_NODE, TEXT_NODE } from '@xmlwright/base';
import type { IDomFacade } from 'fontoxpath';
import type { DomElement, DomNode } from '../model/dom.js';
import type { DeferredTree } from '../model/host.js';
import { isElement, parentOf } from '../model/navigate.js';
import { stringValue } from '../model/string-value.js';
import { attributesOf, contentSignature } from './library/markup.js';
import { visibleFrom } from './library/nodes.js';

/** An empty element whose name spells out the content of another node. */
class Signature {
  readonly nodeType = ELEMENT_NODE;
  readonly prefix = null;
  readonly namespaceURI = null;
  readonly attributes = [];
  private readonly subject: DomNode;

  constructor(subject: DomNode) {
    this.subject = subject;
  }

  get localName(): string {
    return contentSignature(this.subject);
  }
}

/**
 * Once its paths are rewritten, fontoxpath asks for children only to take a string value and in `deep-equal()`, and
 * it recurses for both. So it gets two flat stand-ins, which give the same answers at any depth.
 */
function flatChildren(node: DomNode | Signature, deferred: DeferredTree | undefined): object[] {
  if (node instanceof Signature) return [];
  const text = { nodeType: TEXT_NODE, data: stringValue(node, deferred), previousSibling: null, nextSibling: null };
  return [new Signature(node), text];
}

/** The tree as fontoxpath sees it, built on the members of `DomNode` alone. */
export function createFacade(deferred: DeferredTree | undefined): IDomFacade {
  const facade: Record<keyof IDomFacade, (node: DomNode, name: string) => unknown> = {
    getAllAttributes: (node) => (isElement(node) ? attributesOf(node) : []),
    getAttribute: (node, name) =>
      (node as DomElement).attributes.find(({ nodeName }) => nodeName === name)?.value ?? null,
    getChildNodes: (node) => flatChildren(node, deferred),
    getData: (node) => stringValue(node, deferred),
    getFirstChild: (node) => visibleFrom(node.firstChild, 'nextSibling'),
    getLastChild: (node) => visibleFrom(node.lastChild, 'previousSibling'),
    getNextSibling: (node) => visibleFrom(node.nextSibling, 'nextSibling'),
    getPreviousSibling: (node) => visibleFrom(node.previousSibling, 'previousSibling'),
    getParentNode: parentOf,
  };
  return facade as unknown as IDomFacade;
}
