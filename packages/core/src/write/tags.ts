import { isAttributeAsParsed, isOriginalAttribute } from '../dom/nodes/origin.js';
import { isParsed, type Parsed, type RawAttribute, type RawElement } from '../dom/nodes/raw.js';
import { declaredPrefix } from '../dom/nodes/scope.js';
import { hasLineEnd } from '../layout/lines.js';
import { NewTag, needsEndTag } from '../layout/new-tag.js';
import type { Place, Rules } from '../layout/place.js';
import { SourceTag } from '../layout/source-tag.js';
import { ATTRIBUTE_START, VALUE_END, VALUE_INDEX, VALUE_START } from '../syntax/cells.js';
import type { TagNamespaces } from './declarations.js';
import type { Destination } from './destination.js';
import { escapeValue } from './escape.js';
import type { Style } from './format.js';
import type { Output } from './output.js';
import type { ValueWriter } from './value.js';

/** An attribute, or a declaration that the writer adds. */
type Entry = RawAttribute | [prefix: string, uri: string];

const isDeclaration = (entry: Entry): boolean => Array.isArray(entry) || declaredPrefix(entry) !== null;

const hasSourceText = (element: RawElement): element is Parsed<RawElement> =>
  isParsed(element) && !element.source.isFromEntity(element.row);

/** Writes start and end tags, spelled as their source spelled them. */
export class TagWriter {
  /** Whether the last start tag declared exactly what it did in its source. */
  hasSourceDeclarations = true;

  constructor(
    private readonly out: Output,
    private readonly style: Style,
    private readonly rules: Rules,
    private readonly destination: Destination,
    private readonly values: ValueWriter,
    private readonly namespaces: TagNamespaces,
  ) {}

  /** An empty element is written whole. */
  writeStart(element: RawElement, place: Place, isEmpty: boolean): void {
    if (!hasSourceText(element)) {
      this.writeNewStart(element, new NewTag(element, place, this.rules), isEmpty);
      return;
    }
    const likeNamesake = NewTag.inPlaceOfSource(element, place, this.rules);
    if (likeNamesake) this.writeNewStart(element, likeNamesake, isEmpty);
    else this.writeSourceStart(element, place, isEmpty);
  }

  writeEnd(element: RawElement): void {
    if (hasSourceText(element)) {
      const { source, row } = element;
      const end = source.end(row);
      if (end > source.contentStart(row)) {
        const start = source.contentEnd(row);
        this.writeName(element, start, 2);
        this.out.copy(source, start + 2 + source.name(row).qualifiedName.length, end);
        return;
      }
    }
    this.out.writeVerbatim(`</${element.tagName}>`);
  }

  private writeName({ source, row, tagName }: Parsed<RawElement>, tagStart: number, openerLength: number): void {
    const isSame = tagName === source.name(row).qualifiedName;
    this.out.copy(source, tagStart, tagStart + openerLength + (isSame ? tagName.length : 0));
    if (!isSame) this.out.writeVerbatim(tagName);
  }

  /** What a start tag holds, in order. New declarations join those that it has, else those that we add come first. */
  private entriesOf(element: RawElement): readonly Entry[] {
    const { attributes } = element;
    const { added } = this.namespaces;
    if (added === null && !attributes.some(isDeclaration)) return attributes;
    const isOld = (attribute: RawAttribute): boolean => isOriginalAttribute(attribute, element);
    const lastOld = attributes.findLastIndex((attribute) => isDeclaration(attribute) && isOld(attribute));
    const last = lastOld < 0 ? attributes.findIndex(isDeclaration) : lastOld;
    if (lastOld < 0 && added !== null) return [...added, ...attributes];
    const rest = attributes.slice(last + 1);
    const joining = [...rest.filter(isDeclaration), ...(added ?? [])];
    return [...attributes.slice(0, last + 1), ...joining, ...rest.filter((attribute) => !isDeclaration(attribute))];
  }

