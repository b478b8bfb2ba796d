import { isDeclarationName, isNcName, prefixOf, XML_NAMESPACE, XSI_NAMESPACE } from '@xmlwright/base';
import { Element, XmlError } from 'xmlwright';
import { bindingError, describe } from '../report.js';

/** A name as it was declared. */
export interface Name {
  readonly qualified: string;
  readonly prefix: string;
  readonly local: string;
  /** The namespace, if the declaration itself gives one. */
  readonly uri: string | undefined;
}

/** The prefixes that the enclosing bindings declare. The key `''` is for unprefixed elements. */
export type Declared = ReadonlyMap<string, string>;

export const NOTHING_DECLARED: Declared = new Map();

export const xsiName = (local: string): Name => ({
  qualified: `xsi:${local}`,
  prefix: 'xsi',
  local,
  uri: XSI_NAMESPACE,
});

export const XSI_NIL: Name = /* @__PURE__ */ xsiName('nil');
export const XSI_TYPE: Name = /* @__PURE__ */ xsiName('type');

/** The attributes that say where a document's schemas are. */
export const SCHEMA_LOCATIONS: readonly string[] = ['schemaLocation', 'noNamespaceSchemaLocation'];

export function parseName(qualified: unknown): Name {
  if (typeof qualified !== 'string') throw bindingError(`a name must be a string, not ${describe(qualified)}`);
  const colon = qualified.indexOf(':');
  const prefix = prefixOf(qualified);
  if (isDeclarationName(qualified)) {
    throw bindingError(`${qualified} declares a namespace and cannot be bound; use the namespaces option`);
  }
  const uri = prefix === 'xml' ? XML_NAMESPACE : undefined;
  const local = qualified.slice(colon + 1);
  const isSound = isNcName(local) && (colon < 0 || isNcName(prefix));
  if (!isSound) checkWithCore(() => new Element(qualified, uri ?? 'urn:any'));
  return { qualified, prefix, local, uri };
}

export function checkNamespace(prefix: string, uri: string): string {
  checkWithCore(() => new Element('any').addNamespace(prefix, uri));
  return uri;
}

/** What core would refuse halfway through a write is refused when it is declared. */
function checkWithCore(attempt: () => unknown): void {
  try {
    attempt();
  } catch (error) {
    throw error instanceof XmlError ? bindingError(error.message) : error;
  }
}

/** The namespace that an element's name is pinned to, or `undefined` if that is left to the file. */
export const elementUri = (name: Name, declared: Declared): string | undefined =>
  name.uri ?? (declared.size === 0 ? undefined : declared.get(name.prefix));

export const attributeUri = (name: Name, declared: Declared): string | undefined =>
  name.uri ?? (name.prefix === '' ? undefined : declared.get(name.prefix));

/** The prefixes in force inside an element whose binding declares `own`. */
export function within(outer: Declared, own: Declared): Declared {
  if (own === outer || own.size === 0) return outer;
  if (outer.size === 0) return own;
  for (const [prefix, uri] of own) if (outer.get(prefix) !== uri) return new Map([...outer, ...own]);
  return outer;
}
