// Finds a function by name: among the caller's, then the stylesheet's own, then those of XSLT and EXSLT.
import { prefixOf, trimSpace } from '@xmlwright/base';
import { CORE_FUNCTIONS, type HostFunction, withExponents } from '@xmlwright/xpath/embedded';
import type { XPathOptions } from 'xmlwright';
import { stylesheetFunction } from '../exslt/functions.js';
import { EXSLT_FUNCTION_TABLES } from '../exslt/index.js';
import { StylesheetFault } from '../fault.js';
import type { ElementContext } from '../run/context.js';
import { unknownFunction } from '../stylesheet/check-expressions.js';
import type { DeclarationTables } from '../stylesheet/declarations.js';
import { expandedName, type TreeNode, uriOfPrefix } from '../tree/node.js';
import { define, type FunctionDefinition, type FunctionTable } from './definition.js';
import { XSLT_FUNCTIONS } from './xslt.js';

type UserFunctions = NonNullable<XPathOptions['functions']>;

const own = <T>(record: Readonly<Record<string, T>> | undefined, name: string): T | undefined =>
  record && Object.hasOwn(record, name) ? record[name] : undefined;

export class FunctionLibrary {
  constructor(
    private readonly stylesheet: DeclarationTables,
    private readonly userFunctions: UserFunctions | undefined,
  ) {}

  /** Takes the name as it is written at `element`. */
  find(name: string, element: TreeNode): FunctionDefinition | undefined {
    const prefix = prefixOf(name);
    const localName = prefix === '' ? name : name.slice(prefix.length + 1);
    const uri = prefix === '' ? '' : uriOfPrefix(element, prefix);
    const { userFunctions } = this;
    const user = userFunctions && (own(userFunctions, name) ?? own(userFunctions, `Q{${uri}}${localName}`));
    if (user) return userFunction(name, user);
    if (uri === undefined) return undefined;
    const declared = this.stylesheet.functions.get(expandedName(uri, localName));
    const table: FunctionTable | undefined = uri === '' ? XSLT_FUNCTIONS : EXSLT_FUNCTION_TABLES.get(uri);
    return declared ? stylesheetFunction(declared.element) : own(table, localName);
  }

  isAvailable(written: string, element: TreeNode): boolean {
    const name = trimSpace(written);
    return CORE_FUNCTIONS.has(name) || this.find(name, element) !== undefined;
  }

  bind(name: string, argumentCount: number, context: ElementContext): HostFunction {
    const definition = this.find(name, context.element);
    if (!definition) return failing(unknownFunction(name));
    const { type, minArgs, maxArgs } = definition;
    if (argumentCount < minArgs || argumentCount > maxArgs)
      return failing(`${name}() cannot take ${argumentCount} arguments`);
    const call = definition.bind(context);
    const { machine } = context;
    if (type !== 'string' && machine.budget === null) return { type, call };
    return {
      type,
      call(args, node, position, size) {
        for (const value of args) {
          if (typeof value === 'object') machine.budget?.spend(value.length);
          else machine.charged(value);
        }
        return machine.checked(call(args, node, position, size));
      },
    };
  }
}

function failing(reason: string): HostFunction {
  return {
    type: 'dynamic',
    call() {
      throw new StylesheetFault('XTDE1425', reason);
    },
  };
}

function userFunction(name: string, implementation: UserFunctions[string]): FunctionDefinition {
  return define('dynamic', 0, Number.POSITIVE_INFINITY, ({ runtime: { userValues } }) => (args) => {
    const values = args.map((value) => userValues.toUser(value));
    let result: unknown;
    try {
      result = withExponents(false, () => implementation(...values));
    } catch (cause) {
      const hint =
        cause instanceof TypeError && values.some(Array.isArray)
          ? ' (nodes arrive as an array; wrap the argument in string() to pass their text)'
          : '';
      throw new StylesheetFault(null, `${name}() failed: ${cause instanceof Error ? cause.message : cause}${hint}`, {
        cause,
      });
    }
    const value = userValues.fromUser(result, false);
    if (value !== undefined) return value;
    throw new StylesheetFault('XPTY0004', `the result of ${name}() is not a string, number, boolean or nodes`);
  });
}
