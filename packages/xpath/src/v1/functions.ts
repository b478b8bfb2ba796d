import { INSTRUCTION_NODE, normalizeSpace } from '@xmlwright/base';
import type { Environment } from '../context/environment.js';
import type { DomNode } from '../model/dom.js';
import { isInLanguage } from '../model/named-axes.js';
import { isElement, isOwned } from '../model/navigate.js';
import { stringValue } from '../model/string-value.js';
import { parseNumber, valueToString, type XPath1Type } from '../model/values.js';
import type { ExprOf } from '../syntax/ast.js';
import {
  asBoolean,
  asNumber,
  asString,
  asValue,
  type Bound,
  CONTEXT_NODE,
  type Evaluator,
  listedNodes,
  type NodeSet,
  requireNodes,
} from './closures.js';
import { createTranslator, stringLength, substring, substringAfter, substringBefore } from './strings.js';

/** The arguments of one call, converted on request. An omitted argument is the context node. */
export class CallArguments {
  constructor(
    private readonly call: ExprOf<'call'>,
    readonly bound: readonly Bound[],
    readonly env: Environment,
  ) {}

  at(index: number): Bound {
    return this.bound[index] ?? CONTEXT_NODE;
  }

  string(index: number): Evaluator<string> {
    return asString(this.at(index), this.env);
  }

  number(index: number): Evaluator<number> {
    return asNumber(this.at(index), this.env);
  }

  nodes(index: number): NodeSet {
    return requireNodes(this.at(index), `${this.call.name}()`, this.env, (this.call.args[index] ?? this.call).at);
  }
}

export interface CoreFunction {
  readonly type: XPath1Type;
  readonly minArgs: number;
  readonly maxArgs: number;
  bind(args: CallArguments): Bound;
}

type Binder<T> = (args: CallArguments) => Evaluator<T>;

function givesString(minArgs: number, maxArgs: number, binder: Binder<string>): CoreFunction {
  return { type: 'string', minArgs, maxArgs, bind: (args) => ({ type: 'string', run: binder(args) }) };
}

function givesNumber(minArgs: number, maxArgs: number, binder: Binder<number>): CoreFunction {
  return { type: 'number', minArgs, maxArgs, bind: (args) => ({ type: 'number', run: binder(args) }) };
}

function givesBoolean(minArgs: number, maxArgs: number, binder: Binder<boolean>): CoreFunction {
  return { type: 'boolean', minArgs, maxArgs, bind: (args) => ({ type: 'boolean', run: binder(args) }) };
}

function then<A, T>(run: Evaluator<A>, apply: (value: A) => T): Evaluator<T> {
  return (node, position, size) => apply(run(node, position, size));
}

function ofTwoStrings<T>(apply: (first: string, second: string) => T): Binder<T> {
  return (args) => {
    const first = args.string(0);
    const second = args.string(1);
    return (node, position, size) => apply(first(node, position, size), second(node, position, size));
  };
}

function ofFirstNode(read: (node: DomNode) => string): Binder<string> {
  return (args) => then(args.nodes(0).first(), (node) => (node === null ? '' : read(node)));
}

function localNameOf(node: DomNode): string {
  if (isElement(node) || isOwned(node)) return node.localName;
  return node.nodeType === INSTRUCTION_NODE ? node.nodeName : '';
}

function nameOf(node: DomNode): string {
  const prefix = isElement(node) || isOwned(node) ? node.prefix : null;
  return prefix === null ? localNameOf(node) : `${prefix}:${localNameOf(node)}`;
}

function namespaceOf(node: DomNode): string {
  return isElement(node) || isOwned(node) ? (node.namespaceURI ?? '') : '';
}

function bindId(args: CallArguments): Bound {
  const argument = asValue(args.at(0));
  const { deferred } = args.env.host;
  return listedNodes((node, position, size) => {
    const value = argument(node, position, size);
    const lists =
      typeof value === 'object'
        ? value.map((member) => stringValue(member, deferred))
        : [valueToString(value, deferred)];
    return args.env.elementsById(node, lists);
  });
}

