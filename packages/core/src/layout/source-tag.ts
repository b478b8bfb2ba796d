import { isDeclarationName, skipSpace } from '@xmlwright/base';
import type { Parsed, RawElement } from '../dom/nodes/raw.js';
import { ATTRIBUTE_START, VALUE_END } from '../syntax/cells.js';
import { sourceIndent } from '../syntax/indent.js';
import type { Source } from '../syntax/source.js';
import type { LayoutContext } from './context.js';
import { hasLineEnd, lastLineStart, withLineEnds } from './lines.js';
import { startTagOf, TagStyle } from './tag-style.js';

/** The whitespace inside a parsed start tag, re-indented for the place where the tag is written. */
export class SourceTag {
  readonly first: number;
  /** The attributes from here on were supplied by the DTD. */
  readonly explicitEnd: number;
  private readonly source: Source;
  private readonly row: number;

  constructor(
    element: Parsed<RawElement>,
    private readonly context: LayoutContext,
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

  /** If a removed attribute started the line, the next attribute that is kept starts it instead. */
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
    const style = new TagStyle(startTagOf(source, row));
    const aligned = style.indentByEquals(name, style.name, ownIndent);
    return this.fit(aligned === null ? line.input.slice(line.index) : line[0] + ownIndent + aligned);
  }

  spaceBeforeClose(): string {
    return this.spaceAt(this.attributesEnd);
  }

  countDeclarations(): number {
    let count = 0;
    for (let attribute = this.first; attribute < this.source.firstAttribute(this.row + 1); attribute++) {
      if (isDeclarationName(this.source.attributeName(attribute).qualifiedName)) count++;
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

  /** Whitespace as wide as the column of the tag in its source. */
  private column(): string {
    const { source, row } = this;
    const start = source.start(row);
    const lineStart = (): number => lastLineStart(source.text, start) || 1 - source.place.location.column;
    return sourceIndent(source, row) ?? ' '.repeat(start - lineStart());
  }

  /** Shifts the continuation lines of a moved tag along with it. 'pretty' also turns their tabs into its indent. */
  private fit(space: string): string {
    const { context, newline } = this;
    if (!hasLineEnd(space)) return space;
    const lineStart = lastLineStart(space);
    const lines = newline === null ? space.slice(0, lineStart) : withLineEnds(space.slice(0, lineStart), newline);
    const indent = space.slice(lineStart);
    const from = context.isMoved && context.indent !== null ? this.column() : null;
    if (from === null || !indent.startsWith(from)) return lines + indent;
    const extra = indent.slice(from.length);
    return lines + context.indent + (context.layout === 'pretty' ? extra.replaceAll('\t', context.indentUnit) : extra);
  }
}
