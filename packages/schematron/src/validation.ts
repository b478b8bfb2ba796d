import { normalizeSpace } from '@xmlwright/base';
import type { DomNode } from '@xmlwright/xpath';
import { topOf } from '@xmlwright/xpath/embedded';
import { type Element, XmlError } from 'xmlwright';
import { orFailure, type QueryEvaluator } from './evaluator.js';
import type { Assertion, IssueLabels, MessagePart, SchemaQuery, SchematronModel, SchematronRule } from './model.js';
import { elementAt, textOf, visitNodes } from './nodes.js';
import { RulesByName } from './patterns.js';

/** A failed `assert`, a `report` that holds, or an expression that threw. */
export interface SchematronIssue extends IssueLabels {
  readonly message: string;
  readonly element: Element;
  readonly test: string;
}

/** Applies all the rules to a document in one walk. The issues are in document order. */
export function findIssues(model: SchematronModel, evaluator: QueryEvaluator): SchematronIssue[] {
  const issues: SchematronIssue[] = [];
  const index = new RulesByName(model.rules);

  function add({ id, flag, role, isWarning }: IssueLabels, test: SchemaQuery, node: DomNode, message: string): void {
    issues.push({ message, element: elementAt(node), id, flag, role, isWarning, test: test.source });
  }

  function write(part: MessagePart, node: DomNode): string {
    if (typeof part === 'string') return part;
    const items = orFailure(() => evaluator.items(part.query, node));
    // The assertion has failed whatever its message says, so an error here only takes the place of the value.
    if (items instanceof XmlError) return `[${reasonOf(items)}]`;
    const [first = ''] = items;
    if (part.kind === 'name') return typeof first === 'string' ? first : first.nodeName.replace(/^#.*/, '');
    return model.binding.writesAllItems ? items.map(textOf).join(' ') : textOf(first);
  }

  function subjectOf({ subject }: Assertion, node: DomNode): DomNode {
    const items = subject ? orFailure(() => evaluator.items(subject, node)) : [];
    const first = items instanceof XmlError ? undefined : items[0];
    return typeof first === 'object' && topOf(first) === evaluator.root ? first : node;
  }

  function fire(rule: SchematronRule, node: DomNode): void {
    evaluator.startRule();
    for (const assertion of rule.assertions) {
      const { id, test, failsOn, message } = assertion;
      const result = orFailure(() => evaluator.test(test, node));
      if (result instanceof XmlError) {
        add(assertion, test, node, `cannot evaluate ${id ?? 'a test'} in ${nameOf(rule)}: ${reasonOf(result)}`);
      } else if (result === failsOn) {
        const text = normalizeSpace(message.map((part) => write(part, node)).join(''));
        add(assertion, test, subjectOf(assertion, node), text || `${normalizeSpace(test.source)} is ${failsOn}`);
      }
    }
  }

  visitNodes(evaluator.root, (node) => {
    let matchedPattern = -1;
    for (const rule of index.candidatesFor(node)) {
      if (rule.pattern === matchedPattern) continue;
      const matches = orFailure(() => evaluator.matches(rule.context, node));
      if (matches instanceof XmlError) {
        add(rule, rule.context, node, `cannot evaluate the context of ${nameOf(rule)}: ${reasonOf(matches)}`);
      } else if (matches) {
        matchedPattern = rule.pattern;
        fire(rule, node);
      }
    }
  });
  return issues;
}

function nameOf({ id, context: { source, owner } }: SchematronRule): string {
  const line = owner.element.getLocation()?.line;
  return `the rule ${id === null ? '' : `${id} `}for "${normalizeSpace(source)}" (${owner.file.sourceName}${line ? `:${line}` : ''})`;
}

/** The message without the excerpt of the expression, which an issue has as its `test`. */
const reasonOf = ({ message }: XmlError) => message.split('\n', 1)[0];
