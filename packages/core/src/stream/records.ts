import { compileStreamPattern, type StreamPattern, type XPath } from '@xmlwright/xpath';
import { detach } from '../dom/edits/children.js';
import { buildChildren, newDocument, newElement } from '../dom/nodes/build.js';
import type { RawElement, RawNode } from '../dom/nodes/raw.js';
import type { Element } from '../tree/element.js';
import { HOST, wrapElement } from '../tree/wrap.js';
import { Feed, prepare, throwIfAborted } from './feed.js';
import type { RecordOptions, XmlSource } from './options.js';
import { type IndexedSpan, RecordFinder } from './record-finder.js';
import { type Ancestor, ancestorOfElement, attachAncestors } from './stand-ins.js';
import { TextWindow } from './text-window.js';

/**
 * Yields each element that matches a pattern, as a detached `Element`, or with `ancestors` as the only child of its
 * read-only parent. Nothing else is built or kept. The pattern is a name, a path of `/` and `//` steps, or a union of
 * them. Any step may have predicates on its attributes, and the last may also look inside the record. A match inside a
 * match belongs to the outer record.
 */
export function streamElements(
  source: XmlSource,
  pattern: string | XPath,
  options: RecordOptions = {},
): AsyncIterableIterator<Element> {
  return prepare(source, () =>
    records(source, new Feed(options), compileStreamPattern(pattern, options, HOST), options),
  );
}

async function* records(
  source: XmlSource,
  feed: Feed,
  pattern: StreamPattern,
  { signal, ancestors }: RecordOptions,
): AsyncGenerator<Element> {
  const window = new TextWindow();
  const finder = new RecordFinder(feed.tokenizer, pattern, window, null);
  for await (const text of feed.from(source)) {
    window.add(text);
    for (let span = finder.next(); span; span = finder.next()) {
      for (const record of finder.recordsIn(span, buildSpan(span).firstChild)) {
        throwIfAborted(signal);
        const parent = ancestors ? parentOfRecord(record, span) : null;
        detach(record);
        if (parent) {
          record.carriedScope = null;
          attachAncestors(record, parent, span.source.documentInfo);
        }
        yield wrapElement(record);
      }
    }
    window.dropBefore(finder.neededFrom);
  }
  pattern.finish();
}

/** Builds a span's nodes in a temporary parent, from which a record takes its namespaces when it is detached. */
function buildSpan({ source, parent, scope }: IndexedSpan): RawNode {
  const container = parent ? newElement(parent.name) : newDocument();
  if (parent) {
    const { undeclared } = source.documentInfo.supplied;
    (container as RawElement).carriedScope = undeclared.size === 0 ? scope : new Map([...undeclared, ...scope]);
  }
  buildChildren(container, source, 0);
  return container;
}

/** The nearest ancestors of a record can be nodes of its span, such as an element that has failed the predicates. */
function parentOfRecord(record: RawElement, span: IndexedSpan): Ancestor | null {
  const inSpan: RawElement[] = [];
  for (let at = record.parentNode; at?.source; at = at.parentNode) inSpan.push(at as RawElement);
  return inSpan.reduceRight((parent: Ancestor | null, element) => ancestorOfElement(element, parent), span.parent);
}
