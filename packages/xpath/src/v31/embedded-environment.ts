import { StrictEnvironment } from '../context/environment.js';
import { specError } from '../errors.js';
import type { DomNode } from '../model/dom.js';
import type { Host } from '../model/host.js';
import type { Value } from '../model/values.js';
import { atomize, type Item, isNode, type Sequence } from './data/items.js';
import { textOf } from './data/text.js';
import { toSequence } from './values.js';

/** A value as a host language reads it: each node as itself, and any other item as its string. */
export type PlainItems = readonly (DomNode | string)[];

export interface HostVariable31 {
  /** Whether the value is the same for as long as the expression is bound. */
  readonly isConstant: boolean;
  /** Called only when an evaluation reaches the variable. */
  read(): Sequence;
}

/** A language that embeds XPath 3.1, such as Schematron. Names are looked up as they are written. */
export interface HostLanguage31 {
  /** Only this decides what a prefix means. An unprefixed name is in no namespace. */
  namespaceUri(prefix: string): string | undefined;
  /** XSLT's `current()` is looked up as a variable with the name `current()`. */
  variable(name: string): HostVariable31 | undefined;
  /** A function must have no side effects. It may read the focus only as `key()` does, for its tree. */
  function(name: string): ((args: PlainItems[], focus: () => DomNode) => Value) | undefined;
}

export function plainItems(items: Sequence, { deferred }: Host): PlainItems {
  return items.flatMap<DomNode | string>((item) => (isNode(item) ? item : atomize([item], deferred).map(textOf)));
}

/** The environment of an expression whose variables keep their XPath types, and never become JavaScript values. */
export class EmbeddedEnvironment31 extends StrictEnvironment {
  constructor(
    source: string,
    private readonly names: HostLanguage31,
    host: Host,
    context: DomNode,
  ) {
    super(source, context, undefined, host);
  }

  protected namespaceUri(prefix: string): string | undefined {
    return this.names.namespaceUri(prefix);
  }

  override optionalVariable(name: string): HostVariable31 | undefined {
    return this.names.variable(name);
  }

  override customFunction(name: string): ReturnType<HostLanguage31['function']> {
    return this.names.function(name);
  }

  call(name: string, args: readonly Sequence[], focus: () => Item): Sequence {
    const contextNode = () => {
      const item = focus();
      if (isNode(item)) return item;
      throw specError('XPTY0020', `${name}() needs a node as its context item`);
    };
    const values = args.map((items) => plainItems(items, this.host));
    return toSequence(this.customFunction(name)?.(values, contextNode), this.host);
  }
}
