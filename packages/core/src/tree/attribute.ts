import { trimSpace } from '@xmlwright/base';
import type { Host } from '@xmlwright/xpath';
import type * as slimdom from 'slimdom';
import { setNodeValue } from '../dom/mutate.js';
import type { RawAttribute } from '../dom/raw.js';
import { toText, type Value } from '../dom/verify.js';
import { describeValue, XmlTreeError } from '../errors.js';
import { NamedNode } from './named-node.js';
import { BaseNode } from './node.js';
import { RAW } from './raw-key.js';
import { HOST } from './wrap.js';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const SPECIAL_NUMBER = /^(?:[+-]?(?:INF|Infinity)|NaN)$/;

/** An attribute. Get one from an element or from XPath, and make one with `setAttribute`. */
export class Attribute extends NamedNode<slimdom.Attr> {
  /** Tells this class from the other nodes. */
  get kind(): 'attribute' {
    return 'attribute';
  }

  /** @internal */
  protected get host(): Host {
    return HOST;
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
    setNodeValue(this[RAW] as RawAttribute, toText(value, `the value of the attribute ${this[RAW].nodeName}`));
    return this;
  }

  /** The value as a decimal number. Throws if it is not one. */
  getNumberValue(): number {
    const text = trimSpace(this.getText());
    if (!DECIMAL.test(text) && !SPECIAL_NUMBER.test(text)) throw this.notA('number');
    return Number(text.replace('INF', 'Infinity'));
  }

  /** Reads `true`, `yes`, `on` and `1`, or `false`, `no`, `off` and `0`, in any case. Throws on anything else. */
  getBooleanValue(): boolean {
    const text = trimSpace(this.getText());
    if (/^(?:true|yes|on|1)$/i.test(text)) return true;
    if (/^(?:false|no|off|0)$/i.test(text)) return false;
    throw this.notA('boolean such as true or false');
  }

  private notA(type: string): XmlTreeError {
    return new XmlTreeError(
      'INVALID_VALUE',
      `${this.getUniquePath()} is ${describeValue(this.getText())}, not a ${type}`,
    );
  }
}

/** A namespace in scope on an element, as XPath's `namespace::` axis gives it. It cannot be changed. */
export class Namespace extends BaseNode {
  /** Tells this class from the other nodes. */
  get kind(): 'namespace' {
    return 'namespace';
  }

  /** @internal */
  protected get host(): Host {
    return HOST;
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
