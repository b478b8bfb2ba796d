import { ATTRIBUTE_NODE, DOCUMENT_NODE, ELEMENT_NODE } from '@xmlwright/base';
import type { DomElement, DomNode, Expr } from '@xmlwright/xpath';
import { alternativesOf, isBareStep } from '@xmlwright/xpath/embedded';
import type { SchematronRule } from './model.js';
import type { CompiledQuery, QueryContext } from './query-bindings.js';

/** A test of whether a node matches a pattern. */
export function bindMatcher(query: CompiledQuery, context: QueryContext): (node: DomNode) => boolean {
  const matches = query.matcher(withoutLeadingSlashes(query.pattern()), context);
  return (node) => {
    try {
      return matches(node);
    } catch (error) {
      const alternatives = alternativesOf(query.pattern());
      if (alternatives.some(({ kind }) => kind !== 'path')) throw error;
      // Matching goes from right to left, so `a/b[xs:date(.)]` tests a `b` before it knows that the parent is an `a`.
      // That error does not count. Adding the predicates from left to right throws only where the path gets that far.
      return alternatives.some((path) => withEachPredicate(path).every((part) => query.matcher(part, context)(node)));
    }
  };
}

/** Every tree here has a document node, so `//a` matches what `a` does, and needs no climb to the root. */
function withoutLeadingSlashes(pattern: Expr): Expr {
  if (pattern.kind === 'union') return { ...pattern, operands: pattern.operands.map(withoutLeadingSlashes) };
  if (pattern.kind !== 'path' || pattern.start !== 'root') return pattern;
  const [first, ...steps] = pattern.steps;
  return first && isBareStep(first, 'descendant-or-self') && steps.length > 0
    ? { ...pattern, start: 'context', steps }
    : pattern;
}

/** Copies of a path: one without predicates, and then one more for each step, with the predicates up to that step. */
function withEachPredicate(path: Expr): Expr[] {
  if (path.kind !== 'path') return [path];
  return Array.from({ length: path.steps.length + 1 }, (_, kept) => ({
    ...path,
    steps: path.steps.map((step, index) => (index < kept ? step : { ...step, predicates: [] })),
  }));
}

/** Whether the last step of some alternative allows a node of this type and local name. */
function mayMatch(pattern: Expr, nodeType: number, localName: string | undefined): boolean {
  return alternativesOf(pattern).some((path) => {
    if (path.kind !== 'path') return true;
    const test = path.steps.at(-1)?.test;
    if (test === undefined) return path.start !== 'root' || nodeType === DOCUMENT_NODE;
    return test.kind !== 'name' || (test.nodeType === nodeType && (test.local === null || test.local === localName));
  });
}

/** Finds the few rules that can match a node, by its type and name. */
export class RulesByName {
  private readonly byName = new Map<string, readonly SchematronRule[]>();

  constructor(private readonly rules: readonly SchematronRule[]) {}

  /** The rules are in the order of the schema. */
  candidatesFor(node: DomNode): readonly SchematronRule[] {
    const { nodeType } = node;
    const localName =
      nodeType === ELEMENT_NODE || nodeType === ATTRIBUTE_NODE ? (node as DomElement).localName : undefined;
    const key = `${nodeType} ${localName}`;
    let rules = this.byName.get(key);
    if (rules === undefined) {
      rules = this.rules.filter(({ context }) => mayMatch(context.compiled.pattern(), nodeType, localName));
      this.byName.set(key, rules);
    }
    return rules;
  }
}
