import { StylesheetFault } from '../fault.js';
import { define, type FunctionDefinition } from '../functions/definition.js';
import { isXsl, nameIn } from '../stylesheet/names.js';
import { childrenOf, type TreeNode } from '../tree/node.js';

/** The function that a `func:function` declares. XPath waits for its result, so it runs on JavaScript's stack. */
export function stylesheetFunction(declaration: TreeNode): FunctionDefinition {
  const parameterNames = childrenOf(declaration).flatMap((child) => (isXsl(child, 'param') ? nameIn(child) : []));
  return define('dynamic', 0, parameterNames.length, ({ runtime, machine }) => (values, node, position, size) => {
    const frame = machine.call(declaration, { names: parameterNames.slice(0, values.length), values }, null);
    frame.node = node;
    frame.position = position;
    frame.size = size;
    runtime.functionResults.push(undefined);
    machine.startTree();
    machine.run(runtime.bodyOf(declaration));
    if (machine.endTree().firstChild !== null) {
      const reason = `${declaration.nodeName} cannot write to the output; put the nodes in a func:result, and list its prefix in extension-element-prefixes`;
      throw new StylesheetFault(null, reason).at(declaration);
    }
    return runtime.functionResults.pop() ?? '';
  });
}
