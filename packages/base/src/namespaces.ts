export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

/** `''` for a name that has none. */
export const prefixOf = (name: string): string => name.slice(0, Math.max(name.indexOf(':'), 0));

export const isDeclarationName = (name: string): boolean => name === 'xmlns' || name.startsWith('xmlns:');

/** A name with its prefix resolved, as the DOM spells its members. */
export interface DomName {
  readonly localName: string;
  readonly prefix: string | null;
  readonly namespaceURI: string | null;
}

/** The namespaces that an XML Schema wildcard allows. `''` is no namespace. */
export interface NamespaceConstraint {
  readonly uris: readonly string[];
  /** Whether it allows all namespaces but `uris`. */
  readonly isNegated: boolean;
}

export const allowsNamespace = ({ uris, isNegated }: NamespaceConstraint, uri: string): boolean =>
  uris.includes(uri) !== isNegated;
