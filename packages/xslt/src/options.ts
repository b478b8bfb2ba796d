import { checkOptions as checkNames, type OptionNames } from '@xmlwright/base';
import { isUrl } from '@xmlwright/resources';
import { type Document, type Node, type ParseOptions, XmlError, type XPathOptions } from 'xmlwright';

/** A stylesheet: its text, its bytes, a parsed document, or a `file:` URL. A string is never a path. */
export type StylesheetSource = string | Uint8Array | Document | { readonly href: string; readonly protocol: string };

/** A parameter's value. An array is a sequence, and `null` the empty one. */
export type XsltParam =
  string | number | bigint | boolean | Node | null | readonly (string | number | bigint | boolean | Node)[];

/** Bounds on each run of a stylesheet. Past one, it throws an `XmlLimitError`. */
export interface XsltLimits {
  /** How deep template calls may nest. Default: 50,000. */
  depth?: number;
  /** The length in characters of all results together, and of any one variable. Default: 2 ** 28. */
  output?: number;
  /** The work of a run: each instruction, each node that XPath tests, and each node written is a step. No default. */
  steps?: number;
}

/** How to read a stylesheet. */
export interface StylesheetOptions {
  /** The `file:` URL that the stylesheet's relative addresses start from. Default: its own URL, if it came from one. */
  baseUrl?: { readonly href: string; readonly protocol: string };
  /** Default: `'builtin'` for XSLT 1.0, and `'saxon'` for a stylesheet that has or needs a later version. */
  engine?: 'builtin' | 'saxon';
  /**
   * Supplies a module, DTD, entity or document that is not a readable local file, or gives `null` if it has none. For
   * `document()` it must answer at once, without a promise.
   */
  resolve?: (address: string) => StylesheetSource | null | undefined | Promise<StylesheetSource | null | undefined>;
  /** Supplies a DTD or entity, as for `parseXml`. It is asked before `resolve`. */
  resolveExternal?: ParseOptions['resolveExternal'];
  /** With `false`, the stylesheet reads nothing but what `resolve` supplies. Default: `true`. */
  readFiles?: boolean;
  /** Extension functions, by the name as it is written or as `Q{uri}name`. */
  functions?: XPathOptions['functions'];
  /** Bounds on each run. */
  limits?: XsltLimits;
}

/** How to run a stylesheet. `Content` is the form of its results: a string, or bytes for `transformToBytes`. */
export interface TransformOptions<Content = string> {
  /** Values for the top-level `xsl:param`s, by name, or by `Q{uri}name` in a namespace. `undefined` sets nothing. */
  params?: Readonly<Record<string, XsltParam | undefined>>;
  /** Receives the text of each `xsl:message`, and the engine's warnings. Default: they go to standard error. */
  onMessage?: (text: string) => void;
  /** Receives each `exsl:document` or `xsl:result-document`. No file is written, so without this one is an error. */
  onResultDocument?: (href: string, content: Content) => void;
}

/** The options that an engine sees. */
export type RunOptions = Pick<TransformOptions, 'params' | 'onMessage'>;

type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];
type Rules<Options> = Readonly<Record<keyof Options, Rule>>;

const isPlainObject = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object Object]';
const A_FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];
const A_LIMIT: Rule = ['a positive number', (value) => typeof value === 'number' && value > 0];
const LIMIT_RULES: Rules<XsltLimits> = { depth: A_LIMIT, output: A_LIMIT, steps: A_LIMIT };

export const STYLESHEET_RULES: Rules<StylesheetOptions> = {
  baseUrl: ['a file: URL', (value) => isUrl(value) && value.protocol === 'file:'],
  engine: ["'builtin' or 'saxon'", (value) => value === 'builtin' || value === 'saxon'],
  resolve: A_FUNCTION,
  resolveExternal: A_FUNCTION,
  readFiles: ['true or false', (value) => typeof value === 'boolean'],
  functions: [
    'an object of names and functions',
    (value) => isPlainObject(value) && Object.values(value as object).every(A_FUNCTION[1]),
  ],
  limits: ['an object', (value) => isPlainObject(value) && checkOptions(value, LIMIT_RULES, 'limits.') === value],
};

export const TRANSFORM_RULES: Rules<TransformOptions> = {
  params: ['an object of names and values', isPlainObject],
  onMessage: A_FUNCTION,
  onResultDocument: A_FUNCTION,
};

export function checkOptions<Options>(options: Options, rules: Readonly<Record<string, Rule>>, prefix = ''): Options {
  if (typeof options !== 'object' || options === null) {
    throw new XmlError('INVALID_OPTION', `the options must be an object, not ${String(options)}`);
  }
  const names = Object.fromEntries(Object.keys(rules).map((name) => [name, true]));
  checkNames(options, names as OptionNames<Options>, 'refuse');
  for (const [name, value] of Object.entries(options)) {
    const [expected, accepts] = rules[name] as Rule;
    if (value !== undefined && !accepts(value))
      throw new XmlError('INVALID_OPTION', `${prefix}${name} must be ${expected}`);
  }
  return options;
}

const PARAMETER_NAME = /^(?:Q?\{([^{}]*)\})?([\p{L}_][\p{L}\p{N}\p{M}_.·-]*)$/u;

/** The parameters that have a value, with their names taken apart. */
export function parameterEntries(
  params: TransformOptions['params'] = {},
): { name: string; uri: string; localName: string; value: XsltParam }[] {
  return Object.entries(params).flatMap(([name, value]) => {
    if (value === undefined) return [];
    const [, uri = '', localName] = PARAMETER_NAME.exec(name) ?? [];
    if (localName) return { name, uri, localName, value };
    throw new XmlError('INVALID_PARAMETER', `"${name}" is not a parameter name; write name or Q{uri}name`);
  });
}

export function invalidParameter(name: string): XmlError {
  const expected = 'a string, number, bigint, boolean or node, or an array of those';
  return new XmlError('INVALID_PARAMETER', `the parameter ${name} must be ${expected}`);
}
