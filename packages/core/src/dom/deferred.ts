import { XMLNS_NAMESPACE } from '@xmlwright/base';
import {
  type Condition,
  type DeferredTree,
  type DomElement,
  type ElementFilter,
  type NameTest,
  passesNameTest,
  type Sieve,
} from '@xmlwright/xpath';
import type { Source } from '../syntax/source.js';
import { START_TAG } from '../syntax/token.js';
import type { Parsed, RawElement } from './raw.js';

/** Answers XPath's questions about unbuilt parts of a tree from the source index. */
export const deferredTree: DeferredTree = {
  sieve: (filter) => new IndexSieve(filter),
  stringValue(node) {
    const element = node as Parsed<RawElement>;
    return element.isDeferred ? element.source.stringValue(element.row) : undefined;
  },
};

class IndexSieve implements Sieve {
  // The last search found its first match at `hitRow`, so nested searches need not repeat it.
  private searched: Source | null = null;
  private searchedFrom = 0;
  private hitRow = 0;

  private readonly onOwnAttribute: Condition | undefined;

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
      if (isUnbuilt && !holds(condition, source, row, 0)) return false;
    }
    return true;
  }

  mayContain(node: DomElement): boolean {
    const element = node as Parsed<RawElement>;
    if (!element.isDeferred) return true;
    const { source, row } = element;
    const end = source.next(row);
    if (source === this.searched && row >= this.searchedFrom && row < this.hitRow) return this.hitRow < end;
    const hit = this.firstMatch(source, row + 1, end);
    if (hit === end) return false;
    this.searched = source;
    this.searchedFrom = row;
    this.hitRow = hit;
    return true;
  }

  /** Gives `end` if there is none. With a condition on an attribute, only the owners of those that meet it are tried. */
  private firstMatch(source: Source, from: number, end: number): number {
    const { onOwnAttribute } = this;
    for (let row = from; row < end; row++) {
      if (onOwnAttribute) {
        const attribute = findAttribute(onOwnAttribute, source, row, end);
        if (attribute < 0) break;
        row = source.ownerOf(attribute, row, end);
      }
      if (source.token(row) === START_TAG && this.matches(source, row)) return row;
    }
    return end;
  }

  private matches(source: Source, row: number): boolean {
    const { name, conditions } = this.filter;
    if (!passesNameTest(name, source.name(row))) return false;
    for (let i = 0; i < conditions.length; i++) {
      if (!holds(conditions[i] as Condition, source, row, 0)) return false;
    }
    return true;
  }
}

/** Recurses over the steps of the condition, not over the depth of the document. */
function holds(condition: Condition, source: Source, row: number, step: number): boolean {
  const { children, attribute, accepts } = condition;
  if (step < children.length) {
    const test = children[step] as Condition['children'][number];
    for (let child = row + 1, end = source.next(row); child < end; child = source.next(child)) {
      if (source.token(child) !== START_TAG || !passesNameTest(test, source.name(child))) continue;
      if (holds(condition, source, child, step + 1)) return true;
    }
    return false;
  }
  if (attribute === null) return accepts === null || isAccepted(accepts, source.stringValue(row));
  return findAttribute(condition, source, row, row + 1) >= 0;
}

/** The first attribute of the rows from `from` up to `to` that meets the condition, or -1. */
function findAttribute({ attribute, accepts }: Condition, source: Source, from: number, to: number): number {
  const test = attribute as NameTest;
  for (let at = source.firstAttribute(from), end = source.firstAttribute(to); at < end; at++) {
    const name = source.attributeName(at);
    if (!passesNameTest(test, name)) continue;
    if (name.namespaceURI === XMLNS_NAMESPACE && test.uri !== XMLNS_NAMESPACE) continue;
    if (accepts === null || isAccepted(accepts, source.attributeValue(at))) return at;
  }
  return -1;
}

const isOnOwnAttribute = ({ children, attribute }: Condition): boolean => children.length === 0 && attribute !== null;

const isAccepted = (accepts: NonNullable<Condition['accepts']>, value: string): boolean =>
  typeof accepts === 'string' ? accepts === value : accepts(value);
