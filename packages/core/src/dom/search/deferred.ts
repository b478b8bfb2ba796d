import { XMLNS_NAMESPACE } from '@xmlwright/base';
import {
  type Condition,
  type DeferredTree,
  type DomElement,
  type DomNode,
  type ElementFilter,
  type NameTest,
  type Prefilter,
  passesNameTest,
} from '@xmlwright/xpath';
import { ATTRIBUTE_CELLS, VALUE_END, VALUE_INDEX, VALUE_START } from '../../syntax/cells.js';
import type { Source } from '../../syntax/source.js';
import { START_TAG, TEXT } from '../../syntax/token.js';
import type { Parsed, RawElement } from '../nodes/raw.js';
import { RowCursor } from './lone-child.js';
import { cannotContain, isWrittenLiterally, SubstringFinder } from './substring-finder.js';

/** The string value of an element whose children are not built. For any other node, `undefined`. */
export function deferredText(node: DomNode): string | undefined {
  const element = node as Parsed<RawElement>;
  return element.isDeferred ? element.source.stringValue(element.row) : undefined;
}

/** Answers XPath's questions about unbuilt parts of a tree from the source index. */
export const deferredTree: DeferredTree = {
  prefilter: (filter) => new IndexPrefilter(filter),
  stringValue: deferredText,
};

/** A match that is more rows away than this counts as far. */
const MANY_ROWS = 1024;
/** Fewer rows are read in about the time that a regular expression takes to compile. */
const MIN_ROWS_FOR_REGEXP = 4096;

const isUntouchedElement = (node: DomElement): node is Parsed<RawElement> => (node as RawElement).isUntouched === true;

class IndexPrefilter implements Prefilter {
  // The last search found its first match at `hitRow`, so nested searches need not repeat it.
  private searched: Source | null = null;
  private searchedFrom = 0;
  private hitRow = 0;

  private readonly onOwnAttribute: Condition | undefined;
  private finder: SubstringFinder | null = null;

  constructor(private readonly filter: ElementFilter) {
    this.onOwnAttribute = filter.conditions.find(isOnOwnAttribute);
  }

  mayMatch(node: DomElement): boolean {
    const element = node as RawElement;
    const { source, row = 0 } = element;
    if (!source) return true;
    const { conditions } = this.filter;
    for (let i = 0; i < conditions.length; i++) {
      const condition = conditions[i] as Condition;
      const isUnbuilt = isOnOwnAttribute(condition) ? element.attributeList === null : element.isDeferred;
      if (isUnbuilt && !meetsCondition(condition, source, row, 0)) return false;
    }
    return true;
  }

  mayContain(node: DomElement): boolean {
    const element = node as Parsed<RawElement>;
    if (!element.isDeferred) return true;
    const { source, row } = element;
    return this.nextMatch(source, row + 1, source.next(row)) < source.next(row);
  }

  search(top: DomElement, visit: (match: DomElement) => boolean): boolean | undefined {
    if (!isUntouchedElement(top)) return undefined;
    const { source, row } = top;
    const end = source.next(row);
    let cursor: RowCursor | undefined;
    for (let hit = this.nextMatch(source, row + 1, end); hit < end; hit = this.firstMatch(source, hit + 1, end)) {
      cursor ??= new RowCursor(top);
      let reached = cursor.towards(hit);
      while (reached && reached.row !== hit) reached = cursor.towards(hit);
      if (reached && visit(reached as RawElement)) return true;
    }
    return false;
  }

  isMatchFar(top: DomElement): boolean {
    if (!isUntouchedElement(top)) return false;
    const far = top.row + MANY_ROWS;
    return far < top.source.next(top.row) && this.nextMatch(top.source, top.row + 1, far) >= far;
  }

  searchAncestors(top: DomElement, visit: (ancestor: DomElement) => boolean): boolean | undefined {
    if (!isUntouchedElement(top)) return undefined;
    const { source, row } = top;
    const end = source.next(row);
    const cursor = new RowCursor(top);
    for (let hit = this.nextMatch(source, row + 1, end); hit < end; hit = this.firstMatch(source, hit + 1, end)) {
      // A parent that starts before the cursor is an ancestor of the cursor's node, so it has been visited already.
      for (const parent = source.parent(hit); parent > cursor.row; ) {
        const entered = cursor.towards(parent);
        if (!entered) break;
        if (visit(entered as RawElement)) return true;
      }
    }
    return false;
  }

  /** As `firstMatch`, but reuses the result of the last search. Returns `end` or more if there is no match. */
  private nextMatch(source: Source, from: number, end: number): number {
    if (source === this.searched && from >= this.searchedFrom && from <= this.hitRow) return this.hitRow;
    const hit = this.firstMatch(source, from, end);
    if (hit === end) return end;
    this.searched = source;
    this.searchedFrom = from;
    this.hitRow = hit;
    return hit;
  }

