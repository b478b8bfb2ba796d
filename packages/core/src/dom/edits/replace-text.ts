// Search and replace over the text of a subtree, in which a match may span several nodes.

import { TEXT_NODE } from '@xmlwright/base';
import { describeValue, XmlTreeError } from '../../errors.js';
import { homeOf, isText, nextWithin, type RawData, type RawElement, type RawNode } from '../nodes/raw.js';
import { toText, type Value } from '../nodes/verify.js';
import { deepText } from '../search/text.js';
import { detachAll } from './children.js';
import { refuseStandIn, setNodeValue } from './mutate.js';
import { appendText } from './text.js';

/** As for `String.replaceAll`: text in which `$1` and `$&` stand for the match, or a function of the match. */
// biome-ignore lint/suspicious/noExplicitAny: The groups, the offset and the text follow, as in TypeScript's own library.
export type Replacement = Value | ((match: string, ...rest: any[]) => Value);

interface ReplacedRange {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Returns the number of matches. Nothing changes unless all of the new text is valid. */
export function replaceText(top: RawElement, search: string | RegExp, replacement: Replacement): number {
  refuseStandIn(top);
  const whole = deepText(top);
  const edits = editsFor(whole, search, replacement, top);
  if (edits.length === 0) return 0;
  if (deepText(top) !== whole)
    throw new XmlTreeError('INVALID_CONTENT', 'the function given to replaceText must not change the text');
  const changes = new Map<RawData, string>();
  let offset = 0;
  let index = 0;
  for (let node: RawNode | null = top; node && index < edits.length; node = nextWithin(node, top)) {
    if (!isText(node) || node.data === '') continue;
    const end = offset + node.data.length;
    let data = '';
    let copied = offset;
    for (let edit = edits[index]; edit && (edit.start < end || end === whole.length); edit = edits[++index]) {
      if (edit.start >= offset) data += whole.slice(copied, edit.start) + edit.text;
      copied = Math.min(edit.end, end);
      if (edit.end > end) break;
    }
    data += whole.slice(copied, end);
    // A match can split a surrogate pair.
    if (data !== node.data) changes.set(node, toText(data, 'the text after the replacement', node));
    offset = end;
  }
  if (whole === '') appendText(top, edits[0]?.text);
  const isEmptied = (node: RawData): boolean => node.nodeType === TEXT_NODE && changes.get(node) === '';
  for (const [node, data] of changes) if (!isEmptied(node)) setNodeValue(node, data);
  detachAll([...changes.keys()].filter(isEmptied));
  return edits.length;
}

function editsFor(whole: string, search: string | RegExp, replacement: Replacement, top: RawElement): ReplacedRange[] {
  if (typeof search !== 'string' && !(search?.global && typeof search.source === 'string')) {
    const given = search instanceof RegExp ? String(search) : describeValue(search);
    throw new XmlTreeError('INVALID_VALUE', `replaceText takes a string, or a RegExp with the flag g, not ${given}`);
  }
  const checked = (value: unknown): string => toText(value, 'the replacement', top);
  // The language expands `$1` and the like. U+0000, which XML cannot hold, marks off the text for each match.
  const expanded =
    typeof replacement === 'function' ? [] : whole.replaceAll(search, `\0${checked(replacement)}\0`).split('\0');
  const isInReference = unreadReferenceTest(whole, top);
  const edits: ReplacedRange[] = [];
  let count = 0;
  whole.replaceAll(search, (match, ...rest) => {
    const start = rest.find((argument) => typeof argument === 'number') as number;
    const end = start + match.length;
    const text = expanded[2 * count++ + 1];
    if (!isInReference(start) && !isInReference(end))
      edits.push({ start, end, text: text ?? checked((replacement as Exclude<Replacement, Value>)(match, ...rest)) });
    return '';
  });
  return edits;
}

/** An entity whose text was never read stands in the text as `&name;`. A match must not take that apart. */
function unreadReferenceTest(whole: string, top: RawElement): (offset: number) => boolean {
  const entities = homeOf(top)?.entities;
  const inside = new Set<number>();
  for (const { 0: reference, index } of entities?.hasUnresolved ? whole.matchAll(/&[^#;&]+;/g) : []) {
    if (entities?.unresolvedIn(reference).length) for (let at = 1; at < reference.length; at++) inside.add(index + at);
  }
  return (offset) => inside.has(offset);
}
