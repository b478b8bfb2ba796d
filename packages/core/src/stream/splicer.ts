import { Content } from '../layout/content.js';
import type { FileModels } from '../layout/models.js';
import { ownGap, PassedPiece, type Piece, readPieces, splitReferences } from '../layout/pieces.js';
import type { Rules } from '../layout/place.js';
import { Spacing } from '../layout/spacing.js';
import { NamespaceStack } from '../syntax/namespaces.js';
import type { Tokenizer } from '../syntax/tokenizer.js';
import { Destination } from '../write/destination.js';
import { resolveStyle, rulesFor } from '../write/format.js';
import { Output } from '../write/output.js';
import { chooseEncoding, withEncodingLabel } from '../write/prolog.js';
import { mendSeam, SEAM_LENGTH } from '../write/seam.js';
import { TreeWriter } from '../write/tree-writer.js';
import type { Change } from './change.js';
import type { TextWindow } from './text-window.js';

/** Changes with nothing but whitespace between them, which are laid out together. */
interface Run {
  readonly writer: TreeWriter;
  /** `null` in inline content. */
  readonly spacing: Spacing | null;
  readonly step: string;
  /** Those that wait for the gap after them. */
  pieces: Piece[];
  last: Change;
}

const STYLE = /* @__PURE__ */ resolveStyle({});
const MOST_WAITING_PIECES = 256;

/** Writes a stream's input with changes spliced in, laid out as on a tree. */
export class Splicer {
  /** The offset in the input up to which it has been written or replaced. */
  written = 0;
  private readonly out: Output;
  private readonly destination: Destination;
  private readonly rules: Rules;
  private run: Run | null = null;

  /** Make it once the root's start tag has been read, when the encoding and the DTD are known. */
  constructor(
    private readonly tokenizer: Tokenizer,
    private readonly window: TextWindow,
    models: FileModels,
  ) {
    const encoding = chooseEncoding(tokenizer, {});
    this.out = new Output(tokenizer, encoding, '\n', null);
    this.destination = new Destination(tokenizer);
    this.rules = { ...rulesFor(STYLE, null), home: tokenizer, models };
    if (encoding.hasBom) this.out.write('\ufeff');
    if (encoding.isNew) {
      this.written = tokenizer.declaration?.end ?? 0;
      this.out.write(withEncodingLabel(window.slice(0, this.written), encoding.label));
    }
  }

  passTo(offset: number): void {
    if (offset <= this.written) return;
    if (this.run) {
      this.endRun(this.run);
      this.written += mendSeam(this.out, this.window.slice(this.written, Math.min(this.written + SEAM_LENGTH, offset)));
    }
    this.out.writeInput(this.window.slice(this.written, offset), this.written);
    this.written = offset;
  }

  /** `fileNewline` is for content that has no line end around it to follow. */
  splice(change: Change, fileNewline: string): void {
    const { unit, parent, first, stop, sites, gapAfter } = change;
    const { isBlock } = parent;
    if (this.run && isBlock !== (this.run.spacing !== null)) this.endRun(this.run);
    this.passTo(change.start - (isBlock ? change.gapBefore.length : 0));
    this.out.followNewline(parent.newline ?? fileNewline);
    const run = this.run ?? this.startRun(change);
    const children = { first, stop, source: unit.source, row: 0, sites };
    for (const piece of readPieces(children, run.writer.copier, false)) {
      // What stands for no input was put there, even a clone of the record.
      if (change.start === change.end) piece.isInPlace = false;
      run.pieces.push(piece);
    }
    run.last = change;
    this.written = change.end;
    if (isBlock && gapAfter !== '') {
      run.pieces.push(ownGap(gapAfter, change.successor === 'endTag'));
      this.written += gapAfter.length;
    }
    if (!isBlock || gapAfter !== '' || run.pieces.length > MOST_WAITING_PIECES) this.flush(run);
  }

  takeBytes(): Uint8Array {
    const bytes = this.out.takeBytes();
    this.tokenizer.input.decoder.spellings?.forgetBefore(this.written);
    return bytes;
  }

  private startRun(change: Change): Run {
    const { unit, parent, gapBefore } = change;
    const writer = new TreeWriter(this.out, STYLE, this.rules, this.destination, new NamespaceStack(unit.scope));
    const spacing = parent.isBlock ? new Spacing(parent.block, change.predecessor) : null;
    const pieces = spacing && this.written < change.start ? [ownGap(gapBefore, false)] : [];
    this.run = { writer, spacing, step: parent.step, pieces, last: change };
    return this.run;
  }

  private flush(run: Run): void {
    const { spacing, pieces, step, last } = run;
    const content = new Content(spacing ? spacing.lay(splitReferences(pieces)) : pieces, step, last.parent.freedom);
    run.pieces = [];
    run.writer.writeContent(spacing ? content : content.leave(), true);
  }

  /** Writes the gap before what comes after the run. */
  private endRun(run: Run): void {
    const { spacing, last } = run;
    this.run = null;
    this.flush(run);
    if (!spacing) return;
    if (last.successor === 'endTag') this.out.writeSpace(spacing.end(last.gapAfter));
    else for (const { gap } of spacing.lay([new PassedPiece(last.successor, last.gapAfter)])) this.out.writeSpace(gap);
  }
}
