// Pretty and compact. They leave content alone that has a space between two tags on one line, since that is text.
import { isBlank } from '@xmlwright/base';
import { isText, type RawData } from '../dom/nodes/raw.js';
import type { Content } from './content.js';
import { hasLineEnd } from './lines.js';
import { indented } from './margins.js';
import { isMarkup, type Piece } from './pieces.js';
import { DEFAULT_STEP, type Layout, type Rules } from './place.js';

/** Drops the line breaks that a user added, and says whether only markup and gaps are left. */
export function takeOutLines(content: Content): boolean {
  content.pieces = content.pieces.filter(({ role, node }) => role !== 'space' || !hasLineEnd((node as RawData).data));
  const { pieces } = content;
  return pieces.some(isMarkup) && !pieces.some((piece) => piece.role === 'space' || standsForText(piece));
}

/** Gives spaced content the format's gaps, and says whether it could. */
export function refit(content: Content, layout: Layout, indent: string, rules: Rules, newline: string): boolean {
  const { pieces, closingGap } = content;
  const endsLine = commentsThatEndLines(content);
  const isSpace = (gap: string): boolean => gap !== '' && !hasLineEnd(gap);
  if (isSpace(closingGap) || pieces.some((piece) => isSpace(piece.gap) && !endsLine.has(piece))) return false;
  content.layout = layout;
  content.isMoved = true;
  content.step = rules.step ?? DEFAULT_STEP;
  const margin = indented(newline, indent, content.step, Number(rules.keepsBlankLines));
  for (const piece of pieces) {
    if (layout === 'compact') piece.gap = '';
    else if (!endsLine.has(piece)) piece.gap = margin(piece.gap || newline, false);
  }
  content.closingGap = layout === 'compact' ? '' : margin(closingGap || newline, true);
  return true;
}

/** Whether the piece is an entity reference with text of its own among its markup. */
function standsForText({ node, last, span }: Piece): boolean {
  for (let at = span ? node : null; at; at = at === last ? null : at.nextSibling) {
    if (isText(at) && !isBlank(at.data)) return true;
  }
  return false;
}

function commentsThatEndLines({ pieces, closingGap }: Content): Set<Piece> {
  const found = new Set<Piece>();
  let isAtLineEnd = hasLineEnd(closingGap);
  for (const piece of pieces.toReversed()) {
    if (hasLineEnd(piece.gap)) isAtLineEnd = true;
    else if (isAtLineEnd && piece.role === 'comment') found.add(piece);
    else isAtLineEnd = false;
  }
  return found;
}
