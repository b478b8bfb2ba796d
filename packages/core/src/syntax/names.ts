import { type DomName, isNamePart, isNameStart } from '@xmlwright/base';
import { codeAt, codesOf, hasCodesAt, unshared } from './chars.js';
import type { AttributeDeclarations } from './dtd.js';
import { Fault } from './fault.js';

/** A name with its namespace. The tokenizer makes one for all the uses of a name. */
export class ResolvedName implements DomName {
  /** Lets the index builder number its names without a map. */
  indexStamp = 0;
  indexId = 0;

  constructor(
    readonly qualifiedName: string,
    readonly prefix: string | null,
    readonly localName: string,
    readonly namespaceURI: string | null,
  ) {}
}

/** A name as it is written, before its prefix is resolved. */
export class WrittenName {
  readonly prefix: string | null;
  readonly localName: string;
  readonly isQualifiedName: boolean;
  /** The prefix that an attribute of this name declares: `''` for `xmlns`, `null` for an ordinary attribute. */
  readonly declaredPrefix: string | null;
  /** The last tag that had an attribute of this name, to find repeats without a set. */
  seenInTag = -1;
  /** What the DTD says of this element's attributes, once it has been looked up. */
  declarations: AttributeDeclarations | null | undefined = undefined;
  /** The name that came next when this one was last read. Documents repeat themselves, so it is tried first. */
  follower: WrittenName | null = null;
  private readonly codes: readonly number[];
  private latest: ResolvedName | null = null;
  private others: Map<string | null, ResolvedName> | null = null;

  constructor(readonly text: string) {
    const colon = text.indexOf(':');
    this.prefix = colon < 0 ? null : text.slice(0, colon);
    this.localName = text.slice(colon + 1);
    this.isQualifiedName = colon !== 0 && !this.localName.includes(':') && isNameStart(codeAt(text, colon + 1));
    this.declaredPrefix = text === 'xmlns' ? '' : this.prefix === 'xmlns' ? this.localName : null;
    this.codes = codesOf(text);
  }

  /** Whether this name, and not a longer one, starts at `start` and ends before the text does. */
  isAt(text: string, start: number): boolean {
    const end = start + this.codes.length;
    return end < text.length && hasCodesAt(text, start, this.codes) && !isNamePart(text.charCodeAt(end));
  }

  inNamespace(uri: string | null): ResolvedName {
    const latest = this.latest;
    return latest !== null && latest.namespaceURI === uri ? latest : this.switchNamespace(uri);
  }

  private switchNamespace(uri: string | null): ResolvedName {
    if (this.latest) {
      if (!this.others || this.others.size > 64) this.others = new Map();
      this.others.set(this.latest.namespaceURI, this.latest);
    }
    this.latest = this.others?.get(uri) ?? new ResolvedName(this.text, this.prefix, this.localName, uri);
    return this.latest;
  }
}

// Fields start with these, since an object that gains a field later makes V8 throw optimized code away.
export const NO_WRITTEN_NAME = new WrittenName('');
export const NO_NAME = NO_WRITTEN_NAME.inNamespace(null);

const CACHE_SLOTS = 512;
const MOST_NAMES = 20_000;

/** Reads names out of the input, making a string only for one that it has not seen. */
export class NameTable {
  private readonly cache: (WrittenName | null)[] = new Array(CACHE_SLOTS).fill(null);
  private readonly all = new Map<string, WrittenName>();
  private previous = new WrittenName('');

  /** The name that starts at `start`, or `null` if none does. */
  read(text: string, start: number): WrittenName | null {
    const { previous } = this;
    let name = previous.follower;
    if (name === null || !name.isAt(text, start)) {
      name = this.lookUp(text, start);
      if (name === null) return null;
      previous.follower = name;
    }
    this.previous = name;
    return name;
  }

  private lookUp(text: string, start: number): WrittenName | null {
    const length = text.length;
    if (start >= length) return null;
    let hash = text.charCodeAt(start);
    if (!isNameStart(hash)) return null;
    let end = start + 1;
    for (; end < length; end++) {
      const code = text.charCodeAt(end);
      if (!isNamePart(code)) break;
      hash = ((hash << 5) - hash + code) & 0xffffff;
    }
    const slot = (hash ^ (hash >> 9)) & (CACHE_SLOTS - 1);
    const cached = this.cache[slot] as WrittenName | null;
    if (cached?.isAt(text, start)) return cached;
    const name = this.intern(text.slice(start, end));
    this.cache[slot] = name;
    return name;
  }

  intern(text: string): WrittenName {
    let name = this.all.get(text);
    if (!name) {
      name = new WrittenName(unshared(text));
      this.all.set(name.text, name);
    }
    return name;
  }

  /** Keeps an endless stream of new names in bounded memory. Within a tag, equal names must stay one object. */
  trimBetweenTags(): void {
    if (this.all.size <= MOST_NAMES) return;
    for (const name of this.all.values()) name.follower = null;
    this.all.clear();
    this.cache.fill(null);
    this.previous = new WrittenName('');
  }
}

export const badQualifiedName = (name: string, offset: number): Fault =>
  new Fault(
    'INVALID_NAME',
    `"${name}" is not a valid name: a colon may only stand between a prefix and a name`,
    offset,
  );
