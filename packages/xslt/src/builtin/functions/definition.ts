// How a function of XSLT or EXSLT is declared, and the conversions of its arguments.
import type { DomNode } from '@xmlwright/xpath';
import {
  type HostFunction,
  type StaticType,
  stringValue,
  type Value,
  valueToNumber,
  valueToString,
} from '@xmlwright/xpath/embedded';
import { StylesheetFault } from '../fault.js';
import type { ElementContext } from '../run/context.js';
import type { Arity } from '../stylesheet/check-expressions.js';
import type { TreeBuilder } from '../tree/builder.js';
import { childrenOf, NO_NAMESPACES, nodeName } from '../tree/node.js';

export interface FunctionDefinition extends Arity {
  readonly type: StaticType;
  /** Called once for each place in the stylesheet that calls the function. */
  bind(context: ElementContext): HostFunction['call'];
}

/** By local name. */
export type FunctionTable = Readonly<Record<string, FunctionDefinition>>;

/** The arity has been checked, so only an optional argument can be `undefined`. */
export type Argument = Value | undefined;

export function define(
  type: StaticType,
  minArgs: number,
  maxArgs: number,
  bind: FunctionDefinition['bind'],
): FunctionDefinition {
  return { type, minArgs, maxArgs, bind };
}

/** A function that needs nothing but its arguments. */
export function pure(
  type: StaticType,
  minArgs: number,
  maxArgs: number,
  compute: (...args: Argument[]) => Value,
): FunctionDefinition {
  return define(type, minArgs, maxArgs, () => (args) => compute(...args));
}

export const textOf = (node: DomNode): string => stringValue(node, undefined);
export const asText = (value: Argument, fallback = ''): string =>
  value === undefined ? fallback : valueToString(value, undefined);
export const asNumber = (value: Argument): number => valueToNumber(value ?? Number.NaN, undefined);

export function asNodes(value: Argument, functionName: string): DomNode[] {
  if (typeof value === 'object') return value;
  throw new StylesheetFault('XPTY0004', `${functionName}() needs nodes, but it was given a ${typeof value}`);
}

/** Builds a new tree, and gives the children of its root. */
export function buildNodes({ machine }: ElementContext, build: (builder: TreeBuilder) => void): DomNode[] {
  build(machine.startTree());
  return childrenOf(machine.numbered(machine.endTree()));
}

/** One new element for each text, as `str:tokenize` gives. */
export function elementsWithTexts(context: ElementContext, localName: string, texts: Iterable<string>): DomNode[] {
  const name = nodeName(null, localName, null);
  return buildNodes(context, (builder) => {
    for (const text of texts) {
      builder.startElement(name, NO_NAMESPACES);
      builder.text(text);
      builder.endElement();
    }
  });
}
