// Reads plain text, plain sections and known tags. It refuses nothing, and knows no rule for a tag: at anything else it stops.
// A function that notes a token gives the address after it, or 0 if that token is the tokenizer's to read.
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
} from '../src/syntax/chars';
import {
  ABOVE_TOKEN,
  IS_SELF_CLOSING,
  LOWEST_DEPTH,
  NAME_LENGTH,
  OPEN_IDS,
  OPEN_STARTS,
  REACHED_DEPTH,
  REACHED_OFFSET,
  SPELLING,
  TAG_ID,
  TAG_SPELLING,
  TAPE,
  UNKNOWN,
  WINDOW,
} from '../src/syntax/repeat-memory';
import { CDATA, COMMENT, END_TAG, START_TAG, TEXT } from '../src/syntax/token';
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
} from './memory';
import { findTag, tagWithId } from './tags';

/** The offset in the tokenizer's text that the address 0 would have. */
let origin = 0;
let tapeEnd = 0;
let depth = 0;
let lowestDepth = 0;

/** Fills the tape from an offset on, and gives the number of its cells. */
export function read(windowStart: i32, from: i32, startDepth: i32, deepest: i32, scope: i32): i32 {
  origin = windowStart - addressOf(WINDOW) / CHARACTER;
  tapeEnd = TAPE;
  depth = startDepth;
  lowestDepth = startDepth;
  for (let at = (from - origin) * CHARACTER; at !== 0; ) {
    set(REACHED_OFFSET, offsetOf(at));
    if (codeAt(at) !== LESS) at = noteText(at);
    else if (codeAt(at + CHARACTER) === SLASH) at = noteEndTag(at);
    else if (codeAt(at + CHARACTER) === BANG) at = noteSection(at);
    else at = depth < deepest ? noteStartTag(at, scope) : 0;
  }
  set(REACHED_DEPTH, depth);
  set(LOWEST_DEPTH, lowestDepth);
  return tapeEnd - TAPE;
}

function offsetOf(address: i32): i32 {
  return origin + (address >> 1);
}

function note(token: i32, detail: i32, end: i32): i32 {
  set(tapeEnd, token | (detail << ABOVE_TOKEN));
  set(tapeEnd + 1, offsetOf(end));
  tapeEnd += 2;
  return end;
}

function noteText(start: i32): i32 {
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
    if (codeAt(at) === LESS) return note(TEXT, classes, at);
    if (!isAlwaysRight(at)) return 0;
    classes |= NOT_SPACE | NEEDS_CHECK;
    at += CHARACTER;
  }
}

/** Whether the `&` or `]` at an address starts what is right in any document. */
function isAlwaysRight(at: i32): bool {
  if (codeAt(at) === CLOSE_BRACKET) return !isAt(at, ']]>');
  return isAt(at, '&lt;') || isAt(at, '&gt;') || isAt(at, '&amp;') || isAt(at, '&quot;') || isAt(at, '&apos;');
}

function isAt(at: i32, text: string): bool {
  return hasSameBytes(at, changetype<i32>(text), text.length * CHARACTER);
}

function noteSection(start: i32): i32 {
  if (isAt(start, '<!--')) return noteUpToPair(COMMENT, start + 4 * CHARACTER, HYPHEN);
  return isAt(start, '<![CDATA[') ? noteUpToPair(CDATA, start + 9 * CHARACTER, CLOSE_BRACKET) : 0;
}

/** A comment or a CDATA section is plain if its first `--` or `]]` is the one that ends it. */
function noteUpToPair(token: i32, from: i32, code: i32): i32 {
  let at = from;
  for (let plain = BLOCK; plain === BLOCK; at += plain) {
    const block = v128.load(at);
    const pairs = v128.and(lanesOf(block, code), lanesOf(v128.load(at + CHARACTER), code));
    plain = bytesBefore(v128.or(pairs, lanesOf(block, 0)));
  }
  return codeAt(at + 2 * CHARACTER) === GREATER ? note(token, 0, at + 3 * CHARACTER) : 0;
}

function noteStartTag(start: i32, scope: i32): i32 {
  const spelling = addressOf(SPELLING);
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
    set(tapeEnd + 2 + valueCount++, offsetOf(at));
    at += CHARACTER;
  }
  store<u64>(spelling + length, 0);
  const tag = findTag(scope, spelling, length);
  if (tag === 0) return 0;
  depth++;
  set(OPEN_IDS + depth, get(tag + TAG_ID));
  set(OPEN_STARTS + depth, offsetOf(start));
  note(START_TAG, get(tag + TAG_ID), at);
  tapeEnd += valueCount;
  return get(tag + IS_SELF_CLOSING) ? close(at) : at;
}

/** The address of the closing quote, or 0 unless the text up to there is the value. */
function endOfPlainValue(start: i32, quote: i32): i32 {
  let at = start;
  for (let plain = BLOCK; plain === BLOCK; at += plain) {
    const block = v128.load(at);
    const marks = v128.or(lanesOf(block, LESS), lanesOf(block, AMPERSAND));
    plain = bytesBefore(v128.or(marks, v128.or(lanesOf(block, quote), lanesBelow(block, SPACE))));
  }
  return codeAt(at) === quote ? at : 0;
}

function noteEndTag(start: i32): i32 {
  const id = get(OPEN_IDS + depth);
  if (id === UNKNOWN) return 0;
  const tag = tagWithId(id);
  const name = start + 2 * CHARACTER;
  const length = get(tag + NAME_LENGTH) * CHARACTER;
  const isSame = hasSameBytes(name, addressOf(tag + TAG_SPELLING) + CHARACTER, length);
  return isSame && codeAt(name + length) === GREATER ? close(name + length + CHARACTER) : 0;
}

function close(end: i32): i32 {
  const id = get(OPEN_IDS + depth--);
  lowestDepth = min(lowestDepth, depth);
  return note(END_TAG, id, end);
}
