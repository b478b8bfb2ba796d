import { isParsed, type RawDoctype } from '../dom/nodes/raw.js';
import type { Dtd } from '../syntax/dtd.js';
import { EMPTY_SCOPE, type Scope } from '../syntax/namespaces.js';
import { MARK, unmark } from '../syntax/references.js';
import type { DocumentInfo, Source } from '../syntax/source.js';
import { MARKED_REFERENCE } from './unresolved.js';

/** The DTD and the prefixes that a reader of the output will have, and so what may be left to them. */
export class Destination {
  static readonly ALONE = new Destination(null, false);

  /**
   * `documentInfo` is the document whose DTD the output has. Of `possibleDtd` it has at least the internal subset.
   * `undeclared` holds the prefixes that the document does without declaring.
   */
  constructor(
    private readonly documentInfo: DocumentInfo | null,
    private readonly hasUnreadDtd: boolean,
    readonly possibleDtd: Dtd | null = documentInfo?.dtd ?? null,
    readonly undeclared: Scope = documentInfo?.supplied.undeclared ?? EMPTY_SCOPE,
  ) {}

  static of(home: DocumentInfo | null, doctype: RawDoctype | null): Destination {
    const undeclared = home?.supplied.undeclared ?? EMPTY_SCOPE;
    if (!doctype) return new Destination(home?.dtd.doctype ? null : home, false, null, undeclared);
    const original = isParsed(doctype) ? doctype.source.documentInfo : null;
    const isSameDtd = original !== null && (original.dtd.doctype?.systemId ?? '') === doctype.systemId;
    const hasUnreadDtd = doctype.systemId !== '' && !home?.dtd.isStandalone;
    return new Destination(isSameDtd ? original : null, hasUnreadDtd, original?.dtd ?? null, undeclared);
  }

  get dtd(): Dtd | null {
    return this.documentInfo?.dtd ?? null;
  }

  /** Whether the output can hold any reference to an entity without a value. */
  get mayLeaveUnresolved(): boolean {
    return this.hasUnreadDtd || Boolean(this.documentInfo?.dtd.doctype);
  }

  /** Whether the entities and defaults that a source uses mean the same in the output, and no new ones rename it. */
  understands({ documentInfo }: Source): boolean {
    if (documentInfo === this.documentInfo) return true;
    if (this.possibleDtd?.hasNamespaceDefaults) return false;
    return !documentInfo.budget.isUsed || (documentInfo.lender !== null && documentInfo.lender === this.documentInfo);
  }

  /** Leaves marked only the references that can stay ones. The others are written as text. */
  dropStrayMarks(marked: string): string {
    if (!marked.includes(MARK)) return marked;
    return marked.replace(MARKED_REFERENCE, (reference, name: string) =>
      (this.documentInfo?.entities.leavesUnresolved(name) ?? this.hasUnreadDtd) ? reference : unmark(reference),
    );
  }
}
