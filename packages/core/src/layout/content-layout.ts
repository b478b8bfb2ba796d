import { keepOwnLines } from '../dom/nodes/own-lines.js';
import { isParsed, type Parsed, type RawElement } from '../dom/nodes/raw.js';
import { Content, childIndentOf, keepsItsLines } from './content.js';
import { countBlankLines } from './gaps.js';
import { isNewBlock, staysInline } from './inline.js';
import { indentStep } from './lines.js';
import { asItWas, indented, shifted, withNewline } from './margins.js';
import { namesakeOf, type Sites, SourceSites, sitesWithoutSiblings } from './models.js';
import { type Copier, isMarkup, type Piece, readPieces } from './pieces.js';
import { baseIndent, type Freedom, freedomInside, type Place, type Rules } from './place.js';
import { refit, takeGapsFromTree, takeOutLines } from './reformat.js';
import { outerIndentOf, type Shape, shapeOf } from './shape.js';
import { stepOf } from './siblings.js';
import { AFTER_START_TAG, type Block, Spacing } from './spacing.js';

function sitesIn(element: RawElement, place: Place, { home }: Rules): Sites {
  if (!isParsed(element)) return sitesWithoutSiblings(place.site.row);
  const { source, row } = element;
  if (source.documentInfo === home) return new SourceSites(source, row, null);
  if (outerIndentOf(source) === null) return sitesWithoutSiblings(place.site.row);
  return new SourceSites(source, row, place.site.row);
}

const NEW_BLOCK: Block = { childIndent: '', newline: '\n', isRefilled: true };

/** Lays out one element's content. `newline` is the line end in use around it. */
export class ContentLayout {
  private readonly shape: Shape | null;
  private readonly freedom: Freedom;

  constructor(
    private readonly element: RawElement,
    private readonly place: Place,
    private readonly rules: Rules,
    private readonly newline: string,
  ) {
    this.shape = isParsed(element) ? shapeOf(element.source, element.row) : null;
    this.freedom = freedomInside(element, place.freedom);
  }

  run(copier: Copier): Content {
    const { element, place, rules, shape, freedom } = this;
    const canCopy = isParsed(element) && keepsItsLines(element, place, rules);
    const children = {
      first: element.firstChild,
      stop: null,
      source: element.source ?? null,
      row: element.row ?? 0,
      sites: sitesIn(element, place, rules),
    };
    const read = (): Content => new Content(readPieces(children, copier, canCopy), place.step, freedom);
    let content = read();
    if (freedom === 'kept' || content.pieces.some(({ role }) => role === 'text')) return content.leave();
    if (place.layout !== 'preserve' && place.indent !== null && freedom === 'free') {
      if (this.reformat(content, place.indent)) return content;
      content = read();
      if (!shape?.isBlock) return content.leave();
    }
    if (shape?.isBlock) return this.hasLostItsGaps(content) ? content.leave() : this.keepLines(content, shape);
    if (place.indent === null || place.layout === 'compact' || !this.countsAsNewBlock(content)) return content.leave();
    // A model that opens with a blank line sets its children apart.
    const model = namesakeOf(element.tagName, place.site, rules.models)?.shape;
    const blankLines = model?.isBlock && model.hasElement ? countBlankLines(model.firstLineGap ?? '') : 0;
    const spacing = new Spacing({ ...NEW_BLOCK, blankLines }, AFTER_START_TAG);
    return this.indentAnew(content, place.indent, spacing, (blankLines > 0 && model?.closingGap) || '\n');
  }

  private countsAsNewBlock({ pieces }: Content): boolean {
    const { element, place, rules, shape } = this;
    if (!pieces.some(isMarkup) || (shape && staysInline((element as Parsed<RawElement>).source, shape, rules)))
      return false;
    if (!isNewBlock(element, pieces, this.freedom, place, rules)) return false;
    for (const piece of pieces) piece.isInPlace = false;
    return true;
  }

  /** A user who took all the whitespace out wants none. */
  private hasLostItsGaps({ pieces }: Content): boolean {
    const isLeft = ({ role, isOwn }: Piece): boolean => isOwn && (role === 'gap' || role === 'references');
    return !this.element.wasCleared && !pieces.some(isLeft) && pieces.some(({ isInPlace }) => isInPlace);
  }

  private spacingOf(shape: Shape, childIndent: string): Spacing {
    return new Spacing(
      { childIndent, newline: shape.newline, isRefilled: this.element.wasCleared ?? false },
      AFTER_START_TAG,
    );
  }

  private keepLines(content: Content, shape: Shape): Content {
    const { place, rules } = this;
    const element = this.element as Parsed<RawElement>;
    const base = baseIndent(element.source, element.row) ?? place.indent ?? '';
    content.step = indentStep(base, shape.elementIndent) ?? place.step;
    const spacing = this.spacingOf(shape, childIndentOf(shape, base, rules.step ?? content.step));
    const closingGap = shape.closingGap as string;
    const isAtHome = element.source.documentInfo === rules.home;
    const margin = isAtHome ? asItWas : withNewline(this.newline);
    if (place.indent === null || !place.isMoved || !this.mayFollowItsTag())
      return content.space(spacing, closingGap, margin);
    if (!(isAtHome || keepOwnLines.has(element.source)) || rules.step !== null)
      return this.indentAnew(content, place.indent, spacing, closingGap);
    content.isMoved = true;
    const shift = shifted(base, place.indent);
    return content.space(spacing, closingGap, (gap, isClosing) => margin(shift(gap, isClosing), isClosing));
  }

  /** Whitespace under `xml:space="preserve"` is changed only to look like that of a model, and by no format. */
  private mayFollowItsTag(): boolean {
    const { element, place, rules } = this;
    if (place.layout !== 'preserve') return false;
    if (this.freedom === 'free') return true;
    if (element.source?.documentInfo === rules.home) return false;
    return namesakeOf(element.tagName, place.site, rules.models)?.shape.isBlock ?? false;
  }

  private indentAnew(content: Content, indent: string, spacing: Spacing, closingGap: string): Content {
    const { element, place, rules } = this;
    const namesake = namesakeOf(element.tagName, place.site, rules.models);
    content.step = rules.step ?? stepOf(namesake) ?? stepOf(place.site.nearest()?.model) ?? place.step;
    content.isMoved = true;
    return content.space(spacing, closingGap, indented(this.newline, indent, content.step, Infinity));
  }

  /** Pretty and compact. Says whether the content was theirs to change. */
  private reformat(content: Content, indent: string): boolean {
    const { element, place, rules, shape } = this;
    if (rules.isInline(element) || !takeOutLines(content)) return false;
    if (shape?.isBlock) content.space(this.spacingOf(shape, ''), shape.closingGap as string, asItWas);
    else if (shape?.isInline) takeGapsFromTree(content);
    else content.space(new Spacing(NEW_BLOCK, AFTER_START_TAG), '', asItWas);
    return refit(element, shape, content, place.layout, indent, rules, this.newline);
  }
}
