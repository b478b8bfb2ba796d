// Remembers which element each object was read from. Equal values alone cannot tell `update` whether [1, 2] became
// [2, 3] by two edits or by a removal and an addition. An element keeps its objects alive, and not the other way
// round, so values that are kept from a stream do not hold on to its XML.
import type { Element } from 'xmlwright';
import type { Shape } from '../model/shape.js';

/** The objects of one `unmarshal`. Most are never looked up, so they are only listed until then. */
export class Reading {
  private readonly objects: object[] = [];
  private readonly elements: Element[] = [];
  private index: Map<unknown, Element> | null = null;

  add(object: object, element: Element): void {
    this.objects.push(object);
    this.elements.push(element);
  }

  get origins(): ReadonlyMap<unknown, Element> {
    this.index ??= new Map(this.objects.map((object, at) => [object, this.elements[at] as Element]));
    return this.index;
  }
}

const lastRead = new WeakMap<Element, Map<Shape, Reading>>();

export function remember(root: Element, shape: Shape, reading: Reading): void {
  lastRead.set(root, (lastRead.get(root) ?? new Map()).set(shape, reading));
}

/** Finds the element of an object that was read from `root`, from above it, or from one of `below`. */
export function recall(root: Element, below: Iterable<Element>): (object: unknown) => Element | undefined {
  const readingsOf = (element: Element): Reading[] => [...(lastRead.get(element)?.values() ?? [])];
  const inner = new Map<unknown, Element>();
  for (const element of below) {
    if (element === root || !lastRead.has(element)) continue;
    for (const { origins } of readingsOf(element)) for (const [object, origin] of origins) inner.set(object, origin);
  }
  const maps = [inner, ...[root, ...root.getAncestors()].flatMap(readingsOf).map(({ origins }) => origins)];
  return (object) => maps.find((origins) => origins.has(object))?.get(object);
}
