// Changes the text of an existing element, of which a style may have trimmed parts and joined the rest.
import { isBlank } from '@xmlwright/base';
import { joinTexts, replaceText } from '@xmlwright/reconcile';
import type { Content, Element } from 'xmlwright';
import { type CommonRange, findCommonRanges, uncheckedText } from 'xmlwright/internal';

export interface TextChange {
  /** The text as the style read it. */
  readonly before: string;
  readonly after: string;
  /** Whether whitespace around the text is to stay, because the style does not read it. */
  readonly keepsPadding: boolean;
  /** Whether the element is to have child elements. */
  readonly hasChildren: boolean;
}

export function writeText(element: Element, { before, after, keepsPadding, hasChildren }: TextChange): void {
  const nodes = element.getContent(({ kind }) => kind === 'text' || kind === 'cdata');
  const significant = nodes.filter((node) => node.kind === 'cdata' || !isBlank(node.getText()));
  if (after === '' && hasChildren) {
    for (const node of significant) node.detach();
  } else if (nodes.length === 0) {
    element.insertContent(hasChildren ? 0 : element.getContent().length, after === '' ? [] : uncheckedText(after));
  } else if (significant.length < 2 || after === '' || !spreadText(nodes, before, after)) {
    const whole = joinTexts(nodes);
    const at = keepsPadding && (hasChildren || (before !== '' && after !== '')) ? whole.indexOf(before) : -1;
    const text = at < 0 ? after : whole.slice(0, at) + after + whole.slice(at + before.length);
    // Only `setValue` keeps the whitespace around a CDATA section outside it.
    if (nodes.length === element.getContent().length) element.setValue(text);
    else replaceText(element, text);
  }
}

/**
 * Makes each change in the node that holds the changed words, so that text stays on its side of a child element or a
 * comment. Returns false, with nothing changed, if the nodes cannot be found in `before`.
 */
function spreadText(nodes: readonly Content[], before: string, after: string): boolean {
  const parts: { node: Content; part: string; end: number }[] = [];
  let offset = 0;
  for (const node of nodes) {
    const text = node.getText();
    const part = [text, text.trimStart(), text.trimEnd(), text.trim()].find((form) => before.startsWith(form, offset));
    if (part === undefined) return false;
    offset += part.length;
    if (part !== '') parts.push({ node, part, end: offset });
  }
  if (offset !== before.length || parts.length === 0) return false;

  const ranges = commonRanges(before, after);
  let [start, next] = [0, 0];
  for (const { node, part, end } of parts) {
    // The part ends in the last range that starts at or before its end, or else where the following range starts.
    while (next < ranges.length && (ranges[next] as CommonRange).from <= end) next++;
    const { from, to, length } = ranges[next - 1] as CommonRange;
    const newEnd = end <= from + length ? to + end - from : (ranges[next] as CommonRange).to;
    const text = node.getText();
    const at = text.indexOf(part);
    node.setText(text.slice(0, at) + after.slice(start, newEnd) + text.slice(at + part.length));
    start = newEnd;
  }
  return true;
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
