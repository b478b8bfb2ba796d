import { findInvalidCharacter, isQualifiedName } from '@xmlwright/base';
import { describeCharacter, normalizeLineEnds, rewriteInParts, unshared } from './chars.js';
import type { Dtd, Entity } from './dtd.js';
import type { ExpansionBudget } from './expansion-budget.js';
import { readExternal } from './external.js';
import { Fault, relocate } from './fault.js';
import type { ParseOptions } from './options.js';
import { builtInValue, MARK, mapReferences } from './references.js';

/** What an entity reference stands for. */
interface Expansion {
  /** `null` if the entity holds markup, which only the tokenizer can read. */
  readonly text: string | null;
  /** How many entities were expanded to make the text. */
  readonly count: number;
  /** The entities in the text whose value is unknown. */
  readonly unresolved: readonly string[];
  /** The marked form of the text (see `MARK`), if it has unresolved references. */
  readonly marked: string | null;
}

const MARKUP: Expansion = { text: null, count: 0, unresolved: [], marked: null };

/** A stream can name any number of undeclared entities, so only this many characters of those names are cached. */
const MAX_UNDECLARED_SIZE = 200_000;
const ENTRY_OVERHEAD = 32;

const unchanged = (text: string): string => text;
const spacesForBreaks = (text: string): string => text.replace(/[\t\n\r]/g, ' ');
const normalizeAttributeText = (text: string): string =>
  rewriteInParts(text, (part) => part.replace(/\r\n|[\t\n\r]/g, ' '));

/** Line ends inside an entity's text are normalized already. */
function literalRule(isAttribute: boolean, isInEntity: boolean): (text: string) => string {
  if (isAttribute) return isInEntity ? spacesForBreaks : normalizeAttributeText;
  return isInEntity ? unchanged : normalizeLineEnds;
}

export const recursionFault = (reference: string, offset: number): Fault =>
  new Fault('RECURSIVE_ENTITY', `the entity ${reference} refers to itself`, offset);

export const cdataEndFault = (offset: number): Fault =>
  new Fault('INVALID_TEXT', '"]]>" is not allowed in text; write ]]&gt;', offset);

/** Gives general entity references their values. */
export class Entities {
  /** Whether some reference has no value and so reads as `&name;`. */
  hasUnresolved = false;
  private readonly inContent = new Map<string, Expansion>();
  private readonly inAttribute = new Map<string, Expansion>();
  private undeclaredSize = 0;
  /** The entities that are being expanded, to detect recursion. */
  private readonly open: string[] = [];

  constructor(
    private readonly dtd: Dtd,
    private readonly options: ParseOptions,
    private readonly budget: ExpansionBudget,
    private readonly listener: { onUnresolved(name: string, offset: number): void },
  ) {}

  /** Checks a reference in content. Returns the replacement text if that holds markup, else `null`. */
  useInContent(name: string, offset: number): string | null {
    const expansion = this.expand(name, false, offset);
    if (expansion.text === null) return this.dtd.entities.get(name)?.text as string;
    this.use(expansion, offset);
    return null;
  }

  /** Checks and normalizes an attribute value. */
  useAttributeValue(raw: string, offset: number, isInEntity: boolean): string {
    try {
      return mapReferences(raw, this.dtd.isXml11, literalRule(true, isInEntity), (name, at) =>
        this.use(this.expand(name, true, at), at, offset + at),
      );
    } catch (error) {
      if (error instanceof Fault) error.offset += offset;
      throw error;
    }
  }

  /** The value of text, or of a piece of an attribute value, that has been checked. */
  decode(raw: string, isAttribute: boolean, isInEntity = false): string {
    const textOf = (name: string): string => this.expand(name, isAttribute, 0).text as string;
    return mapReferences(raw, this.dtd.isXml11, literalRule(isAttribute, isInEntity), textOf);
  }

  /** As `decode`, but with `MARK` at each reference to an entity without a value. */
  mark(raw: string, isAttribute: boolean, isInEntity = false): string {
    return mapReferences(raw, this.dtd.isXml11, literalRule(isAttribute, isInEntity), (name) => {
      const { marked, text } = this.expand(name, isAttribute, 0);
      return marked ?? (text as string);
    });
  }

