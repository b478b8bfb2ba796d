import { childrenOf, isElement, isText, type RawNode } from '../dom/nodes/raw.js';
import { FirstLineEnd } from '../layout/first-line-end.js';
import { hasLineEnd } from '../layout/lines.js';
import { freedomOfTag, indentAtEnd, PassedModels, PassingElement, sitesAround } from '../layout/passed.js';
import { roleOf } from '../layout/pieces.js';
import { type ContentListener, followText } from '../layout/shape.js';
import { ModelInSource, type Sibling } from '../layout/siblings.js';
import { AFTER_START_TAG, type Predecessor } from '../layout/spacing.js';
import { NOT_SPACE, unshared } from '../syntax/chars.js';
import { indentAt } from '../syntax/indent.js';
import { CDATA, COMMENT, END_OF_INPUT, END_TAG, START_TAG, TEXT, type Token } from '../syntax/token.js';
import type { Tokenizer } from '../syntax/tokenizer.js';
import type { Change } from './change.js';
import type { Bystander, Unit } from './record-scanner.js';
import { Splicer } from './splicer.js';
import type { TextWindow } from './text-window.js';

/** A change waits until this many more characters have been read, to learn whether its parent's content is inline. */
const LOOKAHEAD = 4096;

const AFTER_CHILD: Predecessor = { isInPlace: true, leads: false, isStartTag: false };
const AFTER_LEADING_COMMENT: Predecessor = { isInPlace: true, leads: true, isStartTag: false };

/** Follows the layout around a stream's records, and holds each change back until it is clear how to lay it out. */
export class ChangeQueue implements Bystander, ContentListener {
  private readonly open: PassingElement[] = [];
  private readonly models = new PassedModels();
  private readonly newline = new FirstLineEnd();
  private readonly changes: Change[] = [];
  private splicer: Splicer | null = null;
  /** The whitespace just before the current token or unit. */
  private gap = '';
  /** The offset of what follows `gap`. */
  private position = 0;
  private predecessor = AFTER_START_TAG;
  /** The indent of what comes next, if it starts a line. */
  private indent: string | null = null;
  /** The model of nodes that are put before the next unit, or `'next'` if that is the unit itself. */
  private nearest: Sibling | null | 'next' = 'next';
  /** The latest change, until the token after its `gapAfter` has been seen. */
  private unfinished: Change | null = null;
  /** The latest change, while only comments have followed it on its line. */
  private beforeComments: Change | null = null;

  constructor(
    private readonly tokenizer: Tokenizer,
    private readonly window: TextWindow,
  ) {}

  /** Where the text that is still to be written starts. */
  get neededFrom(): number {
    return this.splicer?.written ?? 0;
  }

  get isSpacePreserved(): boolean {
    return this.open.at(-1)?.freedom === 'preserved';
  }

  private get parent(): PassingElement {
    return this.open.at(-1) as PassingElement;
  }

  addText(text: string): void {
    this.newline.search(text);
  }

  pass(token: Token): void {
    const { tokenizer } = this;
    if (token === START_TAG) this.passStartTag();
    else if (token === END_TAG) this.passEndTag();
    else if (this.open.length > 0) this.passContent(token);
    if (token !== TEXT) this.gap = '';
    this.indent = token === TEXT ? indentAtEnd(tokenizer.text.slice(tokenizer.start, tokenizer.end)) : null;
    this.position = tokenizer.endOffset;
    this.splicer ??= new Splicer(tokenizer, this.window, this.models);
    this.spliceDue(token === END_OF_INPUT ? Infinity : this.position);
  }

  startUnit(): void {
    this.addChild(this.gap, !this.tokenizer.isInEntity, 'markup');
  }

