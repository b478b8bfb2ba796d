import { skipSpace, XMLNS_NAMESPACE } from '@xmlwright/base';
import {
  AMPERSAND,
  APOSTROPHE,
  codeAt,
  describeCharacter,
  EQUALS,
  GREATER,
  LESS,
  QUOTE,
  SLASH,
  SPACE,
  unshared,
} from './chars.js';
import { type AttributeDeclarations, collapseSpaces, type Dtd } from './dtd.js';
import type { Entities } from './entities.js';
import type { ExpansionBudget } from './expansion-budget.js';
import { Fault, limitFault, Unfinished } from './fault.js';
import { lessThanInValue } from './markup.js';
import {
  badQualifiedName,
  type InternedName,
  NameTable,
  NO_INTERNED_NAME,
  NO_NAME,
  type ResolvedName,
} from './names.js';
import { bindingProblem, type NamespaceStack } from './namespaces.js';
import type { SuppliedNamespaces } from './supplied-namespaces.js';

/** A pooled attribute keeps its last value alive, so the pool must stay small. */
const POOLED_ATTRIBUTES = 64;

/** One attribute of the current tag. The object is used again for the next tag. */
export class TagAttribute {
  written: InternedName = NO_INTERNED_NAME;
  name: ResolvedName = NO_NAME;
  /** The offset of the name, or -1 for an attribute that the DTD supplies. */
  start = 0;
  valueStart = 0;
  valueEnd = 0;
  needsDecoding = false;
  /** The value, where it is not simply the text between the quotes. */
  decoded: string | null = null;
  /** The value with its unresolved references marked, if it may have any and is not in the document's own text. */
  marked: string | null = null;

  valueIn(text: string): string {
    return this.decoded ?? text.slice(this.valueStart, this.valueEnd);
  }
}

/** The members of a `DocumentInfo` that a start tag depends on. */
interface StartTagContext {
  readonly supplied: SuppliedNamespaces;
  readonly dtd: Dtd;
  readonly entities: Entities;
  readonly budget: ExpansionBudget;
  readonly limits: { readonly attributes: number };
}

/** Reads start tags, and holds the last one read. */
export class StartTagReader {
  written: InternedName = NO_INTERNED_NAME;
  name: ResolvedName = NO_NAME;
  isSelfClosing = false;
  /** Only the first `attributeCount` belong to this tag. Namespace declarations are among them. */
  readonly attributes: TagAttribute[] = [new TagAttribute()];
  attributeCount = 0;
  private readonly names = new NameTable();
  private serial = 0;

  constructor(
    private readonly namespaces: NamespaceStack,
    private readonly document: StartTagContext,
  ) {}

  /** Returns the offset after the tag. A tag that is cut off has no lasting effect, so it can be read again. */
  read(text: string, start: number, isInEntity: boolean): number {
    this.names.trimBetweenTags();
    if (this.attributes.length > POOLED_ATTRIBUTES) this.attributes.length = POOLED_ATTRIBUTES;
    const written = this.names.read(text, start + 1);
    if (written === null)
      throw unexpected(text, start, start + 1, 'an element name after <', '; in text, write < as &lt;');
    let at = start + 1 + written.text.length;
    this.attributeCount = 0;
    if (codeAt(text, at) !== GREATER) at = this.scanAttributes(text, start, at);
    this.isSelfClosing = text.charCodeAt(at) === SLASH;
    if (this.attributeCount > 0 || this.document.dtd.attributeLists.size > 0)
      this.completeAttributes(text, start, written, isInEntity);
    this.written = written;
    this.name = this.resolve(written, this.namespaces.defaultUri, start + 1);
    return at + (this.isSelfClosing ? 2 : 1);
  }

  /** Returns the offset of the closing `>` or `/>`. */
  private scanAttributes(text: string, tagStart: number, from: number): number {
    for (let end = from; ; ) {
      const at = skipSpace(text, end);
      const code = codeAt(text, at);
      if (code === GREATER) return at;
      if (code === SLASH) {
        if (codeAt(text, at + 1) === GREATER) return at;
        throw unexpected(text, tagStart, at + 1, "'>' after '/'");
      }
      const written = this.names.read(text, at);
      if (written === null) throw unexpected(text, tagStart, at, "an attribute name, '>' or '/>'");
      if (at === end) throw unexpected(text, tagStart, at, 'a space between attributes');
      end = this.scanValue(text, tagStart, this.addAttribute(written, at, at));
    }
  }

