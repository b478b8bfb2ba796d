// A prefix can be used in a value, where no parser sees it. These rules err on the side of finding one.
import { isNamePart, isNameStart } from '@xmlwright/base';
import { isText, type RawAttribute, type RawData } from './raw.js';

/** Attributes that hold bare prefixes: those of Office's markup compatibility, XSLT and exclusive canonicalization. */
const LISTS_PREFIXES = /^(?:Requires|Ignorable|MustUnderstand|PrefixList)$|-prefix(?:es)?$/;
const COLON = 0x3a;
const ASTERISK = 0x2a;
const BEFORE_LOCAL_NAME = /:[A-Za-z_*\u00c0-\uffff]/;

/** Those of `prefixes` that a text or an attribute names, as in `xsi:type="xs:int"` or `mc:Ignorable="w14 w15"`. */
export function mentionedIn(node: RawAttribute | RawData, prefixes: Iterable<string>): string[] {
  const value = isText(node) ? node.data : node.value;
  if (!isText(node) && LISTS_PREFIXES.test(node.localName)) {
    const listed = new Set(value.split(/[ \t\r\n]/).map((word) => (word === '#default' ? '' : word || ' ')));
    return [...prefixes].filter((prefix) => listed.has(prefix) || qualifiesName(prefix, value));
  }
  return BEFORE_LOCAL_NAME.test(value) ? [...prefixes].filter((prefix) => qualifiesName(prefix, value)) : [];
}

/** Searches for the prefix itself, because a regular expression for any name overflows the stack on a long run of letters. */
function qualifiesName(prefix: string, value: string): boolean {
  if (prefix === '') return false;
  const sought = `${prefix}:`;
  for (let at = value.indexOf(sought); at >= 0; at = value.indexOf(sought, at + 1)) {
    const [before, after] = [at > 0 ? value.charCodeAt(at - 1) : COLON, value.charCodeAt(at + sought.length) || COLON];
    const startsName = before === COLON || !isNamePart(before);
    if (startsName && (after === ASTERISK || (after !== COLON && isNameStart(after)))) return true;
  }
  return false;
}
