import { isElement, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import { isSpacePreserved, spaceRule } from '../dom/nodes/xml-space.js';
import { findElements } from '../dom/search/names.js';
import {
  attributesOf,
  type ComparedNode,
  compared,
  comparedContent,
  hasOnlyLayout,
  withoutGaps,
} from './compared-nodes.js';
import { SharedText } from './shared-text.js';

const IN_BOTH_TREES = 0b11;

/**
 * Numbers nodes so that equal numbers mean equal content. The numbers come from a table, so they never collide.
 *
 * An element whose source text is in both trees gets a number for that text, and is not read. Another spelling of it
 * then has another number, so unequal numbers prove nothing. `areEqual` gives the exact answer.
 */
export class Fingerprints {
  private count = 0;
  private readonly numbers = new Map<string, number>();
  private readonly ofElement = new Map<RawNode, number>();
  private readonly preserving = new Map<RawNode | null, boolean>();
  private readonly shared: SharedText | null;
  private exact: Fingerprints | undefined;

  /** Without `trees` no text is shared, and the numbers are exact. */
  constructor(
    private readonly withComments: boolean,
    trees?: readonly [RawNode, RawNode],
  ) {
    this.shared = trees ? new SharedText() : null;
    const tops = trees?.map((top) => (isElement(top) ? [top] : findElements(top, undefined, undefined))) ?? [];
    // A top's number costs a pass over all of its children, and is seldom needed.
    this.number(this.unsharedIn(tops).filter((element) => !tops.some((top) => top.includes(element))));
  }

  of({ node, label, value }: ComparedNode): number {
    if (!isElement(node)) return this.numberOf(`${label}\0${value}`);
    const known = this.ofElement.get(node);
    if (known !== undefined) return known;
    this.number(this.unsharedIn([[node]]));
    return this.ofElement.get(node) as number;
  }

  /** Whether the two have one number. An element that has none yet is not read for this. */
  areKnownEqual(a: ComparedNode, b: ComparedNode): boolean {
    const isNumbered = ({ node }: ComparedNode): boolean => !isElement(node) || this.ofElement.has(node);
    return isNumbered(a) && isNumbered(b) && this.of(a) === this.of(b);
  }

  areEqual(a: ComparedNode, b: ComparedNode): boolean {
    this.exact ??= new Fingerprints(this.withComments);
    return this.of(a) === this.of(b) || this.exact.of(a) === this.exact.of(b);
  }

  /** The content of each parent. Whitespace is left out only if it is layout in them all. */
  contents<Parents extends readonly RawNode[]>(...parents: Parents): { [Key in keyof Parents]: ComparedNode[] };
  contents(...parents: RawNode[]): ComparedNode[][] {
    const contents = parents.map((parent) => comparedContent(parent, this.withComments));
    const isLayout = parents.every((parent, at) =>
      hasOnlyLayout(parent, contents[at] ?? [], this.preservesSpace(parent)),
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

  /** Goes down some subtrees, given as a list for each tree. It numbers shared text, and returns the other elements. */
  private unsharedIn(tops: RawElement[][]): RawElement[] {
    const unshared: RawElement[] = [];
    for (let level = tops; level.some(({ length }) => length > 0); ) {
      const texts = level.map((elements, tree) =>
        elements.map((element) => {
          const text = this.shared?.textOf(element);
          if (text && level.length === 2) text.trees |= 1 << tree;
          return text;
        }),
      );
      level = level.map((elements, tree) => {
        const children: RawElement[] = [];
        for (const [index, element] of elements.entries()) {
          const text = texts[tree]?.[index];
          if (text?.trees === IN_BOTH_TREES) {
            text.fingerprint ??= this.count++;
            this.ofElement.set(element, text.fingerprint);
            continue;
          }
          unshared.push(element);
          this.preservesSpace(element);
          for (let child = element.firstChild; child; child = child.nextSibling)
            if (isElement(child) && !this.ofElement.has(child)) children.push(child);
        }
        return children;
      });
    }
    return unshared;
  }

  private number(unshared: RawElement[]): void {
    // Backwards, so that an element comes after all that is inside it.
    for (const element of unshared.reverse()) {
      this.ofElement.set(element, this.numberOf(`${compared(element).label}\0${this.inside(element).join()}`));
    }
  }

  /** Caches its answers, so that calls from the top down do not each walk all ancestors. */
  private preservesSpace(node: RawNode): boolean {
    if (!isElement(node)) return false;
    const isPreserved = spaceRule(node) ?? this.preserving.get(node.parentNode) ?? isSpacePreserved(node);
    this.preserving.set(node, isPreserved);
    return isPreserved;
  }

  private numberOf(key: string): number {
    if (!this.numbers.has(key)) this.numbers.set(key, this.count++);
    return this.numbers.get(key) as number;
  }
}
