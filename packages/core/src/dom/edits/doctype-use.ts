// When a DOCTYPE is removed, the save writes out its entities and defaults. It cannot do so for an unread entity.
import { DOCTYPE_NODE } from '@xmlwright/base';
import { XmlTreeError } from '../../errors.js';
import type { DocumentInfo } from '../../syntax/source.js';
import { isElement, isParsed, isText, nextWithin, type RawDoctype, type RawNode } from '../nodes/raw.js';

/** Throws if the node is a DOCTYPE, and the document uses an unread entity that `successor` would not supply. */
export function refuseNeededDoctype(node: RawNode, successor?: RawDoctype): void {
  if (node.nodeType !== DOCTYPE_NODE || !isParsed(node) || !node.parentNode) return;
  const { documentInfo } = node.source;
  if (successor?.source?.documentInfo === documentInfo) return;
  const { entities, doctype } = documentInfo.dtd;
  // A parameter entity in the internal subset may declare any name.
  const includesMore = /%[^\s%;]+;/.test(doctype?.internalSubset ?? '');
  for (const name of unreadEntitiesIn(node.parentNode, documentInfo)) {
    const isLeftToExternalDtd = !includesMore && !entities.has(name) && Boolean(successor?.systemId);
    if (isLeftToExternalDtd) continue;
    const advice = entities.get(name)?.isUnparsed
      ? 'remove the attribute that names it first'
      : 'supply its text with the parse option entities or resolveExternal, and it is written out';
    throw new XmlTreeError('ENTITY_IN_USE', `the document needs its DOCTYPE for the entity ${name}; ${advice}`);
  }
}

function* unreadEntitiesIn(document: RawNode, { dtd, entities }: DocumentInfo): Generator<string> {
  if (!entities.hasUnresolved && ![...dtd.entities.values()].some(({ isUnparsed }) => isUnparsed)) return;
  for (let node: RawNode | null = document; node; node = nextWithin(node, document)) {
    if (isText(node)) yield* entities.unresolvedIn(node.data);
    if (!isElement(node)) continue;
    for (const { name, value } of node.attributes) {
      yield* entities.unresolvedIn(value);
      const namesEntities = dtd.declarationOf(node.tagName, name)?.type.startsWith('ENTIT');
      if (namesEntities) yield* value.split(' ').filter((word) => dtd.entities.get(word)?.isUnparsed);
    }
  }
}