  /**
   * The first row that passes the filter, or `end`. With a condition on an attribute, only the owners of matching
   * attributes are tried. With a condition on content, only the rows whose source may contain the substring.
   */
  private firstMatch(source: Source, from: number, end: number): number {
    const { onOwnAttribute } = this;
    const finder = onOwnAttribute || end - from < MIN_ROWS_FOR_REGEXP ? null : this.finderIn(source);
    for (let row = from; row < end; row++) {
      if (onOwnAttribute) {
        const attribute = findAttribute(onOwnAttribute, source, row, end);
        if (attribute < 0) break;
        row = ownerOf(source, attribute, row, end);
      } else if (finder) {
        row = finder.nextRow(row, end);
        if (row >= end) break;
      }
      if (source.token(row) === START_TAG && this.matches(source, row)) return row;
    }
    return end;
  }

  private finderIn(source: Source): SubstringFinder | null {
    if (this.finder?.source === source) return this.finder;
    const part = this.filter.conditions.find(hasLiteralSubstring)?.part;
    // Whitespace that is ignored can stand in the middle of a string.
    this.finder = part && !source.documentInfo.options.ignoreWhitespace ? new SubstringFinder(source, part) : null;
    return this.finder;
  }

  private matches(source: Source, row: number): boolean {
    const { name, conditions } = this.filter;
    if (!passesNameTest(name, source.name(row))) return false;
    for (let i = 0; i < conditions.length; i++) {
      if (!meetsCondition(conditions[i] as Condition, source, row, 0)) return false;
    }
    return true;
  }
}

/** Recurses over the steps of the condition, not over the depth of the document. */
function meetsCondition(condition: Condition, source: Source, row: number, step: number): boolean {
  const { children, attribute, accepts, part } = condition;
  if (step < children.length) {
    const test = children[step] as Condition['children'][number];
    for (let child = row + 1, end = source.next(row); child < end; child = source.next(child)) {
      if (source.token(child) !== START_TAG || !passesNameTest(test, source.name(child))) continue;
      if (meetsCondition(condition, source, child, step + 1)) return true;
    }
    return false;
  }
  if (attribute !== null) return findAttribute(condition, source, row, row + 1) >= 0;
  return accepts === null || (!soleTextLacks(source, row, part) && isAccepted(accepts, source.peekStringValue(row)));
}

/** Whether the raw source shows that an element's only text lacks a substring, which is quicker than decoding the text. */
function soleTextLacks(source: Source, row: number, part: string | undefined): boolean {
  if (part === undefined || source.next(row) !== row + 2 || source.token(row + 1) !== TEXT) return false;
  return cannotContain(source.raw(row + 1), part) && isWrittenLiterally(part);
}

/** The first attribute of the rows from `from` up to `to` that meets the condition, or -1. */
function findAttribute({ attribute, accepts }: Condition, source: Source, from: number, to: number): number {
  const test = attribute as NameTest;
  for (let at = source.firstAttribute(from), end = source.firstAttribute(to); at < end; at++) {
    if (typeof accepts === 'string') at = nextPossiblyEqual(source, accepts, at, end);
    if (at === end) break;
    const name = source.attributeName(at);
    if (!passesNameTest(test, name)) continue;
    if (name.namespaceURI === XMLNS_NAMESPACE && test.uri !== XMLNS_NAMESPACE) continue;
    if (accepts === null || isAccepted(accepts, source.peekAttributeValue(at))) return at;
  }
  return -1;
}

/** The row of an attribute's element, which is known to lie from `from` up to `to`. */
function ownerOf(source: Source, attribute: number, from: number, to: number): number {
  let low = from;
  for (let high = to - 1; low < high; ) {
    const middle = (low + high + 1) >>> 1;
    if (source.firstAttribute(middle) <= attribute) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Skips the attributes whose value is known to have another length, or another last character. */
function nextPossiblyEqual({ attributeRows: cells, text }: Source, value: string, from: number, end: number): number {
  const { length } = value;
  const last = value.charCodeAt(length - 1);
  let at = from * ATTRIBUTE_CELLS;
  for (const stop = end * ATTRIBUTE_CELLS; at < stop; at += ATTRIBUTE_CELLS) {
    if ((cells[at + VALUE_INDEX] as number) >= 0) break;
    const valueEnd = cells[at + VALUE_END] as number;
    const isAsLong = valueEnd - (cells[at + VALUE_START] as number) === length;
    if (isAsLong && (length === 0 || text.charCodeAt(valueEnd - 1) === last)) break;
  }
  return at / ATTRIBUTE_CELLS;
}

const isOnOwnAttribute = ({ children, attribute }: Condition): boolean => children.length === 0 && attribute !== null;

const hasLiteralSubstring = ({ attribute, part }: Condition): boolean =>
  attribute === null && !!part && isWrittenLiterally(part);

const isAccepted = (accepts: NonNullable<Condition['accepts']>, value: string): boolean =>
  typeof accepts === 'string' ? accepts === value : accepts(value);
