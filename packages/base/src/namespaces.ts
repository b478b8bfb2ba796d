export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';

/** A name with its prefix resolved, as the DOM spells its members. */
export interface DomName {
  readonly localName: string;
  readonly prefix: string | null;
  readonly namespaceURI: string | null;
}
