// The XPointer Framework, with shorthand pointers and the element() scheme.
import { isNcName } from '@xmlwright/base';
import type { Document, Element } from 'xmlwright';

/** A scheme with its data, such as `element(intro/2)`. A shorthand pointer is read as `element(id)`. */
export interface PointerPart {
  readonly scheme: string;
  readonly data: string;
}

const ELEMENT_DATA = /^([^/]*)((?:\/[1-9]\d*)*)$/;

/** The parts of a pointer, or `null` if it is malformed. */
export function parsePointer(pointer: string): PointerPart[] | null {
  if (isNcName(pointer)) return [{ scheme: 'element', data: pointer }];
  const parts: PointerPart[] = [];
  let [scheme, data, depth] = ['', '', 0];
  // In the data, a circumflex escapes a parenthesis or itself, and other parentheses must balance.
  for (const [token] of pointer.matchAll(/\^[()^]?|[()]|[^()^]+/g)) {
    if (token === '^' || (depth === 0 && token === ')')) return null;
    if (token === ')' && --depth === 0) {
      parts.push({ scheme: scheme.trim(), data });
      [scheme, data] = ['', ''];
    } else if (depth > 0) data += token.replace('^', '');
    else if (token !== '(') scheme += token;
    if (token === '(') depth++;
  }
  const isComplete = parts.length > 0 && depth === 0 && scheme.trim() === '';
  return isComplete && parts.every(isWellFormed) ? parts : null;
}

function isWellFormed({ scheme, data }: PointerPart): boolean {
  if (scheme !== 'element') return scheme.split(':').every(isNcName);
  const id = ELEMENT_DATA.exec(data)?.[1];
  return data !== '' && id !== undefined && (id === '' || isNcName(id));
}

/** The element that the first successful part identifies. Parts in other schemes are passed over. */
export function evaluatePointer(parts: readonly PointerPart[], document: Document): Element | null {
  for (const { data } of parts.filter(({ scheme }) => scheme === 'element')) {
    const [id, ...positions] = data.split('/');
    let at: Document | Element | null = id ? document.selectElement('id($id)', { variables: { id } }) : document;
    for (const position of positions) at = at?.selectElement(`*[${position}]`) ?? null;
    if (at?.kind === 'element') return at;
  }
  return null;
}
