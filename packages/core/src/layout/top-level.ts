// Lays out what stands around the root element.
import { isOriginalChild } from '../dom/nodes/origin.js';
import { childrenOf, type RawNode } from '../dom/nodes/raw.js';
import type { Source } from '../syntax/source.js';
import { hasLineEnd, lastLineStart } from './lines.js';
import { SourceSites } from './models.js';
import { OuterSpace } from './outer-space.js';
import { barePlace, type Layout, type Place, topPlace } from './place.js';

/** What the save does with the XML declaration. */
export type DeclarationFate = 'kept' | 'added' | 'removed' | 'none';

export interface TopLevelNode {
  readonly node: RawNode;
  readonly gap: string;
  readonly place: Place;
  readonly isOwn: boolean;
}

const hasOuterLines = (source: Source, rootRow: number): boolean =>
  hasLineEnd(source.text.slice(0, source.start(rootRow))) || hasLineEnd(source.text.slice(source.end(rootRow)));

export function layOutTopLevel(
  document: RawNode,
  layout: Layout,
  declaration: DeclarationFate,
  newline: string,
): { nodes: TopLevelNode[]; closingGap: string } {
  const source = document.source ?? null;
  const children = childrenOf(document);
  const keptRows = new Set(children.filter((child) => isOriginalChild(child, document)).map(({ row }) => row));
  const rootRow = source?.firstElement(0) ?? -1;
  const root = source ? topPlace(source, rootRow) : barePlace('preserve', null);
  const hasLines = layout === 'pretty' || (source !== null && (root.indent !== null || hasOuterLines(source, rootRow)));
  const separator = hasLines ? newline : '';
  const space = source && new OuterSpace(source, keptRows, separator);
  const sites = source && new SourceSites(source, 0, null);

  const nodes = children.map((node, index): TopLevelNode => {
    const isOwn = isOriginalChild(node, document);
    let gap = !space ? separator : isOwn ? space.beforeOriginal(node.row) : space.beforeNew(index === 0);
    if (index === 0 && declaration !== 'kept')
      gap = declaration === 'added' ? newline : declaration === 'none' && space ? gap : '';
    else if (layout === 'pretty') gap = hasLineEnd(gap) ? gap.slice(0, lastLineStart(gap)) : separator;
    if (layout !== 'preserve') return { node, gap, isOwn, place: barePlace(layout, '') };
    const place = isOwn ? root : { ...root, isMoved: root.indent !== null, site: sites?.after(rootRow) ?? root.site };
    return { node, gap, isOwn, place };
  });
  return { nodes, closingGap: space?.atEnd() ?? '' };
}
