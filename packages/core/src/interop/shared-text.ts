// Finds the elements that two trees spell alike, so that a comparison need not build or read what is inside them.
import { isDeclarationName } from '@xmlwright/base';
import { isOriginalChild } from '../dom/nodes/origin.js';
import { isElement, isParsed, type Parsed, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import type { DocumentInfo } from '../syntax/source.js';

/** One source text of an element, in one context. */
interface ElementText {
  /** Bit 0 is set if the first tree has the text, and bit 1 if the second has. */
  trees: number;
  fingerprint: number | undefined;
}

/** All that gives the text of an element's children its meaning: the DTD, the namespaces in scope, and `xml:space`. */
class TextContext {
  readonly texts = new Map<string, ElementText>();
  private readonly inner = new Map<unknown, TextContext>();

  /** The context that follows from this one and a setting. Equal settings give the same object. */
  with(setting: unknown): TextContext {
    if (!this.inner.has(setting)) this.inner.set(setting, new TextContext());
    return this.inner.get(setting) as TextContext;
  }
}

const isSetting = (attributeName: string): boolean => attributeName === 'xml:space' || isDeclarationName(attributeName);

/** The settings on an element's tag, as they are and as they were parsed. */
function tagSettings({ attributes, source, row }: Parsed<RawElement>): string {
  let settings = '';
  for (const { name, value } of attributes) if (isSetting(name)) settings += `${name}=${value}\0`;
  for (let at = source.firstAttribute(row); at < source.firstAttribute(row + 1); at++) {
    const name = source.attributeName(at).qualifiedName;
    if (isSetting(name)) settings += `parsed ${name}=${source.attributeValue(at)}\0`;
  }
  return settings;
}

function documentSettings(info: DocumentInfo): unknown {
  const { entities, resolveExternal, namespaces, ignoreComments, ignoreWhitespace } = info.options;
  const { doctype, isStandalone, isXml11 } = info.dtd;
  // What these options supplied cannot be compared, so such a document shares text only with its own copies.
  if (entities || resolveExternal || namespaces) return info;
  return JSON.stringify([doctype?.internalSubset, isStandalone, isXml11, !ignoreComments, !ignoreWhitespace]);
}

export class SharedText {
  private readonly outermost = new TextContext();
  /** By parent. It is `null` inside an element that is new or was moved. */
  private readonly contexts = new Map<RawNode, TextContext | null>();

  /** The record of an element's source text, or `undefined` if the element may differ from that text. */
  textOf(element: RawElement): ElementText | undefined {
    const parent = element.parentNode;
    if (!element.isUntouched || !parent || !isOriginalChild(element, parent)) return undefined;
    if (element.source.isFromEntity(element.row)) return undefined;
    const texts = this.contextIn(parent)?.texts;
    const raw = element.source.raw(element.row);
    let text = texts?.get(raw);
    if (texts && !text) {
      text = { trees: 0, fingerprint: undefined };
      texts.set(raw, text);
    }
    return text;
  }

  private contextIn(parent: RawNode): TextContext | null {
    const known = this.contexts.get(parent);
    if (known !== undefined) return known;
    const unknown: RawNode[] = [];
    for (let at: RawNode | null = parent; at && !this.contexts.has(at); at = at.parentNode) unknown.push(at);
    for (const node of unknown.reverse()) this.contexts.set(node, this.newContext(node));
    return this.contexts.get(parent) ?? null;
  }

  private newContext(node: RawNode): TextContext | null {
    if (!isParsed(node) || node.source.place.kind !== 'document') return null;
    const { parentNode, source, row } = node;
    const top = (): TextContext => this.outermost.with(documentSettings(source.documentInfo));
    if (!isElement(node)) return top();
    const isInPlace = parentNode ? isOriginalChild(node, parentNode) : source.parent(row) === 0;
    const outer = parentNode ? this.contexts.get(parentNode) : top();
    return isInPlace && outer ? outer.with(tagSettings(node as Parsed<RawElement>)) : null;
  }
}
