import type { Environment } from '../../context/environment.js';
import type { DomNode } from '../../model/dom.js';
import type { BoundStep } from '../../v1/step.js';
import type { FunctionItem, Item, QName, Sequence } from '../data/items.js';
import type { Moment } from '../data/moment.js';

/** What our functions get from the evaluation that calls them. */
export interface Run {
  readonly env: Environment;
  /** One reading of the clock serves a whole expression. */
  readonly now: Moment;
  /** The last value of each part of the expression that a loop need not repeat, with what it depended on. */
  readonly memos: Map<number, { readonly stamp: unknown; readonly anchor: unknown; readonly held: Held }>;
  /** The positions that `path()` has counted. */
  readonly siblingPositions: Map<DomNode, number>;
  /** The value of the whole expression. */
  result: Sequence;
  steps(id: number): readonly BoundStep[];
  callCustom(name: string, args: readonly Sequence[]): Sequence;
}

/** `this` in a function that we supply. */
export interface Call {
  readonly run: Run;
  focus(): Item;
  /** fontoxpath's own function of this name, with the focus of this call. */
  builtIn(name: QName, arity: number): FunctionItem | undefined;
}

/** A sequence that passes through fontoxpath as one item, unread, and reaches a function of ours as the same array. */
export class Held {
  readonly items: Sequence;

  constructor(items: Sequence) {
    this.items = items;
  }
}

/** A function that we supply, at one arity. */
export interface Supplied {
  readonly arity: number;
  invoke(call: Call, args: readonly Sequence[]): Sequence | Held;
}

/**
 * Functions by their signatures, such as `substring(string?, double | double)`.
 *
 * - A type is atomic, or `item`, `node`, `element`, `map`, `array`, `function` or `function#2`.
 * - `?` and `*` are as in XPath. `!` is a `?` whose absence makes the result empty.
 * - The parameters after a `|` may be left out together. So may one that ends in `= .`, which is then the focus.
 * - A final `...` repeats the parameter before it.
 *
 * An argument of one atomic type arrives as its bare value. An absent one is `undefined`, or `''` if it is a string.
 */
export type Library = Record<
  string,
  (this: Call, ...args: never[]) => Sequence | Held | Item | string | boolean | undefined
>;
