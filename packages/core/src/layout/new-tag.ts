import { isParsed, type Parsed, type RawElement } from '../dom/nodes/raw.js';
import type { LayoutContext, SaveRules } from './context.js';
import { hasLineEnd, uncommentedSources } from './lines.js';
import { findSameName } from './models.js';
import { outerIndentOf } from './shape.js';
import { type Model, ModelInSource } from './siblings.js';
import { startTagOf } from './tag-style.js';

const XHTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

/** The void elements of the DOM's XML serialization. */
const VOID_ELEMENT =
  /^(?:area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|menuitem|meta|param|source|track|wbr)$/;

/** A browser that reads XHTML as HTML leaves `<script/>` open, so only void elements may be self-closing. */
export const needsEndTag = ({ namespaceURI, localName }: RawElement): boolean =>
  namespaceURI === XHTML_NAMESPACE && !VOID_ELEMENT.test(localName);

/** A fragment of one line shows no layout, so its tags count as new. */
function isTypedOnOneLine({ source, row }: Parsed): boolean {
  if (source.place.kind !== 'fragment' || uncommentedSources.has(source) || source.isFromEntity(row)) return false;
  return outerIndentOf(source) === null && !hasLineEnd(startTagOf(source, row));
}

/** The style of a new tag. It follows the model, and where the model shows nothing, the file's conventions. */
export class NewTag {
  private readonly sameName: Model | null = null;
  private readonly nearest: Model | null = null;
  private hasLines = false;

  constructor(
    private readonly element: RawElement,
    private readonly context: LayoutContext,
    private readonly rules: SaveRules,
  ) {
    if (isParsed(element) && !isTypedOnOneLine(element)) return;
    this.sameName = findSameName(element.tagName, context.lookup, rules.models);
    this.nearest = isParsed(element)
      ? new ModelInSource(element.source, element.row)
      : (context.lookup.nearest()?.model ?? null);
  }

  /** For a tag from a fragment of one line, which is written like a model of its name. `null` for other parsed tags. */
  static inPlaceOfSource(element: Parsed<RawElement>, context: LayoutContext, rules: SaveRules): NewTag | null {
    const tag =
      isTypedOnOneLine(element) && context.spaceMode !== 'frozen' ? new NewTag(element, context, rules) : null;
    return tag?.sameName ? tag : null;
  }

  get quote(): string {
    return this.sameName?.tag.quote ?? this.nearest?.tag.quote ?? this.rules.savedDocument?.tagConventions.quote ?? '"';
  }

  /** The whitespace before one of `count` attributes. */
  spaceBefore(index: number, count: number, name: string, newline: string): string {
    const { element, context } = this;
    const model = this.sameName ?? this.nearest;
    if (!model?.tag.hasLines || model.indent === null || context.indent === null || context.layout === 'compact')
      return ' ';
    if (count === 1 && model.tag.attributes.length > 1) return ' ';
    const extra = model.tag.extraIndent(index, name, element.tagName, model.indent);
    if (extra === null) return (index === 0 && model.tag.attributes[0]?.space) || ' ';
    this.hasLines = true;
    return newline + context.indent + extra;
  }

  /** The text after the last attribute. For an empty element it can be `></name>`. */
  ending(isEmpty: boolean, newline: string): string {
    const model = this.sameName ?? this.nearest;
    const closesOnOwnLine = this.hasLines && hasLineEnd(model?.tag.spaceBeforeClose ?? '');
    const space = closesOnOwnLine ? newline + this.context.indent : '';
    if (!isEmpty) return `${space}>`;
    if (needsEndTag(this.element)) return `${space}></${this.element.tagName}>`;
    if (closesOnOwnLine) return `${space}/>`;
    return (
      this.emptyEnding(this.sameName) ??
      this.emptyEnding(this.nearest) ??
      this.rules.savedDocument?.tagConventions.emptyTagEnd ??
      '/>'
    );
  }

  private emptyEnding(model: Model | null): string | null {
    if (!model) return null;
    const { isSelfClosing, spaceBeforeClose } = model.tag;
    // A browser reads `<br></br>` as two line breaks.
    const { namespaceURI, tagName } = this.element;
    if (!isSelfClosing) return model.shape.isEmpty && namespaceURI !== XHTML_NAMESPACE ? `></${tagName}>` : null;
    return hasLineEnd(spaceBeforeClose) ? null : `${spaceBeforeClose && ' '}/>`;
  }
}
