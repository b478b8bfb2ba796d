import { compileStreamPattern, type StartTagElement, type StreamPattern, type StreamState } from '@xmlwright/xpath';
import { type Element, XmlError, XPathError } from 'xmlwright';
import { type NodeReader, RAW, wrapRaw, XPATH_HOST } from 'xmlwright/internal';
import type { ObjectOptions } from '../options.js';

/** How far the patterns have matched at an element, or `null` if nothing in it can match. */
export type MatchState = StreamState | null;

function compilePattern(source: string, namespaces: ObjectOptions['namespaces']): StreamPattern {
  try {
    return compileStreamPattern(source, namespaces && { namespaces }, XPATH_HOST);
  } catch (cause) {
    if (!(cause instanceof XPathError)) throw cause;
    throw new XmlError('INVALID_OPTION', `arrays takes patterns as a stream does; ${cause.message}`, { cause });
  }
}

/** Applies the option `arrays`. It matches as a stream does, from the top down, so that it needs no tree. */
export class ArrayMatcher<N> {
  private readonly matchesAll: boolean;
  private readonly pattern: StreamPattern | null = null;
  private readonly mayHavePrefixes: boolean;

  constructor(
    private readonly nodes: NodeReader<N>,
    { arrays = false, namespaces, style }: ObjectOptions,
  ) {
    this.matchesAll = arrays === true || style === 'xml2js';
    const union = typeof arrays === 'boolean' ? '' : [arrays].flat().join(' | ');
    if (union !== '') this.pattern = compilePattern(union, namespaces);
    this.mayHavePrefixes = union.includes(':');
  }

  /** The state of the element at which reading starts. Patterns also see its ancestors, and the prefixes in its scope. */
  stateAtTop(top: N): MatchState {
    const { pattern } = this;
    if (pattern === null) return null;
    const element = wrapRaw(this.nodes.treeNode(top)) as Element;
    const scope = new Map(Object.entries(element.getNamespacesInScope()));
    pattern.noticeScope((prefix) => scope.get(prefix), true);
    const path = [element, ...element.getAncestors()].map((each) => each[RAW] as StartTagElement);
    return path.reduceRight((state, each) => pattern.step(state, each, () => each), pattern.start);
  }

  step(parent: MatchState, element: N): MatchState {
    const { pattern } = this;
    if (pattern === null || !parent?.canDescend) return null;
    if (this.mayHavePrefixes) pattern.noticeScope((prefix) => this.declaredUri(element, prefix), false);
    return pattern.step(parent, this.nodes.expandedName(element), () => this.treeElement(element));
  }

  isArray(state: MatchState, element: N): boolean {
    const { pattern } = this;
    if (this.matchesAll || state === null || !pattern?.isCandidate(state)) return this.matchesAll;
    return !pattern.hasPredicates || pattern.accepts(state, this.treeElement(element));
  }

  private treeElement(element: N): StartTagElement {
    return this.nodes.treeNode(element) as StartTagElement;
  }

  private declaredUri(element: N, prefix: string): string | undefined {
    const { nodes } = this;
    for (let index = 0; index < nodes.attributeCount(element); index++) {
      if (nodes.attributeName(element, index) === `xmlns:${prefix}`) return nodes.attributeValue(element, index);
    }
    return undefined;
  }
}
