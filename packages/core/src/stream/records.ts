import { compileStreamPattern, type StreamPattern, type XPath } from '@xmlwright/xpath';
import { detach } from '../dom/edits/children.js';
import { buildChildren, newDocument, newElement } from '../dom/nodes/build.js';
import type { RawElement, RawNode } from '../dom/nodes/raw.js';
import type { Element } from '../tree/element.js';
import { HOST, wrapElement } from '../tree/wrap.js';
import { Feed, prepare, throwIfAborted } from './feed.js';
import type { RecordOptions, XmlSource } from './options.js';
import { RecordScanner, type Unit } from './record-scanner.js';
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
  const scanner = new RecordScanner(feed.tokenizer, pattern, window, null);
  for await (const text of feed.from(source)) {
    window.add(text);
    for (let unit = scanner.next(); unit; unit = scanner.next()) {
      for (const record of scanner.recordsIn(unit, buildUnit(unit).firstChild)) {
        throwIfAborted(signal);
        const parent = ancestors ? parentOfRecord(record, unit) : null;
        detach(record);
        if (parent) {
          record.carriedScope = null;
          attachAncestors(record, parent, unit.source.documentInfo);
        }
        yield wrapElement(record);
      }
    }
    window.dropBefore(scanner.neededFrom);
  }
  pattern.finish();
}

/** Builds a unit's nodes in a temporary parent, from which a record takes its namespaces when it is detached. */
function buildUnit({ source, parent, scope }: Unit): RawNode {
  const container = parent ? newElement(parent.name) : newDocument();
  if (parent) {
    const { undeclared } = source.documentInfo.supplied;
    (container as RawElement).carriedScope = undeclared.size === 0 ? scope : new Map([...undeclared, ...scope]);
  }
  buildChildren(container, source, 0);
  return container;
}

/** The nearest ancestors of a record can be nodes of its unit, such as an element that has failed the predicates. */
function parentOfRecord(record: RawElement, unit: Unit): Ancestor | null {
  const inUnit: RawElement[] = [];
  for (let at = record.parentNode; at?.source; at = at.parentNode) inUnit.push(at as RawElement);
  return inUnit.reduceRight((parent: Ancestor | null, element) => ancestorOfElement(element, parent), unit.parent);
}
