import { isUrl } from '@xmlwright/resources';
import { type Document, type Node, type ParseOptions, XmlError } from 'xmlwright';

/** A stylesheet: its text, its bytes, a parsed document, or a `file:` URL. A string is never a path. */
export type StylesheetSource = string | Uint8Array | Document | { readonly href: string; readonly protocol: string };

/** A parameter's value. An array is a sequence, and `null` the empty one. */
export type XsltParam =
  string | number | bigint | boolean | Node | null | readonly (string | number | bigint | boolean | Node)[];

/** How to read a stylesheet. */
export interface StylesheetOptions {
  /** The `file:` URL that the stylesheet's relative addresses start from. Default: its own URL, if it came from one. */
  baseUrl?: { readonly href: string; readonly protocol: string };
  /** Supplies a module, DTD or entity that is not a readable local file, or gives `null` if it has none. */
  resolve?: (address: string) => StylesheetSource | null | undefined | Promise<StylesheetSource | null | undefined>;
  /** Supplies a DTD or entity of the stylesheet, as for `parseXml`. It is asked before `resolve`. */
  resolveExternal?: ParseOptions['resolveExternal'];
}

/** How to run a stylesheet. */
export interface TransformOptions {
  /** Values for the top-level `xsl:param`s, by name, or by `Q{uri}name` in a namespace. `undefined` sets nothing. */
  params?: Readonly<Record<string, XsltParam | undefined>>;
  /** Receives each `xsl:result-document`. No file is ever written, so without this such a result is an error. */
  onResultDocument?: (href: string, content: string) => void;
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
const isPlainObject = (value: unknown): boolean =>
  isObject(value) && !Array.isArray(value) && Object.prototype.toString.call(value) === '[object Object]';
const isFunction = (value: unknown): boolean => typeof value === 'function';

type Rules = Record<string, readonly [expected: string, accepts: (value: unknown) => boolean]>;

export const STYLESHEET_RULES: Rules = {
  baseUrl: ['a file: URL', (value) => isUrl(value) && value.protocol === 'file:'],
  resolve: ['a function', isFunction],
  resolveExternal: ['a function', isFunction],
};

export const TRANSFORM_RULES: Rules = {
  params: ['an object of names and values', isPlainObject],
  onResultDocument: ['a function', isFunction],
};

export function checkOptions(options: unknown, rules: Rules): void {
  if (!isObject(options)) throw new XmlError('INVALID_OPTION', `the options must be an object, not ${String(options)}`);
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) {
      throw new XmlError(
        'INVALID_OPTION',
        `there is no option ${name}; the options are ${Object.keys(rules).join(', ')}`,
      );
    }
    const [expected, accepts] = rule;
    if (value !== undefined && !accepts(value)) throw new XmlError('INVALID_OPTION', `${name} must be ${expected}`);
  }
}
