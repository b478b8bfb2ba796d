import { intendedName, type OptionNames, XmlError } from '@xmlwright/base';
import { describeValue, type Location } from '../errors.js';

/** Bounds on hostile or oversized input. Passing one is an `XmlLimitError`. `Infinity` lifts a bound. */
export interface Limits {
  /** The input's length, in bytes or a string's characters. Default: 268,435,456 for a tree, none for a stream. */
  inputSize?: number;
  /** How deep elements nest. Default: 20,000. */
  depth?: number;
  /** The attributes of one element, with those that the DTD supplies. Default: 10,000. */
  attributes?: number;
  /** Characters added by entities and attribute defaults. Default: 10,000,000, plus 5 for each character read. */
  entitySize?: number;
  /** Entities expanded, nodes inside them, and attribute defaults. Default: 1,000,000, plus 1 for each character read. */
  entityCount?: number;
  /** How deep entities nest inside entities. Default: 64. */
  entityDepth?: number;
  /** The nodes built from one document. Parts that are never reached do not count. Default: 8,000,000. */
  nodes?: number;
  /** The characters of one tag, text, comment or other token. Default: none for a tree, 16,777,216 for a stream. */
  tokenSize?: number;
  /** The characters of one streamed record. Default: 67,108,864. */
  recordSize?: number;
  /** The work of one XPath evaluation: each node that it tests, and each turn of a loop. Default: none. */
  steps?: number;
}

/** An external entity or DTD that the document names. */
export interface ExternalReference {
  /** The system identifier, as written. */
  readonly systemId: string;
  /** The public identifier, if there is one. */
  readonly publicId: string | null;
  /** The system identifier of the external file that holds the declaration, or `null` for the document itself. */
  readonly base: string | null;
}

/** How to read XML. */
export interface ParseOptions {
  /** The encoding of byte input, in place of the declared one. A byte-order mark still wins. */
  encoding?: string;
  /** Refuses blank lines before the declaration and a mislabelled encoding, which otherwise only warn. */
  strict?: boolean;
  /** Leaves comments out of the tree, and so out of what is saved. */
  ignoreComments?: boolean;
  /** Leaves the whitespace between elements out of the tree, and so out of what is saved. Mixed content keeps it. */
  ignoreWhitespace?: boolean;
  /** `false` refuses any document with a DOCTYPE. Default: `true`. */
  allowDoctype?: boolean;
  /** Text for entities that the document uses but does not define, such as `{ nbsp: '\u00a0' }`. */
  entities?: Readonly<Record<string, string>>;
  /** URIs for prefixes that the document uses but does not declare. A save does not declare them either. */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** Supplies an external DTD or entity, or `null` to leave it unread. Without this, nothing external is read. */
  resolveExternal?: (systemId: string, reference: ExternalReference) => string | Uint8Array | null | undefined;
  /** The name that errors give the input. Default: the file's path, else `<input>`. */
  sourceName?: string;
  /** The absolute URI that `Document.getBaseURI` gives, and XSLT resolves addresses against. Default: the file's URL. */
  baseURI?: string;
  /** Bounds on hostile or oversized input. */
  limits?: Limits;
}

export const PARSE_OPTIONS: OptionNames<ParseOptions> = {
  encoding: true,
  strict: true,
  ignoreComments: true,
  ignoreWhitespace: true,
  allowDoctype: true,
  entities: true,
  namespaces: true,
  resolveExternal: true,
  sourceName: true,
  baseURI: true,
  limits: true,
};

/** Something odd that did not stop a document from loading. */
export interface XmlWarning extends Location {
  /** The kind of warning. It is stable across releases, which the message is not. */
  readonly code: string;
  /** What is odd, and what to do about it. */
  readonly message: string;
}

export const TREE_LIMITS: Required<Limits> = {
  inputSize: 2 ** 28,
  depth: 20_000,
  attributes: 10_000,
  entitySize: 10_000_000,
  entityCount: 1_000_000,
  entityDepth: 64,
  nodes: 8_000_000,
  tokenSize: Infinity,
  recordSize: 2 ** 26,
  steps: Infinity,
};

/** For text that was written from a tree. The tree is in memory already, so there is nothing to guard against. */
export const NO_LIMITS: Limits = Object.fromEntries(Object.keys(TREE_LIMITS).map((name) => [name, Infinity]));

export const STREAM_LIMITS: Required<Limits> = { ...TREE_LIMITS, inputSize: Infinity, tokenSize: 2 ** 24 };

export function resolveLimits(given: Limits | undefined, defaults: Required<Limits>): Required<Limits> {
  if (!given) return defaults;
  const limits = { ...defaults };
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(defaults, name)) {
      const intended = intendedName(name, Object.keys(defaults));
      const advice = intended ? `did you mean ${intended}?` : `the limits are ${Object.keys(defaults).join(', ')}`;
      throw new XmlError('INVALID_OPTION', `there is no limits.${name}; ${advice}`);
    }
    if (value === undefined) continue;
    if (typeof value !== 'number' || !(value >= 0)) {
      throw new XmlError('INVALID_OPTION', `limits.${name} must be a number from 0 up, not ${describeValue(value)}`);
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}

export const sourceNameOf = (options: ParseOptions): string => options.sourceName ?? '<input>';
