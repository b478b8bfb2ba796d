import { loneChildOf } from '../dom/lone-child.js';
import type { RawElement } from '../dom/raw.js';
import { Content } from './content.js';
import { isGapRow } from './gaps.js';
import { indentStep } from './lines.js';
import { SourceSites } from './models.js';
import { type Copier, PassedPiece, Piece } from './pieces.js';
import { baseIndent, freedomInside, type Place, type Rules } from './place.js';
import { shapeOf } from './shape.js';

/**
 * The content of a block in which only one child is built: that child on its line, and the source on each side of it.
 * `null` where the lines may change, and so every child is needed.
 */
export function loneContent(element: RawElement, place: Place, rules: Rules, copier: Copier): Content | null {
  const child = loneChildOf(element);
  if (!child || place.layout !== 'preserve' || place.isMoved) return null;
  const { source, row } = child;
  const parent = source.parent(row);
  if (source.documentInfo !== rules.home || source.isFromEntity(row) || !copier.copiesFrom(source)) return null;
  const shape = shapeOf(source, parent);
  const freedom = freedomInside(element, place.freedom);
  const hasGap = source.parent(row - 1) === parent && isGapRow(source, row - 1) && !source.isFromEntity(row - 1);
  if (!shape.isBlock || freedom === 'kept' || !hasGap) return null;

  const passed = (start: number, end: number): Piece =>
    Object.assign(new PassedPiece('markup', ''), { span: { source, start, end } });
  const site = new SourceSites(source, parent, null).of(row);
  const pieces = [
    passed(source.contentStart(parent), source.start(row - 1)),
    Object.assign(new Piece('markup', child, site), { gap: source.raw(row - 1), isOwn: true, isInPlace: true }),
    passed(source.end(row), source.contentEnd(parent)),
  ];
  const base = baseIndent(source, parent) ?? place.indent ?? '';
  return new Content(pieces, indentStep(base, shape.elementIndent) ?? place.step, freedom);
}
