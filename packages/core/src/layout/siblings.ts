import { sourceIndent } from '../syntax/indent.js';
import type { Source } from '../syntax/source.js';
import { countBlankLines } from './gaps.js';
import { hasLineEnd, indentUnitBetween } from './lines.js';
import { type ContentShape, shapeOf } from './shape.js';
import { startTagOf, TagStyle } from './tag-style.js';

/** An element of the input that a new one can be written like. */
export interface Model {
  /** The whitespace before the element on its line, or `null` if it does not start a line. */
  readonly indent: string | null;
  readonly tag: TagStyle;
  readonly shape: ContentShape;
}

/** One level of indentation, as a model shows it. */
export const indentUnitOf = (model: Model | null | undefined): string | null =>
  model?.shape.isBlock ? indentUnitBetween(model.indent, model.shape.elementIndent) : null;

export class ModelInSource implements Model {
  private knownTag: TagStyle | null = null;
  private knownShape: ContentShape | null = null;

  constructor(
    private readonly source: Source,
    readonly row: number,
  ) {}

  get indent(): string | null {
    return sourceIndent(this.source, this.row);
  }

  get tag(): TagStyle {
    this.knownTag ??= new TagStyle(startTagOf(this.source, this.row));
    return this.knownTag;
  }

  get shape(): ContentShape {
    this.knownShape ??= shapeOf(this.source, this.row);
    return this.knownShape;
  }
}

/** The blank lines and comments between two sibling elements. */
interface Separation {
  readonly blankLines: number;
  /** Whether a comment stands on a line of its own there, which often opens a group. */
  readonly hasComment: boolean;
  readonly joinsSameName: boolean;
}

export interface SiblingModel {
  readonly name: string;
  readonly model: Model;
  readonly above: Separation | null;
  below: Separation | null;
  readonly list: SiblingList;
}

/** Counts how the child elements of one parent are separated. It keeps only the latest, so a stream can use it. */
export class SiblingList {
  latest: SiblingModel | null = null;
  /** How many separations have a blank line and how many have none, without a comment and with one. */
  readonly plain = { blank: 0, tight: 0 };
  readonly commented = { blank: 0, tight: 0 };
  /** The blank lines before the first element. */
  opening = 0;
  private blankLines = 0;
  private hasComment = false;

  /** Records a child of any kind, with the gap before it. */
  addChild(gap: string, isElement: boolean): void {
    if (gap.length > 1) this.blankLines = Math.max(this.blankLines, countBlankLines(gap));
    this.hasComment ||= !isElement && hasLineEnd(gap);
  }

  /** Records a child element, after `addChild` has recorded its gap. */
  addElement(name: string, model: Model): SiblingModel {
    const { latest, blankLines, hasComment } = this;
    const above = latest && { blankLines, hasComment, joinsSameName: latest.name === name };
    if (latest) {
      latest.below = above;
      (hasComment ? this.commented : this.plain)[blankLines > 0 ? 'blank' : 'tight']++;
    } else this.opening = blankLines;
    this.latest = { name, model, above, below: null, list: this };
    this.blankLines = 0;
    this.hasComment = false;
    return this.latest;
  }
}

/**
 * How many blank lines separate a new entry from its neighbours. Entries with a comment above and those without are
 * counted apart. The separations beside the model decide, those between elements of the same name first, and otherwise
 * the majority. In a list of other names, a single blank line is taken to divide two groups.
 */
export function blankLinesLike(model: SiblingModel, name: string, hasComment: boolean): number {
  const { plain, commented, opening } = model.list;
  const sides = [model.above, model.below].filter((side) => side !== null);
  if (sides.length === 0) return opening;
  const isAmongGroups = model.below !== null || plain.tight + commented.tight > 0;
  if (model.name !== name && isAmongGroups && plain.blank + commented.blank < 2) return 0;
  const alike = sides.filter((side) => side.hasComment === hasComment);
  const { blank, tight } = hasComment ? commented : plain;
  if (alike.length === 0 && blank + tight > 0) return Number(blank > tight);
  const ofSameName = alike.filter((side) => side.joinsSameName && model.name === name);
  const decisive = [ofSameName, alike, sides].find((some) => some.length > 0) as Separation[];
  return Math.min(...decisive.map((side) => side.blankLines));
}
