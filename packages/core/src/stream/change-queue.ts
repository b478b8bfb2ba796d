import { childrenOf, type RawNode } from '../dom/nodes/raw.js';
import { AFTER_START_TAG, type Predecessor } from '../layout/block-spacer.js';
import { firstBehindComments } from '../layout/entries.js';
import { hasLineEnd } from '../layout/lines.js';
import { kindOf } from '../layout/segments.js';
import { type ContentListener, scanText } from '../layout/shape.js';
import { ModelInSource, type SiblingModel } from '../layout/siblings.js';
import {
  indentAtEnd,
  lookupsAround,
  SkippedElement,
  StreamedElement,
  StreamedModels,
} from '../layout/stream-models.js';
import { NOT_SPACE, unshared } from '../syntax/chars.js';
import { indentAt } from '../syntax/indent.js';
import type { NamespaceScope } from '../syntax/namespaces.js';
import { CDATA, COMMENT, END_OF_INPUT, END_TAG, OUTER_SPACE, START_TAG, TEXT, type Token } from '../syntax/token.js';
import type { Tokenizer } from '../syntax/tokenizer.js';
import type { IndexedSpan, PassListener } from './record-finder.js';
import { Splicer, type StreamChange } from './splicer.js';
import type { Ancestor } from './stand-ins.js';
import type { TextWindow } from './text-window.js';

/** A change waits until this many more characters have been read, to learn whether its parent's content is inline. */
const LOOKAHEAD = 4096;

const AFTER_CHILD: Predecessor = { isInPlace: true, introduces: false, isStartTag: false };
const AFTER_LEADING_COMMENT: Predecessor = { isInPlace: true, introduces: true, isStartTag: false };

/** What follows a change, until the next tokens have been read. */
const OPEN_END = { gapAfter: '', successor: 'markup' } as const;

/** Tracks the layout around a stream's records, and holds each change back until its layout can be decided. */
export class ChangeQueue implements PassListener {
  private readonly open: StreamedElement[] = [];
  private readonly models = new StreamedModels();
  private readonly changes: StreamChange[] = [];
  private splicer: Splicer | null = null;
  /** The whitespace just before the current token or span. */
  private gap = '';
  /** The offset of what follows `gap`. */
  private position = 0;
  private predecessor = AFTER_START_TAG;
  /** The indent of what comes next, if it starts a line. */
  private indent: string | null = null;
  /** The model for nodes inserted before the next span, or `'next'` if that model is the span itself. */
  private nearest: SiblingModel | null | 'next' = 'next';
  /** The latest change, until the token after its `gapAfter` has been seen. */
  private unfinished: StreamChange | null = null;
  /** The latest change, while only comments have followed it on its line. */
  private beforeComments: StreamChange | null = null;
  /** Receives text, or the entity references in a text that stand on lines of their own. */
  private readonly textListener: ContentListener = {
    addChild: (gap) => {
      if (this.unfinished) this.unfinished.gapAfter = gap;
      this.addChild(gap, false, 'markup');
    },
    addText: () => {
      this.parent.shape.addText();
      this.finishChange('markup');
    },
  };

  constructor(
    private readonly tokenizer: Tokenizer,
    private readonly window: TextWindow,
  ) {
    if (!tokenizer.allowsManyDocuments) return;
    // The roots are laid out as the children of an element that has no tags.
    this.open.push(new StreamedElement(null, '', '', '', 'default'));
    this.indent = '';
  }

  /** Where the text that is still to be written starts. */
  get neededFrom(): number {
    return this.splicer?.written ?? 0;
  }

  private get parent(): StreamedElement {
    return this.open.at(-1) as StreamedElement;
  }

  pass(read: Token, ancestor: Ancestor | null): void {
    const { tokenizer } = this;
    const token = read === OUTER_SPACE ? TEXT : read;
    if (token === START_TAG) this.passStartTag(ancestor as Ancestor);
    else if (token === END_TAG) this.passEndTag();
    else if (token === END_OF_INPUT) this.finishChange('endTag');
    else if (this.open.length > 0) this.passContent(token);
    if (token !== TEXT) this.gap = '';
    this.indent = token === TEXT ? indentAtEnd(tokenizer.text.slice(tokenizer.start, tokenizer.end)) : null;
    this.position = tokenizer.endOffset;
    if (token !== TEXT) this.startOutput();
    this.spliceDue(token === END_OF_INPUT ? Infinity : this.position);
    if (token === END_OF_INPUT) this.splicer?.finish(this.position);
  }

  passElement(scope: NamespaceScope): void {
    const { tokenizer, parent } = this;
    const model = new SkippedElement(tokenizer, scope, this.indent);
    this.addChild(this.gap, true, 'markup');
    this.models.add(tokenizer.name.qualifiedName, model);
    this.finishElement(parent.addElement(tokenizer.name.qualifiedName, model), tokenizer.endOffset);
  }

  startSpan(): void {
    this.startOutput();
    this.addChild(this.gap, !this.tokenizer.isInEntity, 'markup');
  }

