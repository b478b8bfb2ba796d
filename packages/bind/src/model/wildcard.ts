import { type NamespaceConstraint, XML_NAMESPACE } from '@xmlwright/base';
import type { Attribute } from 'xmlwright';
import type { DeclaredName } from '../names.js';

export function describeWildcard({ uris, isNegated }: NamespaceConstraint): string {
  const names = uris.map((uri) => uri || 'no namespace').join(' or ');
  return isNegated && uris.length === 0 ? 'in any namespace' : `${isNegated ? 'not in' : 'in'} ${names}`;
}

/** An attribute's key in the record of `anyAttributes`. */
export function attributeKey(uri: string, local: string): string {
  if (uri === '') return local;
  return uri === XML_NAMESPACE ? `xml:${local}` : `{${uri}}${local}`;
}

export function attributeEntry(attribute: Attribute): [key: string, value: string] {
  return [attributeKey(attribute.getNamespaceURI(), attribute.getName()), attribute.getValue()];
}

/** The name for a key of `anyAttributes`. */
export function nameOfKey(key: string): DeclaredName & { readonly uri: string } {
  if (key.startsWith('xml:')) return nameOfKey(`{${XML_NAMESPACE}}${key.slice('xml:'.length)}`);
  const end = key.startsWith('{') ? key.lastIndexOf('}') : -1;
  const local = key.slice(end + 1);
  return { qualified: local, prefix: '', local, uri: key.slice(1, Math.max(end, 1)) };
}
