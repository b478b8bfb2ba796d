import {
  isCharacter,
  isDeclarationName,
  normalizeSpace,
  prefixOf,
  XmlLimitError,
  XmlParseError,
} from '@xmlwright/base';
import { type Limits, parseEvents } from 'xmlwright';
import { type AttributeDeclaration, Dtd, readSource } from 'xmlwright/internal';
import { PREDEFINED_ENTITIES } from './text.js';

/** The prefixes that an entity's markup needs from outside, or `null` if a reference to the entity is an error. */
type EntityNeeds = readonly string[] | null;

/** Matches the entity references of well-formed content, and the markup in which a reference reads differently. */
const REFERENCE_OR_MARKUP = /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|(<(?:[^>"']|"[^"]*"|'[^']*')*>)|&([^#;]+);/gs;

/** Stands for the URI of a prefix that an entity does not declare itself. */
const OUTER_NAMESPACE = 'urn:xmlwright:outer:';

/** These bound the work for each use of an entity. The parser checks the rest when it reads the output. */
const MOST_PREFIXES = 64;
const LONGEST_URI = 2048;

/** What the XML declaration and the DTD say about the references and the attributes in the content. */
export class Declarations {
  private xmlDeclaration = '';
  private dtd = new Dtd();
  private readonly needs = new Map<string, EntityNeeds>();
  private readonly values = new Map<string, string>();
  private readonly defaults = new Map<string, AttributeDeclaration[]>();
  private defaultsApplied = 0;

  constructor(
    private readonly limits: Required<Limits>,
    private readonly givenLimits: Limits | undefined,
  ) {}

  useXmlDeclaration(declaration: string): void {
    this.xmlDeclaration = declaration;
  }

  /** Parses a DOCTYPE as the document's. Throws if it is broken. */
  parse(doctype: string): Dtd {
    const prolog = this.xmlDeclaration.replace(/[ \t\r\n]+/g, ' ') + doctype;
    return readSource(`${prolog}<xmlwright.probe/>`, { limits: this.givenLimits }).documentInfo.dtd;
  }

  useDoctype(doctype: string): void {
    try {
      this.dtd = this.parse(doctype);
    } catch (error) {
      // The parser reports the limit when it reads the output.
      if (!(error instanceof XmlLimitError)) throw error;
    }
    this.needs.clear();
    for (const [element, { withDefaults }] of this.dtd.attributeLists) {
      const relevant = withDefaults.filter(
        ({ name }) => isDeclarationName(name) || !['', 'xml'].includes(prefixOf(name)),
      );
      this.defaults.set(element, relevant);
    }
  }

  /** The default attributes of an element that declare or use a namespace. `offset` is the element's. */
  namespaceDefaultsOf(element: string, offset: number): readonly AttributeDeclaration[] {
    const defaults = this.defaults.get(element) ?? [];
    this.defaultsApplied += defaults.length;
    // Past its limit the parser will refuse the output, so no more time is spent here.
    return this.defaultsApplied > this.limits.entityCount + 2 * offset ? [] : defaults;
  }

  /** Whether `&name;` is well-formed in an attribute value. */
  allowsInAttribute(name: string): boolean {
    return this.needsOf(name, true, 0) !== null;
  }

  /** Whether `&name;` is well-formed in content, where `isBound` tells the prefixes in scope. */
  allowsInContent(name: string, isBound: (prefix: string) => boolean): boolean {
    return this.needsOf(name, false, 0)?.every(isBound) ?? false;
  }

  /** The URI that the written value of a namespace declaration stands for. */
  uriOf(element: string, attribute: string, written: string): string {
    const type = this.dtd.declarationOf(element, attribute)?.type ?? 'CDATA';
    return type === 'CDATA' ? this.expand(written) : normalizeSpace(this.expand(written));
  }

  private expand(written: string): string {
    return written.replace(/\r\n|[\t\r\n]/g, ' ').replace(/&(#[xX]?)?([^&; ]+);/g, (reference, radix, name: string) => {
      if (!radix) return PREDEFINED_ENTITIES.get(name) ?? this.valueOfEntity(name) ?? reference;
      const point = Number(radix === '#' ? name : `0x${name}`);
      return Number.isNaN(point) ? reference : isCharacter(point, this.dtd.isXml11) ? String.fromCodePoint(point) : '';
    });
  }

  private valueOfEntity(name: string): string | undefined {
    const text = this.dtd.entities.get(name)?.text;
    if (typeof text !== 'string' || !this.allowsInAttribute(name)) return undefined;
    if (!this.values.has(name) && this.values.size < this.limits.entityDepth * MOST_PREFIXES) {
      this.values.set(name, name);
      const value = this.expand(text.slice(0, LONGEST_URI));
      this.values.set(name, value.length < LONGEST_URI ? value : name);
    }
    return this.values.get(name);
  }

  private needsOf(name: string, isInAttribute: boolean, depth: number): EntityNeeds {
    if (PREDEFINED_ENTITIES.has(name)) return [];
    const { dtd } = this;
    const entity = dtd.entities.get(name);
    if (!entity || (dtd.isStandalone && !entity.isInInternalSubset)) {
      return dtd.allowsUndeclaredEntities && !name.includes(':') ? [] : null;
    }
    if (entity.isUnparsed || (entity.external && isInAttribute)) return null;
    // Nesting past the limit is not damage, and the parser will refuse it.
    if (typeof entity.text !== 'string' || depth > this.limits.entityDepth) return [];
    const key = `${isInAttribute} ${name}`;
    if (!this.needs.has(key)) {
      // An entity that refers to itself finds this entry.
      this.needs.set(key, null);
      this.needs.set(key, this.needsOfText(entity.text, isInAttribute, depth));
    }
    return this.needs.get(key) as EntityNeeds;
  }

  private needsOfText(text: string, isInAttribute: boolean, depth: number): EntityNeeds {
    const prefixes = this.outerPrefixes(isInAttribute ? `<a a="${text.replaceAll('"', "'")}"/>` : `<a>${text}</a>`);
    if (!prefixes) return null;
    for (const [, tag, reference] of text.matchAll(REFERENCE_OR_MARKUP)) {
      const names = reference ? [reference] : (tag?.match(/(?<=&)[^#;]+(?=;)/g) ?? []);
      for (const name of names) {
        const inner = this.needsOf(name, isInAttribute || tag !== undefined, depth + 1);
        if (inner === null) return null;
        for (const prefix of inner) if (!prefixes.declared.has(prefix)) prefixes.needed.add(prefix);
      }
    }
    return [...prefixes.needed].slice(0, MOST_PREFIXES);
  }

  /** Has the parser check an element, leaving its entities unexpanded. Returns `null` if it is not well-formed. */
  private outerPrefixes(element: string): { needed: Set<string>; declared: Set<string> } | null {
    const candidates = element.match(/(?<=[< \t\r\n])[^< \t\r\n:]+(?=:)/g) ?? [];
    const namespaces = Object.fromEntries(candidates.map((prefix) => [prefix, OUTER_NAMESPACE + prefix]));
    const document = `<?xml version="1.${Number(this.dtd.isXml11)}"?><!DOCTYPE a SYSTEM "">${element}`;
    const needed = new Set<string>();
    try {
      for (const event of parseEvents(document, { namespaces, limits: this.limits })) {
        for (const { namespaceURI } of event.type === 'startElement' ? [event, ...event.attributes] : []) {
          if (namespaceURI?.startsWith(OUTER_NAMESPACE)) needed.add(namespaceURI.slice(OUTER_NAMESPACE.length));
        }
      }
    } catch (error) {
      if (!(error instanceof XmlParseError)) throw error;
      if (!(error instanceof XmlLimitError)) return null;
    }
    return { needed, declared: new Set(element.match(/(?<=xmlns:)[^ \t\r\n=:]+/g)) };
  }
}
