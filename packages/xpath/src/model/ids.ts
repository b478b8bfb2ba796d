import { DOCUMENT_NODE, normalizeSpace, XML_NAMESPACE } from '@xmlwright/base';
import { walkElements } from './axes.js';
import type { DomAttribute, DomElement, DomNode } from './dom.js';
import type { Host, IndexSpec, KeyedNodes } from './host.js';
import { ANY_NAME } from './namespaces.js';
import { inDocumentOrder } from './order.js';
import { spendOnText } from './step-budget.js';
import { realNode } from './virtual-nodes.js';

/** Finds elements by ID in one tree, during one evaluation. */
export class IdFinder {
  private hasSearched = false;
  private everyId: Map<string, DomElement> | undefined;

  constructor(
    private readonly root: DomNode,
    private readonly host: Host,
  ) {}

  /** Each of `lists` holds IDs separated by whitespace. */
  find(lists: readonly string[]): DomNode[] {
    const ids = new Set(lists.flatMap((list) => normalizeSpace(spendOnText(list)).split(' ')));
    ids.delete('');
    if (ids.size === 0) return [];
    const persistent = this.hasSearched ? null : this.persistentIndex();
    if (persistent) return inDocumentOrder([...ids].flatMap((id) => persistent.get(id)?.at(0) ?? []));
    // The first lookup searches only for its own IDs. A second suggests a loop, so it indexes all IDs.
    if (this.hasSearched) this.everyId ??= this.index(null);
    this.hasSearched = true;
    const elements = this.everyId ?? this.index(ids);
    return inDocumentOrder([...ids].flatMap((id) => elements.get(id) ?? []));
  }

  /** The host's index of IDs. Only a document gets one, because its DTD decides which attributes are IDs. */
  private persistentIndex(): KeyedNodes | null {
    const { root, host } = this;
    const isDocument = root.nodeType === DOCUMENT_NODE && realNode(root) === root;
    return isDocument && host.indexes?.isWorthwhile(root) ? host.indexes.byKey(root, idSpec(host)) : null;
  }

  private index(wanted: ReadonlySet<string> | null): Map<string, DomElement> {
    const accepts = wanted && ((value: string) => wanted.has(normalizeSpace(value)));
    const conditions = [{ children: [], attribute: ANY_NAME, accepts }];
    const prefilter = this.host.deferred?.prefilter({ name: ANY_NAME, conditions });
    const elements = new Map<string, DomElement>();
    walkElements(this.root, prefilter, (element) => {
      if (prefilter !== undefined && !prefilter.mayMatch(element)) return false;
      for (const attribute of element.attributes) {
        if (!isId(attribute, this.host)) continue;
        const id = normalizeSpace(attribute.value);
        if (!elements.has(id) && (wanted === null || wanted.has(id))) elements.set(id, element);
      }
      return elements.size === wanted?.size;
    });
    return elements;
  }
}

function isId(attribute: DomAttribute, host: Host): boolean {
  if (attribute.localName === 'id' && attribute.namespaceURI === XML_NAMESPACE) return true;
  return host.isId?.(attribute) ?? false;
}

function idSpec(host: Host): IndexSpec {
  return {
    name: 'ids',
    filter: { name: ANY_NAME, conditions: [{ children: [], attribute: ANY_NAME, accepts: null }] },
    depth: null,
    readsContent: false,
    keysOf: ({ attributes }) => attributes.filter((each) => isId(each, host)).map(({ value }) => normalizeSpace(value)),
  };
}
