import { XML_NAMESPACE } from '@xmlwright/base';
import type { Element } from 'xmlwright';
import type { ValueMember } from '../model/rules.js';
import { attributeUri, type DeclaredName, elementUri, NO_PREFIXES, type PrefixMap, prefixesIn } from '../names.js';
import { mismatch, type ValueProblems } from '../report.js';
import { expandedName } from '../values/q-name.js';
import { canonical, printValue, type QName } from '../values/value-type.js';
import type { Draft } from './draft.js';

/** A name as it will be written. Without a `uri`, an element takes the default namespace of its parent. */
export interface OutputName {
  readonly qualified: string;
  readonly uri: string | undefined;
}

/** The prefixes in scope where new XML goes, and those that its top element has to add. */
export class TopScope {
  readonly added = new Map<string, string>();
  private known: Map<string, string> | null = null;

  constructor(
    private readonly context: Element | null,
    readonly problems: ValueProblems,
  ) {}

  /** Computed lazily, since it takes a walk to the root and unprefixed names do not need it. */
  get inherited(): PrefixMap {
    this.known ??= new Map(this.context ? Object.entries({ '': '', ...this.context.getNamespacesInScope() }) : []);
    return this.known;
  }
}

/** Chooses the prefixes of one element. It prefers those in the file, and records those that must be declared. */
export class Prefixes {
  /** The declarations that this element needs because the prefix means something else above it. */
  own: PrefixMap = NO_PREFIXES;
  /** Such declarations on this element and its new ancestors, with the default namespace that their names set. */
  private overrides: PrefixMap;
  /** Whether a value depends on the default namespace, so that element names should not change it. */
  private isDefaultNeeded: boolean;
  /** The prefixes that this element's names and values depend on. */
  private used: string[] | null = null;

  /** An element that is already in the file has no `parent`, and its prefixes are never rebound. */
  constructor(
    private readonly top: TopScope,
    private readonly draft: Draft,
    private readonly position: { readonly isNew: boolean; readonly parent?: Prefixes },
  ) {
    this.overrides = position.parent?.overrides ?? NO_PREFIXES;
    this.isDefaultNeeded = position.parent?.isDefaultNeeded ?? false;
  }

  /** Every prefix in force. The key `''` is missing while the default namespace is not known. */
  get scope(): PrefixMap {
    return new Map([...this.top.inherited, ...this.top.added, ...this.overrides]);
  }

  /** `wantedDefault` is the namespace of the values that have no prefix. */
  ofElement(wantedDefault: string | undefined): OutputName {
    const { rule, uri } = this.draft;
    const { name } = rule;
    if (uri === undefined) return this.asWritten(name);
    if (wantedDefault !== undefined && uri !== '') {
      this.isDefaultNeeded = true;
      const isNeeded = wantedDefault !== (this.lookUp('') ?? '') && (wantedDefault !== uri || name.prefix !== '');
      if (isNeeded) this.declare('', wantedDefault);
      else if (wantedDefault === uri) this.setDefault(uri);
    }
    const prefix = this.elementPrefix(name.prefix, uri);
    if (prefix === '') this.setDefault(uri);
    return { qualified: prefix === '' ? name.local : `${prefix}:${name.local}`, uri };
  }

  ofAttribute(name: DeclaredName): OutputName {
    const uri = attributeUri(name, this.draft.declared);
    if (uri === undefined) return this.asWritten(name);
    return { qualified: uri === '' ? name.local : `${this.prefixFor(name.prefix, uri)}:${name.local}`, uri };
  }

  /** The text to write for a member. `text` is its canonical text, or the spelling that `asWritten` restores. */
  spellValue(member: ValueMember, text: string): string {
    const { qNameValues, rule } = this.draft;
    const withNames = qNameValues?.find((entry) => entry.member === member);
    if (withNames) return printValue(member.type, withNames.value, this.spellName);
    this.declarePrefixesIn(text);
    // A fixed value takes its declared spelling, unless `asWritten` has given it another.
    if (!rule.restrictText || member.from !== 'text' || canonical(member.type, text) !== text) return text;
    return canonical(rule.restrictText(member.type), text) ?? text;
  }

  /** The value of `xsi:type`, or `null` if there is to be none. */
  spellType(): string | null {
    const { rule, declared, notedAttributes } = this.draft;
    if (!rule.variant) return notedAttributes?.type ? this.spellName(notedAttributes.type) : null;
    const { name } = rule.variant;
    const namespace = elementUri(name, declared);
    return namespace === undefined ? name.qualified : this.spellName({ namespace, localName: name.local });
  }

