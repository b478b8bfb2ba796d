// Scans plain text, comments, CDATA sections and known tags, and stops at anything else. Each `scanX` function emits one
// token and returns the address after it, or returns 0 to leave that token to the tokenizer.
import {
  AMPERSAND,
  APOSTROPHE,
  BANG,
  CLOSE_BRACKET,
  CR,
  GREATER,
  HAS_CR,
  HYPHEN,
  LESS,
  NEEDS_CHECK,
  NOT_SPACE,
  QUOTE,
  SLASH,
  SPACE,
} from '../../chars';
import { CDATA, COMMENT, END_TAG, START_TAG, TEXT } from '../../token';
import * as memory from '../memory';
import {
  addressOf,
  BLOCK,
  bytesBefore,
  CHARACTER,
  codeAt,
  get,
  hasSameBytes,
  lanesBelow,
  lanesOf,
  set,
} from './primitives';
import { findTag, stampTag, tagWithId } from './tags';

/** The offset in the tokenizer's text that corresponds to the address 0. */
let origin = 0;
let tokensEnd = 0;
let depth = 0;
let lowestDepth = 0;

/** Fills `TOKENS` from an offset on, until only `stopDepth` elements are open. Returns the number of cells. */
export function scan(
  windowStart: i32,
  from: i32,
  startDepth: i32,
  stopDepth: i32,
  maxDepth: i32,
  scope: i32,
  stamp: i32,
): i32 {
  origin = windowStart - addressOf(memory.WINDOW) / CHARACTER;
  tokensEnd = memory.TOKENS;
  depth = startDepth;
  lowestDepth = startDepth;
  set(memory.NEW_TAG_COUNT, 0);
  for (let at = (from - origin) * CHARACTER; at !== 0; ) {
    set(memory.REACHED_OFFSET, offsetOf(at));
    if (depth === stopDepth) break;
    if (codeAt(at) !== LESS) at = scanText(at);
    else if (codeAt(at + CHARACTER) === SLASH) at = scanEndTag(at);
    else if (codeAt(at + CHARACTER) === BANG) at = scanSection(at);
    else at = depth < maxDepth ? scanStartTag(at, scope, stamp) : 0;
  }
  set(memory.REACHED_DEPTH, depth);
  set(memory.LOWEST_DEPTH, lowestDepth);
  return tokensEnd - memory.TOKENS;
}

function offsetOf(address: i32): i32 {
  return origin + (address >> 1);
}

function emit(token: i32, detail: i32, end: i32): i32 {
  set(tokensEnd, token | (detail << memory.DETAIL_SHIFT));
  set(tokensEnd + 1, offsetOf(end));
  tokensEnd += 2;
  return end;
}

function scanText(start: i32): i32 {
  let classes = 0;
  let at = start;
  while (true) {
    const block = v128.load(at);
    const marks = v128.or(lanesOf(block, AMPERSAND), lanesOf(block, CLOSE_BRACKET));
    const plain = bytesBefore(v128.or(marks, v128.or(lanesOf(block, LESS), lanesOf(block, 0))));
    if (bytesBefore(v128.not(lanesBelow(block, SPACE + 1))) < plain) classes |= NOT_SPACE;
    if (bytesBefore(lanesOf(block, CR)) < plain) classes |= HAS_CR;
    at += plain;
    if (plain === BLOCK) continue;
    if (codeAt(at) === LESS) return emit(TEXT, classes, at);
    if (!isAlwaysValid(at)) return 0;
    classes |= NOT_SPACE | NEEDS_CHECK;
    at += CHARACTER;
  }
}

/** Whether the `&` or `]` at an address starts something that is well-formed in every document. */
function isAlwaysValid(at: i32): bool {
  if (codeAt(at) === CLOSE_BRACKET) return !isAt(at, ']]>');
  return isAt(at, '&lt;') || isAt(at, '&gt;') || isAt(at, '&amp;') || isAt(at, '&quot;') || isAt(at, '&apos;');
}

