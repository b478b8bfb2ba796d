import { COMMENT_NODE, DOCUMENT_NODE, ELEMENT_NODE, INSTRUCTION_NODE } from '@xmlwright/base';
import type { Environment } from '../context/environment.js';
import type { Axis, NodeFilter } from '../model/axes.js';
import type { DomElement } from '../model/dom.js';
import { type NameTest, passesNameTest } from '../model/host.js';
import { isText, isVisible } from '../model/navigate.js';
import type { NodeTest, WrittenNameTest } from '../syntax/ast.js';
import { always } from './closures.js';

type PrefixContext = Pick<Environment, 'declaredUri' | 'resolvePrefix'>;

/** Resolves the prefix of a name test. An unprefixed element name matches any unprefixed name, unless pinned. */
export function resolveName(name: WrittenNameTest, prefixes: PrefixContext): NameTest {
  const { prefix, local } = name;
  if (name.uri !== undefined) return { local, uri: name.uri, unprefixed: false };
  if (prefix === '*') return { local, uri: null, unprefixed: false };
  if (prefix !== '') return { local, uri: prefixes.resolvePrefix(prefix, name.at), unprefixed: false };
  if (name.nodeType !== ELEMENT_NODE) return { local, uri: '', unprefixed: false };
  const pinned = prefixes.declaredUri('');
  return { local, uri: pinned ?? null, unprefixed: pinned === undefined };
}

export function nameFilter(nodeType: number, name: NameTest): NodeFilter {
  return (node) => node.nodeType === nodeType && passesNameTest(name, node as DomElement);
}

export function bindNodeTest(test: NodeTest, axis: Axis, env: Environment): NodeFilter {
  // The context node is always visible, even if it is an empty text.
  const visible = axis === 'self' ? always : isVisible;
  switch (test.kind) {
    case 'name':
      return nameFilter(test.nodeType, resolveName(test, env));
    case 'node':
      return visible;
    case 'text':
      return (node) => isText(node) && visible(node);
    case 'comment':
      return (node) => node.nodeType === COMMENT_NODE;
    case 'document':
      return (node) => node.nodeType === DOCUMENT_NODE;
    case 'instruction':
      return (node) => node.nodeType === INSTRUCTION_NODE && (test.target === null || test.target === node.nodeName);
  }
}
