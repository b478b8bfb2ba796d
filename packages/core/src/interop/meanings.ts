import { isElement, nextWithin, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import { isSpacePreserved, spaceRule } from '../dom/nodes/xml-space.js';
import { attributesOf, contentOf, hasOnlyLayout, type Part, partOf, withoutGaps } from './parts.js';

/** Numbers the parts of some trees, so that parts with one number mean the same. Nothing is hashed, so none collide. */
export class Meanings {
  private readonly numbers = new Map<string, number>();
  private readonly ofElement = new Map<RawNode, number>();
  private readonly preserving = new Set<RawNode | null>();

  constructor(
    tops: readonly RawNode[],
    private readonly withComments: boolean,
  ) {
    for (const top of tops) this.read(top);
  }

  of({ node, label, value }: Part): number {
    return isElement(node) ? (this.ofElement.get(node) as number) : this.numberOf(`${label}\0${value}`);
  }

  /** The content of each parent. Whitespace is left out only if it is layout in them all. */
  contents<Parents extends readonly RawNode[]>(...parents: Parents): { [Key in keyof Parents]: Part[] };
  contents(...parents: RawNode[]): Part[][] {
    const contents = parents.map((parent) => contentOf(parent, this.withComments));
    const isLayout = parents.every((parent, at) =>
      hasOnlyLayout(parent, contents[at] ?? [], this.preserving.has(parent)),
    );
    return isLayout ? contents.map(withoutGaps) : contents;
  }

  /** The numbers of an element's attributes, whatever their order, and then of its content. */
  inside(element: RawElement): number[] {
    const numbers = attributesOf(element).map((part) => this.of(part));
    numbers.sort((a, b) => a - b);
    for (const part of this.contents(element)[0]) numbers.push(this.of(part));
    return numbers;
  }

  private read(top: RawNode): void {
    if (top.parentNode && isSpacePreserved(top.parentNode)) this.preserving.add(top.parentNode);
    const elements: RawElement[] = [];
    for (let node: RawNode | null = top; node; node = nextWithin(node, top)) {
      if (!isElement(node)) continue;
      elements.push(node);
      if (spaceRule(node) ?? this.preserving.has(node.parentNode)) this.preserving.add(node);
    }
    // Backwards, so that an element comes after all that is inside it.
    for (const element of elements.reverse()) {
      this.ofElement.set(element, this.numberOf(`${partOf(element).label}\0${this.inside(element).join()}`));
    }
  }

  private numberOf(key: string): number {
    return this.numbers.get(key) ?? this.numbers.set(key, this.numbers.size).size - 1;
  }
}
