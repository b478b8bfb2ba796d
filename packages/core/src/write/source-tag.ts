import { skipSpace } from '@xmlwright/base';
import type { Parsed, RawElement } from '../dom/raw.js';
import { ATTRIBUTE_START, type Source, VALUE_END } from '../syntax/source.js';
import type { Place } from './layout.js';
import { lastLineStart, withLineEnds } from './lines.js';
import { sourceIndent } from './origin.js';
import type { Output } from './output.js';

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
    private readonly out: Output,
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
    for (let removed = attribute - 1; removed > previousKept && lastLineStart(own) === 0; removed--) {
      const space = this.spaceAt(this.endBefore(removed));
      if (lastLineStart(space) > 0) return space;
    }
    return own;
  }

  spaceBeforeNew(): string {
    if (this.explicitEnd === this.first) return ' ';
    const space = this.spaceAt(this.endBefore(this.explicitEnd - 1));
    return /(?:\r\n?|\n)[ \t]*$/.exec(space)?.[0] ?? ' ';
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

  private spaceAt(offset: number): string {
    const { source, place, out } = this;
    const space = source.text.slice(offset, skipSpace(source.text, offset));
    const lineStart = lastLineStart(space);
    if (lineStart === 0 || (!place.isDisplaced && source.documentInfo === out.home)) return space;
    const oldIndent = sourceIndent(source, this.row);
    const indent = space.slice(lineStart);
    const isShifted = place.indent !== null && oldIndent !== null && indent.startsWith(oldIndent);
    return (
      withLineEnds(space.slice(0, lineStart), out.newline) +
      (isShifted ? place.indent + indent.slice(oldIndent.length) : indent)
    );
  }
}
