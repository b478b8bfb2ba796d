import { compileStreamPattern, type StreamPattern, type XPath } from '@xmlwright/xpath';
import { detach } from '../dom/edits/children.js';
import { buildChildren, newDocument, newElement } from '../dom/nodes/build.js';
import type { RawElement, RawNode } from '../dom/nodes/raw.js';
import type { Element } from '../tree/element.js';
import { HOST, wrapElement } from '../tree/wrap.js';
import { Feed, prepare, throwIfAborted } from './feed.js';
import type { RecordOptions, Signal, XmlSource } from './options.js';
import { RecordScanner, type Unit } from './record-scanner.js';
import { TextWindow } from './text-window.js';

/**
 * Yields each element that matches a pattern, as a detached `Element`. Nothing else is built or kept.
 * The pattern is a name, a path of `/` and `//` steps, or a union of them; its last step may have predicates that
 * look only inside the record. A match inside a match belongs to the outer record.
 */
export function streamElements(
  source: XmlSource,
  pattern: string | XPath,
  options: RecordOptions = {},
): AsyncIterableIterator<Element> {
  return prepare(source, () =>
    records(source, new Feed(options), compileStreamPattern(pattern, options, HOST), options.signal),
  );
}

async function* records(
  source: XmlSource,
  feed: Feed,
  pattern: StreamPattern,
  signal: Signal | undefined,
): AsyncGenerator<Element> {
  const window = new TextWindow();
  const scanner = new RecordScanner(feed.tokenizer, pattern, window, null);
  for await (const text of feed.from(source)) {
    window.add(text);
    for (let unit = scanner.next(); unit; unit = scanner.next()) {
      for (const record of scanner.recordsIn(unit, holderOf(unit).firstChild)) {
        throwIfAborted(signal);
        detach(record);
        yield wrapElement(record);
      }
    }
    window.dropBefore(scanner.neededFrom);
  }
  pattern.finish();
}

/** A stand-in for what is around a unit: it has the real parent's name and namespaces, and only the unit in it. */
export function holderOf({ source, parent, scope }: Unit): RawNode {
  const holder = parent ? newElement(parent) : newDocument();
  if (parent) {
    const { undeclared } = source.documentInfo.supplied;
    (holder as RawElement).carriedScope = undeclared.size === 0 ? scope : new Map([...undeclared, ...scope]);
    (holder as RawElement).isStandIn = true;
  }
  buildChildren(holder, source, 0);
  holder.isUntouched = true;
  return holder;
}
