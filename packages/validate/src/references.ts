import type { Element } from 'xmlwright';

const UNKNOWN_ID = /^Element (\S+): IDREFS? attribute (\S+) references an unknown ID "(.*)"$/;

/** Finds the elements that refer to unknown IDs, which the RELAX NG validator gives only by name. */
export class References {
  /** By the names of an element and its attribute, and then by ID, the elements not yet blamed, last first. */
  private readonly unblamed = new Map<string, Map<string, Element[]>>();

  constructor(private readonly root: Element) {}

  /** The next element that a message fits, since each gets a message of its own. */
  blamedBy(message: string): Element | undefined {
    const [, element, attribute, id] = UNKNOWN_ID.exec(message) ?? [];
    if (element === undefined || attribute === undefined || id === undefined) return undefined;
    const names = `${element} ${attribute}`;
    const byId = this.unblamed.get(names) ?? this.collect(element, attribute);
    this.unblamed.set(names, byId);
    return byId.get(id)?.pop();
  }

  private collect(element: string, attribute: string): Map<string, Element[]> {
    const byId = new Map<string, Element[]>();
    const path = 'descendant-or-self::*[local-name() = $element]/@*[local-name() = $attribute]';
    for (const reference of this.root.selectNodes(path, { variables: { element, attribute } }).reverse()) {
      for (const id of reference.getValue().split(/[ \t\r\n]+/)) {
        const holders = byId.get(id) ?? [];
        holders.push(reference.getParent() as Element);
        byId.set(id, holders);
      }
    }
    return byId;
  }
}