function isAt(at: i32, text: string): bool {
  return hasSameBytes(at, changetype<i32>(text), text.length * CHARACTER);
}

function scanSection(start: i32): i32 {
  if (isAt(start, '<!--')) return scanUpToPair(COMMENT, start + 4 * CHARACTER, HYPHEN);
  return isAt(start, '<![CDATA[') ? scanUpToPair(CDATA, start + 9 * CHARACTER, CLOSE_BRACKET) : 0;
}

/** A comment or a CDATA section is plain if its first `--` or `]]` is the one that ends it. */
function scanUpToPair(token: i32, from: i32, code: i32): i32 {
  let at = from;
  for (let plain = BLOCK; plain === BLOCK; at += plain) {
    const block = v128.load(at);
    const pairs = v128.and(lanesOf(block, code), lanesOf(v128.load(at + CHARACTER), code));
    plain = bytesBefore(v128.or(pairs, lanesOf(block, 0)));
  }
  return codeAt(at + 2 * CHARACTER) === GREATER ? emit(token, 0, at + 3 * CHARACTER) : 0;
}

function scanStartTag(start: i32, scope: i32, stamp: i32): i32 {
  const spelling = addressOf(memory.SPELLING);
  let length = 0;
  let valueCount = 0;
  let at = start;
  while (true) {
    const block = v128.load(at);
    v128.store(spelling + length, block);
    const quotes = v128.or(lanesOf(block, QUOTE), lanesOf(block, APOSTROPHE));
    const spelled = bytesBefore(v128.or(quotes, v128.or(lanesOf(block, GREATER), lanesOf(block, 0))));
    at += spelled;
    length += spelled;
    if (spelled === BLOCK) continue;
    const code = codeAt(at);
    if (code === 0) return 0;
    at += CHARACTER;
    length += CHARACTER;
    if (code === GREATER) break;
    at = endOfPlainValue(at, code);
    if (at === 0) return 0;
    set(tokensEnd + 2 + valueCount++, offsetOf(at));
    at += CHARACTER;
  }
  store<u64>(spelling + length, 0);
  const tag = findTag(scope, spelling, length);
  if (tag === 0) return 0;
  stampTag(tag, stamp);
  depth++;
  set(memory.OPEN_IDS + depth, get(tag + memory.TAG_ID));
  set(memory.OPEN_STARTS + depth, offsetOf(start));
  emit(START_TAG, get(tag + memory.TAG_ID), at);
  tokensEnd += valueCount;
  return get(tag + memory.IS_SELF_CLOSING) ? close(at) : at;
}

/** The address of the closing quote, or 0 if the value needs decoding or is malformed. */
function endOfPlainValue(start: i32, quote: i32): i32 {
  let at = start;
  for (let plain = BLOCK; plain === BLOCK; at += plain) {
    const block = v128.load(at);
    const marks = v128.or(lanesOf(block, LESS), lanesOf(block, AMPERSAND));
    plain = bytesBefore(v128.or(marks, v128.or(lanesOf(block, quote), lanesBelow(block, SPACE))));
  }
  return codeAt(at) === quote ? at : 0;
}

function scanEndTag(start: i32): i32 {
  const id = get(memory.OPEN_IDS + depth);
  if (id === memory.UNKNOWN) return 0;
  const tag = tagWithId(id);
  const name = start + 2 * CHARACTER;
  const length = get(tag + memory.NAME_LENGTH) * CHARACTER;
  const isSame = hasSameBytes(name, addressOf(tag + memory.TAG_SPELLING) + CHARACTER, length);
  return isSame && codeAt(name + length) === GREATER ? close(name + length + CHARACTER) : 0;
}

function close(end: i32): i32 {
  const id = get(memory.OPEN_IDS + depth--);
  lowestDepth = min(lowestDepth, depth);
  return emit(END_TAG, id, end);
}
