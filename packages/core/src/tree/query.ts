import { checkOptions, DOCUMENT_NODE, type OptionNames } from '@xmlwright/base';
import type { DomAttribute, XPathOptions as GenericOptions, Host, Item as XPathItem } from '@xmlwright/xpath';
import { compileXPath as compile, type XPath } from '@xmlwright/xpath';
import { homeOf, type RawElement, type RawNode, topOf } from '../dom/nodes/raw.js';
import { suppliedTo } from '../dom/nodes/scope.js';
import { deferredTree } from '../dom/search/deferred.js';
import { queryIndexes } from '../dom/search/query-indexes.js';
import type { Limits } from '../syntax/options.js';
import { toXml } from '../write/serialize.js';
import type { AnyNode } from './kinds.js';
import { rawOf } from './raw-key.js';

/** `variables`, `namespaces`, `functions`, `version` and `limits` for an XPath expression. */
export interface XPathOptions extends GenericOptions<AnyNode> {
  /** Of these, only `steps` applies to an expression. Past it, the expression throws an `XmlLimitError`. */
  limits?: Limits;
}

export const XPATH_OPTIONS: OptionNames<XPathOptions> = {
  variables: true,
  namespaces: true,
  functions: true,
  version: true,
  limits: true,
};

/** Refuses a misspelt option. A query takes `null` for no options. */
export const checkQueryOptions = (options: XPathOptions | undefined): XPathOptions | undefined =>
  options ? checkOptions(options, XPATH_OPTIONS) : undefined;

/** One item of an XPath result. */
export type Item = XPathItem<AnyNode>;

function isId({ ownerElement, nodeName }: DomAttribute): boolean {
  if (!ownerElement) return false;
  const owner = ownerElement as RawElement;
  const top = topOf(owner);
  const origin = top.nodeType === DOCUMENT_NODE ? top.source : (owner.source ?? owner.standIn);
  return origin?.documentInfo.dtd.declarationOf(ownerElement.nodeName, nodeName)?.type === 'ID';
}

let wrapMatch: (raw: RawNode) => AnyNode;

/** `wrap.ts` supplies this function. Importing it would load the node classes before the class that they extend. */
export function provideWrapMatch(wrap: typeof wrapMatch): void {
  wrapMatch = wrap;
}

/** The fluent node that a query gives for a raw one. */
export const userNode = (raw: RawNode): AnyNode => wrapMatch(raw);

/** The services that the fluent tree offers to XPath. */
export const HOST: Host = {
  deferred: deferredTree,
  indexes: queryIndexes,
  isId,
  inheritedNamespaces: (root) => (root as RawElement).carriedScope ?? null,
  suppliedUri: (node, prefix) => suppliedTo(node as RawNode)?.given.get(prefix),
  toUserNode: userNode,
  fromUserNode: rawOf,
  baseUri: (top) => homeOf(top as RawNode)?.options.baseURI,
  serialize: (node) => toXml(node, {}),
};

/** Checks an expression now, for use wherever a string is accepted. The options become its defaults. */
export function compileXPath(source: string, options?: XPathOptions): XPath {
  return compile(source, checkQueryOptions(options));
}
