import type { Location } from '../errors.js';
import {
  ALL_SPACE,
  ATTRIBUTE_CELLS,
  ATTRIBUTE_NAME,
  BRIEF,
  CONTENT,
  END,
  FIRST_ATTRIBUTE,
  FROM_ENTITY,
  HEAD,
  IGNORED,
  LINK,
  NAME_SHIFT,
  NEXT,
  PARENT,
  ROW_CELLS,
  START,
  TOKEN_MASK,
  VALUE_END,
  VALUE_INDEX,
  VALUE_START,
  VERBATIM,
} from './cells.js';
import { unshared, unsharedIfShort } from './chars.js';
import type { DocumentInfo } from './document-info.js';
import { instructionTarget, tokenValue } from './markup.js';
import type { ResolvedName } from './names.js';
import { needsBinding } from './namespaces.js';
import { LineTable, TEXT_START } from './position.js';
import { CDATA, START_TAG, TEXT, type Token } from './token.js';

export type { DocumentInfo };

export interface SourceIndex {
  readonly rows: Int32Array;
  readonly details: Int32Array;
  readonly attributeRows: Int32Array;
  readonly names: readonly ResolvedName[];
  /** The values that are not simply a slice of the text. */
  readonly values: readonly string[];
  /** The marked form (see `MARK`) of each value that has unresolved references, by its index in `values`. */
  readonly marked: ReadonlyMap<number, string> | null;
}

/** Where a source's text stands in its input. */
export interface SourcePlace {
  readonly kind: 'document' | 'fragment' | 'record';
  readonly offset: number;
  readonly location: Location;
  /** The whitespace before the text on its line, or `null` if something else stands there. */
  readonly indent: string | null;
}

export const DOCUMENT_PLACE: SourcePlace = { kind: 'document', offset: 0, location: TEXT_START, indent: '' };

const sharedWhitespace: string[] = new Array(64).fill('');

/** Parsed text with its index. It never changes, so any number of trees can be built from it. */
export class Source {
  readonly rows: Int32Array;
  readonly details: Int32Array;
  readonly attributeRows: Int32Array;
  readonly names: readonly ResolvedName[];
  /** How many nodes have been built from it, which is counted only if it has more rows than `limits.nodes`. */
  builtCount = 0;
  private readonly values: readonly string[];
  private readonly marked: SourceIndex['marked'];
  private lines: LineTable | null = null;
  private namespaceUse: boolean | undefined = undefined;

  constructor(
    readonly text: string,
    index: SourceIndex,
    public documentInfo: DocumentInfo,
    readonly place: SourcePlace,
  ) {
    this.rows = index.rows;
    this.details = index.details;
    this.attributeRows = index.attributeRows;
    this.names = index.names;
    this.values = index.values;
    this.marked = index.marked;
  }

  get nodeCount(): number {
    return this.next(0) + this.firstAttribute(this.next(0));
  }

  get usesNamespaces(): boolean {
    this.namespaceUse ??= this.names.some(needsBinding);
    return this.namespaceUse;
  }

  token(row: number): Token {
    return (this.cell(row, HEAD) & TOKEN_MASK) as Token;
  }

  isFromEntity(row: number): boolean {
    return (this.cell(row, HEAD) & FROM_ENTITY) !== 0;
  }

  isIgnored(row: number): boolean {
    return (this.cell(row, HEAD) & IGNORED) !== 0;
  }

  name(row: number): ResolvedName {
    return this.names[this.cell(row, HEAD) >>> NAME_SHIFT] as ResolvedName;
  }

  start(row: number): number {
    return this.cell(row, START);
  }

  end(row: number): number {
    const head = this.cell(row, HEAD);
    return head & BRIEF ? this.cell(row, START) + (head >>> NAME_SHIFT) : this.detail(row, END);
  }

  /** The offset after an element's start tag. It equals `end` for a self-closing tag. */
  contentStart(row: number): number {
    return this.detail(row, CONTENT);
  }

  /** The offset of an element's end tag, which must be in the text. */
  contentEnd(row: number): number {
    return this.text.lastIndexOf('<', this.end(row) - 1);
  }

  next(row: number): number {
    return this.cell(row, HEAD) & BRIEF ? row + 1 : this.detail(row, NEXT);
  }

  parent(row: number): number {
    return this.cell(row, HEAD) & BRIEF ? this.cell(row, LINK) : this.detail(row, PARENT);
  }

