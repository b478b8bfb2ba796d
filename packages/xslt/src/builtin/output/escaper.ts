import { isCharacter } from '@xmlwright/base';
import { encodingFor } from 'xmlwright/internal';
import { StylesheetFault } from '../fault.js';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const NOT_ASCII = /[^\0-\x7f]/gu;
const NOT_IN_XML_1 = '\\0-\\x08\\x0b\\x0c\\x0e-\\x1f\\ud800-\\udfff\\ufffe\\uffff';
/** XML 1.1 forbids these as literal characters, or reads them as line ends. */
const RESTRICTED_IN_XML_11 = '\\x7f-\\x9f\\u2028';

const reference = (character: string): string => `&#${character.codePointAt(0)};`;
const describe = (character: string): string =>
  `U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}`;

/** Writes characters in a form that both the markup and the output encoding can hold. */
export class Escaper {
  private readonly canEncode: ((character: string) => boolean) | null;

  constructor(
    private readonly encoding: string,
    private readonly isXml11 = false,
  ) {
    this.canEncode = encodingFor(encoding)?.codec.canEncode ?? null;
  }

  /** A function that escapes what the pattern `special` matches, and each character that cannot be written as it is. */
  escaping(special: string): (text: string) => string {
    const source = `${special}|[${NOT_IN_XML_1}${this.isXml11 ? RESTRICTED_IN_XML_11 : ''}]`;
    const [any, each] = [new RegExp(source, 'u'), new RegExp(source, 'gu')];
    const escapeOne = (character: string): string => {
      if (isCharacter(character.codePointAt(0) as number, this.isXml11))
        return ENTITIES[character] ?? reference(character);
      throw new StylesheetFault('SERE0006', `the result holds the character ${describe(character)}, which XML forbids`);
    };
    return (text) => this.withReferences(any.test(text) ? text.replace(each, escapeOne) : text);
  }

  /** Replaces each character that the encoding lacks with a reference. */
  withReferences(text: string): string {
    const { canEncode } = this;
    if (canEncode === null) return text;
    return text.replace(NOT_ASCII, (character) => (canEncode(character) ? character : reference(character)));
  }

  /** For text in which a reference would not be read as one. `place` names that kind of text in the error. */
  literal(text: string, place: string): string {
    const { canEncode } = this;
    const lacking = canEncode === null ? undefined : text.match(NOT_ASCII)?.find((character) => !canEncode(character));
    if (lacking === undefined) return text;
    const reason = `${this.encoding} lacks the character ${lacking} (${describe(lacking)}), and ${place} cannot hold a reference to it; choose another encoding in xsl:output`;
    throw new StylesheetFault('SERE0008', reason);
  }
}
