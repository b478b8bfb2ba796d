import { intendedName, isQualifiedName, type OptionNames, XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';
import type { SaveRules } from '../layout/context.js';
import { modelsOf } from '../layout/models.js';
import type { Source } from '../syntax/source.js';

/** How to write XML. What is left unset follows the source. */
export interface Format {
  /**
   * `'preserve'` (the default) keeps all that was not edited. `'pretty'` indents element-only content and
   * `'compact'` takes its whitespace out; neither touches prose or `xml:space="preserve"`.
   */
  layout?: 'preserve' | 'pretty' | 'compact';
  /** One level of indentation, as spaces and tabs or a number of spaces. Default: two spaces; the file's in `'preserve'`. */
  indent?: string | number;
  /** Whether `'pretty'` keeps one blank line where the source has any. Default: `false`. */
  blankLines?: boolean;
  /** Elements whose content `'pretty'` and `'compact'` leave alone. A name without a prefix matches any prefix. */
  inline?: readonly string[];
  /** Writes every line end this way. Default: the file's, else `'\n'`. */
  newline?: '\n' | '\r\n' | '\r';
  /** Writes in this encoding, and declares it. Default: the file's, else UTF-8. */
  encoding?: string;
  /** Whether a document starts with an XML declaration. Default: as its source did, and `true` for a new one. */
  declaration?: boolean;
  /** Writes every empty element as `<a></a>`. */
  expandEmptyElements?: boolean;
  /** Puts every attribute value in these quotes. */
  quote?: '"' | "'";
}

export const FORMAT_OPTIONS: OptionNames<Format> = {
  layout: true,
  indent: true,
  blankLines: true,
  inline: true,
  newline: true,
  encoding: true,
  declaration: true,
  expandEmptyElements: true,
  quote: true,
};

const CHOICES: readonly [keyof Format, readonly unknown[]][] = [
  ['layout', ['preserve', 'pretty', 'compact']],
  ['blankLines', [true, false]],
  ['newline', ['\n', '\r\n', '\r']],
  ['declaration', [true, false]],
  ['expandEmptyElements', [true, false]],
  ['quote', ['"', "'"]],
];

const invalidOption = (rule: string, value: unknown): XmlError =>
  new XmlError('INVALID_OPTION', `${rule}, not ${describeValue(value)}`);

/** Checks a format, and returns the rules for saving what was parsed from `source`. */
export function resolveFormat(format: Format, source: Source | null = null): SaveRules {
  if (typeof format !== 'object' || format === null)
    throw invalidOption("a format is an object such as { layout: 'pretty' }", format);
  for (const key of Object.keys(format)) {
    if (Object.hasOwn(FORMAT_OPTIONS, key)) continue;
    const names = Object.keys(FORMAT_OPTIONS);
    const intended = intendedName(key, names);
    const advice = intended ? `did you mean ${intended}?` : `they are ${names.join(', ')}`;
    throw new XmlError('INVALID_OPTION', `there is no format option ${key}; ${advice}`);
  }
  for (const [name, choices] of CHOICES) {
    if (format[name] !== undefined && !choices.includes(format[name]))
      throw invalidOption(`${name} must be ${choices.map(describeValue).join(' or ')}`, format[name]);
  }
  return {
    layout: format.layout ?? 'preserve',
    indentUnit: resolveIndent(format.indent),
    keepsBlankLines: format.blankLines ?? false,
    newline: format.newline ?? null,
    expandsEmpty: format.expandEmptyElements ?? false,
    quote: format.quote ?? null,
    isInline: resolveInline(format.inline),
    savedDocument: source?.documentInfo ?? null,
    source,
    models: source && modelsOf(source),
  };
}

function resolveInline(names: Format['inline'] = []): SaveRules['isInline'] {
  const isName = (name: unknown): boolean => typeof name === 'string' && isQualifiedName(name);
  if (Array.isArray(names) && names.every(isName))
    return ({ tagName, localName }) => names.includes(tagName) || names.includes(localName);
  const wrong = Array.isArray(names) ? names.find((name) => !isName(name)) : names;
  throw invalidOption("inline must be an array of element names, such as ['p']", wrong);
}

function resolveIndent(indent: Format['indent']): string | null {
  if (indent === undefined) return null;
  if (typeof indent === 'number' && Number.isInteger(indent) && indent >= 0 && indent <= 64) return ' '.repeat(indent);
  if (typeof indent === 'string' && /^[ \t]*$/.test(indent)) return indent;
  throw invalidOption('indent must be spaces and tabs, or a number from 0 to 64', indent);
}
