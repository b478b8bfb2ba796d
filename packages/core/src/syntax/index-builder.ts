import {
  ALL_SPACE,
  ATTRIBUTE_CELLS,
  ATTRIBUTE_NAME,
  ATTRIBUTE_START,
  BRIEF,
  CONTENT,
  DETAIL_CELLS,
  END,
  FIRST_ATTRIBUTE,
  FROM_ENTITY,
  HEAD,
  IGNORED,
  LINK,
  LONGEST_BRIEF,
  NAME_SHIFT,
  NEXT,
  PARENT,
  ROW_CELLS,
  START,
  VALUE_END,
  VALUE_INDEX,
  VALUE_START,
  VERBATIM,
} from './cells.js';
import { NOT_SPACE, unshared } from './chars.js';
import { limitFault } from './fault.js';
import { Name } from './names.js';
import { MARK } from './references.js';
import { type Cells, Source, type SourcePlace } from './source.js';
import type { TagAttribute } from './start-tag.js';
import { CDATA, COMMENT, DOCTYPE, END_TAG, INSTRUCTION, START_TAG, TEXT, type Token } from './token.js';
import type { Tokenizer } from './tokenizer.js';

/** A name takes about as much heap as this many nodes. */
const NODES_PER_NAME = 4;

let lastStamp = 0;

/** Turns tokens into the index of a `Source`. */
export class IndexBuilder {
  rows: Int32Array;
  details: Int32Array;
  attributeRows: Int32Array;
  rowCount = 1;
  /** How many cells of `details` are in use. */
  detailsEnd = DETAIL_CELLS;
  attributeCount = 0;
  private names: Name[] = [];
  private values: string[] = [];
  private marked: Map<number, string> | null = null;
  openRow = 0;
  private stamp = ++lastStamp;
  private place!: SourcePlace;

  /** Sizing for `expectedLength` characters is cheap, since pages that are never written take no memory. */
  constructor(
    private readonly tokenizer: Tokenizer,
    expectedLength: number,
  ) {
    this.rows = new Int32Array(Math.ceil(expectedLength / 10 + 4) * ROW_CELLS);
    this.details = new Int32Array(Math.ceil(expectedLength / 10 + 4) * DETAIL_CELLS);
    this.attributeRows = new Int32Array(Math.ceil(expectedLength / 16 + 4) * ATTRIBUTE_CELLS);
  }

  begin(place: SourcePlace): void {
    this.place = place;
    this.rowCount = 1;
    this.detailsEnd = DETAIL_CELLS;
    this.attributeCount = 0;
    this.openRow = 0;
    this.names = [];
    this.values = [];
    this.marked = null;
    this.stamp = ++lastStamp;
  }

  add(token: Token): void {
    if (token > DOCTYPE) return;
    const { tokenizer } = this;
    const { isInEntity } = tokenizer;
    const shift = (tokenizer.input.base - this.place.offset) | 0;
    const end = shift + (isInEntity ? tokenizer.referenceEnd : tokenizer.end);
    if (token === END_TAG) {
      this.close(end);
      return;
    }
    this.reserve(1, tokenizer.tag.attributeCount);
    const { rows, details } = this;
    const row = this.rowCount++;
    const at = row * ROW_CELLS;
    const start = shift + (isInEntity ? tokenizer.referenceStart : tokenizer.start);
    let head: number = isInEntity ? token | FROM_ENTITY : token;
    rows[at + START] = start;
    if (token === TEXT) head |= textFlags(tokenizer);
    if (token === TEXT && !isInEntity && end - start <= LONGEST_BRIEF) {
      rows[at + HEAD] = head | BRIEF | ((end - start) << NAME_SHIFT);
      rows[at + LINK] = this.openRow;
      return;
    }
    const link = this.addDetails(row);
    if (token === START_TAG) {
      head |= this.idOf(tokenizer.name) << NAME_SHIFT;
      details[link + CONTENT] = end;
      this.openRow = row;
      if (tokenizer.tag.attributeCount > 0) this.addAttributes(shift);
    } else {
      details[link + END] = end;
      details[link + NEXT] = row + 1;
      if (isInEntity) details[link + CONTENT] = this.store(tokenizer.value(token), markedText(tokenizer, token));
      if (isInEntity && token === INSTRUCTION)
        head |= this.idOf(new Name('', null, tokenizer.target(), null)) << NAME_SHIFT;
    }
    rows[at + HEAD] = head;
  }

  /** Ends the open element. */
  close(end: number): void {
    const link = this.rows[this.openRow * ROW_CELLS + LINK] as number;
    this.details[link + END] = end;
    this.details[link + NEXT] = this.rowCount;
    this.openRow = this.details[link + PARENT] as number;
  }

  /** Makes room for more rows and attributes, and for the row that `finish` adds. */
  reserve(rows: number, attributes: number): void {
    this.rows = withRoom(this.rows, (this.rowCount + rows + 1) * ROW_CELLS);
    this.details = withRoom(this.details, this.detailsEnd + (rows + 1) * DETAIL_CELLS);
    this.attributeRows = withRoom(this.attributeRows, (this.attributeCount + attributes) * ATTRIBUTE_CELLS);
  }

