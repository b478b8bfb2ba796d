import { COMMENT_NODE, TEXT_NODE } from '@xmlwright/base';
import {
  childrenOf,
  isElement,
  isParsed,
  type Parsed,
  type RawData,
  type RawElement,
  type RawNode,
} from '../dom/raw.js';
import { NamespaceStack, type Scope } from '../syntax/namespaces.js';
import type { Source } from '../syntax/source.js';
import { TEXT } from '../syntax/token.js';
import { TagNamespaces } from './declarations.js';
import type { Destination } from './destination.js';
import type { Style } from './format.js';
import { chooseLayout, type Layout, type Place } from './layout.js';
import { writeLeaf } from './leaf.js';
import { indentAfter, withLineEnds } from './lines.js';
import {
  gapText,
  hasSourceData,
  isGap,
  isOriginalChild,
  lastOfIntactEntity,
  lastOfUntouchedRun,
  usesNamespaces,
} from './origin.js';
import type { Output } from './output.js';
import { LineKeeping, type Upcoming } from './spacing.js';
import { TagWriter } from './tags.js';
import { ValueWriter } from './value.js';

/** How many removed siblings may lie between two that still count as written side by side. */
const JOIN_REACH = 16;

/** An element whose content is being written. */
class Frame implements Upcoming {
  child: RawNode | null;
  /** The last child written that is not a gap. */
  previous: RawNode | null = null;
  /** The entities without a value in text that this element has lost, once they have been looked for. */
  lostEntities: readonly string[] | null = null;

  constructor(
    readonly element: RawElement,
    readonly layout: Layout | null,
    /** The place of its children, but for their indentation. */
    readonly inside: Omit<Place, 'indent'>,
    readonly outerHeight: number,
    readonly outerNewline: string,
  ) {
    this.child = element.firstChild;
  }

  isJoined(): boolean {
    const { element, previous } = this;
    const child = this.child as RawNode;
    if (!isOriginalChild(child, element) || (previous && !isOriginalChild(previous, element))) return false;
    if (this.layout?.lacksGaps) return true;
    const { source } = child;
    let row = previous ? source.next(previous.row as number) : (element.row as number) + 1;
    for (let skipped = 0; row < child.row && skipped < JOIN_REACH && !source.isSpace(row); skipped++)
      row = source.next(row);
    return row === child.row;
  }

  isOriginal(): boolean {
    return isOriginalChild(this.child as RawNode, this.element);
  }

  isComment(): boolean {
    return this.child?.nodeType === COMMENT_NODE;
  }

  nextGap(): string | null {
    for (let node = this.child; node; node = node.nextSibling) {
      if (isGap(node)) return gapText(node.source, node.row);
      if (isOriginalChild(node, this.element)) return null;
    }
    const spacing = this.layout?.spacing;
    return spacing instanceof LineKeeping ? spacing.closingGap : null;
  }
}

/** Writes nodes, copying from their source all that is unchanged. */
export class TreeWriter {
  readonly tags: TagWriter;
  private readonly values: ValueWriter;
  private readonly namespaces: TagNamespaces;
  private readonly frames: Frame[] = [];

  constructor(
    private readonly out: Output,
    private readonly style: Style,
    private readonly destination: Destination,
    private readonly stack = new NamespaceStack(),
  ) {
    this.values = new ValueWriter(out, destination);
    this.namespaces = new TagNamespaces(stack, destination.dtd);
    this.tags = new TagWriter(out, style, destination, this.values, this.namespaces);
  }

