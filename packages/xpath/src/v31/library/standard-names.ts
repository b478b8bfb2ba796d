import { type QName, qName } from '../data/items.js';

const FUNCTIONS = 'http://www.w3.org/2005/xpath-functions';

/** The prefixes that XPath 3.1 declares by itself. */
export const STANDARD_URIS: ReadonlyMap<string, string> = new Map([
  ['fn', FUNCTIONS],
  ['map', `${FUNCTIONS}/map`],
  ['array', `${FUNCTIONS}/array`],
  ['math', `${FUNCTIONS}/math`],
  ['xs', 'http://www.w3.org/2001/XMLSchema'],
]);

/** The usual spelling of a name in one of those namespaces, such as `max` or `map:get`. */
export function usualName({ namespaceURI, localName }: QName): string | undefined {
  if (namespaceURI === FUNCTIONS) return localName;
  const [prefix] = [...STANDARD_URIS].find(([, uri]) => uri === namespaceURI) ?? [];
  return prefix && `${prefix}:${localName}`;
}

export const standardFunctionName = (local: string): QName => qName(FUNCTIONS, local).value;
