import { sourceIndent } from '../syntax/indent.js';
import type { Source } from '../syntax/source.js';
import { countBlankLines } from './gaps.js';
import { indentStep } from './lines.js';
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

/** What lies between the entries of two sibling elements. */
interface Parting {
  readonly blankLines: number;
  readonly isAmongNamesakes: boolean;
}

export interface Sibling<M extends Model = Model> {
  readonly name: string;
  readonly model: M;
  readonly above: Parting | null;
  below: Parting | null;
  readonly list: SiblingList;
}

/** Follows the child elements of one parent, and notes how they are set apart. It keeps only the latest. */
export class SiblingList {
  latest: Sibling | null = null;
  /** How many of the partings have a blank line. */
  blankPartings = 0;
  private blankLines = 0;

  /** Takes the gap before each child, of any kind. */
  addGap(gap: string): void {
    if (gap.length > 1) this.blankLines = Math.max(this.blankLines, countBlankLines(gap));
  }

  addElement<M extends Model>(name: string, model: M): Sibling<M> {
    const { latest, blankLines } = this;
    const above = latest && { blankLines, isAmongNamesakes: latest.name === name };
    if (latest) latest.below = above;
    if (latest && blankLines > 0) this.blankPartings++;
    const sibling = { name, model, above, below: null, list: this };
    this.latest = sibling;
    this.blankLines = 0;
    return sibling;
  }
}

/**
 * How many blank lines set a new element apart: as many as its model has on each side, where the sides that face its
 * namesakes count first. A single blank line among other names parts two groups, and is no habit.
 */
export function blankLinesLike(sibling: Sibling, name: string): number {
  if (sibling.name !== name && sibling.list.blankPartings < 2) return 0;
  const sides = [sibling.above, sibling.below].filter((side) => side !== null);
  const amongNamesakes = sides.filter((side) => side.isAmongNamesakes);
  const telling = sibling.name === name && amongNamesakes.length > 0 ? amongNamesakes : sides;
  return telling.length === 0 ? 0 : Math.min(...telling.map((side) => side.blankLines));
}
