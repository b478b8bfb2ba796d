import { isElement, type RawElement, type RawNode } from './raw.js';

/** Whether the element's `xml:space` says to preserve, or `undefined` if it has none. */
export function spaceRule(element: RawElement): boolean | undefined {
  for (const { name, value } of element.attributes) {
    if (name === 'xml:space') return value === 'preserve';
  }
  return undefined;
}

/** Whether `xml:space="preserve"` holds inside a node. */
export function isSpacePreserved(node: RawNode): boolean {
  for (let at: RawNode | null = node; isElement(at); at = at.parentNode) {
    const rule = spaceRule(at);
    if (rule !== undefined) return rule;
  }
  return false;
}