  private scanValue(text: string, tagStart: number, attribute: TagAttribute): number {
    const name = attribute.written.text;
    let at = skipSpace(text, attribute.start + name.length);
    if (codeAt(text, at) !== EQUALS) throw unexpected(text, tagStart, at, `="…" after the attribute name ${name}`);
    at = skipSpace(text, at + 1);
    const quote = codeAt(text, at);
    if (quote !== QUOTE && quote !== APOSTROPHE)
      throw unexpected(text, tagStart, at, `a quote to open the value of ${name}`);
    attribute.valueStart = ++at;
    for (const length = text.length; at < length; at++) {
      const code = text.charCodeAt(at);
      if (code > LESS) continue;
      if (code === quote) {
        attribute.valueEnd = at;
        return at + 1;
      }
      if (code === LESS) throw lessThanInValue(at);
      if (code === AMPERSAND || code < SPACE) attribute.needsDecoding = true;
    }
    throw new Unfinished(`the value of ${name}; its closing quote is missing`, attribute.valueStart - 1, '>');
  }

  private addAttribute(written: InternedName, start: number, faultOffset: number): TagAttribute {
    const most = this.document.limits.attributes;
    if (this.attributeCount >= most)
      throw limitFault('attributes', 'an element has more attributes than', most, faultOffset);
    if (this.attributeCount === this.attributes.length) this.attributes.push(new TagAttribute());
    const attribute = this.attributes[this.attributeCount++] as TagAttribute;
    attribute.written = written;
    attribute.start = start;
    attribute.needsDecoding = false;
    attribute.decoded = null;
    attribute.marked = null;
    return attribute;
  }

  private completeAttributes(text: string, tagStart: number, element: InternedName, isInEntity: boolean): void {
    const { attributes } = this;
    this.serial = (this.serial + 1) & 0x3fffffff;
    for (let i = 0; i < this.attributeCount; i++) {
      const attribute = attributes[i] as TagAttribute;
      if (attribute.written.seenInTag === this.serial) {
        throw new Fault(
          'DUPLICATE_ATTRIBUTE',
          `<${element.text}> has the attribute ${attribute.written.text} twice`,
          attribute.start,
        );
      }
      attribute.written.seenInTag = this.serial;
      if (attribute.needsDecoding) {
        const raw = attribute.valueIn(text);
        attribute.decoded = this.document.entities.useAttributeValue(raw, attribute.valueStart, isInEntity);
        if (isInEntity && this.document.entities.hasUnresolved)
          attribute.marked = this.document.entities.mark(raw, true, true);
      }
    }
    if (element.declarations === undefined)
      element.declarations = this.document.dtd.attributeLists.get(element.text) ?? null;
    if (element.declarations !== null) this.applyDeclarations(text, tagStart, element.declarations);
    for (let i = 0; i < this.attributeCount; i++) {
      const attribute = attributes[i] as TagAttribute;
      if (attribute.written.declaredPrefix !== null) this.declareNamespace(text, tagStart, attribute);
    }
    let prefixed = 0;
    for (let i = 0; i < this.attributeCount; i++) {
      const attribute = attributes[i] as TagAttribute;
      if (attribute.written.declaredPrefix !== null) continue;
      attribute.name = this.resolve(attribute.written, null, Math.max(attribute.start, tagStart));
      if (attribute.written.prefix !== null) prefixed++;
    }
    if (prefixed > 1) this.checkExpandedNames(tagStart);
  }

