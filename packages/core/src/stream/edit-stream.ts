import { XmlError } from '@xmlwright/base';
import { compileStreamPattern, type StreamPattern, type XPath } from '@xmlwright/xpath';
import { readOnlyAncestor } from '../dom/edits/mutate.js';
import { buildDocument } from '../dom/nodes/build.js';
import { isWhollyAsParsed } from '../dom/nodes/origin.js';
import type { RawElement, RawNode } from '../dom/nodes/raw.js';
import { XmlParseError } from '../errors.js';
import type { Element } from '../tree/element.js';
import { HOST, wrapElement } from '../tree/wrap.js';
import { toBytes } from '../write/serialize.js';
import { checkCallback } from './arguments.js';
import { ChangeQueue } from './change-queue.js';
import { Feed, prepare, throwIfAborted } from './feed.js';
import type { RecordOptions, XmlSource } from './options.js';
import { type IndexedSpan, RecordFinder } from './record-finder.js';
import { changedAncestor, editableParent } from './stand-ins.js';
import { TextWindow } from './text-window.js';

/** Hundreds of changes can wait to be written, and each would otherwise keep all of its ancestors in memory. */
const MAX_KEPT_ANCESTORS = 100;

/** One pass of an edit over a stream. */
export class StreamEdit {
  /** Whether the callback has changed anything so far. */
  hasChanged = false;
  private readonly feed: Feed;
  private readonly pattern: StreamPattern;
  private readonly window = new TextWindow();
  private readonly queue: ChangeQueue;
  private readonly finder: RecordFinder;

  constructor(
    pattern: string | XPath,
    private readonly edit: (element: Element) => unknown,
    private readonly options: RecordOptions,
  ) {
    this.feed = new Feed(options);
    checkCallback(edit);
    if (options.ignoreComments || options.ignoreWhitespace) {
      const reason =
        'a stream edit passes through all that it does not change, so it cannot ignore comments or whitespace';
      throw new XmlError('INVALID_OPTION', reason);
    }
    this.pattern = compileStreamPattern(pattern, options, HOST);
    const { tokenizer } = this.feed;
    tokenizer.input.decoder.keepSpellings();
    this.queue = new ChangeQueue(tokenizer, this.window);
    this.finder = new RecordFinder(tokenizer, this.pattern, this.window, this.queue);
  }

  async *run(source: XmlSource): AsyncGenerator<Uint8Array> {
    const { finder, queue, window } = this;
    for await (const text of this.feed.from(source)) {
      window.add(text);
      for (;;) {
        let span: IndexedSpan | null;
        try {
          span = finder.next();
        } catch (error) {
          if (error instanceof XmlParseError) yield* nonEmpty(queue.takeBytes(true));
          throw error;
        }
        if (!span) break;
        const isDocument = span.source.place.kind === 'document';
        const parent = isDocument ? buildDocument(span.source) : editableParent(span.parent, span.source);
        for (const record of finder.recordsIn(span, parent.firstChild)) {
          throwIfAborted(this.options.signal);
          const result = this.edit(wrapElement(record));
          if (typeof (result as PromiseLike<unknown> | null)?.then === 'function') await result;
        }
        if (span.parent) releaseAncestors(parent as RawElement, span);
        const hasChanged = !parent.isUntouched && !isAsParsed(parent, span);
        this.hasChanged ||= hasChanged;
        if (isDocument) yield toBytes(parent, {});
        else queue.endSpan(span, hasChanged ? parent : null);
      }
      if (finder.isDone) this.pattern.finish();
      yield* nonEmpty(queue.takeBytes(finder.isDone));
      window.dropBefore(Math.min(queue.neededFrom, finder.neededFrom));
    }
  }
}

const nonEmpty = (bytes: Uint8Array | null): Uint8Array[] => (bytes?.length ? [bytes] : []);

/** Reading `.dom`, or undoing an edit, is no change. */
function isAsParsed(parent: RawNode, { source }: IndexedSpan): boolean {
  let row = 1;
  for (let node = parent.firstChild; node; node = node.nextSibling, row = source.next(row)) {
    if (row === source.next(0) || !isWhollyAsParsed(node, source, row)) return false;
  }
  return row === source.next(0);
}

/** Refuses changes to the ancestors of an edited span, and unlinks a long chain of them. */
function releaseAncestors(parent: RawElement, { depth, scope }: IndexedSpan): void {
  const changed = parent.isLean ? null : changedAncestor(parent);
  if (changed) throw readOnlyAncestor(changed.name.qualifiedName);
  if (depth <= MAX_KEPT_ANCESTORS) return;
  parent.parentNode = null;
  parent.carriedScope = scope;
}

/**
 * Calls `edit` on each record of a source, as `streamElements` finds them, and yields the bytes of the edited document.
 * `edit` may be async, and can change, replace or detach the record, or add siblings. It can read the record's
 * ancestors. All else passes through.
 */
export function editStream(
  source: XmlSource,
  pattern: string | XPath,
  edit: (element: Element) => unknown,
  options: RecordOptions = {},
): AsyncIterableIterator<Uint8Array> {
  return prepare(source, () => new StreamEdit(pattern, edit, options)).run(source);
}
