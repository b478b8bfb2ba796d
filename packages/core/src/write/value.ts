import { childrenOf, isParsed, type RawAttribute, type RawData, type RawNode } from '../dom/raw.js';
import { ATTRIBUTE_START, type Source, VALUE_END, VALUE_START } from '../syntax/source.js';
import { TEXT } from '../syntax/token.js';
import type { Destination } from './destination.js';
import { type Delimiter, writeEscaped } from './escape.js';
import type { Output } from './output.js';
import { mendSeam, SEAM_LENGTH } from './seam.js';

/** Where a text or an attribute value stood in its source. */
export interface Spelled {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

const ENTITY_REFERENCE = /&(?!#|(?:amp|lt|gt|quot|apos);)/;
/** The pieces of source text that are kept or rewritten as a whole. */
const ATOMS = /&[^;]+;|\r\n?|[\t\n>]|[^&\r\t\n>]+/g;

/** Writes text and attribute values, keeping as much of their spelling as still holds. */
export class ValueWriter {
  private readonly lost = new WeakMap<RawNode, readonly string[]>();

  constructor(
    private readonly out: Output,
    private readonly destination: Destination,
  ) {}

  writeText(text: RawData): void {
    if (!isParsed(text)) this.writeNew(text.data, '', this.lostEntities(text.parentNode));
    else if (text.source.isFromEntity(text.row))
      this.writeNew(text.data, '', this.destination.unresolvedIn(text.source, text.data));
    else {
      const { source, row } = text;
      const isUnchanged = text.isUntouched === true || text.data === source.value(row);
      this.write(text.data, '', { source, start: source.start(row), end: source.end(row) }, isUnchanged);
    }
  }

  /** Writes what stands between the quotes. `isAsSpelled` says that its source text is known to give its value here. */
  writeAttribute(attribute: RawAttribute, quote: string, isAsSpelled: boolean): void {
    const { value } = attribute;
    if (!isParsed(attribute)) {
      this.writeNew(value, quote, []);
      return;
    }
    const { source, row } = attribute;
    if (source.attributeCell(row, ATTRIBUTE_START) < 0)
      this.writeNew(value, quote, this.destination.unresolvedIn(source, value));
    else {
      const spelled = {
        source,
        start: source.attributeCell(row, VALUE_START),
        end: source.attributeCell(row, VALUE_END),
      };
      this.write(value, quote, spelled, isAsSpelled);
    }
  }

  write(value: string, delimiter: Delimiter, spelled: Spelled, isUnchanged: boolean): void {
    const { source, start, end } = spelled;
    const isAtHome = this.destination.understands(source) && this.out.trusts(source);
    if (isUnchanged && isAtHome && delimiter === '') {
      this.copy(source, start, end);
      return;
    }
    const raw = source.text.slice(start, end);
    const isUsable = (isAtHome || this.isPortable(source, raw)) && (delimiter === '' || !raw.includes(delimiter));
    if (isUsable && isUnchanged) this.copy(source, start, end);
    else if (isUsable) this.respell(value, delimiter, spelled, raw);
    else this.writeNew(value, delimiter, this.destination.unresolvedIn(source, raw));
  }

  writeNew(value: string, delimiter: Delimiter, unresolved: readonly string[]): void {
    if (delimiter === '' && value.startsWith('\n')) mendSeam(this.out, this.out.newline);
    writeEscaped(value, delimiter, this.out, unresolved);
  }

  /** Text that replaces `a&nbsp;b` was most likely made from it, so its `&nbsp;` stays a reference. */
  private lostEntities(element: RawNode | null): readonly string[] {
    if (!element || !isParsed(element) || !element.source.documentInfo.entities.hasUnresolved) return [];
    const known = this.lost.get(element);
    if (known) return known;
    const { source } = element;
    const kept = new Set(childrenOf(element).map((child) => (child.source === source ? child.row : -1)));
    let lost = '';
    for (let row = element.row + 1; row < source.next(element.row); row = kept.has(row) ? source.next(row) : row + 1) {
      if (source.token(row) === TEXT && !kept.has(row))
        lost += source.isFromEntity(row) ? source.value(row) : source.raw(row);
    }
    const names = this.destination.unresolvedIn(source, lost);
    this.lost.set(element, names);
    return names;
  }

  private isPortable(source: Source, raw: string): boolean {
    return (this.destination.understands(source) || !ENTITY_REFERENCE.test(raw)) && this.out.findUnencodable(raw) < 0;
  }

  /** Keeps the source's spelling of what the new value starts and ends with. */
  private respell(value: string, delimiter: Delimiter, { source, start, end }: Spelled, raw: string): void {
    const { entities } = source.documentInfo;
    const matched = raw.match(ATOMS) ?? [];
    // A value that was one entity is replaced as a whole: 1.0 to 1.0.1 must not give &version;.1
    const atoms = matched.length === 1 && ENTITY_REFERENCE.test(raw) ? [] : matched;
    let first = 0;
    let rest = value;
    let headEnd = start;
    for (; first < atoms.length; first++) {
      const atom = atoms[first] as string;
      const meaning = entities.decode(atom, delimiter !== '');
      if (!rest.startsWith(meaning)) break;
      rest = rest.slice(meaning.length);
      headEnd += atom.length;
    }
    let tailStart = end;
    for (let last = atoms.length - 1; last >= first; last--) {
      const atom = atoms[last] as string;
      const meaning = entities.decode(atom, delimiter !== '');
      if (!rest.endsWith(meaning)) break;
      rest = rest.slice(0, rest.length - meaning.length);
      tailStart -= atom.length;
    }
    this.copy(source, start, headEnd);
    this.writeNew(rest, delimiter, this.destination.unresolvedIn(source, raw));
    this.copy(source, tailStart, end);
  }

  private copy(source: Source, start: number, end: number): void {
    const { out } = this;
    const isSeam = start < end && !out.continuesAt(source, start);
    const written = isSeam ? mendSeam(out, source.text.slice(start, Math.min(start + SEAM_LENGTH, end))) : 0;
    out.copy(source, start + written, end);
  }
}
