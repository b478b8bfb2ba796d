// Content that has no lines of its own yet, because it is new or came on one line: is it inline, or a block?
import { isParsed, type RawElement } from '../dom/nodes/raw.js';
import type { Source } from '../syntax/source.js';
import { hasLineEnd } from './lines.js';
import { namesakeOf } from './models.js';
import type { Piece } from './pieces.js';
import type { Freedom, Place, Rules } from './place.js';
import { outerIndentOf, type Shape, shapeOf, startsLine } from './shape.js';

/** Whether parsed content that is not a block has to stay as it is. Otherwise it counts as new. */
export function staysInline(source: Source, shape: Shape, { home }: Rules): boolean {
  if (shape.isEmpty) return false;
  return shape.hasText || shape.firstLineGap !== null || source.documentInfo === home || outerIndentOf(source) !== null;
}

/** What the nodes that were put into an element say, by how they stood before. */
function shownByChildren(pieces: readonly Piece[], rules: Rules): 'inline' | 'block' | null {
  let shown: 'inline' | 'block' | null = null;
  for (const { role, node, gap, isOwn } of pieces) {
    if (role === 'space' || (role === 'gap' && isOwn && !hasLineEnd(gap))) return 'inline';
    if (role === 'gap') shown = hasLineEnd(gap) ? 'block' : (shown ?? 'inline');
    if (role === 'gap' || isOwn || !node || !isParsed(node)) continue;
    const { source, row } = node;
    const formerShape = source.parent(row) > 0 ? shapeOf(source, source.parent(row)) : null;
    if (formerShape?.isInline && staysInline(source, formerShape, rules)) return 'inline';
    if (startsLine(source, row)) shown = 'block';
  }
  return shown;
}

/** A sibling of another name that holds only a value says nothing of how elements are put inside elements. */
export function isNewBlock(
  element: RawElement,
  pieces: readonly Piece[],
  freedom: Freedom,
  place: Place,
  rules: Rules,
): boolean {
  const shown = shownByChildren(pieces, rules);
  if (shown === 'inline') return false;
  const namesake = namesakeOf(element.tagName, place.site, rules.models)?.shape;
  // Under xml:space="preserve", a model decides only for a new element. A fragment's elements are new.
  if (freedom === 'preserved')
    return (element.source?.place.kind ?? 'fragment') === 'fragment' && Boolean(namesake?.isBlock);
  if (shown === 'block') return true;
  if (namesake?.hasText) return false;
  const model = namesake ?? place.site.nearest()?.model.shape;
  return !(model?.isInline && model.hasElement);
}
