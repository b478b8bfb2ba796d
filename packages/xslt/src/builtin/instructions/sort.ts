import { trimSpace } from '@xmlwright/base';
import type { DomNode } from '@xmlwright/xpath';
import { valueToNumber, valueToString } from '@xmlwright/xpath/embedded';
import { StylesheetFault } from '../fault.js';
import type { ElementContext } from '../run/context.js';
import { isXsl } from '../stylesheet/names.js';
import { childrenOf } from '../tree/node.js';

/** Compares two nodes by their indexes in the unsorted list. */
type Comparator = (a: number, b: number) => number;

/** A stable sort by the element's `xsl:sort` children, or `null` if it has none. */
export function compileSort(context: ElementContext): ((nodes: readonly DomNode[]) => readonly DomNode[]) | null {
  const keys = childrenOf(context.element).flatMap((child) =>
    isXsl(child, 'sort') ? compileKey(context.at(child)) : [],
  );
  if (keys.length === 0) return null;
  return (nodes) => {
    if (nodes.length < 2) return nodes;
    const comparators = keys.map((key) => key(nodes));
    const compare: Comparator = (a, b) => {
      for (const comparator of comparators) {
        const order = comparator(a, b);
        if (order !== 0) return order;
      }
      return 0;
    };
    return Array.from(nodes.keys())
      .sort(compare)
      .map((index) => nodes[index] as DomNode);
  };
}

function compileKey(context: ElementContext): (nodes: readonly DomNode[]) => Comparator {
  const { machine, element } = context;
  const select = context.expressionIn('select', '.').value();
  const dataType = compileChoice(context, 'data-type', ['text', 'number']);
  const order = compileChoice(context, 'order', ['ascending', 'descending']);
  const caseOrder = compileChoice(context, 'case-order', ['upper-first', 'lower-first']);
  const lang = context.valueTemplateIn('lang');
  const comparatorFor = (nodes: readonly DomNode[]): Comparator => {
    const values = nodes.map((node, index) =>
      machine.withCurrentNode(node, () => select(node, index + 1, nodes.length)),
    );
    if (dataType() === 'number') {
      const numbers = values.map((value) => valueToNumber(value, undefined));
      return (a, b) => compareNumbers(numbers[a] as number, numbers[b] as number);
    }
    const texts = values.map((value) => valueToString(value, undefined));
    const compare = collation(trimSpace(lang?.() ?? ''), caseOrder());
    return (a, b) => compare(texts[a] as string, texts[b] as string);
  };
  return (nodes) => {
    try {
      const ascending = comparatorFor(nodes);
      return order() === 'descending' ? (a, b) => ascending(b, a) : ascending;
    } catch (error) {
      throw machine.explain(error, element);
    }
  };
}

/** An attribute value template that must give one of `allowed`. An empty value or a prefixed name means the default. */
function compileChoice(context: ElementContext, name: string, allowed: readonly string[]): () => string | undefined {
  const template = context.valueTemplateIn(name);
  return () => {
    const value = trimSpace(template?.() ?? '');
    if (allowed.includes(value)) return value;
    if (value === '' || value.includes(':')) return undefined;
    throw new StylesheetFault('XTDE0030', `${name} must be "${allowed.join('" or "')}", not "${value}"`);
  };
}

/** NaN comes before all numbers. */
function compareNumbers(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(b)) - Number(Number.isNaN(a));
}

const SURROGATE = /[\ud800-\udfff]/;

function compareCodePoints(a: string, b: string): number {
  if (a === b) return 0;
  if (!SURROGATE.test(a) && !SURROGATE.test(b)) return a < b ? -1 : 1;
  let at = 0;
  while (a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** Text is in the order of its code points, unless the stylesheet asks for that of a language or of letter case. */
function collation(lang: string, caseOrder: string | undefined): (a: string, b: string) => number {
  if (lang === '' && caseOrder === undefined) return compareCodePoints;
  const options = {
    caseFirst: caseOrder === undefined ? undefined : caseOrder === 'upper-first' ? 'upper' : 'lower',
  } as const;
  try {
    // English stands in for an unknown language, so that the result does not depend on the machine's locale.
    return new Intl.Collator([lang.replaceAll('_', '-') || 'en', 'en'], options).compare;
  } catch {
    return new Intl.Collator('en', options).compare;
  }
}
