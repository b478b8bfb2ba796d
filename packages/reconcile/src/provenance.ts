import type { Element } from 'xmlwright';
import { rememberUnreadNames, type UnreadNames, unreadNamesOf } from './entities.js';

/**
 * The key of a hidden property of the element at which reading started. It holds the latest `Provenance` of each reader.
 * In a `WeakMap`, each streamed record would stay in memory until a full garbage collection.
 */
const LATEST = Symbol('provenance');

const latestAt = (element: Element): Map<unknown, Provenance> | undefined =>
  (element as { [LATEST]?: Map<unknown, Provenance> })[LATEST];

/**
 * Records which element each object of one value was read from. Equal values alone cannot tell whether [1, 2] became
 * [2, 3] by two edits or by a removal and an addition. The element keeps the objects alive, and not the other way
 * round, so values that are kept from a stream do not hold on to its XML.
 */
export class Provenance {
  private readonly objects: object[] = [];
  private readonly elements: Element[] = [];
  private index: Map<unknown, Element> | null = null;

  add(object: object, element: Element): void {
    this.objects.push(object);
    this.elements.push(element);
  }

  /**
   * Keeps this record for later updates, in place of the last one that the same `reader` made of `root`. Returns the
   * unread entities in `root`, which are remembered for each object.
   */
  attachTo(root: Element, reader: unknown): UnreadNames {
    if (!latestAt(root)) Object.defineProperty(root, LATEST, { value: new Map() });
    latestAt(root)?.set(reader, this);
    const names = unreadNamesOf(root);
    if (names.size > 0) rememberUnreadNames(this.objects, names);
    return names;
  }

  /** Built lazily, since most values are never written back. */
  get origins(): ReadonlyMap<unknown, Element> {
    this.index ??= new Map(this.objects.map((object, at) => [object, this.elements[at] as Element]));
    return this.index;
  }
}

/** Finds the element of an object whose reading started at `root`, above it, or at one of `below`. */
export function originFinder(root: Element, below: Iterable<Element>): (object: unknown) => Element | undefined {
  const recordsAt = (element: Element): Provenance[] => [...(latestAt(element)?.values() ?? [])];
  const inner = new Map<unknown, Element>();
  for (const element of below) {
    if (element === root || !latestAt(element)) continue;
    for (const { origins } of recordsAt(element)) for (const [object, origin] of origins) inner.set(object, origin);
  }
  const maps = [inner, ...[root, ...root.getAncestors()].flatMap(recordsAt).map(({ origins }) => origins)];
  return (object) => maps.find((origins) => origins.has(object))?.get(object);
}
