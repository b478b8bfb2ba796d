// Decides which ranges of a source still match the tree, and so can be copied to the output.
import { isWhollyAsParsed } from '../dom/nodes/origin.js';
import { isElement, nextWithin, type Parsed, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import type { SaveRules } from '../layout/context.js';
import type { CopyRules } from '../layout/segments.js';
import { startTagOf } from '../layout/tag-style.js';
import { type NamespaceStack, needsBinding } from '../syntax/namespaces.js';
import type { DocumentInfo, Source } from '../syntax/source.js';
import type { Destination } from './destination.js';
import type { Output } from './output.js';

export class SourceCopyRules implements CopyRules {
  /** `hasSourceScope` says whether the namespaces in scope are those that the nodes were parsed under. */
  constructor(
    private readonly out: Output,
    private readonly rules: SaveRules,
    private readonly destination: Destination,
    private readonly stack: NamespaceStack,
    private readonly hasSourceScope: boolean,
  ) {}

  get savedDocument(): DocumentInfo | null {
    return this.rules.savedDocument;
  }

  canCopy({ isUntouched, source, row, carriedScope }: Parsed<RawElement>): boolean {
    return isUntouched === true && !carriedScope?.size && !source.isFromEntity(row) && this.copiesFrom(source);
  }

  /** The fast path for an element whose tag has changed: it has children, and none of them has been built. */
  canCopyContent({ isDeferred, source, row }: Parsed<RawElement>): boolean {
    return isDeferred === true && source.next(row) > row + 1 && !source.isFromEntity(row) && this.copiesFrom(source);
  }

  /** The fast path for an element whose content has changed: its start tag is unread, declares nothing, and is one line. */
  canCopyStartTag(element: Parsed<RawElement>): boolean {
    const { source, row } = element;
    if (element.attributeList !== null || source.documentInfo !== this.savedDocument) return false;
    const { qualifiedName, namespaceURI } = source.name(row);
    if (element.tagName !== qualifiedName || element.namespaceURI !== namespaceURI || source.isFromEntity(row))
      return false;
    const isPlain = !/xmlns|[\r\n]|\/>$/.test(startTagOf(source, row));
    return isPlain && !source.documentInfo.dtd.hasNamespaceDefaults && this.copiesFrom(source);
  }

  copiesFrom(source: Source): boolean {
    const { rules } = this;
    if (!this.hasSourceScope || rules.quote !== null || rules.expandsEmpty) return false;
    const { ignoreComments, ignoreWhitespace } = source.documentInfo.options;
    return (
      !ignoreComments && !ignoreWhitespace && this.destination.understands(source) && this.out.canCopyUnchecked(source)
    );
  }

  lastUntouched(first: Parsed<RawElement>): RawNode | null {
    if (!this.canCopy(first)) return null;
    const { source } = first;
    const end = source.next(source.parent(first.row));
    let last: RawNode = first;
    let row = source.next(first.row);
    for (let next = first.nextSibling; next?.isUntouched && next.source === source; next = next.nextSibling) {
      if (next.row !== row || row >= end || source.isFromEntity(row) || (next as RawElement).carriedScope) break;
      if (isElement(next)) last = next;
      row = source.next(row);
    }
    return last;
  }

  lastOfReference(first: Parsed): RawNode | null {
    const last = this.keepsReferences(first.source) ? lastOfIntactEntity(first) : null;
    if (!last || this.hasSourceScope) return last;
    return this.stack.defaultUri === null && !usesNamespaces(first, last) ? last : null;
  }

  keepsReferences(source: Source): boolean {
    return this.destination.understands(source);
  }
}

/** The last node of the entity reference that starts at `first`, if all its nodes are present and unchanged. */
function lastOfIntactEntity(first: Parsed): RawNode | null {
  const { source, row: firstRow } = first;
  const parentRow = source.parent(firstRow);
  const start = source.start(firstRow);
  if (source.isFromEntity(parentRow) || (source.isFromEntity(firstRow - 1) && source.start(firstRow - 1) === start))
    return null;
  let last: RawNode | null = null;
  let node: RawNode | null = first;
  for (let row = firstRow; row < source.next(parentRow) && source.start(row) === start; row = source.next(row)) {
    if (!node || !isWhollyAsParsed(node, source, row)) return null;
    last = node;
    node = node.nextSibling;
  }
  return last;
}

/** Whether the siblings from `first` to `last`, or anything in them, has a name that depends on a binding. */
function usesNamespaces(first: RawNode, last: RawNode): boolean {
  for (let top = first; ; top = top.nextSibling as RawNode) {
    for (let node: RawNode | null = top; node; node = nextWithin(node, top)) {
      if (isElement(node) && (needsBinding(node) || node.attributes.some(needsBinding))) return true;
    }
    if (top === last) return false;
  }
}
