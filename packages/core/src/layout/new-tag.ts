import { isParsed, type RawElement } from '../dom/raw.js';
import { hasLineEnd } from './lines.js';
import { namesakeOf } from './models.js';
import type { Place, Rules } from './place.js';
import type { Model } from './siblings.js';

/** The look of a tag that has no text in a source: that of its model, and where that is silent the file's habit. */
export class NewTag {
  private readonly namesake: Model | null = null;
  private readonly nearest: Model | null = null;
  private hasLines = false;

  constructor(
    private readonly element: RawElement,
    private readonly place: Place,
    private readonly rules: Rules,
  ) {
    if (isParsed(element)) return;
    this.namesake = namesakeOf(element.tagName, place.site, rules.models);
    this.nearest = place.site.nearest()?.model ?? null;
  }

  get quote(): string {
    return this.namesake?.tag.quote ?? this.nearest?.tag.quote ?? this.rules.home?.habits.quote ?? '"';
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
    if (closesOnOwnLine) return `${newline}${this.place.indent}${isEmpty ? '/>' : '>'}`;
    if (!isEmpty) return '>';
    return (
      this.emptyEnding(this.namesake) ?? this.emptyEnding(this.nearest) ?? this.rules.home?.habits.emptyTagEnd ?? '/>'
    );
  }

  private emptyEnding(model: Model | null): string | null {
    if (!model) return null;
    const { isSelfClosing, spaceBeforeClose } = model.tag;
    if (!isSelfClosing) return model.shape.isEmpty ? `></${this.element.tagName}>` : null;
    return hasLineEnd(spaceBeforeClose) ? null : `${spaceBeforeClose && ' '}/>`;
  }
}
