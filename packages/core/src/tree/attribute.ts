import { trimSpace } from '@xmlwright/base';
import type * as slimdom from 'slimdom';
import { setAttributeName } from '../dom/edits/attributes.js';
import { setNodeValue } from '../dom/edits/mutate.js';
import type { RawAttribute } from '../dom/nodes/raw.js';
import { toText, type Value } from '../dom/nodes/verify.js';
import { describeValue, XmlTreeError } from '../errors.js';
import { BaseNode, NamedNode } from './node.js';
import { RAW, takeAdopted } from './raw-key.js';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const SPECIAL_NUMBER = /^(?:[+-]?(?:INF|Infinity)|NaN)$/;

function refuse(kind: string, instead: string): never {
  throw new XmlTreeError('INVALID_VALUE', `new ${kind}() makes no node; use ${instead}`);
}

/** An attribute. Get one from an element or from XPath, and make one with `setAttribute`. */
export class Attribute extends NamedNode<slimdom.Attr> {
  /** Always throws: an attribute is made on its element, with `setAttribute(name, value, uri?)`. */
  constructor(..._arguments: never[]) {
    super(takeAdopted() ?? refuse('Attribute', 'element.setAttribute(name, value, uri?)'));
  }

  /** Tells this class from the other nodes. */
  get kind(): 'attribute' {
    return 'attribute';
  }

  /** The value. */
  getText(): string {
    return (this[RAW] as RawAttribute).value;
  }

  /** The same as `setValue`. */
  setText(text: Value): this {
    return this.setValue(text);
  }

  /** Changes the value. The attribute keeps its place and its quotes. */
  setValue(value: Value): this {
    const raw = this[RAW] as RawAttribute;
    setNodeValue(raw, toText(value, `the value of the attribute ${raw.nodeName}`, raw));
    return this;
  }

  /** Renames the attribute. It keeps its place and the spelling of its value. */
  setName(name: string, uri?: string): this {
    setAttributeName(this[RAW] as RawAttribute, name, uri);
    return this;
  }

  /** The value as a decimal number. Throws if it is not one. */
  getNumberValue(): number {
    const text = trimSpace(this.getText());
    if (!DECIMAL.test(text) && !SPECIAL_NUMBER.test(text)) throw notA(this, 'number');
    return Number(text.replace('INF', 'Infinity'));
  }

  /** Reads `true`, `yes`, `on` and `1`, or `false`, `no`, `off` and `0`, in any case. Throws on anything else. */
  getBooleanValue(): boolean {
    const text = trimSpace(this.getText());
    if (/^(?:true|yes|on|1)$/i.test(text)) return true;
    if (/^(?:false|no|off|0)$/i.test(text)) return false;
    throw notA(this, 'boolean such as true or false');
  }
}

const notA = (attribute: Attribute, type: string): XmlTreeError =>
  new XmlTreeError(
    'INVALID_VALUE',
    `${attribute.getUniquePath()} is ${describeValue(attribute.getText())}, not a ${type}`,
  );

/** A namespace in scope on an element, as XPath's `namespace::` axis gives it. It cannot be changed. */
export class Namespace extends BaseNode {
  /** Always throws: a namespace is given as its URI, and declared with `addNamespace(prefix, uri)`. */
  constructor(..._arguments: never[]) {
    super(takeAdopted() ?? refuse('Namespace', 'the URI as a string, or element.addNamespace(prefix, uri)'));
  }

  /** Tells this class from the other nodes. */
  get kind(): 'namespace' {
    return 'namespace';
  }

  /** Always throws, since the DOM has no namespace nodes. */
  override get dom(): never {
    throw new XmlTreeError('READ_ONLY', 'the DOM has no namespace nodes; use getParent().dom');
  }

  /** The prefix, which is `''` for the default namespace. */
  getName(): string {
    return (this[RAW] as RawAttribute).localName;
  }

  /** The namespace URI. */
  getText(): string {
    return (this[RAW] as RawAttribute).value;
  }

  /** Always throws. */
  setText(_text: Value): this {
    throw new XmlTreeError('READ_ONLY', 'a namespace node cannot be changed; use setName(name, uri) or addNamespace');
  }
}
