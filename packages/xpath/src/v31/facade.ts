import { TEXT_NODE } from '@xmlwright/base';
import type { IDomFacade } from 'fontoxpath';
import type { DomElement, DomNode } from '../model/dom.js';
import type { DeferredTree } from '../model/host.js';
import { isElement, parentOf } from '../model/navigate.js';
import { stringValue } from '../model/string-value.js';
import { attributesOf } from './library/markup.js';
import { visibleFrom } from './library/nodes.js';

/** Once its paths are rewritten, fontoxpath asks for children only to take a string value, for which it recurses. */
function flatChildren(node: DomNode, deferred: DeferredTree | undefined): object[] {
  return [{ nodeType: TEXT_NODE, data: stringValue(node, deferred), previousSibling: null, nextSibling: null }];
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
