import { isElement, nextWithin, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import { isSpacePreserved, spaceRule } from '../dom/nodes/xml-space.js';
import {
  attributesOf,
  type ComparedNode,
  compared,
  comparedContent,
  hasOnlyLayout,
  withoutGaps,
} from './compared-nodes.js';

/** Numbers nodes so that equal numbers mean equal content. The numbers come from a table, so they never collide. */
export class Fingerprints {
  private readonly numbers = new Map<string, number>();
  private readonly ofElement = new Map<RawNode, number>();
  private readonly preserving = new Set<RawNode | null>();

  constructor(
    tops: readonly RawNode[],
    private readonly withComments: boolean,
  ) {
    for (const top of tops) this.read(top);
  }

  of({ node, label, value }: ComparedNode): number {
    return isElement(node) ? (this.ofElement.get(node) as number) : this.numberOf(`${label}\0${value}`);
  }

  /** The content of each parent. Whitespace is left out only if it is layout in them all. */
  contents<Parents extends readonly RawNode[]>(...parents: Parents): { [Key in keyof Parents]: ComparedNode[] };
  contents(...parents: RawNode[]): ComparedNode[][] {
    const contents = parents.map((parent) => comparedContent(parent, this.withComments));
    const isLayout = parents.every((parent, at) =>
      hasOnlyLayout(parent, contents[at] ?? [], this.preserving.has(parent)),
    );
    return isLayout ? contents.map(withoutGaps) : contents;
  }

  /** The numbers of an element's attributes, whatever their order, and then of its content. */
  inside(element: RawElement): number[] {
    const numbers = attributesOf(element).map((item) => this.of(item));
    numbers.sort((a, b) => a - b);
    for (const item of this.contents(element)[0]) numbers.push(this.of(item));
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
      this.ofElement.set(element, this.numberOf(`${compared(element).label}\0${this.inside(element).join()}`));
    }
  }

  private numberOf(key: string): number {
    return this.numbers.get(key) ?? this.numbers.set(key, this.numbers.size).size - 1;
  }
}
