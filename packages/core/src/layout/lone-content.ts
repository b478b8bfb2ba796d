import type { Parsed, RawElement } from '../dom/nodes/raw.js';
import { loneChildrenOf } from '../dom/search/lone-child.js';
import { Content } from './content.js';
import { isGapRow } from './gaps.js';
import { indentStep } from './lines.js';
import { SourceSites } from './models.js';
import { type Copier, PassedPiece, Piece } from './pieces.js';
import { baseIndent, freedomInside, type Place, type Rules } from './place.js';
import { shapeOf } from './shape.js';

/**
 * The content of a block in which only a few children are built: each on its line, and the source between them.
 * `null` where the lines may change, and so every child is needed.
 */
export function loneContent(element: RawElement, place: Place, rules: Rules, copier: Copier): Content | null {
  const children = loneChildrenOf(element);
  if (!children || place.layout !== 'preserve' || place.isMoved) return null;
  const { source, row: parent } = element as Parsed<RawElement>;
  const followsGap = ({ row }: Parsed): boolean =>
    !source.isFromEntity(row) &&
    source.parent(row - 1) === parent &&
    isGapRow(source, row - 1) &&
    !source.isFromEntity(row - 1);
  if (source.documentInfo !== rules.home || !children.every(followsGap) || !copier.copiesFrom(source)) return null;
  const shape = shapeOf(source, parent);
  const freedom = freedomInside(element, place.freedom);
  if (!shape.isBlock || freedom === 'kept') return null;

  const passed = (start: number, end: number): Piece =>
    Object.assign(new PassedPiece('markup', ''), { span: { source, start, end } });
  const sites = new SourceSites(source, parent, null);
  const pieces: Piece[] = [];
  let done = source.contentStart(parent);
  for (const child of children) {
    const { row } = child;
    const onItsLine = { gap: source.raw(row - 1), isOwn: true, isInPlace: true };
    pieces.push(
      passed(done, source.start(row - 1)),
      Object.assign(new Piece('markup', child, sites.of(row)), onItsLine),
    );
    done = source.end(row);
  }
  pieces.push(passed(done, source.contentEnd(parent)));
  const base = baseIndent(source, parent) ?? place.indent ?? '';
  return new Content(pieces, indentStep(base, shape.elementIndent) ?? place.step, freedom);
}
