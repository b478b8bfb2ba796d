import { TEXT_NODE } from '@xmlwright/base';
import { isElement, isParsed, type RawData, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import { loneChildrenOf } from '../dom/search/lone-child.js';
import { type Content, keepsItsLines } from '../layout/content.js';
import { ContentLayout } from '../layout/content-layout.js';
import { firstLineEnd } from '../layout/lines.js';
import { loneContent } from '../layout/lone-content.js';
import type { Copier, Piece } from '../layout/pieces.js';
import type { Place, Rules } from '../layout/place.js';
import { NamespaceStack, type Scope } from '../syntax/namespaces.js';
import { SourceCopier } from './copier.js';
import { TagNamespaces } from './declarations.js';
import type { Destination } from './destination.js';
import type { Style } from './format.js';
import { writeLeaf } from './leaf.js';
import type { Output } from './output.js';
import { TagWriter } from './tags.js';
import { ValueWriter } from './value.js';

/** Content that is being written. */
interface Frame {
  /** The element to end after it, if its tags are written too. */
  readonly element: RawElement | null;
  readonly content: Content;
  next: number;
  /** Whether the namespaces in scope are those that the element's own children were parsed under. */
  readonly hasSourceScope: boolean;
  readonly outerHeight: number;
  readonly newline: string;
}

/** Writes nodes, copying from their source all that is unchanged. */
export class TreeWriter {
  readonly tags: TagWriter;
  readonly values: ValueWriter;
  private readonly namespaces: TagNamespaces;
  private readonly frames: Frame[] = [];
  private readonly inSourceScope: SourceCopier;
  private readonly inOtherScope: SourceCopier;

  constructor(
    private readonly out: Output,
    style: Style,
    private readonly rules: Rules,
    destination: Destination,
    private readonly stack = new NamespaceStack(),
  ) {
    this.values = new ValueWriter(out, destination);
    this.namespaces = new TagNamespaces(stack, destination);
    this.tags = new TagWriter(out, style, rules, destination, this.values, this.namespaces);
    this.inSourceScope = new SourceCopier(out, style, destination, stack, true);
    this.inOtherScope = new SourceCopier(out, style, destination, stack, false);
  }

  /** For the children of a parent whose namespaces are as they were parsed. */
  get copier(): Copier {
    return this.inSourceScope;
  }

  /** `carriedScope` holds the bindings from around an element that it must declare. */
  write(top: RawNode, place: Place, hasSourceScope: boolean, carriedScope: Scope | null | undefined): void {
    if (isElement(top)) this.open(top, place, hasSourceScope, carriedScope);
    else this.writeOther(top);
    this.finishFrames();
  }

  /** Writes content that has been laid out, without any tags around it. */
  writeContent(content: Content, hasSourceScope: boolean): void {
    this.pushFrame(null, content, hasSourceScope, this.stack.height);
    this.finishFrames();
  }

  layOut(element: RawElement, place: Place, hasSourceScope: boolean): Content {
    const copier = hasSourceScope ? this.inSourceScope : this.inOtherScope;
    const { rules, out } = this;
    return (
      loneContent(element, place, rules, copier) ?? new ContentLayout(element, place, rules, out.newline).run(copier)
    );
  }

  /** Writes a start tag and binds what it declares. Returns the mark to give `leaveTag` when the element ends. */
  enterTag(element: RawElement, place: Place, carriedScope: Scope | null | undefined, isEmpty: boolean): number {
    const outerHeight = this.stack.height;
    this.namespaces.enter(element, carriedScope);
    this.tags.writeStart(element, place, isEmpty);
    return outerHeight;
  }

  leaveTag(outerHeight: number): void {
    this.stack.unwind(outerHeight);
  }

  private pushFrame(element: RawElement | null, content: Content, hasSourceScope: boolean, outerHeight: number): void {
    this.frames.push({ element, content, next: 0, hasSourceScope, outerHeight, newline: this.out.newline });
  }

  private finishFrames(): void {
    for (let frame = this.frames.at(-1); frame; frame = this.frames.at(-1)) {
      const piece = frame.content.pieces[frame.next++];
      if (piece) this.writePiece(frame, piece);
      else this.close(frame);
    }
  }

  private writePiece({ content, hasSourceScope, newline }: Frame, piece: Piece): void {
    const { out } = this;
    const { gap, span, node } = piece;
    if (gap !== '') out.writeSpace(gap);
    out.followNewline(gap === '' ? newline : (firstLineEnd(gap) ?? newline));
    if (span) out.copy(span.source, span.start, span.end);
    else if (isElement(node)) this.open(node, content.placeOf(piece), hasSourceScope && piece.isOwn, node.carriedScope);
    else this.writeOther(node as RawNode);
  }

  private open(element: RawElement, place: Place, isInOwnScope: boolean, carriedScope: Scope | null | undefined): void {
    let hasSourceScope = isInOwnScope;
    if (isParsed(element)) {
      const { source, row } = element;
      hasSourceScope ||= !source.usesNamespaces && this.stack.defaultUri === null;
      const isAsParsed = hasSourceScope && !carriedScope?.size && this.inSourceScope.canCopy(element);
      if (isAsParsed && keepsItsLines(element, place, this.rules)) {
        this.out.copy(source, source.start(row), source.end(row));
        return;
      }
    }
    const child = loneChildrenOf(element)?.[0] ?? element.firstChild;
    const outerHeight = this.enterTag(element, place, carriedScope, child === null);
    if (child === null) this.leaveTag(outerHeight);
    else if (isValue(child) && child.nextSibling === null) {
      this.values.writeText(child);
      this.endElement(element, outerHeight);
    } else {
      hasSourceScope &&= this.tags.hasSourceDeclarations;
      this.pushFrame(element, this.layOut(element, place, hasSourceScope), hasSourceScope, outerHeight);
    }
  }

  private close({ element, content, outerHeight, newline }: Frame): void {
    this.out.writeSpace(content.closingGap);
    this.out.followNewline(newline);
    if (element) this.endElement(element, outerHeight);
    this.frames.pop();
  }

  private endElement(element: RawElement, outerHeight: number): void {
    this.tags.writeEnd(element);
    this.leaveTag(outerHeight);
  }

  private writeOther(node: RawNode): void {
    if (node.nodeType === TEXT_NODE) this.values.writeText(node as RawData);
    else writeLeaf(node, this.out);
  }
}

/** Most elements hold one new text, or one that starts with no whitespace, and that needs no layout. */
const isValue = (node: RawNode): node is RawData =>
  node.nodeType === TEXT_NODE && (!node.source || (node as RawData).data.charCodeAt(0) > 0x20);
