// The formats 'pretty' and 'compact'. They replace the gaps of element-only content, unless that content is prose.
import { isBlank } from '@xmlwright/base';
import { isText, type RawData } from '../dom/nodes/raw.js';
import type { LaidOutContent } from './content.js';
import { DEFAULT_INDENT_UNIT, type SaveRules } from './context.js';
import { indented } from './gaps.js';
import { hasLineEnd } from './lines.js';
import { isMarkup, type Segment, splitReferences } from './segments.js';

/** Drops the line breaks that a user added, and returns whether the rest is element-only content. */
export function dropUserLines(content: LaidOutContent): boolean {
  content.segments = content.segments.filter(
    ({ kind, node }) => kind !== 'userSpace' || !hasLineEnd((node as RawData).data),
  );
  const { segments } = content;
  return segments.some(isMarkup) && !segments.some((segment) => segment.kind === 'userSpace' || standsForText(segment));
}

/** Gives each child the whitespace that stands before it in the tree. */
export function takeGapsFromTree(content: LaidOutContent): void {
  const children: Segment[] = [];
  let gap = '';
  for (const segment of splitReferences(content.segments)) {
    if (segment.kind === 'gap') gap += segment.gap;
    else {
      segment.gap = gap;
      children.push(segment);
      gap = '';
    }
  }
  content.segments = children;
  content.closingGap = gap;
}

/** Replaces the content's gaps with the format's. `indent` is that of the parent. */
export function applyFormatGaps(content: LaidOutContent, indent: string, rules: SaveRules, newline: string): void {
  content.layout = rules.layout;
  content.isMoved = true;
  content.indentUnit = rules.indentUnit ?? DEFAULT_INDENT_UNIT;
  const reindent = indented(newline, indent, content.indentUnit, Number(rules.keepsBlankLines));
  const format = (gap: string, isClosing: boolean): string =>
    rules.layout === 'compact' ? '' : reindent(hasLineEnd(gap) ? gap : newline, isClosing);
  const endsLine = rules.layout === 'compact' ? [] : content.commentsThatEndLines();
  for (const [index, segment] of content.segments.entries())
    if (!endsLine[index]) segment.gap = format(segment.gap, false);
  content.closingGap = format(content.closingGap, true);
}

/** Whether the segment is an entity reference whose replacement has text beside its markup. */
function standsForText({ node, last, range }: Segment): boolean {
  for (let at = range ? node : null; at; at = at === last ? null : at.nextSibling) {
    if (isText(at) && !isBlank(at.data)) return true;
  }
  return false;
}
