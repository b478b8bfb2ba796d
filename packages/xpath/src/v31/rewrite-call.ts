import { specError } from '../errors.js';
import { type Item, type QName, qName } from './data/items.js';
import { builtInParameters } from './fontoxpath-internals.js';
import type { CallContext, LibraryFunction } from './library/call.js';
import { asItem, customFunction, libraryFunction, mayBeBuiltIn } from './library/registry.js';
import { standardFunctionName, usualName } from './library/standard-names.js';
import { calleeOf } from './snippet.js';
import { resolveName, type StaticContext } from './static-context.js';
import { invocation, isAxisStep, leaf, Tree, tree, writtenName } from './tree.js';
import { conversion } from './type-tests.js';

/** The custom function of this name, else the one in our library, else the name of fontoxpath's. */
export function findFunction(name: Tree, arity: number, context: StaticContext): LibraryFunction | QName {
  const written = writtenName(name);
  if (context.isCustom(written)) return customFunction(written, arity);
  const resolved = resolveName(name, context);
  const fn = libraryFunction(usualName(resolved) ?? '', arity);
  if (fn !== null) return fn;
  if (mayBeBuiltIn(resolved) && builtInParameters(resolved, arity)) return resolved;
  throw specError('XPST0017', `there is no function ${written}() with ${arity} argument${arity === 1 ? '' : 's'}`);
}

/** Whether our library or fontoxpath has the function, given its name without a prefix or with `xs:`. */
export function isStandardFunction(name: string, arity: number): boolean {
  if (name.includes(':')) return name.startsWith('xs:') && libraryFunction(name, arity) !== null;
  const resolved = standardFunctionName(name);
  return libraryFunction(name, arity) !== null || (mayBeBuiltIn(resolved) && !!builtInParameters(resolved, arity));
}

/** fontoxpath converts these arguments correctly, and faster. It cannot atomize an array or promote our `Decimal`. */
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

/** `name#arity`. Each evaluation makes a new function item, because the item captures the focus. */
export function functionReference(name: Tree, arity: number, context: StaticContext): Tree {
  const found = findFunction(name, arity, context);
  const itemName = context.isCustom(writtenName(name))
    ? qName(name.attribute('URI'), name.text).value
    : resolveName(name, context);
  const create = (call: CallContext) =>
    'invoke' in found ? asItem(found, itemName, call) : (call.builtIn(found, arity) as Item);
  return invocation(calleeOf({ arity: 0, invoke: (call) => [create(call)] }), []);
}
