import { TEXT_NODE } from '@xmlwright/base';
import { isElement, isParsed, type RawData, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import { loneChildrenOf } from '../dom/search/lone-child.js';
import { keepsSourceLines, type LaidOutContent } from '../layout/content.js';
import { ContentLayout } from '../layout/content-layout.js';
import type { LayoutContext, SaveRules } from '../layout/context.js';
import { firstLineEnd } from '../layout/lines.js';
import { loneContent } from '../layout/lone-content.js';
import type { CopyRules, Segment } from '../layout/segments.js';
import { NamespaceStack } from '../syntax/namespaces.js';
import { SourceCopyRules } from './copy-rules.js';
import { TagNamespaces } from './declarations.js';
import type { Destination } from './destination.js';
import { writeLeaf } from './leaf.js';
import type { Output } from './output.js';
import { TagWriter } from './tags.js';
import { ValueWriter } from './value.js';

type CarriedScope = RawElement['carriedScope'];

/** An element's content while it is being written. A stack of these replaces recursion. */
interface OpenContent {
  /** The element whose end tag follows the content, if its tags are written too. */
  readonly element: RawElement | null;
  readonly content: LaidOutContent;
  next: number;
  /** Whether the namespaces in scope are those that the element's own children were parsed under. */
  readonly hasSourceScope: boolean;
  /** The height of the namespace stack outside the element. */
  readonly height: number;
  readonly newline: string;
}

/** Writes nodes, copying from their source all that is unchanged. */
export class TreeWriter {
  readonly tags: TagWriter;
  private readonly values: ValueWriter;
  private readonly namespaces: TagNamespaces;
  private readonly openContents: OpenContent[] = [];
  private readonly inSourceScope: SourceCopyRules;
  private readonly inOtherScope: SourceCopyRules;

  constructor(
    private readonly out: Output,
    private readonly rules: SaveRules,
    destination: Destination,
    private readonly stack = new NamespaceStack(),
  ) {
    this.values = new ValueWriter(out, destination);
    this.namespaces = new TagNamespaces(stack, destination);
    this.tags = new TagWriter(out, rules, destination, this.values, this.namespaces);
    this.inSourceScope = new SourceCopyRules(out, rules, destination, stack, true);
    this.inOtherScope = new SourceCopyRules(out, rules, destination, stack, false);
  }

  /** For the children of a parent whose namespaces are as they were parsed. */
  get copyRules(): CopyRules {
    return this.inSourceScope;
  }

  /** `carriedScope` holds the bindings from around an element that it must declare. */
  write(top: RawNode, context: LayoutContext, hasSourceScope: boolean, carriedScope: CarriedScope): void {
    if (isElement(top)) this.open(top, context, hasSourceScope, carriedScope);
    else this.writeOther(top);
    this.writeOpenContents();
  }

  /** Writes content that has been laid out, without any tags around it. */
  writeContent(content: LaidOutContent, hasSourceScope: boolean): void {
    this.openContent(null, content, hasSourceScope, this.stack.height);
    this.writeOpenContents();
  }

  layOut(element: RawElement, context: LayoutContext, hasSourceScope: boolean): LaidOutContent {
    const copyRules = hasSourceScope ? this.inSourceScope : this.inOtherScope;
    const { rules, out } = this;
    return (
      loneContent(element, context, rules, copyRules) ??
      new ContentLayout(element, context, rules, out.newline).layOut(copyRules)
    );
  }

  /** Writes a start tag and binds what it declares. Returns the stack height to give to `leaveTag`. */
  enterTag(element: RawElement, context: LayoutContext, carriedScope: CarriedScope, isEmpty: boolean): number {
    const outerHeight = this.stack.height;
    this.namespaces.enter(element, carriedScope);
    this.tags.writeStart(element, context, isEmpty);
    return outerHeight;
  }

  leaveTag(outerHeight: number): void {
    this.stack.unwind(outerHeight);
  }

  private openContent(
    element: RawElement | null,
    content: LaidOutContent,
    hasSourceScope: boolean,
    height: number,
  ): void {
    this.openContents.push({ element, content, next: 0, hasSourceScope, height, newline: this.out.newline });
  }

  private writeOpenContents(): void {
    for (let open = this.openContents.at(-1); open; open = this.openContents.at(-1)) {
      const segment = open.content.segments[open.next++];
      if (segment) this.writeSegment(open, segment);
      else this.close(open);
    }
  }

  private writeSegment({ content, hasSourceScope, newline }: OpenContent, segment: Segment): void {
    const { out } = this;
    const { gap, range, node } = segment;
    if (gap !== '') out.writeSpace(gap);
    out.followNewline(gap === '' ? newline : (firstLineEnd(gap) ?? newline));
    if (range) out.copy(range.source, range.start, range.end);
    else if (isElement(node))
      this.open(node, content.contextOf(segment), hasSourceScope && segment.isOriginal, node.carriedScope);
    else this.writeOther(node as RawNode);
  }

  private open(element: RawElement, context: LayoutContext, isInOwnScope: boolean, carriedScope: CarriedScope): void {
    const { out, inSourceScope } = this;
    const parsed = isParsed(element) ? element : null;
    let hasSourceScope = isInOwnScope || (parsed?.source.usesNamespaces === false && this.stack.defaultUri === null);
    const mayCopy = parsed !== null && hasSourceScope && !carriedScope?.size;
    if (mayCopy && inSourceScope.canCopy(parsed) && keepsSourceLines(parsed, context, this.rules)) {
      out.copy(parsed.source, parsed.source.start(parsed.row), parsed.source.end(parsed.row));
      return;
    }
    const isUnread = mayCopy && inSourceScope.canCopyContent(parsed);
    // Reading `firstChild` would build all the children.
    const child = isUnread ? null : (loneChildrenOf(element)?.[0] ?? element.firstChild);
    const isEmpty = !isUnread && child === null;
    const outerHeight = this.stack.height;
    if (mayCopy && !isEmpty && inSourceScope.canCopyStartTag(parsed)) {
      out.copy(parsed.source, parsed.source.start(parsed.row), parsed.source.contentStart(parsed.row));
    } else {
      this.enterTag(element, context, carriedScope, isEmpty);
      hasSourceScope &&= this.tags.hasSourceDeclarations;
    }
    if (isEmpty) this.leaveTag(outerHeight);
    else if (isUnread && hasSourceScope && keepsSourceLines(parsed, context, this.rules)) {
      out.copy(parsed.source, parsed.source.contentStart(parsed.row), parsed.source.contentEnd(parsed.row));
      this.endElement(element, outerHeight);
    } else if (child && isOnlyValue(child)) {
      this.values.writeText(child as RawData);
      this.endElement(element, outerHeight);
    } else this.openContent(element, this.layOut(element, context, hasSourceScope), hasSourceScope, outerHeight);
  }

  private close({ element, content, height, newline }: OpenContent): void {
    this.out.writeSpace(content.closingGap);
    this.out.followNewline(newline);
    if (element) this.endElement(element, height);
    this.openContents.pop();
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

/** The fast path: most elements hold one text that is new or starts with no whitespace, and so needs no layout. */
const isOnlyValue = (node: RawNode): boolean =>
  node.nodeType === TEXT_NODE &&
  node.nextSibling === null &&
  (!node.source || (node as RawData).data.charCodeAt(0) > 0x20);
