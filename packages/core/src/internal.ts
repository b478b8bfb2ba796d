// What other workspace packages need of the core beyond its public API. The published package does not export this.
import './index.js';
import { keepsTreeWhitespace } from './layout/context.js';
import type { Document } from './tree/document.js';
import type { Element } from './tree/element.js';
import { RAW } from './tree/raw-key.js';

export { encodingFor } from './encoding/labels.js';
export { excerptAt } from './syntax/position.js';
export { HOST as XPATH_HOST } from './tree/wrap.js';
export { unifiedDiff } from './write/diff.js';

/** The system identifier of an unparsed entity that the document's DTD declares. */
export function unparsedEntitySystemId(document: Document, name: string): string | undefined {
  const entity = document[RAW].source?.documentInfo.dtd.entities.get(name);
  return entity?.isUnparsed ? entity.external?.systemId : undefined;
}

/** As `keepLayout`, but 'pretty' and 'compact' still apply, and a clone does not inherit it. */
export function keepLayoutUnlessFormatted(element: Element): void {
  keepsTreeWhitespace.add(element[RAW]);
}
