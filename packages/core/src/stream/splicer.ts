import { isElement, type Parsed, type RawNode } from '../dom/raw.js';
import { NamespaceStack } from '../syntax/namespaces.js';
import type { Tokenizer } from '../syntax/tokenizer.js';
import { Destination } from '../write/destination.js';
import { resolveStyle } from '../write/format.js';
import { firstLineEnd, indentAfter } from '../write/lines.js';
import { gapText, isGap, lastOfIntactEntity } from '../write/origin.js';
import { Output } from '../write/output.js';
import { chooseEncoding, withEncodingLabel } from '../write/prolog.js';
import { mendSeam, SEAM_LENGTH } from '../write/seam.js';
import { LineKeeping, type Upcoming } from '../write/spacing.js';
import { TreeWriter } from '../write/tree-writer.js';
import type { Unit } from './record-scanner.js';
import type { Surroundings } from './surroundings.js';
import type { TextWindow } from './text-window.js';

/** A unit that was changed, with the whitespace on both sides of it. */
export interface Change {
  readonly unit: Unit;
  /** Its children are what now stands in the unit's place. */
  readonly holder: RawNode;
  readonly surroundings: Surroundings;
  readonly gapBefore: string;
  /** The latest gap with a line end among its earlier siblings. */
  readonly linedGap: string | null;
  gapAfter: string;
  /** Whether the parent's end tag follows `gapAfter`. */
  isLast: boolean;
  /** The change that follows with nothing at all between. */
  adjacent: Change | null;
}

export const startOf = ({ unit, gapBefore }: Change): number => unit.source.place.offset - gapBefore.length;

export const endOf = ({ unit: { source } }: Change): number => source.place.offset + source.text.length;

const isOriginalIn = ({ unit: { source } }: Change, node: RawNode): node is Parsed =>
  node.source === source && source.parent(node.row ?? 0) === 0;

/** The whitespace after `from` and the new nodes that follow it, or `null` if an original node comes first. */
function gapAfterNew(first: Change, from: RawNode): string | null {
  for (let change: Change | null = first; change; change = change.adjacent) {
    for (let node = change === first ? from : change.holder.firstChild; node; node = node.nextSibling) {
      if (isOriginalIn(change, node)) return null;
    }
    if (change.gapAfter !== '') return change.gapAfter;
  }
  return null;
}

/** Changes with nothing but whitespace between them, whose lines are laid out together. */
interface Run {
  readonly spacing: LineKeeping;
  readonly surroundings: Surroundings;
  followsOriginal: boolean;
  isLast: boolean;
}

const STYLE = resolveStyle({});

/** Writes a stream's input with changes spliced in, as the tree's writer would lay them out. */
export class Splicer {
  /** The offset in the input up to which it has been written or replaced. */
  written = 0;
  private readonly out: Output;
  private readonly destination: Destination;
  private run: Run | null = null;
  private followsChange = false;

  /** Make it once the root's start tag has been read, when the encoding and the DTD are known. */
  constructor(
    private readonly tokenizer: Tokenizer,
    private readonly window: TextWindow,
  ) {
    const encoding = chooseEncoding(tokenizer, {});
    this.out = new Output(tokenizer, encoding, '\n', null);
    this.destination = new Destination(tokenizer, false);
    if (encoding.hasBom) this.out.write('\ufeff');
    if (encoding.isNew) {
      this.written = tokenizer.declaration?.end ?? 0;
      this.out.write(withEncodingLabel(window.slice(0, this.written), encoding.label));
    }
  }

  passTo(offset: number): void {
    if (offset <= this.written) return;
    this.endRun();
    if (this.followsChange) {
      this.written += mendSeam(this.out, this.window.slice(this.written, Math.min(this.written + SEAM_LENGTH, offset)));
      this.followsChange = false;
    }
    this.out.writeInput(this.window.slice(this.written, offset), this.written);
    this.written = offset;
  }

  /** `fileNewline` is for content that has no line end around it to follow. */
  splice(change: Change, fileNewline: string): void {
    const { unit, surroundings } = change;
    const { out } = this;
    const start = unit.source.place.offset;
    this.passTo(startOf(change));
    const run = surroundings.isLined ? this.runFor(change) : null;
    if (!run) {
      this.endRun();
      this.passTo(start);
    }
    out.followNewline(firstLineEnd(surroundings.outerGap ?? '') ?? fileNewline);
    this.writeNodes(change, run);
    this.written = endOf(change);
    this.followsChange = true;
    if (!run) return;
    if (change.gapAfter !== '') run.spacing.gap(change.gapAfter);
    run.isLast = change.isLast;
    this.written += change.gapAfter.length;
  }

  takeBytes(): Uint8Array {
    const bytes = this.out.takeBytes();
    this.tokenizer.input.decoder.spellings?.forgetBefore(this.written);
    return bytes;
  }

  private writeNodes(change: Change, run: Run | null): void {
    const {
      unit: { source, scope },
      surroundings,
      holder,
    } = change;
    const { step, preservesSpace } = surroundings;
    const writer = new TreeWriter(this.out, STYLE, this.destination, new NamespaceStack(scope));
    writer.tags.horizon = Math.max(source.place.offset, surroundings.firstChildTagEnd);
    let lastOwnRow = 0;
    for (let next = holder.firstChild; next; ) {
      const node: RawNode = next;
      const isOwn = isOriginalIn(change, node);
      const lastOfEntity: RawNode | null = isOwn && source.isFromEntity(node.row) ? lastOfIntactEntity(node) : null;
      next = (lastOfEntity ?? node).nextSibling;
      if (run && !lastOfEntity && isGap(node)) {
        run.spacing.gap(gapText(node.source, node.row));
        continue;
      }
      // A clone has the row of its original, which it was never written beside.
      if (run && isOwn && node.row <= lastOwnRow) run.followsOriginal = false;
      if (isOwn) lastOwnRow = node.row;
      const indent = run && indentAfter(this.startLine(run, isOwn, () => gapAfterNew(change, node)));
      const place = { indent, step, isDisplaced: indent !== null && !isOwn, preservesSpace, hasSourceScope: isOwn };
      if (lastOfEntity) this.out.copy(source, 0, source.text.length);
      else writer.write(node, place, isElement(node) ? node.carriedScope : null);
    }
  }

  private runFor({ surroundings, linedGap, gapBefore }: Change): Run {
    if (this.run?.surroundings === surroundings) return this.run;
    const spacing = new LineKeeping(linedGap ?? (surroundings.firstGap as string));
    if (gapBefore !== '') spacing.gap(gapBefore);
    this.run = { spacing, surroundings, followsOriginal: true, isLast: false };
    return this.run;
  }

  private startLine(run: Run, isOriginal: boolean, nextGap: Upcoming['nextGap']): string {
    const isJoined = run.followsOriginal && isOriginal;
    const gap = run.spacing.before({
      isJoined: () => isJoined,
      isOriginal: () => isOriginal,
      isComment: () => false,
      nextGap,
    });
    run.followsOriginal = isOriginal;
    this.out.writeSpace(gap);
    this.out.followNewline(run.spacing.newline);
    return gap;
  }

  private endRun(): void {
    const { run } = this;
    if (!run) return;
    this.run = null;
    if (run.isLast) this.out.writeSpace(run.spacing.beforeEndTag());
    else this.startLine(run, true, () => null);
  }
}
