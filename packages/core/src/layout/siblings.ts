import { sourceIndent } from '../syntax/indent.js';
import type { Source } from '../syntax/source.js';
import { countBlankLines } from './gaps.js';
import { hasLineEnd, indentStep } from './lines.js';
import { type Shape, shapeOf } from './shape.js';
import { TagLook } from './tag-look.js';

/** An element of the input that a new one can be written like. */
export interface Model {
  /** The whitespace before it on its line, or `null` if it does not start one. */
  readonly indent: string | null;
  readonly tag: TagLook;
  readonly shape: Shape;
}

/** One level of indentation, as a model shows it. */
export const stepOf = (model: Model | null | undefined): string | null =>
  model?.shape.isBlock ? indentStep(model.indent, model.shape.elementIndent) : null;

export class ModelInSource implements Model {
  private knownTag: TagLook | null = null;
  private knownShape: Shape | null = null;

  constructor(
    private readonly source: Source,
    readonly row: number,
  ) {}

  get indent(): string | null {
    return sourceIndent(this.source, this.row);
  }

  get tag(): TagLook {
    const { source, row } = this;
    this.knownTag ??= new TagLook(source.text.slice(source.start(row), source.contentStart(row)));
    return this.knownTag;
  }

  get shape(): Shape {
    this.knownShape ??= shapeOf(this.source, this.row);
    return this.knownShape;
  }
}

/** What lies between two sibling elements. */
interface Parting {
  readonly blankLines: number;
  /** A comment on a line of its own, which often opens a group. */
  readonly hasComment: boolean;
  readonly isAmongNamesakes: boolean;
}

export interface Sibling {
  readonly name: string;
  readonly model: Model;
  readonly above: Parting | null;
  below: Parting | null;
  readonly list: SiblingList;
}

/** How many partings of one kind have a blank line, and how many have none. */
class Tally {
  blank = 0;
  tight = 0;
}

/** Follows the child elements of one parent, and notes how they are set apart. It keeps only the latest. */
export class SiblingList {
  latest: Sibling | null = null;
  readonly plain = new Tally();
  readonly commented = new Tally();
  /** The blank lines before the first element. */
  opening = 0;
  private blankLines = 0;
  private hasComment = false;

  /** Takes each child of any kind, with the gap before it. */
  addChild(gap: string, isElement: boolean): void {
    if (gap.length > 1) this.blankLines = Math.max(this.blankLines, countBlankLines(gap));
    this.hasComment ||= !isElement && hasLineEnd(gap);
  }

  /** Call it after `addChild`. */
  addElement(name: string, model: Model): Sibling {
    const { latest, blankLines, hasComment } = this;
    const above = latest && { blankLines, hasComment, isAmongNamesakes: latest.name === name };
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
 * How many blank lines set a new entry apart. It goes by the entries that are like it in having a comment or none:
 * those beside its model, namesakes first, else most of the others. Within a list of other names,
 * a single blank line only parts two groups.
 */
export function blankLinesLike(model: Sibling, name: string, hasComment: boolean): number {
  const { plain, commented, opening } = model.list;
  const sides = [model.above, model.below].filter((side) => side !== null);
  if (sides.length === 0) return opening;
  const isAmongGroups = model.below !== null || plain.tight + commented.tight > 0;
  if (model.name !== name && isAmongGroups && plain.blank + commented.blank < 2) return 0;
  const alike = sides.filter((side) => side.hasComment === hasComment);
  const { blank, tight } = hasComment ? commented : plain;
  if (alike.length === 0 && blank + tight > 0) return Number(blank > tight);
  const amongNamesakes = alike.filter((side) => side.isAmongNamesakes && model.name === name);
  const telling = [amongNamesakes, alike, sides].find((some) => some.length > 0) as Parting[];
  return Math.min(...telling.map((side) => side.blankLines));
}
