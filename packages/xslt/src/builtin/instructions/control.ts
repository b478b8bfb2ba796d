// The instructions that choose what runs next: calls, loops and conditions.
import { ELEMENT_NODE } from '@xmlwright/base';
import type { DomNode } from '@xmlwright/xpath';
import { StylesheetFault } from '../fault.js';
import type { ElementContext } from '../run/context.js';
import type { Operation } from '../run/machine.js';
import { isXsl, nameIn } from '../stylesheet/names.js';
import { childrenOf, type TreeNode } from '../tree/node.js';
import { compileSort } from './sort.js';
import { compileParameters } from './variables.js';

/** The nodes that the `select` gives, or else the children of the current node, in the order of any `xsl:sort`. */
function compileSelection(context: ElementContext): () => readonly DomNode[] {
  const hasSelect = context.attribute('select') !== undefined;
  const select = context.atFocus<DomNode[]>(
    hasSelect ? context.expressionIn('select').nodes(context.element.nodeName) : childrenOf,
  );
  const sort = compileSort(context);
  return sort === null ? select : () => sort(select());
}

export function compileApplyTemplates(context: ElementContext, next: Operation): Operation {
  const { machine, runtime, element } = context;
  const select = compileSelection(context);
  let dispatch: Operation | undefined;
  return compileParameters(context, (parameters) => {
    dispatch ??= runtime.dispatcher(nameIn(element, 'mode'));
    return machine.apply(select(), dispatch, parameters, next);
  });
}

export function compileApplyImports(context: ElementContext, next: Operation): Operation {
  return context.operation(() => context.runtime.applyImports(next));
}

export function compileCallTemplate(context: ElementContext, next: Operation): Operation {
  const { machine, runtime, element } = context;
  const template = runtime.stylesheet.namedTemplates.get(nameIn(element))?.element;
  if (!template) throw new StylesheetFault('XTSE0650', `there is no template named "${context.attribute('name')}"`);
  let body: Operation | undefined;
  return compileParameters(context, (parameters) => {
    machine.call(template, parameters, next);
    body ??= runtime.bodyOf(template);
    return body;
  });
}

export function compileForEach(context: ElementContext, next: Operation): Operation {
  const { machine } = context;
  const select = compileSelection(context);
  let body: Operation | undefined;
  return context.operation(() => {
    const nodes = select();
    if (nodes.length === 0) return next;
    body ??= context.body(machine.advance);
    return machine.forEach(nodes, body, next);
  });
}

/** A branch is compiled only once it is taken. In a large stylesheet, most never are. */
function compileBranch(context: ElementContext, next: Operation, compileOtherwise: () => Operation): Operation {
  const test = context.atFocus(context.expressionIn('test').boolean());
  let body: Operation | undefined;
  let otherwise: Operation | undefined;
  return context.operation(() => {
    if (test()) {
      body ??= context.body(next);
      return body;
    }
    otherwise ??= compileOtherwise();
    return otherwise;
  });
}

export function compileIf(context: ElementContext, next: Operation): Operation {
  return compileBranch(context, next, () => next);
}

export function compileChoose(context: ElementContext, next: Operation): Operation {
  const compileFrom = (first: TreeNode | null): Operation => {
    let branch = first;
    while (branch !== null && branch.nodeType !== ELEMENT_NODE) branch = branch.nextSibling;
    if (branch === null) return next;
    const { nextSibling } = branch;
    const inner = context.at(branch);
    return isXsl(branch, 'when') ? compileBranch(inner, next, () => compileFrom(nextSibling)) : inner.body(next);
  };
  return compileFrom(context.element.firstChild);
}

/** An instruction that this processor lacks runs its `xsl:fallback` children, and without any is an error. */
export function compileFallbacks(context: ElementContext, next: Operation): Operation {
  const { element } = context;
  const fallbacks = childrenOf(element).filter((child) => isXsl(child, 'fallback'));
  if (fallbacks.length > 0) return fallbacks.reduceRight((after, fallback) => context.at(fallback).body(after), next);
  throw new StylesheetFault(
    'XTDE1450',
    `the instruction ${element.nodeName} is not available, and has no xsl:fallback`,
  );
}