  private readonly spellName = (name: QName): string => {
    const { namespace, localName, prefix = '' } = name;
    if (namespace === (this.lookUp('') ?? '') && (prefix === '' || namespace === '')) return localName;
    if (namespace !== '') {
      const isKept = prefix !== '' && this.bind(prefix, namespace);
      return `${isKept ? prefix : this.prefixFor('', namespace)}:${localName}`;
    }
    const actual = `${expandedName(name)} where the default namespace is ${this.lookUp('')}`;
    this.top.problems.add(this.draft, mismatch('a name that can be written in its position', actual));
    return localName;
  };

  /** Makes the prefixes in a text mean what they did where it was read. */
  declarePrefixesIn(text: string): void {
    const { textPrefixes } = this.draft;
    for (const prefix of textPrefixes.size === 0 ? [] : prefixesIn(text)) {
      const uri = textPrefixes.get(prefix);
      if (uri === undefined || this.bind(prefix, uri)) continue;
      this.top.problems.add(this.draft, mismatch(`the prefix ${prefix} to mean ${uri}`, `${this.lookUp(prefix)}`));
    }
  }

  /** Binds a prefix to a namespace on this element. Returns `false` if it is needed for another. */
  bind(prefix: string, uri: string): boolean {
    const bound = prefix === 'xml' ? XML_NAMESPACE : this.lookUp(prefix);
    if (bound === undefined) this.top.added.set(prefix, uri);
    else if (bound !== uri && (!this.position.isNew || this.used?.includes(prefix))) return false;
    else if (bound !== uri) this.declare(prefix, uri);
    this.use(prefix);
    return true;
  }

  /** A prefix for a namespace. A prefix that is bound to another is never rebound, since values may depend on it. */
  prefixFor(preferred: string, uri: string): string {
    if (uri === XML_NAMESPACE) return 'xml';
    if (preferred !== '' && this.lookUp(preferred) === uri) return this.use(preferred);
    const existing = this.findPrefix(this.top.inherited, uri) ?? this.findPrefix(this.top.added, uri);
    if (existing !== undefined) return this.use(existing);
    let prefix = preferred || ([...this.draft.declared].find(([key, bound]) => key !== '' && bound === uri)?.[0] ?? '');
    for (let count = 1; prefix === '' || this.lookUp(prefix) !== undefined; count++) prefix = `ns${count}`;
    this.top.added.set(prefix, uri);
    return this.use(prefix);
  }

  private elementPrefix(declared: string, uri: string): string {
    if (declared !== '' && this.lookUp(declared) === uri) return this.use(declared);
    if (uri === '' || uri === this.lookUp('')) return '';
    if (declared !== '' || this.isDefaultNeeded) return this.prefixFor(declared, uri);
    return this.use(this.findPrefix(this.top.inherited, uri) ?? '');
  }

  private asWritten({ qualified, prefix, local }: DeclaredName): OutputName {
    if (prefix === '') return { qualified, uri: undefined };
    const uri = this.lookUp(this.use(prefix));
    if (uri !== undefined) return { qualified, uri };
    const expected = `a namespace for ${qualified}, from the option { namespaces: { ${prefix}: uri } }`;
    this.top.problems.add(this.draft, mismatch(expected, 'none'));
    return { qualified: local, uri };
  }

  private use(prefix: string): string {
    this.used ??= [];
    if (!this.used.includes(prefix)) this.used.push(prefix);
    return prefix;
  }

  private declare(prefix: string, uri: string): void {
    this.own = new Map(this.own).set(prefix, uri);
    this.overrides = new Map(this.overrides).set(prefix, uri);
  }

  private setDefault(uri: string): void {
    if (this.overrides.get('') !== uri) this.overrides = new Map(this.overrides).set('', uri);
  }

  private lookUp(prefix: string): string | undefined {
    return this.overrides.get(prefix) ?? this.top.inherited.get(prefix) ?? this.top.added.get(prefix);
  }

  private findPrefix(scope: PrefixMap, uri: string): string | undefined {
    for (const prefix of scope.keys()) if (prefix !== '' && this.lookUp(prefix) === uri) return prefix;
    return undefined;
  }
}
