// The formats 'pretty' and 'compact'. They replace the gaps of element-only content, unless that content is prose.
import { isBlank } from '@xmlwright/base';
import { isText, type RawData, type RawElement } from '../dom/nodes/raw.js';
import type { Content } from './content.js';
import { hasLineEnd } from './lines.js';
import { indented } from './margins.js';
import { isMarkup, type Piece, splitReferences } from './pieces.js';
import { DEFAULT_STEP, type Layout, type Rules } from './place.js';
import { holdsProse } from './prose.js';
import type { Shape } from './shape.js';

const isSpace = (gap: string): boolean => gap !== '' && !hasLineEnd(gap);

/** Drops the line breaks that a user added, and says whether only markup and gaps are left. */
export function takeOutLines(content: Content): boolean {
  content.pieces = content.pieces.filter(({ role, node }) => role !== 'space' || !hasLineEnd((node as RawData).data));
  const { pieces } = content;
  return pieces.some(isMarkup) && !pieces.some((piece) => piece.role === 'space' || standsForText(piece));
}

/** Gives each child the whitespace that stands before it in the tree. */
export function takeGapsFromTree(content: Content): void {
  const children: Piece[] = [];
  let gap = '';
  for (const piece of splitReferences(content.pieces)) {
    if (piece.role === 'gap') gap += piece.gap;
    else {
      piece.gap = gap;
      children.push(piece);
      gap = '';
    }
  }
  content.pieces = children;
  content.closingGap = gap;
}

/** Gives spaced content the format's gaps, and says whether it could. */
export function refit(
  element: RawElement,
  shape: Shape | null,
  content: Content,
  layout: Layout,
  indent: string,
  rules: Rules,
  newline: string,
): boolean {
  const { pieces, closingGap } = content;
  const endsLine = commentsThatEndLines(content);
  const hasInnerSpace = pieces.some((piece, index) => index > 0 && isSpace(piece.gap) && !endsLine.has(piece));
  if (hasInnerSpace && !(shape?.isInline && shape.isEvenlySpaced)) return false;
  const isPlainBlock = shape?.isBlock && !isSpace(closingGap) && !isSpace(pieces[0]?.gap ?? '');
  if (!isPlainBlock && holdsProse(element, shape, pieces, layout, rules)) return false;
  content.layout = layout;
  content.isMoved = true;
  content.step = rules.step ?? DEFAULT_STEP;
  const margin = indented(newline, indent, content.step, Number(rules.keepsBlankLines));
  const line = (gap: string): string => (hasLineEnd(gap) ? gap : newline);
  for (const piece of pieces) {
    if (layout === 'compact') piece.gap = '';
    else if (!endsLine.has(piece)) piece.gap = margin(line(piece.gap), false);
  }
  content.closingGap = layout === 'compact' ? '' : margin(line(closingGap), true);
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
