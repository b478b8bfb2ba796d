import { isParsed, type RawDoctype } from '../dom/nodes/raw.js';
import type { Dtd } from '../syntax/dtd.js';
import { EMPTY_SCOPE, type NamespaceScope } from '../syntax/namespaces.js';
import type { DocumentInfo, Source } from '../syntax/source.js';
import { unreadEntityError, unreadNamesIn } from './unresolved.js';

/** The DTD and the prefixes that a reader of the output will have, and so what the output may leave to them. */
export class Destination {
  /** A node that is written without its document. Whoever embeds or parses the string supplies its unread entities. */
  static readonly FRAGMENT = new Destination(null, true);

  constructor(
    /** The document whose whole DTD the output has. */
    private readonly documentInfo: DocumentInfo | null,
    /** Whether a reference may stand although its declaration has not been read. */
    private readonly allowsUndeclared: boolean = documentInfo?.dtd.allowsUndeclaredEntities ?? false,
    /** A DTD of which the output has at least the internal subset. */
    readonly possibleDtd: Dtd | null = documentInfo?.dtd ?? null,
    /** The prefixes that the document uses without declaring them. */
    readonly undeclared: NamespaceScope = documentInfo?.supplied.undeclared ?? EMPTY_SCOPE,
  ) {}

  /** For a document that was parsed as `savedDocument`, and now has this DOCTYPE. */
  static ofDocument(savedDocument: DocumentInfo | null, doctype: RawDoctype | null): Destination {
    const undeclared = savedDocument?.supplied.undeclared ?? EMPTY_SCOPE;
    if (!doctype) return new Destination(savedDocument?.dtd.doctype ? null : savedDocument, false, null, undeclared);
    const original = isParsed(doctype) ? doctype.source.documentInfo : null;
    const isSameDtd = original !== null && (original.dtd.doctype?.systemId ?? '') === doctype.systemId;
    const hasExternalParts = doctype.systemId !== '' || (isSameDtd && original.dtd.hasExternalParts);
    const allowsUndeclared = hasExternalParts && !savedDocument?.dtd.isStandalone;
    return new Destination(isSameDtd ? original : null, allowsUndeclared, original?.dtd ?? null, undeclared);
  }

  /** The same destination, for output in which every known entity and default is spelled out. */
  selfContained(): Destination {
    return new Destination(null, this.allowsUndeclared, this.possibleDtd, this.undeclared);
  }

  /** The same destination, for a part of its document that is written as a string. */
  forFragment(): Destination {
    return new Destination(this.documentInfo, true, this.possibleDtd, this.undeclared);
  }

  get dtd(): Dtd | null {
    return this.documentInfo?.dtd ?? null;
  }

  /** Whether the entities and defaults that a source uses mean the same in the output, and no new ones rename it. */
  understands({ documentInfo }: Source): boolean {
    if (documentInfo === this.documentInfo) return true;
    if (this.possibleDtd?.hasNamespaceDefaults) return false;
    return (
      !documentInfo.budget.isUsed ||
      (documentInfo.entityDocument !== null && documentInfo.entityDocument === this.documentInfo)
    );
  }

  /** Throws if a marked value refers to an unread entity that the output cannot refer to. */
  checkReferences(marked: string, isAttribute: boolean): void {
    for (const name of unreadNamesIn(marked)) {
      if (!this.canReferTo(name, isAttribute))
        throw unreadEntityError(name, 'a document whose DTD cannot supply it there');
    }
  }

  private canReferTo(name: string, isAttribute: boolean): boolean {
    const entity = this.possibleDtd?.entities.get(name);
    if (!entity || !(entity.isInInternalSubset || this.documentInfo))
      return this.allowsUndeclared || Object.hasOwn(this.documentInfo?.options.entities ?? {}, name);
    return !entity.isUnparsed && !(isAttribute && (entity.external || entity.text?.includes('<')));
  }
}
