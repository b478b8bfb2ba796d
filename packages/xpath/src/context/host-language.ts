import type { DomNode } from '../model/dom.js';
import type { StaticType, Value } from '../model/values.js';

/** A variable whose value may differ from one evaluation to the next. */
export interface HostVariable {
  readonly type: StaticType;
  readonly read: () => Value;
}

/** A function that works on XPath's own values. Node-sets are in document order, and must not be changed. */
export interface HostFunction {
  readonly type: StaticType;
  call(args: Value[], node: DomNode, position: number, size: number): Value;
}

/**
 * A language that embeds XPath 1.0, such as XSLT. It resolves the names in an expression once, and then evaluates the
 * expression many times. The trees must not change in between.
 */
export interface HostLanguage {
  /** Only this decides what a prefix means. An unprefixed name is in no namespace. */
  namespaceUri(prefix: string): string | undefined;
  /** Looks up a variable by its name as it is written. */
  variable(name: string): HostVariable | undefined;
  /** Looks up a function, other than those of XPath 1.0, by its name as it is written. */
  function(name: string, argumentCount: number): HostFunction | undefined;
  /** A version counter. It must change whenever a variable, or the result of `current()`, may have changed. */
  version(): number;
}
