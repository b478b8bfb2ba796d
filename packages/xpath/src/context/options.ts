/** The version of XPath that an expression runs as. */
export type XPathVersion = '1.0' | '3.1';

/**
 * One member of a result. XPath 1.0 gives nodes, strings, numbers and booleans. XPath 3.1 adds dates, arrays, and
 * maps as plain objects; inside those two, `null` is the empty sequence.
 */
export type Item<N> = N | string | number | boolean | Date | (Item<N> | null)[] | { [key: string]: Item<N> | null };

/** What a variable may hold and a custom function may return. An array is a sequence, and `null` an empty one. */
export type XPathValue<N> =
  | N
  | string
  | number
  | bigint
  | boolean
  | Date
  | null
  | readonly XPathValue<N>[]
  | { readonly [key: string]: XPathValue<N> };

/**
 * A custom function. A string, number or boolean argument arrives as such. Nodes always arrive as an array, so write
 * `upper(string(@name))` to pass text.
 */
export type XPathFunction<N> = {
  // Declared as a method so that a function may name narrower parameter types.
  call(...args: (Item<N> | Item<N>[])[]): XPathValue<N> | undefined;
}['call'];

/** What an expression may refer to, and how it runs. */
export interface XPathOptions<N> {
  /** The values of `$name`, by the name as it is written. */
  readonly variables?: Readonly<Record<string, XPathValue<N> | undefined>>;
  /**
   * Namespace URIs by prefix. A prefix that is not here means what it means in the document. The key `''` pins
   * unprefixed element names to one namespace, and `{ '': '' }` to none.
   */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** Custom functions, by the name as it is written. They can replace any function but the 27 of XPath 1.0. */
  readonly functions?: Readonly<Record<string, XPathFunction<N>>>;
  /** Forces a version. By default valid XPath 1.0 runs as 1.0, and everything else as 3.1. */
  readonly version?: XPathVersion;
  /** Bounds for an expression that comes from a user. Past one, it throws an `XmlLimitError`. */
  readonly limits?: {
    /** The work of one evaluation. Each node that is tested is a step, as is each turn of a loop. No default. */
    readonly steps?: number;
  };
}
