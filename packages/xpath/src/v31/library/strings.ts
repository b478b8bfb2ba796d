import { normalizeSpace } from '@xmlwright/base';
import { specError } from '../../errors.js';
import { createTranslator, stringLength, substring } from '../../v1/strings.js';
import { CODEPOINT_COLLATION, collationFor, folded, spendOnNormalizing } from '../data/collation.js';
import { Atomic, atomize, FunctionItem, type Item, integer, string } from '../data/items.js';
import { describe, textOf } from '../data/text.js';
import type { CallContext, Library } from './call.js';
import { matches, replace, tokenize } from './regex.js';

/** `string()` */
function stringOf(this: CallContext, item: Item | undefined): string {
  if (item instanceof FunctionItem) throw specError('FOTY0014', `${describe(item)} has no string value`);
  return item === undefined ? '' : textOf(atomize([item], this.state.env.host.deferred)[0] as Atomic);
}

function normalizeUnicode(input: string, writtenForm = 'NFC'): string {
  const form = normalizeSpace(writtenForm).toUpperCase();
  if (form === '') return input;
  if (!/^NFK?[CD]$/.test(form)) throw specError('FOCH0003', `"${writtenForm}" is not NFC, NFD, NFKC or NFKD`);
  return spendOnNormalizing(input).normalize(form);
}

const wordsOf = (text: string): string[] => text.match(/[^ \t\r\n]+/g) ?? [];

/** A search by a collation. `answer` gets both strings folded, and then the first as it was. */
function search(answer: (text: string, part: string, original: string) => string | boolean): Library[string] {
  return (text: string, part: string, uri: string) =>
    answer(folded(text, collationFor(uri)), folded(part, collationFor(uri)), text);
}

export const STRINGS: Library = {
  'string(item? = .)': stringOf,
  'string-length()'() {
    return integer(stringLength(stringOf.call(this, this.focus())));
  },
  'string-length(string?)': (text: string) => integer(stringLength(text)),
  'normalize-space()'() {
    return normalizeSpace(stringOf.call(this, this.focus()));
  },
  'normalize-space(string?)': normalizeSpace,
  'normalize-unicode(string? | string)': normalizeUnicode,
  'concat(anyAtomicType?, anyAtomicType?, ...)': (...parts: (Atomic | undefined)[]) =>
    parts.map((part) => (part ? textOf(part) : '')).join(''),
  'string-join(anyAtomicType* | string)': (parts: Atomic[], separator?: string) =>
    parts.map(textOf).join(separator ?? ''),
  'substring(string?, double | double)': substring,
  'translate(string?, string, string)': (text: string, from: string, to: string) => createTranslator()(text, from, to),
  'string-to-codepoints(string?)': (text: string) =>
    Array.from(text, (character) => integer(character.codePointAt(0) as number)),
  'matches(string?, string | string)': matches,
  'replace(string?, string, string | string)': replace,
  'tokenize(string?)': (text: string) => wordsOf(text).map(string),
  'tokenize(string?, string | string)': (text: string, pattern: string, flags?: string) =>
    tokenize(text, pattern, flags).map(string),
  'default-language()': () => new Atomic('language', 'en'),
  'default-collation()': () => CODEPOINT_COLLATION,
  'compare(string!, string! | string)': (a: string, b: string, uri?: string) =>
    integer(Math.sign(collationFor(uri ?? '').compare(a, b))),
  'collation-key(string | string)'(text: string, uri?: string) {
    const hexOf = (character: string) => (character.codePointAt(0) as number).toString(16).padStart(6, '0');
    return new Atomic(
      'base64Binary',
      Array.from(folded(text, collationFor(uri ?? '')), hexOf)
        .join('')
        .toUpperCase(),
    );
  },
  'contains-token(string*, string | string)'(lists: string[], token: string, uri?: string) {
    const { compare } = collationFor(uri ?? '');
    return lists.flatMap(wordsOf).some((word) => compare(word, normalizeSpace(token)) === 0);
  },
  'contains(string?, string?, string)': search((text, part) => text.includes(part)),
  'starts-with(string?, string?, string)': search((text, part) => text.startsWith(part)),
  'ends-with(string?, string?, string)': search((text, part) => text.endsWith(part)),
  'substring-before(string?, string?, string)': search((text, part, original) =>
    original.slice(0, Math.max(text.indexOf(part), 0)),
  ),
  'substring-after(string?, string?, string)': search((text, part, original) =>
    text.includes(part) ? original.slice(text.indexOf(part) + part.length) : '',
  ),
};
