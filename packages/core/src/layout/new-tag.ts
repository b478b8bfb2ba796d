import { keepOwnLines } from '../dom/nodes/own-lines.js';
import { isParsed, type Parsed, type RawElement } from '../dom/nodes/raw.js';
import { hasLineEnd } from './lines.js';
import { namesakeOf } from './models.js';
import type { Place, Rules } from './place.js';
import { outerIndentOf } from './shape.js';
import { type Model, ModelInSource } from './siblings.js';

const XHTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

/** The void elements of the DOM's XML serialization. */
const VOID_ELEMENT =
  /^(?:area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|menuitem|meta|param|source|track|wbr)$/;

/** A browser that reads XHTML as HTML leaves `<script/>` open, so only void elements may be self-closing. */
export const needsEndTag = ({ namespaceURI, localName }: RawElement): boolean =>
  namespaceURI === XHTML_NAMESPACE && !VOID_ELEMENT.test(localName);

/** A fragment of one line shows no layout, so its tags count as new. */
function isTypedOnOneLine({ source, row }: Parsed): boolean {
  if (source.place.kind !== 'fragment' || keepOwnLines.has(source) || source.isFromEntity(row)) return false;
  return outerIndentOf(source) === null && !hasLineEnd(source.text.slice(source.start(row), source.contentStart(row)));
}

/** The look of a new tag: that of its model, and where that is silent the file's habit. */
export class NewTag {
  private readonly namesake: Model | null = null;
  private readonly nearest: Model | null = null;
  private hasLines = false;

  constructor(
    private readonly element: RawElement,
    private readonly place: Place,
    private readonly rules: Rules,
  ) {
    if (isParsed(element) && !isTypedOnOneLine(element)) return;
    this.namesake = namesakeOf(element.tagName, place.site, rules.models);
    this.nearest = isParsed(element)
      ? new ModelInSource(element.source, element.row)
      : (place.site.nearest()?.model ?? null);
  }

  /** For a tag that has text in a source, if it is to be written like a namesake all the same. */
  static inPlaceOfSource(element: Parsed<RawElement>, place: Place, rules: Rules): NewTag | null {
    const tag = isTypedOnOneLine(element) && place.freedom !== 'kept' ? new NewTag(element, place, rules) : null;
    return tag?.namesake ? tag : null;
  }

  get quote(): string {
    return this.namesake?.tag.quote ?? this.nearest?.tag.quote ?? this.rules.home?.tagConventions.quote ?? '"';
  }

  /** The whitespace before one of `count` attributes. */
  spaceBefore(index: number, count: number, name: string, newline: string): string {
    const { element, place } = this;
    const model = this.namesake ?? this.nearest;
    if (!model?.tag.hasLines || model.indent === null || place.indent === null || place.layout === 'compact')
      return ' ';
    if (count === 1 && model.tag.attributes.length > 1) return ' ';
    const extra = model.tag.extraIndent(index, name, element.tagName, model.indent);
    if (extra === null) return (index === 0 && model.tag.attributes[0]?.space) || ' ';
    this.hasLines = true;
    return newline + place.indent + extra;
  }

  /** What ends the start tag. For an empty element that can be `></name>`. */
  ending(isEmpty: boolean, newline: string): string {
    const model = this.namesake ?? this.nearest;
    const closesOnOwnLine = this.hasLines && hasLineEnd(model?.tag.spaceBeforeClose ?? '');
    const space = closesOnOwnLine ? newline + this.place.indent : '';
    if (!isEmpty) return `${space}>`;
    if (needsEndTag(this.element)) return `${space}></${this.element.tagName}>`;
    if (closesOnOwnLine) return `${space}/>`;
    return (
      this.emptyEnding(this.namesake) ??
      this.emptyEnding(this.nearest) ??
      this.rules.home?.tagConventions.emptyTagEnd ??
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
