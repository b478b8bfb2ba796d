import { isElement, isParsed, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import { spaceRule } from '../dom/nodes/xml-space.js';
import { sourceIndent } from '../syntax/indent.js';
import type { DocumentInfo, Source } from '../syntax/source.js';
import { indentAfter, indentStep } from './lines.js';
import { type FileModels, type Site, siteWithoutSiblings } from './models.js';
import { shapeOf } from './shape.js';

export const DEFAULT_STEP = '  ';

export type Layout = 'preserve' | 'pretty' | 'compact';

/** What holds for the whole of one save. */
export interface Rules {
  /** The document being saved. */
  readonly home: DocumentInfo | null;
  readonly models: FileModels | null;
  /** One level of indentation, if the caller names one. */
  readonly step: string | null;
  readonly keepsBlankLines: boolean;
  /** The source of the document being saved. A stream edit has none. */
  readonly source: Source | null;
  /** Whether the format option `inline` names the element. */
  isInline(element: RawElement): boolean;
}

/** What `xml:space="preserve"` and `keepLayout` say of the whitespace here. */
export type Freedom = 'free' | 'preserved' | 'kept';

/** Where a node is being written. */
export interface Place {
  /** The whitespace before it on its line, or `null` if it does not start one. */
  readonly indent: string | null;
  /** One level of indentation around here. */
  readonly step: string;
  /** It, or something that holds it, is not where it was parsed, so its own lines may have to follow its indent. */
  readonly isMoved: boolean;
  readonly freedom: Freedom;
  /** The format's, but `'preserve'` inside content that the format leaves alone. */
  readonly layout: Layout;
  readonly site: Site;
}

const NOWHERE = siteWithoutSiblings(0);

/** A place with nothing around it to follow. */
export const barePlace = (layout: Layout, indent: string | null, freedom: Freedom = 'free'): Place => ({
  indent,
  step: DEFAULT_STEP,
  isMoved: layout === 'pretty',
  freedom,
  layout,
  site: NOWHERE,
});

export function freedomInside(element: RawElement, around: Freedom): Freedom {
  if (around === 'kept' || element.keepsLayout) return 'kept';
  const isPreserved = spaceRule(element);
  return isPreserved === undefined ? around : isPreserved ? 'preserved' : 'free';
}

/** The indent that an element's own lines are measured from. One that starts no line shows it by its end tag. */
export const baseIndent = (source: Source, row: number): string | null =>
  sourceIndent(source, row) ?? indentAfter(shapeOf(source, row).closingGap ?? '');

/** The place of a source's outermost element, which has an indent only if its content is a block. */
export function topPlace(source: Source, row: number): Place {
  const shape = shapeOf(source, row);
  if (!shape.isBlock) return barePlace('preserve', null);
  const indent = sourceIndent(source, row) ?? '';
  return { ...barePlace('preserve', indent), step: indentStep(indent, shape.elementIndent) ?? DEFAULT_STEP };
}

/** The place of a node that is written without its document. */
export function placeAlone(node: RawNode, layout: Layout): Place {
  const ancestors: RawElement[] = [];
  for (let at = node.parentNode; isElement(at); at = at.parentNode) ancestors.push(at);
  const freedom = ancestors.reduceRight<Freedom>((around, element) => freedomInside(element, around), 'free');
  if (layout !== 'preserve' || !isParsed(node)) return barePlace(layout, layout === 'preserve' ? null : '', freedom);
  const { source, row } = node;
  const site = siteWithoutSiblings(row);
  const parentRow = source.parent(row);
  if (parentRow === 0 && isElement(node)) return { ...topPlace(source, row), freedom, site };
  const indent = sourceIndent(source, row);
  const step = indentStep(sourceIndent(source, parentRow), indent) ?? DEFAULT_STEP;
  return { ...barePlace(layout, indent, freedom), step, site };
}
