// xsl:number: finds the numbers of the current node.
import { trimSpace } from '@xmlwright/base';
import type { DomNode } from '@xmlwright/xpath';
import { parentOf, type Value } from '@xmlwright/xpath/embedded';
import type { ElementContext, NodeMatcher } from '../run/context.js';
import type { Operation } from '../run/machine.js';
import { nameOfElement } from '../stylesheet/names.js';
import type { TreeNode } from '../tree/node.js';
import { formatNumberList } from './number-format.js';

export function compileNumber(context: ElementContext, next: Operation): Operation {
  const { machine } = context;
  const [format, separator, size, letterValue] = ['format', 'grouping-separator', 'grouping-size', 'letter-value'].map(
    (name) => context.valueTemplateIn(name),
  );
  const hasValue = context.attribute('value') !== undefined;
  const value = hasValue ? context.atFocus(context.expressionIn('value').number()) : null;
  const numbersOf = value ? () => [Math.round(value())] : compileCounting(context);
  return context.operation(() => {
    const numbers = numbersOf(machine.frame.node);
    const grouping = separator && size ? { separator: separator(), size: Number(size()) } : null;
    const text = formatNumberList(numbers, format?.() ?? '1', grouping, letterValue?.() === 'alphabetic');
    machine.output.text(text);
    return next;
  });
}

function compileCounting(context: ElementContext): (node: DomNode) => number[] {
  const level = trimSpace(context.attribute('level') ?? 'single');
  const count = context.patternIn('count');
  const from = context.patternIn('from') ?? (() => false);
  const variables = variablesInPatterns(context);
  /** Without a `count` pattern, there is a counter for each kind and name of node. */
  let counters = new Map<string, Counter>();
  let values: Value[] = [];
  return (node) => {
    // The numbers that the counters have cached hold only while the patterns' variables keep their values.
    const now = variables.map((read) => read());
    if (now.some((value, index) => value !== values[index])) [counters, values] = [new Map(), now];
    const kind = count ? '' : kindOf(node);
    const counter = counters.get(kind) ?? new Counter(count ?? ((other) => kindOf(other) === kind), from);
    counters.set(kind, counter);
    return level === 'any' ? [counter.inDocument(node)] : counter.ofAncestors(node, level === 'multiple');
  };
}

const kindOf = (node: DomNode): string => `${node.nodeType} ${nameOfElement(node as TreeNode)}`;

function variablesInPatterns(context: ElementContext): (() => Value)[] {
  const sources = [context.attribute('count'), context.attribute('from')].filter((source) => source !== undefined);
  return sources
    .flatMap((source) => context.runtime.stylesheet.expressions.parse(source).parts)
    .flatMap((part) => (part.kind === 'variable' ? context.variable(part.name).read : []));
}

/** The node before this one in document order, leaving out attributes. */
function previousInDocument(node: DomNode): DomNode | null {
  let previous = node.previousSibling;
  if (previous === null) return parentOf(node);
  while (previous.lastChild !== null) previous = previous.lastChild;
  return previous;
}

/** Caches the number of every node that it passes, so numbering a whole document takes linear time. */
class Counter {
  private readonly numbers = new Map<DomNode, number>();

  constructor(
    private readonly isCounted: NodeMatcher,
    private readonly isStart: NodeMatcher,
  ) {}

  ofAncestors(node: DomNode, wantsAll: boolean): number[] {
    const numbers: number[] = [];
    for (let at: DomNode | null = node; at !== null && !this.isStart(at); at = parentOf(at)) {
      if (this.isCounted(at)) numbers.push(this.countBack(at, ({ previousSibling }) => previousSibling));
      if (numbers.length > 0 && !wantsAll) break;
    }
    return numbers.reverse();
  }

  inDocument(node: DomNode): number {
    return this.countBack(node, (at) => (this.isStart(at) ? null : previousInDocument(at)));
  }

  /** The number of counted nodes among `node` and those that `previous` leads to. */
  private countBack(node: DomNode, previous: (node: DomNode) => DomNode | null): number {
    const passed: DomNode[] = [];
    let at: DomNode | null = node;
    for (; at !== null && !this.numbers.has(at); at = previous(at)) passed.push(at);
    let number = at === null ? 0 : (this.numbers.get(at) as number);
    for (const each of passed.reverse()) {
      if (this.isCounted(each)) number++;
      this.numbers.set(each, number);
    }
    return number;
  }
}