const bindCount: Binder<number> = (args) => {
  const nodes = args.nodes(0);
  return nodes.count?.() ?? then(nodes.all(), (all) => all.length);
};

const bindConcat: Binder<string> = (args) => {
  const parts = args.bound.map((_, index) => args.string(index));
  return (node, position, size) => {
    let text = '';
    for (const part of parts) text += part(node, position, size);
    return text;
  };
};

const bindSubstring: Binder<string> = (args) => {
  const text = args.string(0);
  const start = args.number(1);
  const length = args.bound.length > 2 ? args.number(2) : undefined;
  return (node, position, size) =>
    substring(text(node, position, size), start(node, position, size), length?.(node, position, size));
};

const bindTranslate: Binder<string> = (args) => {
  const [text, from, to] = [args.string(0), args.string(1), args.string(2)];
  const translate = createTranslator();
  return (node, position, size) =>
    translate(text(node, position, size), from(node, position, size), to(node, position, size));
};

const bindLang: Binder<boolean> = (args) => {
  const language = args.string(0);
  return (node, position, size) => isInLanguage(node, language(node, position, size));
};

const bindSum: Binder<number> = (args) =>
  then(args.nodes(0).all(), (nodes) => {
    let sum = 0;
    for (const node of nodes) sum += parseNumber(stringValue(node, args.env.host.deferred));
    return sum;
  });

const contains = (text: string, part: string) => text.includes(part);
const startsWith = (text: string, part: string) => text.startsWith(part);

/** The 27 functions of XPath 1.0. */
export const CORE_FUNCTIONS: ReadonlyMap<string, CoreFunction> = new Map<string, CoreFunction>([
  ['last', givesNumber(0, 0, () => (_node, _position, size) => size)],
  ['position', givesNumber(0, 0, () => (_node, position) => position)],
  ['count', givesNumber(1, 1, bindCount)],
  ['id', { type: 'nodes', minArgs: 1, maxArgs: 1, bind: bindId }],
  ['local-name', givesString(0, 1, ofFirstNode(localNameOf))],
  ['namespace-uri', givesString(0, 1, ofFirstNode(namespaceOf))],
  ['name', givesString(0, 1, ofFirstNode(nameOf))],
  ['string', givesString(0, 1, (args) => args.string(0))],
  ['concat', givesString(2, Number.POSITIVE_INFINITY, bindConcat)],
  ['starts-with', givesBoolean(2, 2, ofTwoStrings(startsWith))],
  ['contains', givesBoolean(2, 2, ofTwoStrings(contains))],
  ['substring-before', givesString(2, 2, ofTwoStrings(substringBefore))],
  ['substring-after', givesString(2, 2, ofTwoStrings(substringAfter))],
  ['substring', givesString(2, 3, bindSubstring)],
  ['string-length', givesNumber(0, 1, (args) => then(args.string(0), stringLength))],
  ['normalize-space', givesString(0, 1, (args) => then(args.string(0), normalizeSpace))],
  ['translate', givesString(3, 3, bindTranslate)],
  ['boolean', givesBoolean(1, 1, (args) => asBoolean(args.at(0)))],
  ['not', givesBoolean(1, 1, (args) => then(asBoolean(args.at(0)), (value) => !value))],
  ['true', givesBoolean(0, 0, () => () => true)],
  ['false', givesBoolean(0, 0, () => () => false)],
  ['lang', givesBoolean(1, 1, bindLang)],
  ['number', givesNumber(0, 1, (args) => args.number(0))],
  ['sum', givesNumber(1, 1, bindSum)],
  ['floor', givesNumber(1, 1, (args) => then(args.number(0), Math.floor))],
  ['ceiling', givesNumber(1, 1, (args) => then(args.number(0), Math.ceil))],
  ['round', givesNumber(1, 1, (args) => then(args.number(0), Math.round))],
]);