  private writeNewStart(element: RawElement, tag: NewTag, isEmpty: boolean): void {
    const { out, style } = this;
    const entries = this.entriesOf(element);
    this.hasSourceDeclarations = false;
    out.writeVerbatim(`<${element.tagName}`);
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index] as Entry;
      const name = this.nameOf(entry);
      out.write(tag.spaceBefore(index, entries.length, name, out.newline));
      this.writeNewEntry(entry, name, style.quote ?? tag.quote);
    }
    out.write(isEmpty && style.expandsEmpty ? `></${element.tagName}>` : tag.ending(isEmpty, out.newline));
  }

  private writeSourceStart(element: Parsed<RawElement>, place: Place, isEmpty: boolean): void {
    const { out, style } = this;
    const { source, row } = element;
    const isKept = place.freedom === 'kept' || element.keepsLayout;
    const newline = source.documentInfo === out.home ? null : out.newline;
    const tag = new SourceTag(element, isKept ? { ...place, isMoved: false } : place, newline);
    this.writeName(element, source.start(row), 1);
    this.writeSourceEntries(element, tag);
    const wasSelfClosing = source.contentStart(row) === source.end(row);
    const { localName, namespaceURI } = source.name(row);
    const isFromThisFile = source.documentInfo === out.home && source.place.kind !== 'fragment';
    const isNew = !isFromThisFile || localName !== element.localName || namespaceURI !== element.namespaceURI;
    const isSelfClosing = wasSelfClosing && isEmpty && !style.expandsEmpty && !(isNew && needsEndTag(element));
    const space = tag.spaceBeforeClose();
    if (isSelfClosing || !wasSelfClosing || hasLineEnd(space)) out.writeSpace(space);
    out.write(isSelfClosing ? '/>' : '>');
    if (isEmpty && !isSelfClosing) this.writeEnd(element);
  }

  private writeSourceEntries(element: Parsed<RawElement>, tag: SourceTag): void {
    const { out } = this;
    const { source, row } = element;
    const ownQuote = tag.explicitEnd > tag.first ? source.text.charAt(tag.attributesEnd - 1) : null;
    const quote = this.style.quote ?? ownQuote ?? out.home?.tagConventions.quote ?? '"';
    let previous = tag.first - 1;
    let sourceDeclarations = 0;
    this.hasSourceDeclarations = !this.namespaces.changesSource;
    for (const entry of this.entriesOf(element)) {
      const original = !Array.isArray(entry) && isOriginalAttribute(entry, element) ? entry : null;
      const isUnchanged = original !== null && isAttributeAsParsed(original);
      const name = this.nameOf(entry);
      if (isDeclaration(entry)) {
        if (isUnchanged) sourceDeclarations++;
        else this.hasSourceDeclarations = false;
      }
      if (original && original.row < tag.explicitEnd) {
        out.writeSpace(tag.spaceBefore(original.row, previous));
        this.writeSourceAttribute(original, name, isUnchanged, element.tagName === source.name(row).qualifiedName);
        previous = original.row;
      } else if (!(isUnchanged && this.isSuppliedByDtd(original, element))) {
        out.writeSpace(tag.spaceBeforeNew(name, isDeclaration(entry) ? previous : tag.explicitEnd - 1));
        this.writeNewEntry(entry, name, quote);
      }
    }
    if (sourceDeclarations !== tag.countDeclarations()) this.hasSourceDeclarations = false;
  }

  private isSuppliedByDtd(attribute: Parsed<RawAttribute>, element: RawElement): boolean {
    if (attribute.source.attributeCell(attribute.row, ATTRIBUTE_START) >= 0) return false;
    return this.destination.dtd?.declarationOf(element.tagName, attribute.name)?.defaultValue === attribute.value;
  }

  private writeSourceAttribute(
    attribute: Parsed<RawAttribute>,
    name: string,
    isUnchanged: boolean,
    hasSameOwner: boolean,
  ): void {
    const { out } = this;
    const { source, row } = attribute;
    const quote = this.style.quote ?? source.text.charAt(source.attributeCell(row, VALUE_END));
    const parsedName = source.attributeName(row).qualifiedName;
    const start = source.attributeCell(row, ATTRIBUTE_START);
    if (name !== parsedName) out.writeVerbatim(name);
    out.copy(source, start + (name === parsedName ? 0 : parsedName.length), source.attributeCell(row, VALUE_START) - 1);
    out.write(quote);
    // Away from its DTD, a value whose spaces the DTD collapsed has to be spelled out.
    const isAsSpelled =
      isUnchanged &&
      (source.attributeCell(row, VALUE_INDEX) < 0 || (hasSameOwner && this.destination.understands(source)));
    this.values.writeAttribute(attribute, quote, isAsSpelled);
    out.write(quote);
  }

  private nameOf(entry: Entry): string {
    return Array.isArray(entry) ? `xmlns${entry[0] && `:${entry[0]}`}` : (this.namespaces.nameOf(entry) as string);
  }

  private writeNewEntry(entry: Entry, name: string, quote: string): void {
    const { out } = this;
    out.writeVerbatim(`${name}=${quote}`);
    if (Array.isArray(entry)) out.write(escapeValue(entry[1], quote, out));
    else this.values.writeAttribute(entry, quote, false);
    out.write(quote);
  }
}
