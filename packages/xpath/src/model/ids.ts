import { normalizeSpace, XML_NAMESPACE } from '@xmlwright/base';
import { walkElements } from './axes.js';
import type { DomAttribute, DomElement, DomNode } from './dom.js';
import type { Host } from './host.js';
import { ANY_NAME } from './namespaces.js';
import { inDocumentOrder } from './order.js';

/** Finds elements by ID in one tree, during one evaluation. */
export class IdFinder {
  private readonly root: DomNode;
  private readonly host: Host;
  private asked = false;
  private everyId: Map<string, DomElement> | undefined;

  constructor(root: DomNode, host: Host) {
    this.root = root;
    this.host = host;
  }

  /** Each of `lists` holds IDs separated by whitespace. */
  find(lists: readonly string[]): DomNode[] {
    const ids = new Set(lists.flatMap((list) => normalizeSpace(list).split(' ')));
    ids.delete('');
    if (ids.size === 0) return [];
    // One lookup searches for its own IDs only. A second suggests one for each node, so all are indexed.
    if (this.asked) this.everyId ??= this.index(null);
    this.asked = true;
    const elements = this.everyId ?? this.index(ids);
    return inDocumentOrder([...ids].flatMap((id) => elements.get(id) ?? []));
  }

  private index(wanted: ReadonlySet<string> | null): Map<string, DomElement> {
    const accepts = wanted && ((value: string) => wanted.has(normalizeSpace(value)));
    const conditions = [{ children: [], attribute: ANY_NAME, accepts }];
    const sieve = this.host.deferred?.sieve({ name: ANY_NAME, conditions });
    const elements = new Map<string, DomElement>();
    walkElements(this.root, sieve, (element) => {
      if (sieve !== undefined && !sieve.mayMatch(element)) return false;
      for (const attribute of element.attributes) {
        if (!this.isId(attribute)) continue;
        const id = normalizeSpace(attribute.value);
        if (!elements.has(id) && (wanted === null || wanted.has(id))) elements.set(id, element);
      }
      return elements.size === wanted?.size;
    });
    return elements;
  }

  private isId(attribute: DomAttribute): boolean {
    if (attribute.localName === 'id' && attribute.namespaceURI === XML_NAMESPACE) return true;
    return this.host.isId?.(attribute) ?? false;
  }
}
