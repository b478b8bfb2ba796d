import type * as slimdom from 'slimdom';
import type { RawAttribute, RawElement } from '../dom/nodes/raw.js';
import { BaseNode } from './node.js';
import { RAW } from './raw-key.js';

type RawNamed = RawElement | RawAttribute;

/** An element or an attribute. */
export abstract class NamedNode<Dom extends slimdom.Node> extends BaseNode<Dom> {
  /** The name without its prefix. */
  getName(): string {
    return (this[RAW] as RawNamed).localName;
  }

  /** The name as it is written, with its prefix. */
  getQualifiedName(): string {
    return this[RAW].nodeName;
  }

  /** The namespace, or `''` for none. */
  getNamespaceURI(): string {
    return (this[RAW] as RawNamed).namespaceURI ?? '';
  }

  /** The prefix, or `''` for none. */
  getNamespacePrefix(): string {
    return (this[RAW] as RawNamed).prefix ?? '';
  }
}
