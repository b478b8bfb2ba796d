import type { Parsed, RawElement } from '../dom/nodes/raw.js';
import { loneChildrenOf } from '../dom/search/lone-child.js';
import { LaidOutContent } from './content.js';
import { baseIndent, type LayoutContext, type SaveRules, spaceModeInside } from './context.js';
import { isGapRow } from './gaps.js';
import { indentUnitBetween } from './lines.js';
import { lookupsInSource } from './models.js';
import { type CopyRules, NodelessSegment, Segment } from './segments.js';
import { shapeOf } from './shape.js';

/**
 * The fast path for a large block in which only a few children are built: the source between them is copied. Returns
 * `null` if the block's lines may change, since all children are needed then.
 */
export function loneContent(
  element: RawElement,
  context: LayoutContext,
  rules: SaveRules,
  copyRules: CopyRules,
): LaidOutContent | null {
  const children = loneChildrenOf(element);
  if (!children || context.layout !== 'preserve' || context.isMoved) return null;
  const { source, row: parent } = element as Parsed<RawElement>;
  const followsGap = ({ row }: Parsed): boolean =>
    !source.isFromEntity(row) &&
    source.parent(row - 1) === parent &&
    isGapRow(source, row - 1) &&
    !source.isFromEntity(row - 1);
  if (source.documentInfo !== rules.savedDocument || !children.every(followsGap) || !copyRules.copiesFrom(source))
    return null;
  const shape = shapeOf(source, parent);
  const spaceMode = spaceModeInside(element, context.spaceMode, context.layout);
  if (!shape.isBlock || spaceMode === 'frozen') return null;

  const copied = (start: number, end: number): Segment =>
    Object.assign(new NodelessSegment('markup', ''), { range: { source, start, end } });
  const lookups = lookupsInSource(source, parent);
  const segments: Segment[] = [];
  let done = source.contentStart(parent);
  for (const child of children) {
    const { row } = child;
    const onItsLine = { gap: source.raw(row - 1), isOriginal: true, isInPlace: true };
    segments.push(
      copied(done, source.start(row - 1)),
      Object.assign(new Segment('markup', child, lookups(row, true)), onItsLine),
    );
    done = source.end(row);
  }
  segments.push(copied(done, source.contentEnd(parent)));
  const base = baseIndent(source, parent);
  return new LaidOutContent(segments, indentUnitBetween(base, shape.elementIndent) ?? context.indentUnit, spaceMode);
}
