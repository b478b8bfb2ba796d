// Turns what the engine throws into the errors that users get.
import { ATTRIBUTE_NODE, COMMENT_NODE, DOCUMENT_NODE, INSTRUCTION_NODE, TEXT_NODE } from '@xmlwright/base';
import type { DomNode } from '@xmlwright/xpath';
import { parentOf } from '@xmlwright/xpath/embedded';
import { XmlError, XmlLimitError } from 'xmlwright';
import { XsltError } from '../../errors.js';
import { LimitFault, StylesheetFault } from '../fault.js';
import { asFault } from '../stylesheet/expressions.js';
import { locationOf, placeOf } from '../stylesheet/locate.js';
import { isSimplified, type StylesheetModules } from '../stylesheet/modules.js';
import { attributeValue, type TreeNode } from '../tree/node.js';
import type { Frame } from './machine.js';

const CALLS_SHOWN = 8;
const STEPS_SHOWN = 12;

/** An error that was found before the stylesheet ran. */
export function staticError(fault: StylesheetFault, modules: StylesheetModules): XsltError {
  const { sourceName, location, excerpt } = placeOf(fault, fault.node ?? modules.main.element, modules);
  const { message, xsltCode, cause } = fault;
  return new XsltError('INVALID_STYLESHEET', message, { sourceName, ...location, excerpt, xsltCode, cause });
}

/** Adds the place, the input node and the chain of templates. Errors of the caller's own code pass unchanged. */
export function dynamicError(
  error: unknown,
  instruction: TreeNode | null,
  frame: Frame,
  modules: StylesheetModules,
): unknown {
  const fault = exhaustion(error) ?? asFault(error);
  if (!(fault instanceof StylesheetFault)) return error;
  const template = innermostTemplate(frame);
  const { sourceName, location, excerpt } = placeOf(
    fault,
    fault.node ?? instruction ?? template ?? modules.main.element,
    modules,
  );
  const trace = [excerpt, `  at the node ${pathOf(frame.node)}`, ...callChain(frame, modules)]
    .filter(Boolean)
    .join('\n');
  if (fault instanceof LimitFault) {
    const reason = `in ${describe(template)}, ${fault.message}`;
    return new XmlLimitError(fault.limit, reason, { sourceName, line: 1, column: 1, ...location, excerpt: trace });
  }
  const { message, xsltCode, cause } = fault;
  return new XsltError('TRANSFORM_FAILED', message, { sourceName, ...location, excerpt: trace, xsltCode, cause });
}

/** JavaScript's own limits are reached by recursion through XPath, as with `func:function`, and by doubling a string. */
function exhaustion(error: unknown): LimitFault | null {
  if (!(error instanceof Error) || error instanceof XmlError || error instanceof StylesheetFault) return null;
  if (/call stack|stack overflow|too much recursion/i.test(error.message)) {
    return new LimitFault('depth', "calls nest too deeply for JavaScript's stack");
  }
  return /invalid string length/i.test(error.message)
    ? new LimitFault('output', 'a string is too long for JavaScript')
    : null;
}

function innermostTemplate(frame: Frame): TreeNode | null {
  let at: Frame | null = frame;
  while (at !== null && at.template === null) at = at.caller;
  return at?.template ?? null;
}

function describe(template: TreeNode | null): string {
  if (template === null) return 'a built-in template rule';
  if (isSimplified(template)) return `<${template.nodeName}>`;
  const attributes = ['name', 'match', 'mode'].flatMap((name) => {
    const value = attributeValue(template, name);
    return value === undefined ? [] : ` ${name}="${value}"`;
  });
  return `<${template.nodeName}${attributes.join('')}>`;
}

/** One line for each call, innermost first. Consecutive calls of one template share a line. */
function callChain(innermost: Frame, modules: StylesheetModules): string[] {
  const calls: { template: TreeNode | null; count: number }[] = [];
  for (let frame = innermost; frame.caller !== null; frame = frame.caller) {
    // The frame of an xsl:for-each has the depth of its template's frame.
    if (frame.depth === frame.caller.depth) continue;
    const last = calls.at(-1);
    if (last?.template === frame.template) last.count++;
    else calls.push({ template: frame.template, count: 1 });
  }
  const lines = calls.slice(0, CALLS_SHOWN).map(({ template, count }) => {
    const place = template
      ? ` (${[modules.of(template).name, locationOf(template, modules)?.line].filter(Boolean).join(':')})`
      : '';
    return `  in ${describe(template)}${place}${count > 1 ? `, ${count} times` : ''}`;
  });
  const hidden = calls.slice(CALLS_SHOWN).reduce((sum, { count }) => sum + count, 0);
  return hidden > 0 ? [...lines, `  in ${hidden} more calls`] : lines;
}

function pathOf(start: DomNode): string {
  const steps: string[] = [];
  let node: DomNode | null = start;
  for (; node !== null && node.nodeType !== DOCUMENT_NODE && steps.length < STEPS_SHOWN; node = parentOf(node)) {
    steps.push(stepTo(node));
  }
  return `${node === null || node.nodeType === DOCUMENT_NODE ? '' : '…'}/${steps.reverse().join('/')}`;
}

const NODE_TESTS: Readonly<Record<number, string>> = { [TEXT_NODE]: 'text()', [COMMENT_NODE]: 'comment()' };

function stepTo(node: DomNode): string {
  const { nodeType, nodeName, parentNode } = node;
  if (parentNode === null) return nodeType === ATTRIBUTE_NODE ? `@${nodeName}` : `namespace::${nodeName}`;
  const test =
    nodeType === INSTRUCTION_NODE ? `processing-instruction('${nodeName}')` : (NODE_TESTS[nodeType] ?? nodeName);
  let [position, count] = [0, 0];
  for (let sibling = parentNode.firstChild; sibling !== null; sibling = sibling.nextSibling) {
    if (sibling.nodeType === nodeType && sibling.nodeName === nodeName) count++;
    if (sibling === node) position = count;
  }
  return count > 1 ? `${test}[${position}]` : test;
}
