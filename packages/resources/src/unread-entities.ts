import { type Document, type Element, XmlError } from 'xmlwright';
import type { ResourceError } from './files.js';

/**
 * Throws if a tree holds a reference to an entity whose text was never read, which would otherwise be taken for the
 * literal text `&name;`. `name` is what the message calls the tree. `missing` is the file that may have declared it.
 */
export function refuseUnreadEntities(tree: Document | Element, name: string, missing?: ResourceError): void {
  const warnings = tree.getDocument()?.getWarnings() ?? [];
  const references = warnings
    .filter(({ code }) => code === 'UNRESOLVED_ENTITY')
    .flatMap(({ message }) => /&[^\s;]+;/.exec(message) ?? []);
  if (references.length === 0) return;
  const values = tree.selectStrings(".//text()[contains(., '&')] | .//@*[contains(., '&')]");
  const reference = references.find((each) => values.some((value) => value.includes(each)));
  if (reference === undefined) return;
  const advice = missing?.message ?? 'supply its text with the parse option entities or resolveExternal';
  const message = `${name} holds ${reference}, an entity that was never read; ${advice}`;
  throw new XmlError('UNREAD_ENTITY', message, missing && { cause: missing });
}
