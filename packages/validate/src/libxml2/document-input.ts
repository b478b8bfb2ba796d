// Writes a tree as the text that libxml2 parses its own copy from.
import { type Document, type Element, parseElement } from 'xmlwright';
import { issueAt, type ValidationIssue } from '../result.js';

/** Text for the entities that a tree has left unread, by name. */
type EntityTexts = Readonly<Record<string, string>>;

// A match inside a comment or CDATA section costs only time.
const ENTITY_REFERENCE = /&(?!#|(?:amp|lt|gt|quot|apos);)/;
const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/gy;

export const escapeValue = (value: string): string =>
  value.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** An error for each reference to an entity whose text is unknown. No verdict on such a tree could be trusted. */
export function unreadEntityIssues(root: Element, entities: EntityTexts): ValidationIssue[] {
  const isUnknown = (name: string): boolean => !Object.hasOwn(entities, name);
  if (!root.getUnreadEntities().some(isUnknown)) return [];
  const advice = 'supply its text with the parse option entities or resolveExternal';
  return root.selectElements('descendant-or-self::*').flatMap((element) => {
    const values = [...element.getAttributes(), ...element.getContent(({ kind }) => kind === 'text')];
    const names = new Set(values.flatMap((value) => value.getUnreadEntities()).filter(isUnknown));
    return [...names].map((name) =>
      issueAt(element, `the entity &${name}; was never read, so it cannot be checked; ${advice}`),
    );
  });
}

/** The text of a tree for a schema to check. It holds all that the tree does, and needs nothing external. */
export function selfContainedXml(root: Element, entities: EntityTexts): string {
  const document = root.isRootElement() ? root.getDocument() : null;
  const doctype = document?.getDocType();
  const isDtdInternal = doctype && !doctype.getSystemId() && !doctype.getInternalSubset()?.includes('%');
  return document && isDtdInternal ? xmlWithDoctype(document, entities) : expand(standaloneXml(root), entities);
}

/**
 * The text of a document with its DOCTYPE. libxml2 then supplies the attribute defaults, which saves a walk of the
 * tree. Entities are always expanded here, since libxml2 may not have the ones that the tree was built from.
 */
export function xmlWithDoctype(document: Document, entities: EntityTexts): string {
  const xml = document.asXML().trimStart();
  if (!ENTITY_REFERENCE.test(xml)) return xml;
  const doctype = document.getDocType();
  const linesAbove = '\n'.repeat((doctype?.getLocation()?.line ?? 1) - 1);
  return `${linesAbove}${doctype?.asXML() ?? ''}${expand(document.getRootElement().asXML(), entities)}`;
}

/** An element that declares every namespace in scope. A value such as `type="p:T"` may use one that no name does. */
export function standaloneXml(element: Element): string {
  const xml = element.asXML();
  const nameEnd = element.getQualifiedName().length + 1;
  const present = new Set([...xml.slice(nameEnd).matchAll(ATTRIBUTE)].map(([, name]) => name));
  const declarations = Object.entries(element.getNamespacesInScope()).flatMap(([prefix, uri]) => {
    const name = prefix ? `xmlns:${prefix}` : 'xmlns';
    return present.has(name) ? [] : ` ${name}="${escapeValue(uri)}"`;
  });
  return xml.slice(0, nameEnd) + declarations.join('') + xml.slice(nameEnd);
}

const expand = (xml: string, entities: EntityTexts): string =>
  Object.keys(entities).length === 0 ? xml : parseElement(xml, { entities }).asXML();
