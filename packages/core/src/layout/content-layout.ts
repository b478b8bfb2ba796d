import { isParsed, type Parsed, type RawElement } from '../dom/nodes/raw.js';
import type { Source } from '../syntax/source.js';
import { BlockSpacer } from './block-spacer.js';
import { childIndentOf, keepsSourceLines, LaidOutContent } from './content.js';
import { baseIndent, type LayoutContext, type SaveRules, type SpaceMode, spaceModeInside } from './context.js';
import { countBlankLines, indented, shifted, unchanged, withNewline } from './gaps.js';
import { hasLineEnd, indentUnitBetween, uncommentedSources } from './lines.js';
import { findSameName, lookupsInSource, lookupWithoutSiblings, type ModelLookups } from './models.js';
import { isProse } from './prose.js';
import { applyFormatGaps, dropUserLines, takeGapsFromTree } from './reformat.js';
import { type CopyRules, isMarkup, readSegments, type Segment } from './segments.js';
import { type ContentShape, outerIndentOf, shapeOf, startsLine } from './shape.js';
import { indentUnitOf, type Model } from './siblings.js';

function lookupsIn({ source, row = 0 }: RawElement, { lookup }: LayoutContext, rules: SaveRules): ModelLookups {
  if (source && source.documentInfo === rules.savedDocument) return lookupsInSource(source, row);
  if (source && outerIndentOf(source) !== null) return lookupsInSource(source, row, lookup.row);
  const withoutSiblings = lookupWithoutSiblings(lookup.row);
  return () => withoutSiblings;
}

/** Lays out one element's content. `newline` is the line end in use around it. */
export class ContentLayout {
  private readonly shape: ContentShape | null;
  private readonly spaceMode: SpaceMode;

  constructor(
    private readonly element: RawElement,
    private readonly context: LayoutContext,
    private readonly rules: SaveRules,
    private readonly newline: string,
  ) {
    this.shape = isParsed(element) ? shapeOf(element.source, element.row) : null;
    this.spaceMode = spaceModeInside(element, context.spaceMode, context.layout);
  }

  layOut(copyRules: CopyRules): LaidOutContent {
    const { element, context, rules, shape, spaceMode } = this;
    const canCopy = isParsed(element) && keepsSourceLines(element, context, rules);
    const { firstChild: first, source = null, row = 0 } = element;
    const children = { first, stop: null, source, row, lookups: lookupsIn(element, context, rules) };
    const read = (): LaidOutContent =>
      new LaidOutContent(readSegments(children, copyRules, canCopy), context.indentUnit, spaceMode);
    let content = read();
    if (spaceMode === 'frozen' || content.segments.some(({ kind }) => kind === 'text')) return content.keepInline();
    if (context.layout !== 'preserve' && context.indent !== null && spaceMode === 'default') {
      if (this.reformat(content, context.indent)) return content;
      content = read();
      if (!shape?.isBlock) return content.keepInline();
    }
    if (shape?.isBlock) return this.wasStripped(content) ? content.keepInline() : this.keepLines(content, shape);
    if (context.indent === null || context.layout === 'compact' || !this.becomesBlock(content.segments))
      return content.keepInline();
    for (const segment of content.segments) segment.isInPlace = false;
    // If the model has a blank line after its start tag, the new children are separated by blank lines too.
    const model = this.model?.shape;
    const blankLines = model?.isBlock && model.hasElement ? countBlankLines(model.firstLineGap ?? '') : 0;
    const spacer = new BlockSpacer({ childIndent: '', newline: '\n', isRefilled: true, blankLines });
    return this.reindentAll(content, spacer, (blankLines > 0 && model?.closingGap) || '\n');
  }

  /** The nearest parsed element of the same name. */
  private get model(): Model | null {
    return findSameName(this.element.tagName, this.context.lookup, this.rules.models);
  }

  /** Whether content that was not parsed as a block is written as one. */
  private becomesBlock(segments: readonly Segment[]): boolean {
    const { element, context, rules, shape } = this;
    if (!segments.some(isMarkup) || (shape && staysInline(element.source as Source, shape, rules))) return false;
    const origin = originOfChildren(segments, rules);
    if (origin === 'inline') return false;
    const sameName = this.model?.shape;
    // Under xml:space="preserve", a model decides only for a new element. A fragment's elements are new.
    const isNew = (element.source?.place.kind ?? 'fragment') === 'fragment';
    if (this.spaceMode === 'preserve') return isNew && Boolean(sameName?.isBlock);
    if (origin === 'block') return true;
    // A sibling of another name that holds only text is no evidence either way.
    const model = sameName ?? context.lookup.nearest()?.model.shape;
    return !sameName?.hasText && !(model?.isInline && model.hasElement);
  }