  /** The entities with no value that checked source text refers to, directly or through others. */
  unresolvedIn(raw: string): string[] {
    if (!this.hasUnresolved) return [];
    return [...raw.matchAll(/&([^#;&]+);/g)].flatMap(([reference, name = '']) => {
      const cached = this.inContent.get(name) ?? this.inAttribute.get(name);
      if (cached || this.undeclaredSize <= MAX_UNDECLARED_SIZE) return cached?.unresolved ?? [];
      const isEntity = isQualifiedName(name) && builtInValue(reference, 0, reference.length, false) === null;
      return isEntity && this.leavesUnresolved(name) ? [name] : [];
    });
  }

  /** Whether `&name;` may stand in this document and has no value there. */
  leavesUnresolved(name: string): boolean {
    if (this.suppliedValue(name) !== undefined) return false;
    const entity = this.dtd.entities.get(name);
    return entity ? !entity.isUnparsed && typeof entity.text !== 'string' : this.dtd.allowsUndeclaredEntities;
  }

  /** Call it after the DTD: an attribute default may have used an entity before all that it refers to was declared. */
  forgetExpansions(): void {
    this.inAttribute.clear();
  }

  private use(expansion: Expansion, offset: number, warningOffset = offset): string {
    const text = expansion.text as string;
    this.budget.spend(text.length, expansion.count, offset);
    for (const name of expansion.unresolved) {
      this.hasUnresolved = true;
      this.listener.onUnresolved(name, warningOffset);
    }
    return text;
  }

  private expand(name: string, isAttribute: boolean, offset: number): Expansion {
    const cache = isAttribute ? this.inAttribute : this.inContent;
    return cache.get(name) ?? this.expandAnew(unshared(name), isAttribute, offset, cache);
  }

  private expandAnew(name: string, isAttribute: boolean, offset: number, cache: Map<string, Expansion>): Expansion {
    const text = this.replacementText(name, isAttribute, offset);
    const expansion =
      text === null ? this.expandUndefined(name, offset) : this.expandText(name, text, isAttribute, offset);
    if (text === null) this.undeclaredSize += ENTRY_OVERHEAD + name.length;
    if (text !== null || this.undeclaredSize <= MAX_UNDECLARED_SIZE) cache.set(name, expansion);
    return expansion;
  }

  private replacementText(name: string, isAttribute: boolean, offset: number): string | null {
    const entity = this.declared(name);
    if (!entity) return null;
    if (entity.isUnparsed) {
      throw new Fault('INVALID_REFERENCE', `&${name}; is an unparsed entity, which only an attribute may name`, offset);
    }
    if (entity.external && isAttribute) {
      throw new Fault('INVALID_REFERENCE', `an attribute value cannot refer to the external entity &${name};`, offset);
    }
    if (entity.external && entity.text === undefined)
      entity.text = readExternal(entity.external, this.options, this.dtd.isXml11, offset);
    return entity.text ?? null;
  }

  private declared(name: string): Entity | undefined {
    const entity = this.dtd.entities.get(name);
    return this.dtd.isStandalone && !entity?.isInInternalSubset ? undefined : entity;
  }

  private suppliedValue(name: string): string | undefined {
    const { entities } = this.options;
    return entities && Object.hasOwn(entities, name) ? String(entities[name]) : undefined;
  }

  private expandUndefined(name: string, offset: number): Expansion {
    const supplied = this.suppliedValue(name);
    if (supplied !== undefined) {
      const invalid = findInvalidCharacter(supplied, this.dtd.isXml11);
      if (invalid < 0) return { text: supplied, count: 1, unresolved: [], marked: null };
      const reason = `entities.${name} holds ${describeCharacter(supplied, invalid)}, which XML does not allow`;
      throw new Fault('INVALID_CHARACTER', reason, offset);
    }
    if (name.includes(':') || (!this.declared(name) && !this.dtd.allowsUndeclaredEntities)) {
      const advice = `write a character reference, or give its text in the entities option, as { entities: { ${name}: '…' } }`;
      throw new Fault('UNDECLARED_ENTITY', `the entity &${name}; is not declared; ${advice}`, offset);
    }
    return { text: `&${name};`, count: 1, unresolved: [name], marked: `${MARK}${name};` };
  }

  /** Recursion is bounded by the depth limit, and joined strings stay ropes until they are read. */
  private expandText(name: string, replacement: string, isAttribute: boolean, offset: number): Expansion {
    if (replacement.includes('<')) {
      if (!isAttribute) return MARKUP;
      throw new Fault('INVALID_ATTRIBUTE', `&${name}; would put a < in an attribute value`, offset);
    }
    if (this.open.includes(name)) throw recursionFault(`&${name};`, offset);
    this.budget.checkDepth(this.open.length + 1, offset);
    this.open.push(name);
    let count = 1;
    let size = 0;
    let hasMarkup = false;
    const unresolved = new Set<string>();
    try {
      if (!isAttribute && replacement.includes(']]>')) throw cdataEndFault(0);
      const text = mapReferences(replacement, this.dtd.isXml11, literalRule(isAttribute, true), (inner) => {
        const expansion = this.expand(inner, isAttribute, 0);
        hasMarkup ||= expansion.text === null;
        count += expansion.count;
        size += expansion.text?.length ?? 0;
        this.budget.check(size, count, 0);
        for (const missing of expansion.unresolved) unresolved.add(missing);
        return expansion.text ?? '';
      });
      if (hasMarkup) return MARKUP;
      const marked = unresolved.size > 0 ? this.mark(replacement, isAttribute, true) : null;
      return { text, count, unresolved: [...unresolved], marked };
    } catch (error) {
      throw relocate(error, offset, `the entity &${name};`);
    } finally {
      this.open.pop();
    }
  }
}
