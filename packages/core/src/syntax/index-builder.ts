import {
  ALL_SPACE,
  ATTRIBUTE_CELLS,
  closeRow,
  DETAIL_CELLS,
  FROM_ENTITY,
  HEAD,
  IGNORED,
  LONGEST_BRIEF,
  ROW_CELLS,
  textFlags,
  writeAttribute,
  writeBriefRow,
  writeDetails,
  writeRow,
} from './cells.js';
import { unshared } from './chars.js';
import { limitFault } from './fault.js';
import { ResolvedName } from './names.js';
import { MARK } from './references.js';
import { Source, type SourceIndex, type SourcePlace } from './source.js';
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
  /** The row of the innermost element that has not ended. */
  openRow = 0;
  /** Tells the index that is being built from all others, so that a name can cache its id in it. */
  stamp = 0;
  names: ResolvedName[] = [];
  private values: string[] = [];
  private marked: Map<number, string> | null = null;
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

  /** What to add to an offset in the tokenizer's text to make it an offset in the source. */
  get shift(): number {
    return (this.tokenizer.input.base - this.place.offset) | 0;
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
    // A stamp must fit a 32-bit cell and never be 0.
    lastStamp = (lastStamp % 0x7fffffff) + 1;
    this.stamp = lastStamp;
  }

  add(token: Token): void {
    if (token > DOCTYPE) return;
    const { tokenizer, shift } = this;
    const { isInEntity } = tokenizer;
    const end = shift + (isInEntity ? tokenizer.referenceEnd : tokenizer.end);
    if (token === END_TAG) {
      this.close(end);
      return;
    }
    this.reserve(1, tokenizer.tag.attributeCount);
    const row = this.rowCount++;
    const start = shift + (isInEntity ? tokenizer.referenceStart : tokenizer.start);
    if (token === START_TAG) {
      this.open(row, isInEntity ? token | FROM_ENTITY : token, this.idOf(tokenizer.name), start, end);
      if (tokenizer.tag.attributeCount > 0) this.addAttributes(shift);
    } else if (token === TEXT && !isInEntity && end - start <= LONGEST_BRIEF) {
      writeBriefRow(this.rows, row, start, end, tokenizer.textClasses, this.openRow);
    } else {
      if (isInEntity) this.openFromEntity(row, token, start);
      else this.open(row, token === TEXT ? token | textFlags(tokenizer.textClasses) : token, 0, start, 0);
      this.close(end);
    }
  }

  /** Ends the open node. */
  close(end: number): void {
    this.openRow = closeRow(this.rows, this.details, this.openRow, end, this.rowCount);
  }

  idOf(name: ResolvedName): number {
    return name.indexStamp === this.stamp ? name.indexId : this.addName(name);
  }

  /** Makes room for more rows and attributes, and for the row that `finish` adds. */
  reserve(rows: number, attributes: number): void {
    this.rows = withRoom(this.rows, (this.rowCount + rows + 1) * ROW_CELLS);
    this.details = withRoom(this.details, this.detailsEnd + (rows + 1) * DETAIL_CELLS);
    this.attributeRows = withRoom(this.attributeRows, (this.attributeCount + attributes) * ATTRIBUTE_CELLS);
  }

  /** A document takes over the builder's arrays. A record or a fragment is small, and gets a copy without spare room. */
  finish(text: string): Source {
    const { rowCount, place, values, marked } = this;
    const { documentInfo } = this.tokenizer;
    writeDetails(this.details, 0, 0, -1, 0);
    closeRow(this.rows, this.details, 0, text.length, rowCount);
    // One row past the end tells where the attributes of the last node end.
    this.open(rowCount, 0, 0, 0, 0);
    const { rows, details, attributeRows, names } = place.kind === 'document' ? this : copyArrays(this);
    const source = new Source(text, { rows, details, attributeRows, names, values, marked }, documentInfo, place);
    const { ignoreComments, ignoreWhitespace } = documentInfo.options;
    if (ignoreComments) flagComments(source);
    if (ignoreWhitespace) flagWhitespace(source);
    return source;
  }

  private open(row: number, kind: number, nameId: number, start: number, content: number): void {
    writeRow(this.rows, row, kind, nameId, start, this.detailsEnd);
    writeDetails(this.details, this.detailsEnd, content, this.openRow, this.attributeCount);
    this.detailsEnd += DETAIL_CELLS;
    this.openRow = row;
  }

  /** The source text has only the entity's reference, so the value and an instruction's target are stored. */
  private openFromEntity(row: number, token: Token, start: number): void {
    const { tokenizer } = this;
    const { entities } = tokenizer.documentInfo;
    const raw = token === TEXT ? tokenizer.text.slice(tokenizer.start, tokenizer.end) : null;
    // A CR in an entity's text came from a character reference, so it is content.
    const flags = raw === null || raw.includes('\r') ? 0 : textFlags(tokenizer.textClasses) & ALL_SPACE;
    const marked = raw !== null && entities.hasUnresolved ? entities.mark(raw, false, true) : null;
    const nameId = token === INSTRUCTION ? this.idOf(new ResolvedName('', null, tokenizer.target(), null)) : 0;
    this.open(row, token | FROM_ENTITY | flags, nameId, start, this.store(tokenizer.value(token), marked));
  }

  private addAttributes(shift: number): void {
    const { tag, text, isInEntity } = this.tokenizer;
    for (let i = 0; i < tag.attributeCount; i++) {
      const attribute = tag.attributes[i] as TagAttribute;
      writeAttribute(
        this.attributeRows,
        this.attributeCount++,
        this.idOf(attribute.name),
        isInEntity || attribute.start < 0 ? -1 : shift + attribute.start,
        shift + attribute.valueStart,
        shift + attribute.valueEnd,
        isInEntity || attribute.decoded !== null ? this.store(attribute.valueIn(text), attribute.marked) : -1,
      );
    }
  }

  private store(value: string, marked: string | null): number {
    if (marked?.includes(MARK)) {
      this.marked ??= new Map();
      this.marked.set(this.values.length, marked);
    }
    return this.values.push(this.place.kind === 'record' ? unshared(value) : value) - 1;
  }

  private addName(name: ResolvedName): number {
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

const NO_CELLS = new Int32Array(0);

/** Copies the cells that are in use. One buffer for them all costs less than three. */
function copyArrays(builder: IndexBuilder): Omit<SourceIndex, 'values' | 'marked'> {
  const { rows, details, attributeRows, rowCount, detailsEnd, attributeCount, names } = builder;
  const rowsEnd = detailsEnd + (rowCount + 1) * ROW_CELLS;
  const cells = new Int32Array(rowsEnd + attributeCount * ATTRIBUTE_CELLS);
  for (let i = 0; i < detailsEnd; i++) cells[i] = details[i] as number;
  for (let i = detailsEnd; i < rowsEnd; i++) cells[i] = rows[i - detailsEnd] as number;
  for (let i = rowsEnd; i < cells.length; i++) cells[i] = attributeRows[i - rowsEnd] as number;
  return {
    details: cells,
    rows: cells.subarray(detailsEnd),
    attributeRows: attributeCount === 0 ? NO_CELLS : cells.subarray(rowsEnd),
    names: names.slice(),
  };
}