  /** `carriedScope` holds the bindings from around an element that it must declare. */
  write(top: RawNode, place: Place, carriedScope: Scope | null | undefined): void {
    const { frames } = this;
    if (isElement(top)) this.open(top, place, carriedScope);
    else this.writeOther(top, null);
    while (frames.length > 0) {
      const frame = frames[frames.length - 1] as Frame;
      if (frame.child) this.writeChild(frame, frame.child);
      else this.close(frame);
    }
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

  private writeChild(frame: Frame, child: RawNode): void {
    const { element, layout, inside } = frame;
    const isOriginal = isOriginalChild(child, element);
    const hasSourceScope = isOriginal && inside.hasSourceScope;
    const lastOfEntity = isOriginal ? this.lastOfReference(child, hasSourceScope) : null;
    if (layout && !lastOfEntity && child.nodeType === TEXT_NODE) {
      this.passGap(layout, child, isOriginal);
      frame.child = child.nextSibling;
      return;
    }
    let gap = '';
    if (layout) {
      gap = layout.spacing.before(frame);
      this.writeGap(frame, gap, layout.spacing.newline);
    }
    const last = lastOfEntity ?? child;
    frame.previous = last;
    frame.child = last.nextSibling;
    if (lastOfEntity) this.copyWhole(child as Parsed);
    else if (!isElement(child)) this.writeOther(child, frame);
    else if (hasSourceScope && this.isCopyable(child, inside.isDisplaced)) this.copyRun(frame, child as Parsed);
    else {
      const indent = layout && (this.style.layout === 'compact' ? '' : indentAfter(gap));
      const isDisplaced = indent !== null && (inside.isDisplaced || !isOriginal);
      this.open(
        child,
        { indent, step: inside.step, isDisplaced, preservesSpace: inside.preservesSpace, hasSourceScope },
        child.carriedScope,
      );
    }
  }

  /** If `first` begins the nodes of an entity whose reference still means them here, the last of those nodes. */
  private lastOfReference(first: Parsed, hasSourceScope: boolean): RawNode | null {
    if (!first.source.isFromEntity(first.row) || !this.destination.understands(first.source)) return null;
    const last = lastOfIntactEntity(first);
    if (!last || hasSourceScope) return last;
    return this.stack.defaultUri === null && !usesNamespaces(first, last) ? last : null;
  }

  /** Content from another document takes the line ends of this one. */
  private writeGap({ element, outerNewline }: Frame, gap: string, newline: string): void {
    const isForeign = isParsed(element) && element.source.documentInfo !== this.out.home;
    this.out.writeSpace(isForeign ? withLineEnds(gap, outerNewline) : gap);
    if (!isForeign) this.out.followNewline(newline);
  }

  private passGap({ spacing, closingRow }: Layout, gap: RawNode, isOriginal: boolean): void {
    if (!isParsed(gap)) return;
    const written = gapText(gap.source, gap.row);
    const text = gap.source.documentInfo === this.out.home ? written : withLineEnds(written, this.out.newline);
    if (isOriginal && gap.row === closingRow && spacing instanceof LineKeeping) spacing.closingGap = text;
    else spacing.gap(text);
    this.reach(gap.source, gap.source.end(gap.row));
  }

  private isCopyable({ isUntouched, source, row = 0, carriedScope }: RawElement, isDisplaced: boolean): boolean {
    const { style } = this;
    if (!isUntouched || !source || isDisplaced || carriedScope?.size || source.isFromEntity(row)) return false;
    if (style.layout !== 'preserve' || style.quote !== null || style.expandsEmpty) return false;
    const { ignoreComments, ignoreWhitespace } = source.documentInfo.options;
    return !ignoreComments && !ignoreWhitespace && this.destination.understands(source) && this.out.trusts(source);
  }

  private copyWhole({ source, row }: Parsed): void {
    this.out.copy(source, source.start(row), source.end(row));
    this.reach(source, source.end(row));
  }

  /** Copies a child with the untouched siblings that follow it, so that a long list costs one copy. */
  private copyRun(frame: Frame, first: Parsed): void {
    const last = lastOfUntouchedRun(first, frame.layout !== null);
    const { source } = first;
    this.out.copy(source, source.start(first.row), source.end(last.row));
    this.reach(source, source.end(last.row));
    frame.previous = last;
    frame.child = last.nextSibling;
  }

  private reach(source: Source, offset: number): void {
    if (source.documentInfo === this.out.home)
      this.tags.horizon = Math.max(this.tags.horizon, source.place.offset + offset);
  }

  private open(element: RawElement, place: Place, carriedScope: Scope | null | undefined): void {
    const { out, stack, tags } = this;
    let { hasSourceScope } = place;
    if (isParsed(element)) {
      const { source, row } = element;
      hasSourceScope ||= !source.usesNamespaces && stack.defaultUri === null;
      if (hasSourceScope && !carriedScope?.size && this.isCopyable(element, place.isDisplaced)) {
        this.copyWhole(element);
        return;
      }
      this.reach(source, source.contentStart(row));
    }
    const isEmpty = element.firstChild === null;
    const outerHeight = this.enterTag(element, place, carriedScope, isEmpty);
    if (isEmpty) {
      this.leaveTag(outerHeight);
      return;
    }
    if (isParsed(element)) {
      const firstChild = element.source.firstSpelledElement(element.row);
      if (firstChild > 0) this.reach(element.source, element.source.contentStart(firstChild));
    }
    const preservesSpace = spaceRule(element) ?? place.preservesSpace;
    const layout = preservesSpace ? null : chooseLayout(element, place, this.style, out.newline);
    const inside = {
      step: layout?.step ?? place.step,
      isDisplaced: place.isDisplaced && layout !== null,
      preservesSpace,
      hasSourceScope: hasSourceScope && tags.hasSourceDeclarations,
    };
    this.frames.push(new Frame(element, layout, inside, outerHeight, out.newline));
  }

  private close(frame: Frame): void {
    const { element, layout, outerHeight, outerNewline } = frame;
    if (layout) this.writeGap(frame, layout.spacing.beforeEndTag(), outerNewline);
    this.tags.writeEnd(element);
    if (isParsed(element)) this.reach(element.source, element.source.end(element.row));
    this.leaveTag(outerHeight);
    this.out.followNewline(outerNewline);
    this.frames.pop();
  }

  private writeOther(node: RawNode, frame: Frame | null): void {
    if (node.nodeType !== TEXT_NODE) {
      writeLeaf(node, this.out);
      return;
    }
    const text = node as RawData;
    if (!isParsed(text)) this.values.writeNew(text.data, '', frame ? this.lostEntities(frame) : []);
    else if (text.source.isFromEntity(text.row))
      this.values.writeNew(text.data, '', this.destination.unresolvedIn(text.source, text.data));
    else {
      const { source, row } = text;
      this.values.write(text.data, '', { source, start: source.start(row), end: source.end(row) }, hasSourceData(text));
    }
  }

  /** Text that replaces `a&nbsp;b` was most likely made from it, so its `&nbsp;` stays a reference. */
  private lostEntities(frame: Frame): readonly string[] {
    const { element } = frame;
    if (!isParsed(element) || !element.source.documentInfo.entities.hasUnresolved) return [];
    if (frame.lostEntities) return frame.lostEntities;
    const { source } = element;
    const kept = new Set(childrenOf(element).map((child) => (child.source === source ? child.row : -1)));
    let lost = '';
    for (let row = element.row + 1; row < source.next(element.row); row = kept.has(row) ? source.next(row) : row + 1) {
      if (source.token(row) === TEXT && !kept.has(row)) lost += gapText(source, row);
    }
    frame.lostEntities = this.destination.unresolvedIn(source, lost);
    return frame.lostEntities;
  }
}

/** Whether the element's `xml:space` says to preserve, or `undefined` if it has none. */
export function spaceRule(element: RawElement): boolean | undefined {
  for (const { name, value } of element.attributes) {
    if (name === 'xml:space') return value === 'preserve';
  }
  return undefined;
}
