import { XmlError } from '@xmlwright/base';
import { compileStreamPattern, type StreamPattern, type XPath } from '@xmlwright/xpath';
import { tagIsWritten } from '../dom/edits/children.js';
import { buildDocument } from '../dom/nodes/build.js';
import { isWhollyAsParsed } from '../dom/nodes/origin.js';
import type { RawElement, RawNode } from '../dom/nodes/raw.js';
import { preservingStandIns } from '../dom/nodes/xml-space.js';
import { checkOptions, XmlParseError } from '../errors.js';
import type { Element } from '../tree/element.js';
import { HOST, wrapElement } from '../tree/wrap.js';
import { toBytes } from '../write/serialize.js';
import { checkCallback } from './arguments.js';
import { ChangeQueue } from './change-queue.js';
import { Feed, prepare, throwIfAborted } from './feed.js';
import type { RecordOptions, XmlSource } from './options.js';
import { RecordScanner, type Unit } from './record-scanner.js';
import { holderOf } from './records.js';
import { TextWindow } from './text-window.js';

/** One pass of an edit over a stream. */
export class StreamEdit {
  /** Whether the callback has changed anything so far. */
  hasChanged = false;
  private readonly feed: Feed;
  private readonly pattern: StreamPattern;
  private readonly window = new TextWindow();
  private readonly queue: ChangeQueue;
  private readonly scanner: RecordScanner;

  constructor(
    pattern: string | XPath,
    private readonly edit: (element: Element) => unknown,
    private readonly options: RecordOptions,
  ) {
    checkOptions(options);
    checkCallback(edit);
    if (options.ignoreComments || options.ignoreWhitespace) {
      const reason =
        'a stream edit passes through all that it does not change, so it cannot ignore comments or whitespace';
      throw new XmlError('INVALID_OPTION', reason);
    }
    this.pattern = compileStreamPattern(pattern, options, HOST);
    this.feed = new Feed(options);
    const { tokenizer } = this.feed;
    tokenizer.input.decoder.keepSpellings();
    this.queue = new ChangeQueue(tokenizer, this.window);
    this.scanner = new RecordScanner(tokenizer, this.pattern, this.window, this.queue);
  }

  async *run(source: XmlSource): AsyncGenerator<Uint8Array> {
    const { scanner, queue, window } = this;
    for await (const text of this.feed.from(source)) {
      window.add(text);
      queue.addText(text);
      for (;;) {
        let unit: Unit | null;
        try {
          unit = scanner.next();
        } catch (error) {
          if (error instanceof XmlParseError) yield* nonEmpty(queue.takeBytes(true));
          throw error;
        }
        if (!unit) break;
        const isDocument = unit.source.place.kind === 'document';
        const standIn = isDocument ? buildDocument(unit.source) : holderOf(unit);
        if (queue.isSpacePreserved) preservingStandIns.add(standIn);
        for (const record of scanner.recordsIn(unit, standIn.firstChild)) {
          throwIfAborted(this.options.signal);
          const result = this.edit(wrapElement(record));
          if (typeof (result as PromiseLike<unknown> | null)?.then === 'function') await result;
        }
        const hasChanged =
          !(isDocument ? standIn : checkStandIn(standIn, unit)).isUntouched && !isAsParsed(standIn, unit);
        this.hasChanged ||= hasChanged;
        if (isDocument) yield toBytes(standIn, {});
        else queue.endUnit(unit, hasChanged ? standIn : null);
      }
      if (scanner.isDone) this.pattern.finish();
      yield* nonEmpty(queue.takeBytes(scanner.isDone));
      window.dropBefore(Math.min(queue.neededFrom, scanner.neededFrom));
    }
  }
}

const nonEmpty = (bytes: Uint8Array | null): Uint8Array[] => (bytes?.length ? [bytes] : []);

/** Reading `.dom`, or undoing an edit, is no change. */
function isAsParsed(standIn: RawNode, { source }: Unit): boolean {
  let row = 1;
  for (let node = standIn.firstChild; node; node = node.nextSibling, row = source.next(row)) {
    if (row === source.next(0) || !isWhollyAsParsed(node, source, row)) return false;
  }
  return row === source.next(0);
}

function checkStandIn(standIn: RawNode, { parent }: Unit): RawNode {
  const { tagName, attributes } = standIn as RawElement;
  if (tagName === parent?.qualifiedName && attributes.length === 0) return standIn;
  throw tagIsWritten(parent?.qualifiedName);
}

/**
 * Calls `edit` on each record of a source, as `streamElements` finds them, and yields the bytes of the edited document.
 * `edit` may be async, and can change, replace or detach the record, or add siblings. All else passes through.
 */
export function editStream(
  source: XmlSource,
  pattern: string | XPath,
  edit: (element: Element) => unknown,
  options: RecordOptions = {},
): AsyncIterableIterator<Uint8Array> {
  return prepare(source, () => new StreamEdit(pattern, edit, options)).run(source);
}
