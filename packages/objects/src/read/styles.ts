// What each style makes of an element. Keys are added in the order in which the imitated package adds them.
import { CDATA_NODE, COMMENT_NODE, isBlank, TEXT_NODE, XmlError } from '@xmlwright/base';
import type { NodeReader } from 'xmlwright/internal';
import type { ObjectOptions, XmlObject } from '../options.js';
import type { MatchState } from './arrays.js';
import { type ObjectListener, ValueReader } from './value-reader.js';

class OwnStyleReader<N> extends ValueReader<N> {
  protected fill(object: XmlObject, element: N, state: MatchState): void {
    this.addAttributes(object, element);
    if (!this.hasChildKeys(element)) {
      const text = this.textOf(element);
      if (text !== '') object['#text'] = text;
    } else if (this.mayHaveText(element) && !isBlank(this.textOf(element))) {
      object['#xml'] = this.nodes.innerXml(element);
    } else {
      this.addChildren(object, element, state);
    }
  }
}

/** xml2js keeps the whole text beside attributes or children, unless it is blank and none of it is CDATA. */
class Xml2jsReader<N> extends ValueReader<N> {
  protected fill(object: XmlObject, element: N, state: MatchState): void {
    if (this.mayHaveText(element)) {
      const text = this.textOf(element);
      if (text.trim() !== '' || this.hasCData(element)) object._ = text;
    }
    if (this.nodes.attributeCount(element) > 0) {
      object.$ = {};
      this.addAttributes(object.$, element);
    }
    this.addChildren(object, element, state);
  }

  protected override keyOf(child: N): string {
    const name = this.nodes.name(child);
    if (name !== '_') return name;
    const reason = 'the style xml2js keeps text under the key _, so it cannot hold the element <_>; use another style';
    throw new XmlError('INVALID_INPUT', reason);
  }

  private hasCData(element: N): boolean {
    const { nodes } = this;
    for (let child = nodes.firstChild(element); child !== null; child = nodes.nextSibling(child, element)) {
      if (nodes.nodeType(child) === CDATA_NODE && nodes.data(child) !== '') return true;
    }
    return false;
  }
}

/** fast-xml-parser trims each attribute and each run of text. A comment does not end a run, and CDATA is not trimmed. */
class FastXmlParserReader<N> extends ValueReader<N> {
  protected fill(object: XmlObject, element: N, state: MatchState): void {
    this.addChildren(object, element, state);
    const text = this.mayHaveText(element) ? this.textOf(element) : '';
    if (text !== '') object['#text'] = text;
    this.addAttributes(object, element);
  }

  protected override textOf(element: N): string {
    const { nodes } = this;
    let text = '';
    let run = '';
    let spelling = '';
    for (let child = nodes.firstChild(element); child !== null; child = nodes.nextSibling(child, element)) {
      const type = nodes.nodeType(child);
      if (type === TEXT_NODE) {
        run += nodes.data(child);
        spelling += nodes.spelling(child);
      } else if (type !== COMMENT_NODE) {
        text += trimAsSpelled(run, spelling) + (type === CDATA_NODE ? nodes.data(child) : '');
        run = '';
        spelling = '';
      }
    }
    return text + trimAsSpelled(run, spelling);
  }

  protected override attributeValue(element: N, index: number): string {
    const value = this.nodes.attributeValue(element, index);
    return value.trim() === value ? value : trimAsSpelled(value, this.nodes.attributeSpelling(element, index));
  }
}

/** Trims only the whitespace that is written as such, so that `&#160;` and `&#32;` stay. */
export function trimAsSpelled(value: string, spelling: string): string {
  const trimmed = value.trim();
  if (trimmed.length === value.length || !spelling.includes('&')) return trimmed;
  const normalized = spelling.replaceAll('\r\n', '\n');
  const leading = (text: string): number => text.length - text.trimStart().length;
  const trailing = (text: string): number => text.length - text.trimEnd().length;
  const start = Math.min(leading(value), leading(normalized));
  return value.slice(start, value.length - Math.min(trailing(value), trailing(normalized)));
}

export function createReader<N>(
  nodes: NodeReader<N>,
  options: ObjectOptions,
  onObject: ObjectListener<N> | null = null,
): ValueReader<N> {
  if (options.style === undefined) return new OwnStyleReader(nodes, options, onObject);
  return new (options.style === 'xml2js' ? Xml2jsReader : FastXmlParserReader)(nodes, options, onObject);
}