  /** The source shares the builder's arrays, unless `copy` gives it others. */
  finish(text: string, copy?: (builder: IndexBuilder) => Cells): Source {
    const { rowCount, place, names, values, marked } = this;
    this.details[END] = text.length;
    this.details[NEXT] = rowCount;
    this.details[PARENT] = -1;
    this.rows[rowCount * ROW_CELLS + HEAD] = 0;
    this.addDetails(rowCount);
    const { rows, details, attributeRows } = copy?.(this) ?? this;
    const source = new Source(text, { rows, details, attributeRows, names, values, marked }, this.tokenizer, place);
    const { ignoreComments, ignoreWhitespace } = this.tokenizer.options;
    if (ignoreComments) flagComments(source);
    if (ignoreWhitespace) flagWhitespace(source);
    return source;
  }

  private addDetails(row: number): number {
    const link = this.detailsEnd;
    this.detailsEnd += DETAIL_CELLS;
    this.rows[row * ROW_CELLS + LINK] = link;
    this.details[link + PARENT] = this.openRow;
    this.details[link + FIRST_ATTRIBUTE] = this.attributeCount;
    return link;
  }

  private addAttributes(shift: number): void {
    const { tag, text, isInEntity } = this.tokenizer;
    const rows = this.attributeRows;
    for (let i = 0; i < tag.attributeCount; i++) {
      const attribute = tag.attributes[i] as TagAttribute;
      const at = this.attributeCount++ * ATTRIBUTE_CELLS;
      rows[at + ATTRIBUTE_NAME] = this.idOf(attribute.name);
      rows[at + ATTRIBUTE_START] = isInEntity || attribute.start < 0 ? -1 : shift + attribute.start;
      rows[at + VALUE_START] = shift + attribute.valueStart;
      rows[at + VALUE_END] = shift + attribute.valueEnd;
      rows[at + VALUE_INDEX] =
        isInEntity || attribute.decoded !== null ? this.store(attribute.valueIn(text), attribute.marked) : -1;
    }
  }

  private store(value: string, marked: string | null): number {
    if (marked?.includes(MARK)) {
      this.marked ??= new Map();
      this.marked.set(this.values.length, marked);
    }
    return this.values.push(this.place.kind === 'record' ? unshared(value) : value) - 1;
  }

  private idOf(name: Name): number {
    return name.indexStamp === this.stamp ? name.indexId : this.enroll(name);
  }

  private enroll(name: Name): number {
    const { input, limits, offset } = this.tokenizer;
    if (this.names.length > 1000 && this.names.length * NODES_PER_NAME > limits.nodes) {
      const what = 'use streamElements for a document with more different names than';
      throw input.errorFor(limitFault('nodes', what, this.names.length - 1, offset - input.base));
    }
    name.indexStamp = this.stamp;
    name.indexId = this.names.push(name) - 1;
    return name.indexId;
  }
}

const markedText = ({ entities, text, start, end }: Tokenizer, token: Token): string | null =>
  token === TEXT && entities.hasUnresolved ? entities.mark(text.slice(start, end), false, true) : null;

function textFlags({ textClasses, isInEntity, text, start, end }: Tokenizer): number {
  const flags = (textClasses & NOT_SPACE ? 0 : ALL_SPACE) | (textClasses <= NOT_SPACE ? VERBATIM : 0);
  if (!isInEntity) return flags;
  // A CR in an entity's text came from a character reference, so it is content.
  return flags & ALL_SPACE && !text.slice(start, end).includes('\r') ? ALL_SPACE : 0;
}

function withRoom(cells: Int32Array, length: number): Int32Array {
  if (length <= cells.length) return cells;
  const larger = new Int32Array(Math.max(length, cells.length * 2));
  larger.set(cells);
  return larger;
}

function ignore(source: Source, row: number): void {
  (source.rows[row * ROW_CELLS + HEAD] as number) |= IGNORED;
}

function flagComments(source: Source): void {
  for (let row = 1; row < source.next(0); row++) {
    if (source.token(row) === COMMENT) ignore(source, row);
  }
}

/** Flags the whitespace of element-only content, except under `xml:space="preserve"`. */
function flagWhitespace(source: Source): void {
  const isPreserved = new Uint8Array(source.next(0));
  for (let row = 0; row < isPreserved.length; row++) {
    if (row > 0 && source.token(row) !== START_TAG) continue;
    isPreserved[row] = isPreserved[source.parent(row)] ?? 0;
    for (let attribute = source.firstAttribute(row); attribute < source.firstAttribute(row + 1); attribute++) {
      if (source.attributeName(attribute).qualifiedName !== 'xml:space') continue;
      isPreserved[row] = Number(source.attributeValue(attribute) === 'preserve');
    }
    if (isPreserved[row]) continue;
    const spaces: number[] = [];
    let hasText = false;
    let hasMarkup = false;
    for (let child = row + 1; child < source.next(row); child = source.next(child)) {
      const token = source.token(child);
      if (source.isSpace(child)) spaces.push(child);
      else if (token === TEXT || token === CDATA) hasText = true;
      else hasMarkup = true;
    }
    if (hasMarkup && !hasText) for (const space of spaces) ignore(source, space);
  }
}
