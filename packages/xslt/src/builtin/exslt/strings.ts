import { valueToBoolean } from '@xmlwright/xpath/embedded';
import {
  type Argument,
  asNodes,
  asNumber,
  asText,
  define,
  elementsWithTexts,
  type FunctionTable,
  pure,
  textOf,
} from '../functions/definition.js';

const escapeForRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
const isUtf8 = (encoding: Argument): boolean => asText(encoding, 'UTF-8').toUpperCase() === 'UTF-8';
const textsOf = (value: Argument): string[] => (typeof value === 'object' ? value.map(textOf) : [asText(value)]);

/** Splits at any of the separators, or with none into characters. Empty tokens are left out. */
function tokens(text: string, separators: readonly string[]): string[] {
  if (separators.length === 0) return [...text];
  return text.split(new RegExp(separators.map(escapeForRegExp).join('|'), 'u')).filter((token) => token !== '');
}

function align(text: string, padding: string, alignment: string): string {
  const [characters, field] = [[...text], [...padding]];
  const spare = field.length - characters.length;
  if (spare <= 0) return characters.slice(0, field.length).join('');
  const left = alignment === 'right' ? spare : alignment === 'center' ? Math.floor(spare / 2) : 0;
  return field.slice(0, left).join('') + text + field.slice(left + characters.length).join('');
}

/** At each position the longest search string wins. An empty one matches between any two characters. */
function replaceAll(text: string, searches: readonly string[], replacements: readonly string[]): string {
  if (searches.length === 0) return text;
  const longestFirst = searches.toSorted((a, b) => b.length - a.length);
  const pattern = longestFirst.map((search) => (search === '' ? '(?<!^)(?!$)' : escapeForRegExp(search))).join('|');
  return text.replace(new RegExp(pattern, 'gu'), (found) => replacements[searches.indexOf(found)] ?? '');
}

function encodeUri(text: string, escapesReserved: boolean): string {
  const wellFormed = text.toWellFormed();
  if (escapesReserved) return encodeURIComponent(wellFormed);
  return wellFormed.replace(/[^;/?:@&=+$,[\]]+/g, (characters) => encodeURIComponent(characters));
}

function decodeUri(text: string): string {
  try {
    return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => decodeURIComponent(escapes));
  } catch {
    return '';
  }
}

export const STRING_FUNCTIONS: FunctionTable = {
  tokenize: define(
    'nodes',
    1,
    2,
    (context) =>
      ([text, delimiters]) =>
        elementsWithTexts(context, 'token', tokens(asText(text), [...asText(delimiters, '\t\n\r ')])),
  ),
  split: define(
    'nodes',
    1,
    2,
    (context) =>
      ([text, pattern]) =>
        elementsWithTexts(context, 'token', tokens(asText(text), [asText(pattern, ' ')].filter(Boolean))),
  ),
  concat: pure('string', 1, 1, (nodes) => asNodes(nodes, 'str:concat').map(textOf).join('')),
  padding: define('string', 1, 2, ({ machine }) => ([size, filler]) => {
    const length = Math.floor(asNumber(size));
    if (!(length > 0)) return '';
    machine.checkLength(length);
    const characters = [...(asText(filler) || ' ')];
    const rest = characters.slice(0, length % characters.length);
    return characters.join('').repeat(length / characters.length) + rest.join('');
  }),
  align: pure('string', 2, 3, (text, padding, alignment) => align(asText(text), asText(padding), asText(alignment))),
  replace: define('nodes', 3, 3, ({ machine }) => ([text, search, replacement]) => [
    machine.textNode(machine.checked(replaceAll(asText(text), textsOf(search), textsOf(replacement)))),
  ]),
  'encode-uri': pure('string', 2, 3, (text, escapesReserved, encoding) =>
    isUtf8(encoding) ? encodeUri(asText(text), valueToBoolean(escapesReserved ?? false)) : '',
  ),
  'decode-uri': pure('string', 1, 2, (text, encoding) => (isUtf8(encoding) ? decodeUri(asText(text)) : '')),
};
