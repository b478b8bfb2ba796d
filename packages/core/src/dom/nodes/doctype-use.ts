// What a DOCTYPE supplies is written out when it goes, but for entities whose text is not known.
import { DOCTYPE_NODE } from '@xmlwright/base';
import { XmlTreeError } from '../../errors.js';
import type { DocumentInfo } from '../../syntax/source.js';
import { isElement, isParsed, isText, nextWithin, type RawDoctype, type RawNode } from './raw.js';

/** Refuses to let a node leave its document if it is a DOCTYPE that an entity in use still needs. */
export function refuseNeededDoctype(node: RawNode, successor?: RawDoctype): void {
  if (node.nodeType !== DOCTYPE_NODE || !isParsed(node) || !node.parentNode) return;
  const { documentInfo } = node.source;
  if (successor?.source?.documentInfo === documentInfo) return;
  const { entities, doctype } = documentInfo.dtd;
  // A parameter entity there may declare any name.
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
