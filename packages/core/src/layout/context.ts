import { isElement, isParsed, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import { spaceRule } from '../dom/nodes/xml-space.js';
import { sourceIndent } from '../syntax/indent.js';
import type { DocumentInfo, Source } from '../syntax/source.js';
import { indentAfter, indentUnitBetween, perSource } from './lines.js';
import { type FileModels, lookupWithoutSiblings, type ModelLookup } from './models.js';
import { shapeOf } from './shape.js';

export const DEFAULT_INDENT_UNIT = '  ';

export type Layout = 'preserve' | 'pretty' | 'compact';

/** What holds for a whole save: the checked `Format`, with `null` for what follows the source, and the document. */
export interface SaveRules {
  readonly layout: Layout;
  readonly indentUnit: string | null;
  readonly keepsBlankLines: boolean;
  readonly newline: string | null;
  readonly expandsEmpty: boolean;
  readonly quote: string | null;
  /** Whether the format option `inline` names the element. */
  isInline(element: RawElement): boolean;
  /** The document being saved, as opposed to one that a node was imported from. A stream edit has no `source`. */
  readonly savedDocument: DocumentInfo | null;
  readonly source: Source | null;
  readonly models: FileModels | null;
}

/** The value of `xml:space` in force, or `frozen` inside an element on which `keepLayout` was called. */
export type SpaceMode = 'default' | 'preserve' | 'frozen';

/** Where in the output a node is being written. */
export interface LayoutContext {
  /** The whitespace before the node on its line, or `null` if it does not start a line. */
  readonly indent: string | null;
  /** One level of indentation in the surrounding content. */
  readonly indentUnit: string;
  /** Whether the node or an ancestor has moved, so that the lines inside the node may need a new indent. */
  readonly isMoved: boolean;
  readonly spaceMode: SpaceMode;
  /** The format's layout, or `'preserve'` inside content that the format leaves alone. */
  readonly layout: Layout;
  readonly lookup: ModelLookup;
}

/** A context with no surrounding content to follow. */
export function bareContext(layout: Layout, indent: string | null, spaceMode: SpaceMode = 'default'): LayoutContext {
  const lookup = lookupWithoutSiblings(0);
  return { indent, indentUnit: DEFAULT_INDENT_UNIT, isMoved: layout === 'pretty', spaceMode, layout, lookup };
}

const usesXmlSpace = perSource(({ names }) => names.some(({ qualifiedName }) => qualifiedName === 'xml:space'));

/** Elements inside which a preserving save writes whitespace as the tree has it. The formats still apply. */
export const keepsTreeWhitespace = new WeakSet<RawElement>();

export function spaceModeInside(element: RawElement, around: SpaceMode, layout?: Layout): SpaceMode {
  if (around === 'frozen' || element.keepsLayout) return 'frozen';
  if (layout === 'preserve' && keepsTreeWhitespace.has(element)) return 'frozen';
  // Reading the attributes would build them.
  if (element.attributeList === null && !(element.source && usesXmlSpace(element.source))) return around;
  const isPreserved = spaceRule(element);
  return isPreserved === undefined ? around : isPreserved ? 'preserve' : 'default';
}

/** The indent from which an element's inner lines are measured: that of its start tag, or else of its end tag. */
export const baseIndent = (source: Source, row: number): string | null =>
  sourceIndent(source, row) ?? indentAfter(shapeOf(source, row).closingGap ?? '');

/** The context of a source's outermost element, which has an indent only if its content is a block. */
export function rootContext(source: Source, row: number): LayoutContext {
  const shape = shapeOf(source, row);
  if (!shape.isBlock) return bareContext('preserve', null);
  const indent = sourceIndent(source, row) ?? '';
  const indentUnit = indentUnitBetween(indent, shape.elementIndent) ?? DEFAULT_INDENT_UNIT;
  return { ...bareContext('preserve', indent), indentUnit };
}

/** The context of a node that is written without its document. */
export function contextAlone(node: RawNode, layout: Layout): LayoutContext {
  const ancestors: RawElement[] = [];
  for (let at = node.parentNode; isElement(at); at = at.parentNode) ancestors.push(at);
  const spaceMode = ancestors.reduceRight<SpaceMode>(
    (around, element) => spaceModeInside(element, around, layout),
    'default',
  );
  if (layout !== 'preserve' || !isParsed(node))
    return bareContext(layout, layout === 'preserve' ? null : '', spaceMode);
  const { source, row } = node;
  const lookup = lookupWithoutSiblings(row);
  const parentRow = source.parent(row);
  if (parentRow === 0 && isElement(node)) return { ...rootContext(source, row), spaceMode, lookup };
  const indent = sourceIndent(source, row);
  const indentUnit = indentUnitBetween(sourceIndent(source, parentRow), indent) ?? DEFAULT_INDENT_UNIT;
  return { ...bareContext(layout, indent, spaceMode), indentUnit, lookup };
}
