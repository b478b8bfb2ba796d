// Edits for a caller that has checked every name, namespace and character itself, and needs the edits not to fail.
// The public methods check each step against the tree as it is, which refuses a tag that is only halfway changed.
import { TEXT_NODE } from '@xmlwright/base';
import { appendAttribute, removeAttribute, rename, renameAttribute, setNodeValue } from '../dom/edits/mutate.js';
import { buildNode, newAttribute, newData } from '../dom/nodes/build.js';
import { fullName } from '../dom/nodes/names.js';
import { homeOf } from '../dom/nodes/raw.js';
import type { NamespaceScope } from '../syntax/namespaces.js';
import type { ParseOptions } from '../syntax/options.js';
import { readSource } from '../syntax/read-source.js';
import type { Element } from './element.js';
import type { Content } from './kinds.js';
import { RAW } from './raw-key.js';
import { wrapRaw } from './wrap.js';

/** An attribute or a namespace declaration, with its name as it is written. */
export interface WrittenAttribute {
  readonly name: string;
  readonly uri: string | null;
  readonly value: string;
}

export interface WrittenTag {
  readonly name: string;
  /** `undefined` for an unprefixed name where nothing has declared the default namespace. */
  readonly uri: string | undefined;
  readonly attributes: readonly WrittenAttribute[];
}

/** Gives an element this name and exactly these attributes. Those that it has stay in their places. */
export function rewriteStartTag(
  element: Element,
  { name, uri, attributes }: WrittenTag,
  keepsValue: (attribute: WrittenAttribute) => boolean = () => false,
): void {
  const raw = element[RAW];
  rename(raw, fullName(name, uri ?? null));
  if (uri !== undefined && raw.awaitsNamespace) raw.awaitsNamespace = false;
  if (raw.parentNode && raw.carriedScope) raw.carriedScope = null;
  const unused = new Map(raw.attributes.map((attribute) => [attribute.name, attribute]));
  for (const wanted of attributes) {
    const existing = unused.get(wanted.name);
    unused.delete(wanted.name);
    if (!existing) appendAttribute(raw, newAttribute(fullName(wanted.name, wanted.uri), wanted.value));
    else if (!keepsValue(wanted)) setNodeValue(existing, wanted.value);
    if (existing && existing.namespaceURI !== wanted.uri) renameAttribute(existing, fullName(wanted.name, wanted.uri));
  }
  for (const attribute of unused.values()) removeAttribute(attribute);
}

export const uncheckedText = (text: string): Content => wrapRaw(newData(TEXT_NODE, text)) as Content;

/** Parses content with all its whitespace, in the namespaces of `scope` and with the entities of `home`'s document. */
export function parseContent(
  xml: string,
  scope: NamespaceScope,
  home: Element | null,
  options: ParseOptions,
): Content[] {
  const source = readSource(xml, options, scope, homeOf(home?.[RAW] ?? null));
  const nodes: Content[] = [];
  for (let row = 1; row < source.next(0); row = source.next(row))
    nodes.push(wrapRaw(buildNode(source, row)) as Content);
  return nodes;
}
