// Base URI fixup and language fixup: an included element keeps the base and language of the place that it came from.
import { type Base, baseOf } from '@xmlwright/resources';
import type { Document, Element } from 'xmlwright';

/** What an element inherits from its ancestors, or states itself. */
export interface InheritedProperties {
  readonly address: string;
  /** `''` if it has none. */
  readonly language: string;
}

export function propertiesOf(node: Document | Element, documentBase: Base): InheritedProperties {
  return {
    address: baseOf(node, documentBase).address,
    language: node.selectString('ancestor-or-self::*[@xml:lang][1]/@xml:lang'),
  };
}

/** Gives a copy the attributes that it needs to have the properties `own` under a parent that has `parent`. */
export function fixUp(copy: Element, own: InheritedProperties, parent: InheritedProperties): void {
  const base = relativeAddress(own.address, parent.address);
  // A file in the same folder resolves references alike. libxml2 leaves its xml:base out too, which suits most schemas.
  if (base.includes('/') || copy.getAttribute('xml:base')) copy.setAttribute('xml:base', base);
  if (own.language.toLowerCase() !== parent.language.toLowerCase()) copy.setAttribute('xml:lang', own.language);
}

/** A reference that leads from `base` to `address`. It is relative if the two share a scheme and a host. */
function relativeAddress(address: string, base: string): string {
  const rootOf = (text: string): string => /^(?:[a-z][a-z\d+.-]*:)?(?:\/\/[^/]*)?\/?/i.exec(text)?.[0] ?? '';
  if (rootOf(address) !== rootOf(base)) return address;
  const target = address.split('/');
  const folders = base.replace(/[?#].*/s, '').split('/');
  folders.pop();
  let shared = 0;
  while (shared < folders.length && shared < target.length - 1 && folders[shared] === target[shared]) shared++;
  const path = '../'.repeat(folders.length - shared) + target.slice(shared).join('/');
  // A colon in the first segment would be read as a scheme.
  return /^[^/]*:/.test(path) ? `./${path}` : path;
}
