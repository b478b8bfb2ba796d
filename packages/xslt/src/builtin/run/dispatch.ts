// Chooses the template rule for a node, and holds the built-in rules.
import { ATTRIBUTE_NODE, NAMESPACE_NODE, TEXT_NODE } from '@xmlwright/base';
import type { DomNode } from '@xmlwright/xpath';
import type { Declaration } from '../stylesheet/modules.js';
import type { ModeRules, TemplateRule } from '../stylesheet/rules.js';
import { childrenOf, type TreeNode } from '../tree/node.js';
import { ElementContext, type NodeMatcher, type Runtime } from './context.js';
import type { Operation } from './machine.js';

export class Dispatcher {
  /** The bound pattern and the compiled body of each rule that has been tried, by the rule's index. */
  private readonly tests = new Map<number, NodeMatcher>();
  private readonly bodies = new Map<number, Operation>();

  constructor(
    private readonly runtime: Runtime,
    private readonly rules: ModeRules,
  ) {}

  /** Runs in a frame that has been pushed for the call. */
  readonly dispatch: Operation = () => this.start(null);

  /** With `importer`, only the rules that its stylesheet imports count. */
  start(importer: Declaration | null): Operation | null {
    const { machine } = this.runtime;
    const { frame } = machine;
    const { node } = frame;
    const rule = node.nodeType === NAMESPACE_NODE ? null : this.find(node, importer);
    frame.rule = rule;
    frame.template = rule?.element ?? null;
    if (rule !== null) return this.bodies.get(rule.index) ?? this.compile(rule);
    if (node.nodeType === TEXT_NODE || node.nodeType === ATTRIBUTE_NODE) {
      machine.output.text((node as TreeNode).data);
      return machine.advance;
    }
    // XSLT 1.0 does not pass parameters through a built-in rule, but its processors and its later versions do.
    return machine.apply(childrenOf(node), this.dispatch, frame.parameters, machine.advance);
  }

  private find(node: DomNode, importer: Declaration | null): TemplateRule | null {
    for (const rule of this.rules.candidatesFor(node)) {
      if (importer && (rule.precedence >= importer.precedence || rule.precedence < importer.lowestImported)) continue;
      try {
        if ((this.tests.get(rule.index) ?? this.bind(rule))(node)) return rule;
      } catch (error) {
        throw this.runtime.machine.explain(error, rule.element);
      }
    }
    return null;
  }

  private bind({ element, source, expr, index }: TemplateRule): NodeMatcher {
    const test = new ElementContext(this.runtime, element, null).pattern(source, expr);
    this.tests.set(index, test);
    return test;
  }

  private compile({ element, index }: TemplateRule): Operation {
    const body = this.runtime.bodyOf(element);
    this.bodies.set(index, body);
    return body;
  }
}
