// The instructions that compute a value: variables, parameters, and the content of attributes and comments.
import { ELEMENT_NODE } from '@xmlwright/base';
import { stringValue, type Value } from '@xmlwright/xpath/embedded';
import { StylesheetFault } from '../fault.js';
import type { ElementContext } from '../run/context.js';
import { NO_PARAMETERS, type Operation, type Parameters } from '../run/machine.js';
import { declareLocal } from '../stylesheet/check-expressions.js';
import { isXsl, nameIn } from '../stylesheet/names.js';
import { childrenOf, type TreeNode } from '../tree/node.js';

/** Takes a value that an instruction has computed, and gives the operation that comes next. */
type Receiver<T> = (value: T) => Operation | null;

/** Runs the element's content with the output going to a new tree. */
export function compileTree(context: ElementContext, receive: Receiver<TreeNode>): Operation {
  const { machine } = context;
  const end = context.operation(() => receive(machine.endTree()));
  let body: Operation | undefined;
  return context.operation(() => {
    machine.startTree();
    body ??= context.body(end);
    return body;
  });
}

/** The string value of the element's content. A lone text or `xsl:value-of`, the usual content, needs no tree. */
export function compileText(context: ElementContext, receive: Receiver<string>): Operation {
  const { firstChild: only, lastChild } = context.element;
  if (only === lastChild && only?.nodeType !== ELEMENT_NODE) return context.operation(() => receive(only?.data ?? ''));
  if (only !== lastChild || !isXsl(only, 'value-of'))
    return compileTree(context, (root) => receive(stringValue(root, undefined)));
  const inner = context.at(only as TreeNode);
  const select = inner.atFocus(inner.expressionIn('select').string());
  return inner.operation(() => receive(select()));
}

const hasContent = (context: ElementContext): boolean =>
  context.attribute('select') === undefined && context.element.firstChild !== null;

function compileSelect(context: ElementContext): () => Value {
  const { machine } = context;
  const select = context.atFocus(context.expressionIn('select', "''").value());
  return () => machine.checked(select());
}

/** The value of a variable-binding element: that of its `select`, or else its content as a result tree fragment. */
export function compileValue(context: ElementContext, receive: Receiver<Value>): Operation {
  if (hasContent(context)) {
    return compileTree(context, (root) => {
      root.fragment = [context.machine.numbered(root)];
      return receive(root.fragment);
    });
  }
  const select = compileSelect(context);
  return context.operation(() => receive(select()));
}

function storeIn(slot: number, { machine }: ElementContext, next: Operation): Receiver<Value> {
  return (value) => {
    machine.frame.slots[slot] = value;
    return next;
  };
}

const nextSlot = ({ locals }: ElementContext): number => declareLocal('', locals).slot;

export function compileVariable(context: ElementContext, next: Operation): Operation {
  return compileValue(context, storeIn(nextSlot(context), context, next));
}

export function compileParam(context: ElementContext, next: Operation): Operation {
  const { machine } = context;
  const name = nameIn(context.element);
  const store = storeIn(nextSlot(context), context, next);
  let useDefault: Operation | undefined;
  return context.operation(() => {
    const { names, values } = machine.frame.parameters;
    const index = names.lastIndexOf(name);
    if (index >= 0) return store(values[index] as Value);
    useDefault ??= compileValue(context, store);
    return useDefault;
  });
}

/** Evaluates the `xsl:with-param` children of a call. Each waits in a slot of its own until all are known. */
export function compileParameters(context: ElementContext, receive: Receiver<Parameters>): Operation {
  const elements = childrenOf(context.element).filter((child) => isXsl(child, 'with-param'));
  if (elements.length === 0) return context.operation(() => receive(NO_PARAMETERS));
  const { machine } = context;
  const names = elements.map((element) => nameIn(element));
  const first = nextSlot(context);
  let { locals } = context;
  const contexts = elements.map((element) => {
    const inner = context.at(element, locals);
    locals = declareLocal('', locals);
    return inner;
  });
  const call = context.operation(() =>
    receive({ names, values: machine.frame.slots.slice(first, first + names.length) }),
  );
  return contexts.reduceRight((next, inner) => compileVariable(inner, next), call);
}

export function compileFunctionResult(context: ElementContext, next: Operation): Operation {
  const { functionResults } = context.runtime;
  return compileValue(context, (value) => {
    if (functionResults.length === 0) throw new StylesheetFault(null, 'func:result must be inside a func:function');
    if (functionResults.at(-1) !== undefined)
      throw new StylesheetFault(null, 'the function has already given a result');
    functionResults[functionResults.length - 1] = value;
    return next;
  });
}
