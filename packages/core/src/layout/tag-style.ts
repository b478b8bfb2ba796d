import { skipSpace } from '@xmlwright/base';
import { skipName } from '../syntax/chars.js';
import type { Source } from '../syntax/source.js';
import { hasLineEnd, indentAfter } from './lines.js';

export const startTagOf = (source: Source, row: number): string =>
  source.text.slice(source.start(row), source.contentStart(row));

/** How a start tag is spelled. */
export class TagStyle {
  readonly name: string;
  readonly attributes: { readonly space: string; readonly name: string }[] = [];
  /** The quote of the last attribute. */
  readonly quote: string | null = null;
  readonly spaceBeforeClose: string;
  readonly isSelfClosing: boolean;
  readonly hasLines: boolean;

  constructor(tag: string) {
    let at = skipName(tag, 1);
    this.name = tag.slice(1, at);
    for (let start = skipSpace(tag, at); skipName(tag, start) > start; start = skipSpace(tag, at)) {
      const end = skipName(tag, start);
      this.attributes.push({ space: tag.slice(at, start), name: tag.slice(start, end) });
      const opening = skipSpace(tag, tag.indexOf('=', end) + 1);
      this.quote = tag.charAt(opening);
      at = tag.indexOf(this.quote, opening + 1) + 1;
    }
    this.spaceBeforeClose = tag.slice(at, skipSpace(tag, at));
    this.isSelfClosing = tag.endsWith('/>');
    this.hasLines = this.attributes.some(({ space }) => hasLineEnd(space));
  }

  /**
   * The indent of a new attribute, beyond its tag's, in a tag written like this one. It is `null` if the attribute
   * starts no line. `ownIndent` is the indent of this tag.
   */
  extraIndent(index: number, name: string, tagName: string, ownIndent: string): string | null {
    const { attributes } = this;
    const indent = indentAfter((attributes[index] ?? attributes.at(-1))?.space ?? '');
    if (indent === null) return null;
    const byEquals = this.indentByEquals(name, tagName, ownIndent);
    if (byEquals !== null) return byEquals;
    if (indent.length === this.firstColumn(ownIndent))
      return ' '.repeat(indent.length - ownIndent.length + tagName.length - this.name.length);
    return indent.startsWith(ownIndent) ? indent.slice(ownIndent.length) : '';
  }

  /** As `extraIndent`, for a tag whose attributes are aligned on their `=`. `null` for any other tag. */
  indentByEquals(name: string, tagName: string, ownIndent: string): string | null {
    const firstColumn = this.firstColumn(ownIndent);
    const ends = new Set<number>();
    const lengths = new Set<number>();
    for (const [index, { space, name }] of this.attributes.entries()) {
      const column = indentAfter(space)?.length ?? (index === 0 ? firstColumn : null);
      if (column === null) return null;
      ends.add(column + name.length);
      lengths.add(name.length);
    }
    const [end = 0] = ends;
    if (ends.size > 1 || lengths.size < 2) return null;
    return ' '.repeat(Math.max(0, end - ownIndent.length + tagName.length - this.name.length - name.length));
  }

  /** Where the first attribute starts, if it is on the line of the name. */
  private firstColumn(ownIndent: string): number | null {
    const space = this.attributes[0]?.space ?? '';
    return hasLineEnd(space) ? null : ownIndent.length + 1 + this.name.length + space.length;
  }
}
