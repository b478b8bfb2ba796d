import { skipSpace } from '@xmlwright/base';
import { HASH, normalizeLineEnds, unshared } from './chars.js';
import { collapseSpaces, type Dtd, type Entity } from './dtd.js';
import type { DtdScanner } from './dtd-scanner.js';
import type { Entities } from './entities.js';
import { Fault, Unfinished } from './fault.js';
import { lessThanInValue, skipComment, skipInstruction } from './markup.js';
import type { ExternalReference } from './options.js';
import { builtInValue, skipReference } from './references.js';

const ATTRIBUTE_TYPES = ['CDATA', 'IDREFS', 'IDREF', 'ID', 'ENTITY', 'ENTITIES', 'NMTOKENS', 'NMTOKEN'];
export const NOT_IN_PUBLIC_ID = /[^ \r\na-zA-Z0-9\-'()+,./:=?;!*#@$_%]/;

/** Throws `Unfinished` unless the text holds the whole DOCTYPE. `DtdParser` declares things, so it cannot be retried. */
export function requireWholeDoctype(text: string, start: number): void {
  const landmark = /["'[\]>]|<!--|<\?/g;
  landmark.lastIndex = start;
  let isInSubset = false;
  for (let match = landmark.exec(text); match; match = landmark.exec(text)) {
    const [found] = match;
    if (found === '[' || found === ']') isInSubset = found === '[';
    else if (found === '>') {
      if (!isInSubset) return;
    } else {
      const closer = found === '<!--' ? '-->' : found === '<?' ? '?>' : found;
      const close = text.indexOf(closer, landmark.lastIndex);
      if (close < 0) break;
      landmark.lastIndex = close + closer.length;
    }
  }
  throw new Unfinished('the DOCTYPE', start, '>');
}

/** Reads a DOCTYPE into a `Dtd`. */
export class DtdParser {
  /** An undeclared entity in an attribute default, which a later parameter entity reference would excuse. */
  private undeclaredInDefault: unknown = null;

  constructor(
    private readonly scanner: DtdScanner,
    private readonly dtd: Dtd,
    private readonly entities: Entities,
  ) {}

  /** Returns the offset after the DOCTYPE. */
  parse(): number {
    try {
      this.doctype();
    } catch (error) {
      throw this.scanner.inDocument(error);
    }
    if (this.undeclaredInDefault && !this.dtd.allowsUndeclaredEntities) throw this.undeclaredInDefault;
    this.entities.forgetExpansions();
    return this.scanner.at;
  }

  private doctype(): void {
    const { scanner, dtd } = this;
    scanner.expect('<!DOCTYPE');
    scanner.requireSpace();
    const name = unshared(scanner.qualifiedName("the root element's name"));
    const external = scanner.space() && /[SP]/.test(scanner.peek()) ? this.externalId() : null;
    dtd.hasExternalParts = external !== null;
    scanner.space();
    let internalSubset: string | null = null;
    if (scanner.accept('[')) {
      const start = scanner.at;
      this.declarations();
      internalSubset = unshared(scanner.text.slice(start, scanner.at));
      scanner.expect(']');
      scanner.space();
    }
    scanner.expect('>');
    dtd.doctype = { name, publicId: external?.publicId ?? null, systemId: external?.systemId ?? null, internalSubset };
    const subset: Entity = { name, text: undefined, external, isUnparsed: false, isInInternalSubset: false };
    if (external && scanner.enter(subset)) this.declarations();
  }

  /** Reads to the `]` of the internal subset, or to the end of the external one. */
  private declarations(): void {
    const { scanner } = this;
    const isExternal = scanner.height > 0;
    let openSections = 0;
    for (;;) {
      scanner.at = skipSpace(scanner.text, scanner.at);
      scanner.declarationHeight = scanner.height;
      if (scanner.isAtEnd && scanner.height > 0) {
        if (openSections > 0 && scanner.height === 1) throw scanner.expected("']]>'");
        scanner.leave();
        if (isExternal && scanner.height === 0) return;
      } else if (scanner.peek() === '%') scanner.enterReference();
      else if (scanner.height === 0 && scanner.peek() === ']') return;
      else if (openSections > 0 && scanner.accept(']]>')) openSections--;
      else if (scanner.base !== null && scanner.accept('<![')) openSections += this.conditionalSection();
      else this.declaration();
    }
  }

  /** Returns how many sections it leaves open. */
  private conditionalSection(): number {
    const { scanner } = this;
    scanner.space();
    const isIncluded = scanner.accept('INCLUDE');
    if (!isIncluded) scanner.expect('IGNORE');
    scanner.space();
    scanner.expect('[');
    if (isIncluded) return 1;
    const bracket = /<!\[|\]\]>/g;
    bracket.lastIndex = scanner.at;
    for (let depth = 1; depth > 0; ) {
      const match = bracket.exec(scanner.text);
      if (!match) throw scanner.expected("']]>'");
      depth += match[0] === '<![' ? 1 : -1;
    }
    scanner.at = bracket.lastIndex;
    return 0;
  }

  private declaration(): void {
    const { scanner } = this;
    if (scanner.text.startsWith('<!--', scanner.at)) scanner.at = skipComment(scanner.text, scanner.at);
    else if (scanner.text.startsWith('<?', scanner.at)) scanner.at = skipInstruction(scanner.text, scanner.at);
    else {
      if (scanner.accept('<!ELEMENT')) this.elementDeclaration();
      else if (scanner.accept('<!ATTLIST')) this.attributeListDeclaration();
      else if (scanner.accept('<!ENTITY')) this.entityDeclaration();
      else if (scanner.accept('<!NOTATION')) this.notationDeclaration();
      else throw scanner.expected("<!ELEMENT, <!ATTLIST, <!ENTITY, <!NOTATION, a comment or ']'");
      scanner.space();
      scanner.expect('>');
    }
  }

  private elementDeclaration(): void {
    const { scanner } = this;
    scanner.requireSpace();
    scanner.qualifiedName('an element name');
    scanner.requireSpace();
    skipContentModel(scanner);
  }

  private attributeListDeclaration(): void {
    const { scanner } = this;
    scanner.requireSpace();
    const element = scanner.qualifiedName('an element name');
    while (scanner.space() && scanner.peek() !== '>') {
      const name = scanner.qualifiedName('an attribute name');
      scanner.requireSpace();
      const type = this.attributeType();
      scanner.requireSpace();
      const [defaultValue = null, markedDefault = null] = this.attributeDefault().map((value) =>
        type === 'CDATA' ? value : collapseSpaces(value),
      );
      if (!scanner.hasSkippedPart) this.dtd.declareAttribute(element, { name, type, defaultValue, markedDefault });
    }
  }

  private attributeType(): string {
    const { scanner } = this;
    const keyword = ATTRIBUTE_TYPES.find((type) => scanner.accept(type));
    if (keyword) return keyword;
    const isNotation = scanner.accept('NOTATION');
    if (isNotation) scanner.requireSpace();
    if (!scanner.accept('(')) throw scanner.expected("an attribute type such as CDATA, or '('");
    do {
      scanner.space();
      if (isNotation) scanner.ncName('a notation name');
      else scanner.nameToken();
      scanner.space();
    } while (scanner.accept('|'));
    scanner.expect(')');
    return isNotation ? 'NOTATION' : 'NMTOKEN';
  }

  /** Gives the default value, if there is one, followed by its marked form if it may have unresolved references. */
  private attributeDefault(): string[] {
    const { scanner, entities } = this;
    if (scanner.accept('#REQUIRED') || scanner.accept('#IMPLIED')) return [];
    if (scanner.accept('#FIXED')) scanner.requireSpace();
    const start = scanner.at + 1;
    const raw = scanner.literal('#REQUIRED, #IMPLIED or a default value');
    if (raw.includes('<')) throw lessThanInValue(start + raw.indexOf('<'));
    try {
      const value = entities.useAttributeValue(raw, start, scanner.height > 0);
      return entities.hasUnresolved ? [value, entities.mark(raw, true, scanner.height > 0)] : [value];
    } catch (error) {
      if (!(error instanceof Fault) || error.code !== 'UNDECLARED_ENTITY') throw error;
      if (scanner.height === 0) this.undeclaredInDefault ??= error;
      return [raw];
    }
  }

  private entityDeclaration(): void {
    const { scanner } = this;
    const isInInternalSubset = scanner.height === 0;
    scanner.requireSpace();
    const isParameter = scanner.accept('%');
    if (isParameter) scanner.requireSpace();
    const name = scanner.ncName('an entity name');
    scanner.requireSpace();
    const text = /["']/.test(scanner.peek()) ? this.entityValue() : undefined;
    const external = text === undefined ? this.externalId() : null;
    const isUnparsed = external !== null && !isParameter && scanner.space() && scanner.accept('NDATA');
    if (isUnparsed) {
      scanner.requireSpace();
      scanner.ncName('a notation name');
    }
    const table = isParameter ? scanner.parameters : this.dtd.entities;
    if (scanner.hasSkippedPart || table.has(name)) return;
    table.set(name, { name, text, external, isUnparsed, isInInternalSubset });
  }

  /** Character references and parameter entities are replaced now, and general entities when the value is used. */
  private entityValue(): string {
    const { scanner } = this;
    const quote = scanner.peek();
    const { height, at: start } = scanner;
    const special = /["'%&]|$/g;
    let value = '';
    scanner.at++;
    for (;;) {
      special.lastIndex = scanner.at;
      const { index, 0: found } = special.exec(scanner.text) as RegExpExecArray;
      const stretch = scanner.text.slice(scanner.at, index);
      value += scanner.height === 0 ? normalizeLineEnds(stretch) : stretch;
      scanner.at = index;
      if (found === '') {
        if (scanner.height === height) throw scanner.unclosedLiteral(start);
        scanner.leave();
      } else if (found === '%') scanner.enterInDeclaration();
      else if (found === '&') {
        scanner.at = skipReference(scanner.text, index);
        const isCharacterReference = scanner.text.charCodeAt(index + 1) === HASH;
        value += isCharacterReference
          ? builtInValue(scanner.text, index, scanner.at, this.dtd.isXml11)
          : scanner.text.slice(index, scanner.at);
      } else {
        scanner.at++;
        if (found === quote && scanner.height === height) return value;
        value += found;
      }
    }
  }

  private notationDeclaration(): void {
    const { scanner } = this;
    scanner.requireSpace();
    scanner.ncName('a notation name');
    scanner.requireSpace();
    if (this.publicId() === null) this.systemId();
    else if (scanner.space() && scanner.peek() !== '>') scanner.literal('a system identifier');
  }

  private externalId(): ExternalReference {
    const publicId = this.publicId();
    return { publicId, systemId: this.systemId(), base: this.scanner.base };
  }

  /** Reads `SYSTEM`, or `PUBLIC` and its identifier. */
  private publicId(): string | null {
    const { scanner } = this;
    if (scanner.accept('SYSTEM')) return null;
    if (!scanner.accept('PUBLIC')) throw scanner.expected('SYSTEM or PUBLIC');
    scanner.requireSpace();
    const start = scanner.at + 1;
    const id = scanner.literal('a public identifier');
    const invalid = id.search(NOT_IN_PUBLIC_ID);
    if (invalid >= 0)
      throw new Fault('INVALID_DTD', 'this character is not allowed in a public identifier', start + invalid);
    return unshared(id);
  }

  private systemId(): string {
    this.scanner.requireSpace();
    return unshared(this.scanner.literal('a system identifier'));
  }
}

/** Checks the grammar of an element declaration's content model. Only a validator needs its meaning. */
function skipContentModel(scanner: DtdScanner): void {
  if (scanner.accept('EMPTY') || scanner.accept('ANY')) return;
  if (!scanner.accept('(')) throw scanner.expected("EMPTY, ANY or '('");
  scanner.space();
  if (scanner.accept('#PCDATA')) skipMixed(scanner);
  else skipChildren(scanner);
}

function skipMixed(scanner: DtdScanner): void {
  let hasNames = false;
  for (scanner.space(); scanner.accept('|'); scanner.space()) {
    scanner.space();
    scanner.qualifiedName('an element name');
    hasNames = true;
  }
  scanner.expect(')');
  if (hasNames) scanner.expect('*');
  else scanner.accept('*');
}

function skipChildren(scanner: DtdScanner): void {
  // The separator that each open group uses, once it has one.
  const separators = [''];
  for (;;) {
    for (scanner.space(); scanner.accept('('); scanner.space()) separators.push('');
    scanner.qualifiedName('an element name');
    for (;;) {
      if (!scanner.accept('?') && !scanner.accept('*')) scanner.accept('+');
      if (separators.length === 0) return;
      scanner.space();
      if (!scanner.accept(')')) break;
      separators.pop();
    }
    const established = separators.pop();
    const separator = established || (scanner.peek() === ',' ? ',' : '|');
    if (!scanner.accept(separator)) throw scanner.expected(established ? `'${established}' or ')'` : "',', '|' or ')'");
    separators.push(separator);
  }
}
