// Changes the text of an existing element, of which a style may have trimmed parts and joined the rest.
import { isBlank } from '@xmlwright/base';
import { joinTexts, replaceText } from '@xmlwright/reconcile';
import type { Content, Element } from 'xmlwright';
import { type CommonRange, findCommonRanges, RAW, TreeReader, uncheckedText } from 'xmlwright/internal';
import { trimAsSpelled } from '../read/styles.js';

/** The characters of a text or CDATA node that a style reads. */
interface ReadRange {
  readonly node: Content;
  readonly start: number;
  readonly end: number;
}

/** With `trims`, the whitespace that the style does not read stays. `hasChildren` tells of the element after the update. */
export function writeText(element: Element, text: string, trims: boolean, hasChildren: boolean): void {
  const content = element.getContent();
  const nodes = content.filter(({ kind }) => kind === 'text' || kind === 'cdata');
  const significant = nodes.filter((node) => node.kind === 'cdata' || !isBlank(node.getText()));
  const ranges = (trims ? untrimmedRanges(content) : nodes.map(wholeRange)).filter(({ start, end }) => start < end);
  if (text === '' && hasChildren) {
    for (const node of significant) node.detach();
  } else if (nodes.length === 0) {
    if (text !== '') element.insertContent(hasChildren ? 0 : content.length, uncheckedText(text));
  } else if (text !== '' && ranges.length > 0 && (trims || significant.length > 1)) {
    spreadText(ranges, text);
    if (!trims || hasChildren || textIn(untrimmedRanges(content)) === text) return;
    // Whitespace of the new text has come to the edge of a run, where it would be taken for padding.
    const only = (nodes.find(({ kind }) => kind === 'cdata') ?? (ranges[0] as ReadRange).node).setText(text);
    for (const node of nodes) if (node !== only) node.detach();
  } else if (nodes.length === content.length) {
    // Unlike `replaceText`, this keeps the whitespace around a CDATA section outside it.
    element.setValue(text);
  } else {
    replaceText(element, trims && hasChildren ? text + joinTexts(nodes) : text);
  }
}

const wholeRange = (node: Content): ReadRange => ({ node, start: 0, end: node.getText().length });

const textIn = (ranges: readonly ReadRange[]): string =>
  ranges.map(({ node, start, end }) => node.getText().slice(start, end)).join('');

/** What is left of each node once the runs of text are trimmed. A comment does not end a run. */
function untrimmedRanges(content: readonly Content[]): ReadRange[] {
  const reader = new TreeReader();
  const ranges: ReadRange[] = [];
  let run: Content[] = [];
  const endRun = (): void => {
    const whole = joinTexts(run);
    const kept = trimAsSpelled(whole, run.map((node) => reader.spelling(node[RAW])).join(''));
    let start = whole.indexOf(kept);
    for (const node of run) {
      const { length } = node.getText();
      ranges.push({ node, start: Math.max(start, 0), end: Math.max(Math.min(start + kept.length, length), 0) });
      start -= length;
    }
    run = [];
  };
  for (const node of content) {
    if (node.kind === 'text') run.push(node);
    else if (node.kind !== 'comment') endRun();
    if (node.kind === 'cdata') ranges.push(wholeRange(node));
  }
  endRun();
  return ranges;
}

/** Makes each change in the node that holds the changed words, so that text stays on its side of a child or a comment. */
function spreadText(ranges: readonly ReadRange[], text: string): void {
  const common = commonRanges(textIn(ranges), text);
  let [oldEnd, newStart, next] = [0, 0, 0];
  for (const { node, start, end } of ranges) {
    oldEnd += end - start;
    // The node's share ends in the last common range that starts by `oldEnd`, or else where the next one starts.
    while (next < common.length && (common[next] as CommonRange).from <= oldEnd) next++;
    const { from, to, length } = common[next - 1] as CommonRange;
    let newEnd = oldEnd <= from + length ? to + oldEnd - from : (common[next] as CommonRange).to;
    // Two different characters can share their second surrogate.
    if ((text.codePointAt(newEnd - 1) ?? 0) > 0xffff) newEnd++;
    const old = node.getText();
    node.setText(old.slice(0, start) + text.slice(newStart, newEnd) + old.slice(end));
    newStart = newEnd;
  }
}

/**
 * The common words, extended by the common characters beside them, since joined texts run two words into one.
 * The first range is at the start of both texts and the last at their ends, and either may be empty.
 */
function commonRanges(before: string, after: string): CommonRange[] {
  const ranges = [
    { from: 0, to: 0, length: 0 },
    ...findCommonRanges(before, after),
    { from: before.length, to: after.length, length: 0 },
  ];
  for (let index = 1; index < ranges.length; index++) {
    const [left, right] = [ranges[index - 1], ranges[index]] as [CommonRange, CommonRange];
    const areApart = (): boolean => left.from + left.length < right.from && left.to + left.length < right.to;
    while (areApart() && before[left.from + left.length] === after[left.to + left.length]) left.length++;
    for (; areApart() && before[right.from - 1] === after[right.to - 1]; right.length++) {
      right.from--;
      right.to--;
    }
  }
  return [...ranges, { from: before.length, to: after.length, length: 0 }];
}
