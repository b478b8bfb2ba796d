import type { Source } from '../syntax/source.js';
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
  constructor(
    private readonly out: Output,
    private readonly destination: Destination,
  ) {}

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
