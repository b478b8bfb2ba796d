import { skipSpace } from '@xmlwright/base';
import type { Parsed, RawElement } from '../dom/nodes/raw.js';
import { ATTRIBUTE_START, VALUE_END } from '../syntax/cells.js';
import { sourceIndent } from '../syntax/indent.js';
import type { Source } from '../syntax/source.js';
import { hasLineEnd, lastLineStart, withLineEnds } from './lines.js';
import type { Place } from './place.js';
import { TagLook } from './tag-look.js';

/** The whitespace inside a start tag in its source, fitted to where the tag is written. */
export class SourceTag {
  readonly first: number;
  /** The attributes from here on were supplied by the DTD. */
  readonly explicitEnd: number;
  private readonly source: Source;
  private readonly row: number;

  constructor(
    element: Parsed<RawElement>,
    private readonly place: Place,
    /** The line end to write, if the tag is from another document. */
    private readonly newline: string | null,
  ) {
    const { source, row } = element;
    this.source = source;
    this.row = row;
    this.first = source.firstAttribute(row);
    let end = source.firstAttribute(row + 1);
    while (end > this.first && source.attributeCell(end - 1, ATTRIBUTE_START) < 0) end--;
    this.explicitEnd = end;
  }

  get attributesEnd(): number {
    return this.endBefore(this.explicitEnd);
  }

  /** An attribute takes over the start of its line from those removed before it. */
  spaceBefore(attribute: number, previousKept: number): string {
    const own = this.spaceAt(this.endBefore(attribute));
    for (let removed = attribute - 1; removed > previousKept && !hasLineEnd(own); removed--) {
      const space = this.spaceAt(this.endBefore(removed));
      if (hasLineEnd(space)) return space;
    }
    return own;
  }

  /** The whitespace before a new attribute that follows the parsed one `previous`, or the name. */
  spaceBeforeNew(name: string, previous: number): string {
    if (previous < this.first) return ' ';
    // The first attribute shares the tag's line even where each of the others has its own.
    const model = previous === this.first && previous + 1 < this.explicitEnd ? previous + 1 : previous;
    const { source, row } = this;
    const line = /(?:\r\n?|\n)(?=[ \t]*$)/.exec(this.sourceSpaceAt(this.endBefore(model)));
    if (!line) return ' ';
    const ownIndent = this.column();
    const look = new TagLook(source.text.slice(source.start(row), source.contentStart(row)));
    const aligned = look.indentByEquals(name, look.name, ownIndent);
    return this.fit(aligned === null ? line.input.slice(line.index) : line[0] + ownIndent + aligned);
  }

  spaceBeforeClose(): string {
    return this.spaceAt(this.attributesEnd);
  }

  countDeclarations(): number {
    let count = 0;
    for (let attribute = this.first; attribute < this.source.firstAttribute(this.row + 1); attribute++) {
      const { prefix, qualifiedName } = this.source.attributeName(attribute);
      if (prefix === 'xmlns' || qualifiedName === 'xmlns') count++;
    }
    return count;
  }

  private endBefore(attribute: number): number {
    const { source, row } = this;
    return attribute > this.first
      ? source.attributeCell(attribute - 1, VALUE_END) + 1
      : source.start(row) + 1 + source.name(row).qualifiedName.length;
  }

  private sourceSpaceAt(offset: number): string {
    const { text } = this.source;
    return text.slice(offset, skipSpace(text, offset));
  }

  private spaceAt(offset: number): string {
    return this.fit(this.sourceSpaceAt(offset));
  }

  /** The whitespace that would reach the tag in its source. */
  private column(): string {
    const { source, row } = this;
    const start = source.start(row);
    const lineStart = (): number => lastLineStart(source.text, start) || 1 - source.place.location.column;
    return sourceIndent(source, row) ?? ' '.repeat(start - lineStart());
  }

  /** The lines of a moved tag move with it. Pretty makes steps of their tabs. */
  private fit(space: string): string {
    const { place, newline } = this;
    if (!hasLineEnd(space)) return space;
    const lineStart = lastLineStart(space);
    const lines = newline === null ? space.slice(0, lineStart) : withLineEnds(space.slice(0, lineStart), newline);
    const indent = space.slice(lineStart);
    const from = place.isMoved && place.indent !== null ? this.column() : null;
    if (from === null || !indent.startsWith(from)) return lines + indent;
    const extra = indent.slice(from.length);
    return lines + place.indent + (place.layout === 'pretty' ? extra.replaceAll('\t', place.step) : extra);
  }
}
