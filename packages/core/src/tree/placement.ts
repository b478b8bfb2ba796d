// Where makeElement puts a new element among its siblings.
import { isQualifiedName, prefixOf, trimSpace, XmlError } from '@xmlwright/base';
import { compileXPath, selectStrings, XPath } from '@xmlwright/xpath';
import { precedes } from '../dom/indexes/positions.js';
import { indexedChildren, indexedElements } from '../dom/indexes/sibling-groups.js';
import type { RawElement, RawNode } from '../dom/nodes/raw.js';
import { findElement, findElements } from '../dom/search/names.js';
import { describeValue } from '../errors.js';
import { endOfLine, entryOf } from '../layout/entries.js';
import { HOST, type XPathOptions } from './query.js';

/** Where a new element goes. By default it goes last. */
export interface PlacementOptions {
  /** It goes before the first sibling that has one of these names. */
  readonly before?: string | readonly string[];
  /**
   * It goes in the order of this XPath's value, such as `'@id'`, among the siblings of its name or, if there are none,
   * among all that have a value. Two decimal numbers compare as numbers, and other values as strings.
   */
  readonly sortedBy?: string | XPath;
}

const MAX_SCANNED = 16;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;

function isGreater(a: string, b: string): boolean {
  // Long identifiers can round to one number, so a tie is settled by the text.
  return DECIMAL.test(a) && DECIMAL.test(b) && Number(a) !== Number(b) ? Number(a) > Number(b) : a > b;
}

export class Placement {
  private readonly names: readonly string[];
  private readonly sortedBy: XPath | undefined;

  /** Checks the options at once, so that a mistake shows even while the element exists. */
  constructor(private readonly options: PlacementOptions & XPathOptions) {
    const { before = [], sortedBy } = options;
    this.names = [before].flat();
    for (const name of this.names) {
      if (typeof name !== 'string' || !isQualifiedName(name)) {
        const reason = `before takes an element's name or an array of names, not ${describeValue(name)}`;
        throw new XmlError('INVALID_OPTION', reason);
      }
    }
    if (sortedBy !== undefined && typeof sortedBy !== 'string' && !(sortedBy instanceof XPath))
      throw new XmlError('INVALID_OPTION', `sortedBy takes an XPath such as '@id', not ${describeValue(sortedBy)}`);
    this.sortedBy = typeof sortedBy === 'string' ? compileXPath(sortedBy, options) : sortedBy;
  }

  /** The child of `parent` before which the detached element is to be inserted, or `null` for the end. */
  nextSiblingFor(element: RawElement, parent: RawNode): RawNode | null {
    const [previous, next] = this.sortedNeighbours(element, parent);
    if (previous && !next) return endOfLine(previous).nextSibling;
    const following = next ?? this.firstNamed(parent);
    // The comments above a sibling stay with that sibling.
    return following && (entryOf(following)[0] as RawNode);
  }

  private firstNamed(parent: RawNode): RawNode | null {
    let first: RawNode | null = null;
    for (const name of this.names) {
      const found = findElement(parent.firstChild, name, this.options.namespaces?.[prefixOf(name)]);
      if (found && (!first || precedes(found, first))) first = found;
    }
    return first;
  }

  private sortedNeighbours(element: RawElement, parent: RawNode): [previous?: RawNode, next?: RawNode] {
    if (!this.sortedBy) return [];
    const value = this.sortValue(element);
    if (value === undefined) {
      const advice = `give it one with a key in the path, as in ${element.tagName}[@id='1']`;
      const reason = `the new <${element.tagName}> has no value for sortedBy, ${this.sortedBy.source}; ${advice}`;
      throw new XmlError('INVALID_OPTION', reason);
    }
    const uri = element.namespaceURI ?? '';
    const named = indexedChildren(parent, element.localName, uri) ?? findElements(parent, element.localName, uri);
    const siblings = named.length > 0 ? named : (indexedElements(parent) ?? findElements(parent, undefined, undefined));
    // A binary search narrows a long list down, so that a loop that fills it is not quadratic.
    let low = 0;
    for (let high = siblings.length; high - low > MAX_SCANNED; ) {
      const middle = (low + high) >>> 1;
      const other = this.sortValue(siblings.at(middle) as RawNode);
      if (other === undefined || isGreater(other, value)) high = middle;
      else low = middle;
    }
    let previous: RawNode | undefined;
    for (let index = low; index < siblings.length; index++) {
      const sibling = siblings.at(index) as RawNode;
      const other = this.sortValue(sibling);
      if (other === undefined) continue;
      if (isGreater(other, value)) return [previous, sibling];
      previous = sibling;
    }
    return [previous];
  }

  private sortValue(element: RawNode): string | undefined {
    const [value] = selectStrings(this.sortedBy as XPath, element, this.options, HOST);
    return value === undefined || value === 'NaN' ? undefined : trimSpace(value);
  }
}
