import { isParsed, type RawDoctype } from '../dom/raw.js';
import type { Dtd } from '../syntax/dtd.js';
import type { DocumentInfo, Source } from '../syntax/source.js';

/** The DTD that a reader of the output will have, and so what may be left to it. */
export class Destination {
  static readonly ALONE = new Destination(null, false);

  /** `documentInfo` is the document whose DTD the output has. */
  constructor(
    private readonly documentInfo: DocumentInfo | null,
    private readonly hasUnreadDtd: boolean,
  ) {}

  static of(home: DocumentInfo | null, doctype: RawDoctype | null): Destination {
    if (!doctype) return new Destination(home?.dtd.doctype ? null : home, false);
    const original = isParsed(doctype) ? doctype.source.documentInfo : null;
    const isSameDtd = original !== null && (original.dtd.doctype?.systemId ?? '') === doctype.systemId;
    return new Destination(isSameDtd ? original : null, doctype.systemId !== '' && !home?.dtd.isStandalone);
  }

  get dtd(): Dtd | null {
    return this.documentInfo?.dtd ?? null;
  }

  /** Whether the entities and defaults that a source uses mean the same in the output. */
  understands({ documentInfo }: Source): boolean {
    return documentInfo === this.documentInfo || !documentInfo.budget.isUsed;
  }

  /** The entities without a value in `raw` that can stay references. Elsewhere `&name;` is written as text. */
  unresolvedIn(source: Source, raw: string): string[] {
    const names = source.documentInfo.entities.unresolvedIn(raw);
    return names.filter((name) => this.documentInfo?.entities.leavesUnresolved(name) ?? this.hasUnreadDtd);
  }
}
