import { findInvalidCharacter } from './characters.js';

// The characters of a name without a colon, as the contents of a class in a regular expression with the `u` flag.

export const NAME_START =
  'A-Z_a-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';

export const NAME_REST = `\\u0300-\\u036F${NAME_START}.0-9\\u00B7\\u203F\\u2040\\-`;

const CONTINUES = 1;
const STARTS = 2;

const ASCII_NAME_CLASS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[A-Za-z_:]/.test(character)) return STARTS;
  return /[0-9.-]/.test(character) ? CONTINUES : 0;
});

function isWideNameStart(code: number): boolean {
  if (code < 0x2000)
    return code >= 0xc0 && code !== 0xd7 && code !== 0xf7 && code !== 0x37e && (code < 0x300 || code > 0x36f);
  return (
    (code >= 0x3001 && code <= 0xdb7f) || // ends with the high surrogates of U+10000 to U+EFFFF
    code === 0x200c ||
    code === 0x200d ||
    (code >= 0x2070 && code <= 0x218f) ||
    (code >= 0x2c00 && code <= 0x2fef) ||
    (code >= 0xf900 && code <= 0xfdcf) ||
    (code >= 0xfdf0 && code <= 0xfffd)
  );
}

function isWideNamePart(code: number): boolean {
  return (
    isWideNameStart(code) ||
    code === 0xb7 ||
    (code >= 0x300 && code <= 0x36f) ||
    code === 0x203f ||
    code === 0x2040 ||
    (code >= 0xdc00 && code <= 0xdfff)
  );
}

/** Takes a UTF-16 code unit of text whose surrogates are known to be paired. */
export const isNameStart = (code: number): boolean =>
  code < 128 ? ASCII_NAME_CLASS[code] === STARTS : isWideNameStart(code);

export const isNamePart = (code: number): boolean => (code < 128 ? ASCII_NAME_CLASS[code] !== 0 : isWideNamePart(code));

export function skipNameParts(text: string, from: number): number {
  let at = from;
  while (at < text.length && isNamePart(text.charCodeAt(at))) at++;
  return at;
}

export const isNcName = (name: string): boolean =>
  name !== '' &&
  isNameStart(name.charCodeAt(0)) &&
  skipNameParts(name, 1) === name.length &&
  !name.includes(':') &&
  findInvalidCharacter(name) < 0;

export function isQualifiedName(name: string): boolean {
  const colon = name.indexOf(':');
  return colon < 0 ? isNcName(name) : isNcName(name.slice(0, colon)) && isNcName(name.slice(colon + 1));
}
