import type { RawNode } from '../dom/nodes/raw.js';
import { joinBytes } from '../encoding/codec.js';
import { BlockSpacer, type Predecessor } from '../layout/block-spacer.js';
import { LaidOutContent } from '../layout/content.js';
import type { SaveRules } from '../layout/context.js';
import type { FileModels, ModelLookups } from '../layout/models.js';
import { NodelessSegment, originalGap, readSegments, type Segment, splitReferences } from '../layout/segments.js';
import type { StreamedElement } from '../layout/stream-models.js';
import { NamespaceStack } from '../syntax/namespaces.js';
import type { DocumentInfo } from '../syntax/source.js';
import { Destination } from '../write/destination.js';
import { escapeJoin, JOIN_LOOKAHEAD } from '../write/escape.js';
import { resolveFormat } from '../write/format.js';
import { Output } from '../write/output.js';
import { chooseEncoding, withEncodingLabel } from '../write/prolog.js';
import { TreeWriter } from '../write/tree-writer.js';
import type { IndexedSpan } from './record-finder.js';
import type { TextWindow } from './text-window.js';

/** Nodes that replace a range of the input, with the whitespace on both sides of that range. */
export interface StreamChange {
  readonly span: IndexedSpan;
  readonly parent: StreamedElement;
  readonly start: number;
  readonly end: number;
  /** The nodes are the siblings from `first` up to `stop`. */
  readonly first: RawNode | null;
  stop: RawNode | null;
  readonly lookups: ModelLookups;
  readonly predecessor: Predecessor;
  readonly gapBefore: string;
  gapAfter: string;
  /** What follows `gapAfter`. */
  successor: 'endTag' | 'comment' | 'markup';
}

/** Changes with nothing but whitespace between them, which are laid out together. */
interface ChangeGroup {
  readonly writer: TreeWriter;
  /** `null` in inline content. */
  readonly spacer: BlockSpacer | null;
  readonly indentUnit: string;
  /** The segments that wait for the gap after them. */
  segments: Segment[];
  last: StreamChange;
  /** Whether nothing has been written before the group or by it. Only a root of a `fragment` can stand there. */
  isAtStart: boolean;
}

const MAX_WAITING_SEGMENTS = 256;

/** Writes a stream's input with changes spliced in, laid out as on a tree. */
export class Splicer {
  /** The offset in the input up to which it has been written or replaced. */
  written = 0;
  private out: Output;
  private rules: SaveRules;
  /** The output for the earlier documents of the input, until it is taken. */
  private readonly finished: Uint8Array[] = [];
  private group: ChangeGroup | null = null;

  /** The XML declaration must have been read, so that the encoding is known. */
  constructor(
    documentInfo: DocumentInfo,
    private readonly window: TextWindow,
    models: FileModels,
  ) {
    const encoding = chooseEncoding(documentInfo, {});
    this.rules = { ...resolveFormat({}), savedDocument: documentInfo, models };
    this.out = new Output(this.rules, encoding);
    if (encoding.hasBom) this.out.write('\ufeff');
    if (encoding.isNew) {
      this.written = documentInfo.declaration?.end ?? 0;
      this.out.write(withEncodingLabel(window.slice(0, this.written), encoding.label));
    }
  }

  passTo(offset: number): void {
    if (offset <= this.written) return;
    if (this.group) {
      this.endGroup(this.group);
      const head = this.window.slice(this.written, Math.min(this.written + JOIN_LOOKAHEAD, offset));
      this.written += escapeJoin(this.out, head);
    }
    this.out.writeInput(this.window.slice(this.written, offset), this.written);
    this.written = offset;
  }

  /** `fileNewline` is for content that has no line end around it to follow. */
  splice(change: StreamChange, fileNewline: string): void {
    const { span, parent, first, stop, lookups, gapAfter } = change;
    const { isBlock } = parent;
    this.passTo(change.start - (isBlock ? change.gapBefore.length : 0));
    if (this.group && isBlock !== (this.group.spacer !== null)) this.endGroup(this.group);
    if (span.source.documentInfo !== this.rules.savedDocument) this.startDocument(span.source.documentInfo);
    this.out.followNewline(parent.newline ?? fileNewline);
    const group = this.group ?? this.startGroup(change);
    const children = { first, stop, source: span.source, row: 0, lookups };
    for (const segment of readSegments(children, group.writer.copyRules, false)) {
      // A change that replaces no input is an insertion, even if it holds a clone of the record.
      if (change.start === change.end) segment.isInPlace = false;
      group.segments.push(segment);
    }
    group.last = change;
    this.written = change.end;
    if (isBlock && gapAfter !== '') {
      group.segments.push(originalGap(gapAfter, change.successor === 'endTag'));
      this.written += gapAfter.length;
    }
    if (!isBlock || gapAfter !== '' || group.segments.length > MAX_WAITING_SEGMENTS) this.flush(group);
  }

  /** Writes the rest of the input. A change can reach to its very end, and then nothing else would end its group. */
  finish(end: number): void {
    this.passTo(end);
    if (this.group) this.endGroup(this.group);
  }

  takeBytes(): Uint8Array {
    const bytes = joinBytes([...this.finished.splice(0), this.out.takeBytes()]);
    this.rules.savedDocument?.input.decoder.spellings?.forgetBefore(this.written);
    return bytes;
  }

  /** Each document of the input has its own DTD, which decides what the output can leave to entities and defaults. */
  private startDocument(savedDocument: DocumentInfo): void {
    this.finished.push(this.out.takeBytes());
    this.rules = { ...this.rules, savedDocument };
    this.out = new Output(this.rules, this.out.encoding);
  }

  private startGroup(change: StreamChange): ChangeGroup {
    const { span, parent, gapBefore } = change;
    const destination = new Destination(span.source.documentInfo);
    const writer = new TreeWriter(this.out, this.rules, destination, new NamespaceStack(span.scope));
    const spacer = parent.isBlock ? new BlockSpacer(parent.block, change.predecessor) : null;
    const segments = spacer && this.written < change.start ? [originalGap(gapBefore, false)] : [];
    const { indentUnit } = parent;
    this.group = { writer, spacer, indentUnit, segments, last: change, isAtStart: change.start === 0 };
    return this.group;
  }

  private flush(group: ChangeGroup): void {
    const { spacer, segments, indentUnit, last } = group;
    const children = spacer ? spacer.assignGaps(splitReferences(segments)) : segments;
    if (group.isAtStart && children[0]) {
      children[0].gap = '';
      group.isAtStart = false;
    }
    const content = new LaidOutContent(children, indentUnit, last.parent.spaceMode);
    group.segments = [];
    group.writer.writeContent(spacer ? content : content.keepInline(), true);
  }

  /** Writes the rest of a group, and the gap before whatever follows it. */
  private endGroup(group: ChangeGroup): void {
    const { spacer, last } = group;
    this.group = null;
    this.flush(group);
    if (!spacer || group.isAtStart) return;
    const { successor, gapAfter } = last;
    if (successor === 'endTag') this.out.writeSpace(spacer.end(gapAfter));
    else for (const { gap } of spacer.assignGaps([new NodelessSegment(successor, gapAfter)])) this.out.writeSpace(gap);
  }
}
