import { checkOptions, intendedName, type OptionNames, XmlError } from '@xmlwright/base';
import type { ParseOptions } from 'xmlwright';
import { describeValue, PARSE_OPTIONS } from 'xmlwright/internal';

/** Nothing is known of a file's shape, so every property is `any`. For checked types, use `xmlwright/bind`. */
export interface XmlObject {
  /** A child element, an attribute or text. */
  // biome-ignore lint/suspicious/noExplicitAny: with `unknown`, each step of a path would need a cast.
  [key: string]: any;
}

/** The package whose objects to imitate. */
export type ObjectStyle = 'xml2js' | 'fast-xml-parser';

/** How XML and objects correspond. The parse options apply where `toObject` is given text or bytes. */
export interface ObjectOptions extends ParseOptions {
  /**
   * The children that are read as arrays even where there is only one: `true` for all, or patterns such as `'item'` and
   * `'dependencies/dependency'`. Writing takes an array or a single value anywhere, and does not need this.
   */
  arrays?: boolean | string | readonly string[] | undefined;
  /**
   * The shape that xml2js gives by default, or fast-xml-parser with `{ ignoreAttributes: false, parseTagValue: false }`.
   * Default: the style in which `toObject` gave the value, else xmlwright's own.
   */
  style?: ObjectStyle | undefined;
}

const OBJECT_OPTIONS: OptionNames<ObjectOptions> = { ...PARSE_OPTIONS, arrays: true, style: true };
const STYLES: readonly unknown[] = ['xml2js', 'fast-xml-parser'] satisfies ObjectStyle[];

export function checkObjectOptions(options: ObjectOptions): void {
  const { style, arrays = false } = checkOptions(options, OBJECT_OPTIONS);
  if (style !== undefined && !STYLES.includes(style)) {
    const intended = intendedName(String(style), STYLES as string[]);
    const advice = intended ? `did you mean '${intended}'?` : "use 'xml2js' or 'fast-xml-parser', or leave it out";
    throw new XmlError('INVALID_OPTION', `there is no style ${describeValue(style)}; ${advice}`);
  }
  if (typeof arrays !== 'boolean' && ![arrays].flat().every((pattern) => typeof pattern === 'string')) {
    const expected = "true or a list of patterns, such as ['item']";
    throw new XmlError('INVALID_OPTION', `the option arrays must be ${expected}, not ${describeValue(arrays)}`);
  }
}
