import { type Document, type Element, XmlError } from 'xmlwright';
import type { ResourceError } from './files.js';

/**
 * Throws if a tree holds a reference to an entity whose text was never read, which would otherwise be taken for the
 * literal text `&name;`. `subject` is what the message calls the tree. `missing` is a file that may declare the entity.
 */
export function refuseUnreadEntities(tree: Document | Element, subject: string, missing?: ResourceError): void {
  const [name] = tree.getUnreadEntities();
  if (name === undefined) return;
  const advice = missing?.message ?? 'supply its text with the parse option entities or resolveExternal';
  const message = `${subject} holds &${name};, an entity that was never read; ${advice}`;
  throw new XmlError('UNREAD_ENTITY', message, missing && { cause: missing });
}
