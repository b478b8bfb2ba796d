import { XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';
import { modelsOf } from '../layout/models.js';
import type { Rules } from '../layout/place.js';
import { outerIndentOf } from '../layout/shape.js';
import type { Source } from '../syntax/source.js';

/** How to write XML. What is left unset follows the source. */
export interface Format {
  /**
   * `'preserve'` (the default) keeps all that was not edited. `'pretty'` indents block content and `'compact'`
   * takes its whitespace out; neither touches inline content or `xml:space="preserve"`.
   */
  layout?: 'preserve' | 'pretty' | 'compact';
  /** One level of indentation, as spaces and tabs or a number of spaces. Default: two spaces; the file's in `'preserve'`. */
  indent?: string | number;
  /** Whether `'pretty'` keeps one blank line where the source has any. Default: `false`. */
  blankLines?: boolean;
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

/** A checked `Format`. */
export interface Style {
  readonly layout: NonNullable<Format['layout']>;
  readonly indent: string | null;
  readonly keepsBlankLines: boolean;
  readonly newline: string | null;
  readonly expandsEmpty: boolean;
  readonly quote: string | null;
}

const CHOICES = new Map<string, readonly unknown[] | null>([
  ['layout', ['preserve', 'pretty', 'compact']],
  ['indent', null],
  ['blankLines', [true, false]],
  ['newline', ['\n', '\r\n', '\r']],
  ['encoding', null],
  ['declaration', [true, false]],
  ['expandEmptyElements', [true, false]],
  ['quote', ['"', "'"]],
]);

export function resolveStyle(format: Format): Style {
  if (typeof format !== 'object' || format === null) {
    throw new XmlError(
      'INVALID_OPTION',
      `a format is an object such as { layout: 'pretty' }, not ${describeValue(format)}`,
    );
  }
  for (const [name, value] of Object.entries(format)) {
    const choices = CHOICES.get(name);
    if (choices === undefined) {
      throw new XmlError(
        'INVALID_OPTION',
        `there is no format option ${name}; they are ${[...CHOICES.keys()].join(', ')}`,
      );
    }
    if (value !== undefined && choices && !choices.includes(value)) {
      throw new XmlError(
        'INVALID_OPTION',
        `${name} must be ${choices.map(describeValue).join(' or ')}, not ${describeValue(value)}`,
      );
    }
  }
  return {
    layout: format.layout ?? 'preserve',
    indent: resolveIndent(format.indent),
    keepsBlankLines: format.blankLines ?? false,
    newline: format.newline ?? null,
    expandsEmpty: format.expandEmptyElements ?? false,
    quote: format.quote ?? null,
  };
}

/** The rules of layout for saving what was parsed from `source`. */
export const rulesFor = ({ layout, indent, keepsBlankLines }: Style, source: Source | null | undefined): Rules => ({
  home: source?.documentInfo ?? null,
  models: modelsOf(source),
  step: indent,
  keepsBlankLines,
  isIndented: layout !== 'preserve' && Boolean(source && outerIndentOf(source)),
});

function resolveIndent(indent: Format['indent']): string | null {
  if (indent === undefined) return null;
  if (typeof indent === 'number' && Number.isInteger(indent) && indent >= 0 && indent <= 64) return ' '.repeat(indent);
  if (typeof indent === 'string' && /^[ \t]*$/.test(indent)) return indent;
  throw new XmlError(
    'INVALID_OPTION',
    `indent must be spaces and tabs, or a number from 0 to 64, not ${describeValue(indent)}`,
  );
}