  /** `holder` has what now stands in the unit's place, or is `null` if that is unchanged. */
  endUnit(unit: Unit, holder: RawNode | null): void {
    const { parent } = this;
    const { source } = unit;
    const name = source.isFromEntity(1) ? null : source.name(1).qualifiedName;
    const earlier = name === null ? null : parent.latestNamed(name);
    const previous = parent.latest;
    const own = name === null ? null : parent.addElement(name, new ModelInSource(source, 1));
    const before = this.nearest === 'next' ? (own ?? previous) : this.nearest;
    const start = source.place.offset;
    const end = start + source.text.length;
    const nodes = holder ? childrenOf(holder) : [];
    if (holder) {
      parent.hasNewText ||= nodes.some(
        (node) => roleOf(node, { keepsReferences: (from) => from === source }) === 'text',
      );
      const sites = sitesAround(parent, nodes, before, new Map(name === null ? [] : [[name, earlier]]));
      const { predecessor, gap: gapBefore } = this;
      const first = holder.firstChild;
      this.enqueue({ unit, parent, start, end, first, stop: null, sites, predecessor, gapBefore, ...OPEN_END });
    }
    this.models.addRecord(source);
    const isGone =
      holder !== null && !nodes.some((node) => node.source === source && source.parent(node.row ?? 0) === 0);
    this.nearest = isGone ? before : parent.latest;
    this.predecessor = AFTER_CHILD;
    this.gap = '';
    this.indent = null;
    this.position = end;
    this.spliceDue(end);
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

  /** An entity reference on a line of its own, inside a text. */
  child(gap: string): void {
    if (this.unfinished) this.unfinished.gapAfter = gap;
    this.addChild(gap, false, 'markup');
  }

  text(): void {
    this.parent.shape.hasText = true;
    this.unfinished = null;
    this.beforeComments = null;
  }

  private enqueue(change: Change): void {
    this.changes.push(change);
    this.unfinished = change;
    this.beforeComments = change;
  }

  private passStartTag(): void {
    const { tokenizer, open, gap } = this;
    const outer = open.at(-1) ?? null;
    const indent = outer ? this.indent : (indentAt(this.window.slice(0, tokenizer.offset), tokenizer.offset) ?? '');
    const startTag = unshared(tokenizer.text.slice(tokenizer.start, tokenizer.end));
    const freedom = freedomOfTag(tokenizer) ?? outer?.freedom ?? 'free';
    const element = new PassingElement(outer, startTag, unshared(gap), indent, freedom);
    if (outer) this.addChild(gap, true, 'markup');
    outer?.addElement(tokenizer.name.qualifiedName, element);
    this.models.add(tokenizer.name.qualifiedName, element);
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
    if (token === CDATA) this.text();
    else if (token !== TEXT) this.addChild(this.gap, false, token === COMMENT ? 'comment' : 'markup');
    else if (textClasses & NOT_SPACE) this.gap = followText(text, start, end, this);
    else {
      this.gap = text.slice(start, end);
      if (hasLineEnd(this.gap)) this.endLine();
      if (this.unfinished) this.unfinished.gapAfter = this.gap;
    }
    if (token !== TEXT)
      this.predecessor = token === COMMENT && this.indent !== null ? AFTER_LEADING_COMMENT : AFTER_CHILD;
    else if (textClasses & NOT_SPACE) this.predecessor = AFTER_CHILD;
  }

  private addChild(gap: string, isElement: boolean, kind: Change['successor']): void {
    this.finishChange(kind);
    this.parent.addChild(gap, isElement);
  }

  private finishChange(successor: Change['successor']): void {
    if (this.unfinished) this.unfinished.successor = successor;
    this.unfinished = null;
    if (successor !== 'comment') this.beforeComments = null;
  }

  /** What was put after a record goes after the comments that end its line, as `after` would put it in a tree. */
  private endLine(): void {
    const change = this.beforeComments;
    this.beforeComments = null;
    if (change?.successor !== 'comment' || this.changes.at(-1) !== change) return;
    let record = change.first;
    while (record && record.source !== change.unit.source) record = record.nextSibling;
    const first = isElement(record) && !change.unit.source.isFromEntity(1) ? record.nextSibling : null;
    for (let node = first; node; node = node.nextSibling) if (isText(node)) return;
    if (!first) return;
    change.stop = first;
    const site = change.sites.after(1);
    const sites = { after: () => site, of: (row: number) => change.sites.of(row) };
    const { position } = this;
    const around = { start: position, end: position, predecessor: AFTER_CHILD, gapBefore: '', ...OPEN_END };
    this.enqueue({ ...change, ...around, first, stop: null, sites });
    this.beforeComments = null;
  }

  private spliceDue(position: number): void {
    const { changes } = this;
    for (
      let [change] = changes;
      change && change !== this.unfinished && change.end + LOOKAHEAD <= position;
      [change] = changes
    ) {
      this.splicer?.splice(change, this.newline.before(this.position));
      changes.shift();
    }
  }
}

const OPEN_END = { gapAfter: '', successor: 'markup' } as const;