  /** Whether the user has removed all of a block's whitespace, in which case the save adds none. */
  private wasStripped({ segments }: LaidOutContent): boolean {
    const isLeft = ({ kind, isOriginal }: Segment): boolean => isOriginal && (kind === 'gap' || kind === 'references');
    return !this.element.wasCleared && !segments.some(isLeft) && segments.some(({ isInPlace }) => isInPlace);
  }

  private spacerOf(shape: ContentShape, childIndent: string): BlockSpacer {
    return new BlockSpacer({ childIndent, newline: shape.newline, isRefilled: this.element.wasCleared ?? false });
  }

  private keepLines(content: LaidOutContent, shape: ContentShape): LaidOutContent {
    const { context, rules } = this;
    const element = this.element as Parsed<RawElement>;
    const ownIndent = baseIndent(element.source, element.row);
    const base = ownIndent ?? context.indent ?? '';
    content.indentUnit = indentUnitBetween(ownIndent, shape.elementIndent) ?? context.indentUnit;
    const spacer = this.spacerOf(shape, childIndentOf(shape, base, rules.indentUnit ?? content.indentUnit));
    const closingGap = shape.closingGap as string;
    const isFromSavedDocument = element.source.documentInfo === rules.savedDocument;
    const reindent = isFromSavedDocument ? unchanged : withNewline(this.newline);
    if (context.indent === null || !context.isMoved || !this.mayReindent())
      return content.space(spacer, closingGap, reindent);
    if (!(isFromSavedDocument || uncommentedSources.has(element.source)) || rules.indentUnit !== null)
      return this.reindentAll(content, spacer, closingGap);
    content.isMoved = true;
    const shift = shifted(base, context.indent);
    return content.space(spacer, closingGap, (gap, isClosing) => reindent(shift(gap, isClosing), isClosing));
  }

  /** Whether a moved block is re-indented. Under `xml:space="preserve"`, only an imported one with a block model is. */
  private mayReindent(): boolean {
    const { element, context, rules } = this;
    if (context.layout !== 'preserve') return false;
    if (this.spaceMode === 'default') return true;
    if (element.source?.documentInfo === rules.savedDocument) return false;
    return this.model?.shape.isBlock ?? false;
  }

  private reindentAll(content: LaidOutContent, spacer: BlockSpacer, closingGap: string): LaidOutContent {
    const { indent, indentUnit, lookup } = this.context;
    content.indentUnit =
      this.rules.indentUnit ?? indentUnitOf(this.model) ?? indentUnitOf(lookup.nearest()?.model) ?? indentUnit;
    content.isMoved = true;
    return content.space(spacer, closingGap, indented(this.newline, indent as string, content.indentUnit, Infinity));
  }

  /** Applies 'pretty' or 'compact', and returns `false` if the content must be left alone. */
  private reformat(content: LaidOutContent, indent: string): boolean {
    const { element, rules, shape } = this;
    if (rules.isInline(element) || !dropUserLines(content)) return false;
    if (shape?.isBlock) content.space(this.spacerOf(shape, ''), shape.closingGap as string, unchanged);
    else if (shape?.isInline) takeGapsFromTree(content);
    else content.space(new BlockSpacer({ childIndent: '', newline: '\n', isRefilled: true }), '', unchanged);
    if (isProse(element, shape, content, rules)) return false;
    applyFormatGaps(content, indent, rules, this.newline);
    return true;
  }
}

/** Whether parsed content that is not a block stays inline. Empty or from a source of one line, it counts as new. */
function staysInline(source: Source, shape: ContentShape, { savedDocument }: SaveRules): boolean {
  if (shape.hasText || shape.firstLineGap !== null) return true;
  return !shape.isEmpty && (source.documentInfo === savedDocument || outerIndentOf(source) !== null);
}

/** Whether the children that were moved into an element came from inline content or from a block. */
function originOfChildren(segments: readonly Segment[], rules: SaveRules): 'inline' | 'block' | null {
  let origin: 'inline' | 'block' | null = null;
  for (const { kind, node, gap, isOriginal } of segments) {
    if (kind === 'userSpace' || (kind === 'gap' && isOriginal && !hasLineEnd(gap))) return 'inline';
    if (kind === 'gap') origin = hasLineEnd(gap) ? 'block' : (origin ?? 'inline');
    if (kind === 'gap' || isOriginal || !node || !isParsed(node)) continue;
    const { source, row } = node;
    const formerShape = source.parent(row) > 0 ? shapeOf(source, source.parent(row)) : null;
    if (formerShape?.isInline && staysInline(source, formerShape, rules)) return 'inline';
    if (startsLine(source, row)) origin = 'block';
  }
  return origin;
}
