// Writes events by the rules of Canonical XML 1.0 (section 2.3) and Exclusive XML Canonicalization 1.0 (section 3).
import { findInvalidCharacter } from '@xmlwright/base';
import { type EventAttribute, type StartElementEvent, XmlError, type XmlEvent } from 'xmlwright';
import type { OmittedTag } from './read-saved.js';

export interface CanonicalMethod {
  readonly isExclusive: boolean;
  readonly keepsComments: boolean;
  /** `''` is the default namespace. */
  readonly inclusivePrefixes: ReadonlySet<string>;
}

const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#x9;',
  '\n': '&#xA;',
  '\r': '&#xD;',
};

const toReference = (character: string): string => REFERENCES[character] as string;
const escapeText = (text: string): string => text.replace(/[&<>\r]/g, toReference);
const spellAttribute = (name: string, value: string): string =>
  ` ${name}="${value.replace(/[&<"\t\n\r]/g, toReference)}"`;

/** The specification orders by code point, where JavaScript's `<` orders by UTF-16 code unit. */
function byCodePoint(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

const byExpandedName = (a: EventAttribute, b: EventAttribute): number =>
  byCodePoint(a.namespaceURI, b.namespaceURI) || byCodePoint(a.localName, b.localName);

export class CanonicalWriter {
  private output = '';
  private isAfterRoot = false;
  /** The URI that the output so far gives each prefix, at the open element. `''` is no namespace. */
  private readonly rendered = new Map<string, string>();
  /** For each open element, the bindings that its declarations hide. */
  private readonly hidden: [prefix: string, uri: string][][] = [];

  constructor(
    private readonly method: CanonicalMethod,
    private readonly ancestors: readonly OmittedTag[],
  ) {}

  write(event: XmlEvent): void {
    if (event.type === 'startElement') this.writeStartTag(this.hidden.length === 0 ? this.withInherited(event) : event);
    else if (event.type === 'endElement') this.writeEndTag(event.name);
    else if (event.type === 'text') this.output += escapeText(event.text);
    else if (event.type === 'comment' && this.method.keepsComments) this.writeLeaf(`<!--${event.text}-->`);
    else if (event.type === 'processingInstruction')
      this.writeLeaf(`<?${event.target}${event.data && ` ${event.data}`}?>`);
  }

  finish(): string {
    if (findInvalidCharacter(this.output, false) < 0) return this.output;
    throw new XmlError(
      'INVALID_CHARACTER',
      'canonical XML is XML 1.0, so it cannot hold the control characters of XML 1.1',
    );
  }

  /** Outside the root element, a line feed separates each node from the root. */
  private writeLeaf(markup: string): void {
    this.output += this.hidden.length > 0 ? markup : this.isAfterRoot ? `\n${markup}` : `${markup}\n`;
  }

  /** The outermost element inherits its ancestors' namespaces, and unless the form is exclusive, `xml:lang` and its like. */
  private withInherited(tag: StartElementEvent): StartElementEvent {
    const tags = [...this.ancestors, tag];
    const namespaces = Object.fromEntries(tags.flatMap((each) => Object.entries(each.namespaces)));
    const inherited = this.method.isExclusive ? [] : this.ancestors.flatMap((each) => each.attributes);
    const nearestLast = [...inherited.filter(({ prefix }) => prefix === 'xml'), ...tag.attributes];
    const attributes = [...new Map(nearestLast.map((attribute) => [attribute.name, attribute])).values()];
    return { ...tag, namespaces, attributes };
  }

  private writeStartTag(tag: StartElementEvent): void {
    const hidden: [string, string][] = [];
    this.output += `<${tag.name}`;
    for (const [prefix, uri] of [...this.bindingsOf(tag)].sort(([a], [b]) => byCodePoint(a, b))) {
      const outer = this.rendered.get(prefix) ?? '';
      if (prefix === 'xml' || uri === outer) continue;
      checkAbsolute(uri, tag);
      hidden.push([prefix, outer]);
      this.rendered.set(prefix, uri);
      this.output += spellAttribute(prefix ? `xmlns:${prefix}` : 'xmlns', uri);
    }
    for (const { name, value } of tag.attributes.toSorted(byExpandedName)) this.output += spellAttribute(name, value);
    this.output += '>';
    this.hidden.push(hidden);
  }

  /** The bindings that must be in force in the output at this tag: those that its names use, and the inclusive ones. */
  private bindingsOf(tag: StartElementEvent): Map<string, string> {
    const { isExclusive, inclusivePrefixes } = this.method;
    const bindings = new Map(
      Object.entries(tag.namespaces).filter(([prefix]) => !isExclusive || inclusivePrefixes.has(prefix)),
    );
    bindings.set(tag.prefix, tag.namespaceURI);
    for (const { prefix, namespaceURI } of tag.attributes) if (prefix) bindings.set(prefix, namespaceURI);
    return bindings;
  }

  private writeEndTag(name: string): void {
    this.output += `</${name}>`;
    for (const [prefix, uri] of this.hidden.pop() ?? []) this.rendered.set(prefix, uri);
    this.isAfterRoot = this.hidden.length === 0;
  }
}

/** The specification requires this failure, since parsers disagree on what a relative namespace URI means. */
function checkAbsolute(uri: string, tag: StartElementEvent): void {
  if (uri === '' || /^[a-z][a-z\d+.-]*:/i.test(uri)) return;
  const reason = `<${tag.name}> has the relative namespace URI ${JSON.stringify(uri)}, which canonical XML does not allow`;
  throw new XmlError('INVALID_NAMESPACE', `${reason}; a namespace must start with a scheme such as urn: or https:`);
}
