import { specError } from './data/failure.js';
import { type Item, type QName, qName } from './data/items.js';
import { builtInParameters } from './fontoxpath-internals.js';
import type { Call, Supplied } from './library/call.js';
import { asItem, customFunction, mayBeBuiltIn, suppliedFunction } from './library/registry.js';
import { usualName } from './library/standard-names.js';
import { resolveName, type Setting } from './names.js';
import { calleeOf } from './snippet.js';
import { invocation, isAxisStep, leaf, Tree, tree, writtenName } from './tree.js';
import { conversion } from './type-tests.js';

/** The user's function of this name, else ours, else the name of fontoxpath's. */
export function findFunction(name: Tree, arity: number, setting: Setting): Supplied | QName {
  const written = writtenName(name);
  if (setting.isCustom(written)) return customFunction(written, arity);
  const resolved = resolveName(name, setting);
  const supplied = suppliedFunction(usualName(resolved) ?? '', arity);
  if (supplied !== null) return supplied;
  if (mayBeBuiltIn(resolved) && builtInParameters(resolved, arity)) return resolved;
  throw specError('XPST0017', `there is no function ${written}() with ${arity} argument${arity === 1 ? '' : 's'}`);
}

/** fontoxpath converts these rightly, and faster. It cannot atomize an array or promote a decimal of ours. */
function isStringOrNodes(arg: Tree): boolean {
  return arg.localName === 'stringConstantExpr' || (arg.localName === 'pathExpr' && isAxisStep(arg.at(-1)));
}

export function callBuiltIn(name: QName, args: Tree[], rewrite: (arg: Tree) => Tree): Tree {
  const parameters = builtInParameters(name, args.length);
  const converted = args.map((arg, index) => {
    const type = parameters?.[index];
    if (!type?.item.atomic || isStringOrNodes(arg)) return rewrite(arg);
    return conversion(rewrite(arg), () => type, `argument ${index + 1} of ${name.localName}()`);
  });
  const callee = leaf('functionName', name.localName, { URI: name.namespaceURI ?? '' });
  return tree('functionCallExpr', callee, new Tree('arguments', converted));
}

/** `name#arity`. It is made anew each time, since it keeps the focus. */
export function functionReference(name: Tree, arity: number, setting: Setting): Tree {
  const found = findFunction(name, arity, setting);
  const itemName = setting.isCustom(writtenName(name))
    ? qName(name.attribute('URI'), name.text).value
    : resolveName(name, setting);
  const create = (call: Call) =>
    'invoke' in found ? asItem(found, itemName, call) : (call.builtIn(found, arity) as Item);
  return invocation(calleeOf({ arity: 0, invoke: (call) => [create(call)] }), []);
}