  /** `standIn` holds the nodes that now stand in the span's place. It is `null` if the span is unchanged. */
  endSpan(span: IndexedSpan, standIn: RawNode | null): void {
    const { parent } = this;
    const { source } = span;
    const name = source.isFromEntity(1) ? null : source.name(1).qualifiedName;
    const earlier = name === null ? null : parent.latestNamed(name);
    const previous = parent.latest;
    const own = name === null ? null : parent.addElement(name, new ModelInSource(source, 1));
    const before = this.nearest === 'next' ? (own ?? previous) : this.nearest;
    const start = source.place.offset;
    const end = start + source.text.length;
    const nodes = standIn ? childrenOf(standIn) : [];
    if (standIn) {
      parent.hasNewText ||= nodes.some(
        (node) => kindOf(node, { keepsReferences: (from) => from === source }) === 'text',
      );
      const lookups = lookupsAround(parent, nodes, before, earlier);
      const { predecessor, gap: gapBefore } = this;
      const first = standIn.firstChild;
      this.enqueue({ span, parent, start, end, first, stop: null, lookups, predecessor, gapBefore, ...OPEN_END });
    }
    this.models.addRecord(source);
    const isGone =
      standIn !== null && !nodes.some((node) => node.source === source && source.parent(node.row ?? 0) === 0);
    this.finishElement(isGone ? before : parent.latest, end);
  }

  /** The output that no later change can affect. With `isFinal`, all of it. */
  takeBytes(isFinal: boolean): Uint8Array | null {
    if (!this.splicer) return null;
    if (isFinal) {
      this.unfinished = null;
      this.spliceDue(Infinity);
    }
    const [waiting] = this.changes;
    this.splicer.passTo(waiting ? waiting.start - waiting.gapBefore.length : this.position - this.gap.length);
    return this.splicer.takeBytes();
  }

  private startOutput(): void {
    this.splicer ??= new Splicer(this.tokenizer.documentInfo, this.window, this.models);
  }

  private finishElement(nearest: SiblingModel | null, end: number): void {
    this.nearest = nearest;
    this.predecessor = AFTER_CHILD;
    this.gap = '';
    this.indent = null;
    this.position = end;
    this.spliceDue(end);
  }

  private enqueue(change: StreamChange): void {
    this.changes.push(change);
    this.unfinished = change;
    this.beforeComments = change;
  }

  private passStartTag({ name, attributes }: Ancestor): void {
    const { tokenizer, open, gap } = this;
    const outer = open.at(-1) ?? null;
    const indent = outer ? this.indent : (indentAt(this.window.slice(0, tokenizer.offset), tokenizer.offset) ?? '');
    const startTag = unshared(tokenizer.text.slice(tokenizer.start, tokenizer.end));
    const rule = attributes.find(({ name }) => name.qualifiedName === 'xml:space')?.value;
    const spaceMode = (rule ?? outer?.spaceMode) === 'preserve' ? 'preserve' : 'default';
    const element = new StreamedElement(outer, startTag, unshared(gap), indent, spaceMode);
    if (outer) this.addChild(gap, true, 'markup');
    outer?.addElement(name.qualifiedName, element.model);
    this.models.add(name.qualifiedName, element.model);
    open.push(element);
    this.predecessor = AFTER_START_TAG;
    this.nearest = 'next';
  }

  private passEndTag(): void {
    this.finishChange('endTag');
    this.open.pop()?.end(this.gap);
    this.predecessor = AFTER_CHILD;
    this.nearest = this.open.at(-1)?.latest ?? null;
  }

  private passContent(token: Token): void {
    const { text, start, end, textClasses } = this.tokenizer;
    this.nearest = 'next';
    if (token === CDATA) this.textListener.addText();
    else if (token !== TEXT) this.addChild(this.gap, false, token === COMMENT ? 'comment' : 'markup');
    else if (textClasses & NOT_SPACE) this.gap = scanText(text, start, end, this.textListener);
    else {
      this.gap = text.slice(start, end);
      if (hasLineEnd(this.gap)) this.endLine();
      if (this.unfinished) this.unfinished.gapAfter = this.gap;
    }
    if (token !== TEXT)
      this.predecessor = token === COMMENT && this.indent !== null ? AFTER_LEADING_COMMENT : AFTER_CHILD;
    else if (textClasses & NOT_SPACE) this.predecessor = AFTER_CHILD;
  }

  private addChild(gap: string, isElement: boolean, kind: StreamChange['successor']): void {
    this.finishChange(kind);
    this.parent.addChild(gap, isElement);
  }

  private finishChange(successor: StreamChange['successor']): void {
    if (this.unfinished) this.unfinished.successor = successor;
    this.unfinished = null;
    if (successor !== 'comment') this.beforeComments = null;
  }

  /** Moves the nodes inserted after a record behind the comments that end its line, as `after` does in a tree. */
  private endLine(): void {
    const change = this.beforeComments;
    this.beforeComments = null;
    if (change?.successor !== 'comment' || this.changes.at(-1) !== change) return;
    const first = firstBehindComments(change.first);
    if (!first) return;
    change.stop = first;
    const lookups: StreamChange['lookups'] = (_, isOriginal) => change.lookups(1, isOriginal);
    const { position } = this;
    const around = { start: position, end: position, predecessor: AFTER_CHILD, gapBefore: '', ...OPEN_END };
    this.enqueue({ ...change, ...around, first, stop: null, lookups });
    this.beforeComments = null;
  }

  private spliceDue(position: number): void {
    const { changes } = this;
    while (changes[0] && changes[0] !== this.unfinished && changes[0].end + LOOKAHEAD <= position)
      this.splicer?.splice(changes.shift() as StreamChange, this.window.newlineBefore(this.position));
  }
}