  /** The index of an element's first attribute. Its attributes end at `firstAttribute(row + 1)`. */
  firstAttribute(row: number): number {
    let detailed = row;
    while (this.cell(detailed, HEAD) & BRIEF) detailed++;
    return this.detail(detailed, FIRST_ATTRIBUTE);
  }

  raw(row: number): string {
    return this.text.slice(this.start(row), this.end(row));
  }

  value(row: number): string {
    const value = this.peekValue(row);
    if (!this.isSpace(row)) return this.own(value);
    // Half of all texts are one of a few indents, so they share their strings.
    const slot = value.length & 63;
    if (sharedWhitespace[slot] !== value) sharedWhitespace[slot] = value.length < 256 ? unshared(value) : '';
    return sharedWhitespace[slot] || this.own(value);
  }

  /** The `peek` methods are quicker, but their results may keep the whole text alive, so use them only to compare. */
  peekValue(row: number): string {
    if (this.cell(row, HEAD) & VERBATIM) return this.raw(row);
    if (this.isFromEntity(row)) return this.values[this.detail(row, CONTENT)] as string;
    return tokenValue(this.token(row), this.text, this.start(row), this.end(row), this.documentInfo.entities, false);
  }

  /** The value of a text, with `MARK` at each reference to an entity without a value. */
  markedValue(row: number): string {
    if (!this.isFromEntity(row)) return this.documentInfo.entities.mark(this.raw(row), false);
    return this.marked?.get(this.detail(row, CONTENT)) ?? this.peekValue(row);
  }

  target(row: number): string {
    return this.isFromEntity(row) ? this.name(row).localName : this.own(instructionTarget(this.text, this.start(row)));
  }

  isSpace(row: number): boolean {
    return (this.cell(row, HEAD) & ALL_SPACE) !== 0;
  }

  /** The XPath string value of an element. */
  stringValue(row: number): string {
    return this.own(this.peekStringValue(row));
  }

  peekStringValue(row: number): string {
    let value = '';
    for (let inner = row + 1, end = this.next(row); inner < end; inner++) {
      const token = this.token(inner);
      if ((token === TEXT || token === CDATA) && !this.isIgnored(inner)) value += this.peekValue(inner);
    }
    return value;
  }

  /** The first sibling from `from` on that is text and not only whitespace, else the last before `end`. */
  nextText(from: number, end: number): number {
    const { rows, details } = this;
    for (let row = from; ; ) {
      const head = rows[row * ROW_CELLS + HEAD] as number;
      const next = head & BRIEF ? row + 1 : (details[(rows[row * ROW_CELLS + LINK] as number) + NEXT] as number);
      if (next >= end || (head & TOKEN_MASK) === CDATA || (head & (TOKEN_MASK | ALL_SPACE)) === TEXT) return row;
      row = next;
    }
  }

  /** The row of the first child element, or -1. */
  firstElement(row: number): number {
    for (let child = row + 1; child < this.next(row); child++) {
      if (this.token(child) === START_TAG) return child;
    }
    return -1;
  }

  attributeCell(attribute: number, cell: number): number {
    return this.attributeRows[attribute * ATTRIBUTE_CELLS + cell] as number;
  }

  attributeName(attribute: number): ResolvedName {
    return this.names[this.attributeCell(attribute, ATTRIBUTE_NAME)] as ResolvedName;
  }

  attributeValue(attribute: number): string {
    return this.own(this.peekAttributeValue(attribute));
  }

  peekAttributeValue(attribute: number): string {
    const stored = this.attributeCell(attribute, VALUE_INDEX);
    if (stored >= 0) return this.values[stored] as string;
    return this.text.slice(this.attributeCell(attribute, VALUE_START), this.attributeCell(attribute, VALUE_END));
  }

  /** As `markedValue`, for an attribute that is not in the text. */
  markedAttributeValue(attribute: number): string {
    return this.marked?.get(this.attributeCell(attribute, VALUE_INDEX)) ?? this.peekAttributeValue(attribute);
  }

  locate(offset: number): Location {
    this.lines ??= new LineTable(this.text, this.place.location);
    return this.lines.locate(offset);
  }

  private cell(row: number, cell: number): number {
    return this.rows[row * ROW_CELLS + cell] as number;
  }

  private detail(row: number, cell: number): number {
    return this.details[(this.rows[row * ROW_CELLS + LINK] as number) + cell] as number;
  }

  /** Copies a value for the user, so that it does not keep a much larger text alive. */
  private own(value: string): string {
    return this.place.kind === 'record' ? unshared(value) : unsharedIfShort(value);
  }
}