  private applyDeclarations(text: string, tagStart: number, declarations: AttributeDeclarations): void {
    for (let i = 0; declarations.hasTokenTypes && i < this.attributeCount; i++) {
      const attribute = this.attributes[i] as TagAttribute;
      if ((declarations.byName.get(attribute.written.text)?.type ?? 'CDATA') === 'CDATA') continue;
      const value = attribute.valueIn(text);
      const collapsed = value.includes(' ') ? collapseSpaces(value) : value;
      if (collapsed === value) continue;
      attribute.decoded = collapsed;
      attribute.marked &&= collapseSpaces(attribute.marked);
      this.document.budget.isUsed = true;
    }
    for (const { name, defaultValue, markedDefault } of declarations.withDefaults) {
      const written = this.names.intern(name);
      if (written.seenInTag === this.serial) continue;
      const attribute = this.addAttribute(written, -1, tagStart);
      attribute.decoded = defaultValue;
      attribute.marked = markedDefault;
      this.document.budget.spend((defaultValue as string).length, 1, tagStart);
    }
  }

  private declareNamespace(text: string, tagStart: number, attribute: TagAttribute): void {
    const { written } = attribute;
    const offset = Math.max(attribute.start, tagStart);
    if (!written.isQualifiedName) throw badQualifiedName(written.text, offset);
    const prefix = written.declaredPrefix as string;
    const uri = unshared(attribute.valueIn(text));
    const problem = bindingProblem(prefix, uri);
    if (problem) throw new Fault('INVALID_NAMESPACE', problem, offset);
    this.namespaces.bind(prefix, uri);
    attribute.name = this.names.resolve(written, XMLNS_NAMESPACE);
  }

  private resolve(written: InternedName, unprefixedUri: string | null, offset: number): ResolvedName {
    if (written.prefix === null) return this.names.resolve(written, unprefixedUri);
    if (!written.isQualifiedName) throw badQualifiedName(written.text, offset);
    const uri = this.namespaces.uriOf(written.prefix) ?? this.document.supplied.use(written.prefix);
    if (uri !== undefined) return this.names.resolve(written, uri);
    const reason = `the prefix of ${written.text} is not declared; add xmlns:${written.prefix}="…" here or on an ancestor, or give its URI in the namespaces option`;
    throw new Fault('UNKNOWN_PREFIX', reason, offset);
  }

  /** Refuses attributes whose names differ only in their prefixes, where those stand for one namespace. */
  private checkExpandedNames(tagStart: number): void {
    const count = this.attributeCount;
    const seen = count > 16 ? new Set<string>() : null;
    for (let i = 0; i < count; i++) {
      const { name, start } = this.attributes[i] as TagAttribute;
      if (name.prefix === null) continue;
      let isRepeat = seen !== null && seen.size === seen.add(`${name.localName} ${name.namespaceURI}`).size;
      for (let j = 0; seen === null && j < i; j++) {
        const earlier = (this.attributes[j] as TagAttribute).name;
        isRepeat ||= earlier.localName === name.localName && earlier.namespaceURI === name.namespaceURI;
      }
      if (!isRepeat) continue;
      const reason = `two attributes are named ${name.localName} in the namespace ${name.namespaceURI}`;
      throw new Fault('DUPLICATE_ATTRIBUTE', reason, Math.max(start, tagStart));
    }
  }
}

/** The quote and the empty-element tag that a file uses, each taken from the first tag that shows it. */
export class TagConventions {
  quote: string | null = null;
  emptyTagEnd: string | null = null;

  notice(tag: StartTagReader, text: string, tagEnd: number): void {
    if (tag.attributeCount > 0 && this.quote === null) {
      const [first] = tag.attributes;
      if (first && first.start >= 0) this.quote = text.charAt(first.valueEnd);
    }
    if (tag.isSelfClosing && this.emptyTagEnd === null) {
      const hasSpace = text.charCodeAt(tagEnd - 3) <= SPACE;
      // A "/>" on a line of its own shows neither style.
      if (hasSpace && (text.charCodeAt(tagEnd - 3) < SPACE || text.charCodeAt(tagEnd - 4) <= SPACE)) return;
      this.emptyTagEnd = hasSpace ? ' />' : '/>';
    }
  }
}

/** The fault for something other than `expected` at `at`, inside the tag that starts at `tagStart`. */
export function unexpected(text: string, tagStart: number, at: number, expected: string, advice = ''): Fault {
  if (at >= text.length) return new Unfinished("this tag; its '>' is missing", tagStart, '>');
  return new Fault('INVALID_TAG', `expected ${expected} but found ${describeCharacter(text, at)}${advice}`, at);
}
