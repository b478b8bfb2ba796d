import { isAttributeAsParsed, isOriginalAttribute } from '../dom/nodes/origin.js';
import { isParsed, type Parsed, type RawAttribute, type RawElement } from '../dom/nodes/raw.js';
import { declaredPrefix } from '../dom/nodes/scope.js';
import type { LayoutContext, SaveRules } from '../layout/context.js';
import { hasLineEnd } from '../layout/lines.js';
import { NewTag, needsEndTag } from '../layout/new-tag.js';
import { SourceTag } from '../layout/source-tag.js';
import { ATTRIBUTE_START, VALUE_END, VALUE_INDEX, VALUE_START } from '../syntax/cells.js';
import type { TagNamespaces } from './declarations.js';
import type { Destination } from './destination.js';
import { escapeValue } from './escape.js';
import type { Output } from './output.js';
import type { ValueWriter } from './value.js';

/** An attribute, or a declaration that the writer adds. */
type TagMember = RawAttribute | [prefix: string, uri: string];

const isDeclaration = (member: TagMember): boolean => Array.isArray(member) || declaredPrefix(member) !== null;

const hasSourceText = (element: RawElement): element is Parsed<RawElement> =>
  isParsed(element) && !element.source.isFromEntity(element.row);

const wasSelfClosing = ({ source, row }: Parsed): boolean => source.contentStart(row) === source.end(row);

/** Writes start and end tags, spelled as their source spelled them. */
export class TagWriter {
  /** Whether the last start tag declared exactly what it did in its source. */
  hasSourceDeclarations = true;

  constructor(
    private readonly out: Output,
    private readonly rules: SaveRules,
    private readonly destination: Destination,
    private readonly values: ValueWriter,
    private readonly namespaces: TagNamespaces,
  ) {}

  /** An empty element is written whole. */
  writeStart(element: RawElement, context: LayoutContext, isEmpty: boolean): void {
    const { rules } = this;
    const tag = hasSourceText(element)
      ? NewTag.inPlaceOfSource(element, context, rules)
      : new NewTag(element, context, rules);
    if (tag) this.writeNewStart(element, tag, isEmpty);
    else this.writeSourceStart(element as Parsed<RawElement>, context, isEmpty);
  }

  writeEnd(element: RawElement): void {
    if (hasSourceText(element) && !wasSelfClosing(element)) {
      const { source, row } = element;
      const start = source.contentEnd(row);
      this.writeName(element, start, 2);
      this.out.copy(source, start + 2 + source.name(row).qualifiedName.length, source.end(row));
    } else this.out.writeVerbatim(`</${element.tagName}>`);
  }

  private writeName({ source, row, tagName }: Parsed<RawElement>, tagStart: number, openerLength: number): void {
    const isSame = tagName === source.name(row).qualifiedName;
    this.out.copy(source, tagStart, tagStart + openerLength + (isSame ? tagName.length : 0));
    if (!isSame) this.out.writeVerbatim(tagName);
  }

  /** The attributes and added declarations, in order. New declarations follow the tag's own, or else come first. */
  private membersOf(element: RawElement): readonly TagMember[] {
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
    const { out, rules } = this;
    const members = this.membersOf(element);
    this.hasSourceDeclarations = false;
    out.writeVerbatim(`<${element.tagName}`);
    for (let index = 0; index < members.length; index++) {
      const member = members[index] as TagMember;
      const name = this.nameOf(member);
      out.write(tag.spaceBefore(index, members.length, name, out.newline));
      this.writeNewMember(member, name, rules.quote ?? tag.quote);
    }
    out.write(isEmpty && rules.expandsEmpty ? `></${element.tagName}>` : tag.ending(isEmpty, out.newline));
  }

  private writeSourceStart(element: Parsed<RawElement>, context: LayoutContext, isEmpty: boolean): void {
    const { out, rules } = this;
    const { source, row } = element;
    const isKept = context.spaceMode === 'frozen' || element.keepsLayout;
    const newline = source.documentInfo === out.savedDocument ? null : out.newline;
    const tag = new SourceTag(element, isKept ? { ...context, isMoved: false } : context, newline);
    this.writeName(element, source.start(row), 1);
    this.writeSourceMembers(element, tag);
    const { localName, namespaceURI } = source.name(row);
    const isFromThisFile = source.documentInfo === out.savedDocument && source.place.kind !== 'fragment';
    const isNew = !isFromThisFile || localName !== element.localName || namespaceURI !== element.namespaceURI;
    const isSelfClosing = wasSelfClosing(element) && isEmpty && !rules.expandsEmpty && !(isNew && needsEndTag(element));
    const space = tag.spaceBeforeClose();
    if (isSelfClosing || !wasSelfClosing(element) || hasLineEnd(space)) out.writeSpace(space);
    out.write(isSelfClosing ? '/>' : '>');
    if (isEmpty && !isSelfClosing) this.writeEnd(element);
  }

  private writeSourceMembers(element: Parsed<RawElement>, tag: SourceTag): void {
    const { out } = this;
    const { source, row } = element;
    const ownQuote = tag.explicitEnd > tag.first ? source.text.charAt(tag.attributesEnd - 1) : null;
    const quote = this.rules.quote ?? ownQuote ?? out.savedDocument?.tagConventions.quote ?? '"';
    let previous = tag.first - 1;
    let sourceDeclarations = 0;
    this.hasSourceDeclarations = this.namespaces.added === null;
    for (const member of this.membersOf(element)) {
      const original = !Array.isArray(member) && isOriginalAttribute(member, element) ? member : null;
      const isUnchanged = original !== null && isAttributeAsParsed(original);
      const name = this.nameOf(member);
      if (isDeclaration(member)) {
        if (isUnchanged) sourceDeclarations++;
        else this.hasSourceDeclarations = false;
      }
      if (original && original.row < tag.explicitEnd) {
        out.writeSpace(tag.spaceBefore(original.row, previous));
        this.writeSourceAttribute(original, name, isUnchanged, element.tagName === source.name(row).qualifiedName);
        previous = original.row;
      } else if (!(isUnchanged && this.isSuppliedByDtd(original, element))) {
        out.writeSpace(tag.spaceBeforeNew(name, isDeclaration(member) ? previous : tag.explicitEnd - 1));
        this.writeNewMember(member, name, quote);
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
    const quote = this.rules.quote ?? source.text.charAt(source.attributeCell(row, VALUE_END));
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

  private nameOf(member: TagMember): string {
    return Array.isArray(member) ? `xmlns${member[0] && `:${member[0]}`}` : this.namespaces.nameOf(member);
  }

  private writeNewMember(member: TagMember, name: string, quote: string): void {
    const { out } = this;
    out.writeVerbatim(`${name}=${quote}`);
    if (Array.isArray(member)) out.write(escapeValue(member[1], quote, out));
    else this.values.writeAttribute(member, quote, false);
    out.write(quote);
  }
}
