import { childrenOf, isText, type RawNode } from '../dom/raw.js';
import { CDATA, END_OF_INPUT, END_TAG, OUTER_SPACE, START_TAG, TEXT, type Token } from '../syntax/token.js';
import type { Tokenizer } from '../syntax/tokenizer.js';
import { isGap } from '../write/origin.js';
import { FirstLineEnd } from './first-line-end.js';
import type { Bystander, Unit } from './record-scanner.js';
import { type Change, endOf, Splicer, startOf } from './splicer.js';
import { gapAt, Surroundings } from './surroundings.js';
import type { TextWindow } from './text-window.js';

/** A change waits until this many more characters have been read, to learn whether its parent holds mixed content. */
const LOOKAHEAD = 4096;

/** Follows the layout around a stream's records, and holds each change back until it is clear how to lay it out. */
export class ChangeQueue implements Bystander {
  private readonly open: Surroundings[] = [];
  private readonly changes: Change[] = [];
  private splicer: Splicer | null = null;
  /** The whitespace just before the current token or unit. */
  private gap = '';
  /** The offset of what follows `gap`. */
  private position = 0;
  /** The latest change, until the token after its `gapAfter` has been seen. */
  private unfinished: Change | null = null;
  private readonly newline = new FirstLineEnd();

  constructor(
    private readonly tokenizer: Tokenizer,
    private readonly window: TextWindow,
  ) {}

  /** Where the text that is still to be written starts. */
  get neededFrom(): number {
    return this.splicer?.written ?? 0;
  }

  addText(text: string): void {
    this.newline.search(text);
  }

  pass(token: Token): void {
    const { tokenizer, open } = this;
    const outer = open.at(-1) ?? null;
    const gap = token === TEXT ? gapAt(tokenizer) : null;
    if (gap !== null) {
      if (this.unfinished) this.unfinished.gapAfter = gap;
    } else if (token === END_TAG) {
      this.finishChange(true);
      open.pop();
    } else if (outer && (token === TEXT || token === CDATA)) {
      outer.hasText = true;
      this.finishChange(false);
    } else if (token !== OUTER_SPACE) this.meetChild(token === START_TAG);
    if (token === START_TAG)
      open.push(new Surroundings(outer, outer ? this.gap : this.window.slice(0, tokenizer.offset), tokenizer));
    this.gap = gap ?? '';
    this.position = tokenizer.endOffset;
    this.splicer ??= new Splicer(tokenizer, this.window);
    this.spliceDue(token === END_OF_INPUT ? Infinity : this.position);
  }

  startUnit(): void {
    this.meetChild(!this.tokenizer.isInEntity);
  }

  endUnit(unit: Unit, holder: RawNode): void {
    const surroundings = this.open.at(-1) as Surroundings;
    if (childrenOf(holder).some((node) => isText(node) && !isGap(node))) surroundings.hasText = true;
    if (!holder.isUntouched) {
      this.unfinished = {
        unit,
        holder,
        surroundings,
        gapBefore: this.gap,
        linedGap: surroundings.lastGap,
        gapAfter: '',
        isLast: false,
        adjacent: null,
      };
      const previous = this.changes.at(-1);
      if (previous && endOf(previous) === unit.source.place.offset) previous.adjacent = this.unfinished;
      this.changes.push(this.unfinished);
    }
    this.gap = '';
    this.position = unit.source.place.offset + unit.source.text.length;
    this.spliceDue(this.position);
  }

  /** The output that no later change can affect. With `isFinal`, all of it. */
  takeBytes(isFinal: boolean): Uint8Array | null {
    if (!this.splicer) return null;
    if (isFinal) {
      this.finishChange(false);
      this.spliceDue(Infinity);
    }
    const [waiting] = this.changes;
    this.splicer.passTo(waiting ? startOf(waiting) : this.position - this.gap.length);
    return this.splicer.takeBytes();
  }

  private meetChild(isElement: boolean): void {
    const surroundings = this.open.at(-1);
    this.finishChange(false);
    surroundings?.noteGapBeforeChild(this.gap);
    if (surroundings && isElement) surroundings.firstChildTagEnd ||= this.tokenizer.endOffset;
  }

  private finishChange(isLast: boolean): void {
    if (this.unfinished) this.unfinished.isLast = isLast;
    this.unfinished = null;
  }

  private spliceDue(position: number): void {
    const { changes } = this;
    for (
      let [change] = changes;
      change && change !== this.unfinished && endOf(change) + LOOKAHEAD <= position;
      [change] = changes
    ) {
      this.splicer?.splice(change, this.newline.before(this.position));
      changes.shift();
    }
  }
}
