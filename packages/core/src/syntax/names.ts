import { type DomName, isNamePart, isNameStart } from '@xmlwright/base';
import { codeAt, codesOf, hasCodesAt, unshared } from './chars.js';
import type { AttributeDeclarations } from './dtd.js';
import { Fault } from './fault.js';

/** A name with its namespace. The tokenizer shares one object among the uses of a name. */
export class ResolvedName implements DomName {
  /** A cache of this name's id, which is valid for the index that has this stamp. It saves a map lookup. */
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
export class InternedName {
  readonly prefix: string | null;
  readonly localName: string;
  readonly isQualifiedName: boolean;
  /** The prefix that an attribute of this name declares: `''` for `xmlns`, `null` for an ordinary attribute. */
  readonly declaredPrefix: string | null;
  /** The serial number of the last tag that had an attribute of this name. It finds duplicates without a set. */
  seenInTag = -1;
  /** What the DTD says of this element's attributes, once it has been looked up. */
  declarations: AttributeDeclarations | null | undefined = undefined;
  /** The name that came next when this one was last read. Documents repeat themselves, so it is tried first. */
  predictedNext: InternedName | null = null;
  /** A cache of what this name has resolved to: the latest result, and the earlier ones by namespace. */
  latest: ResolvedName | null = null;
  earlier: Map<string | null, ResolvedName> | null = null;
  private readonly codes: readonly number[];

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
}

// Fields start with these placeholders, because V8 deoptimizes code when the type of a field changes.
export const NO_INTERNED_NAME = new InternedName('');
export const NO_NAME = new ResolvedName('', null, '', null);

const CACHE_SLOTS = 512;
/** The table is emptied when it holds more characters than this. Each name counts for `NAME_OVERHEAD` more. */
const MAX_TABLE_SIZE = 1_000_000;
const NAME_OVERHEAD = 20;

/** Reads names out of the input, making a string only for one that it has not seen. */
export class NameTable {
  private readonly cache: (InternedName | null)[] = new Array(CACHE_SLOTS).fill(null);
  private readonly all = new Map<string, InternedName>();
  private previous = new InternedName('');
  private size = 0;

  /** The name that starts at `start`, or `null` if none does. */
  read(text: string, start: number): InternedName | null {
    const { previous } = this;
    let name = previous.predictedNext;
    if (name === null || !name.isAt(text, start)) {
      name = this.lookUp(text, start);
      if (name === null) return null;
      previous.predictedNext = name;
    }
    this.previous = name;
    return name;
  }

  private lookUp(text: string, start: number): InternedName | null {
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
    const cached = this.cache[slot] as InternedName | null;
    if (cached?.isAt(text, start)) return cached;
    const name = this.intern(text.slice(start, end));
    this.cache[slot] = name;
    return name;
  }

  intern(text: string): InternedName {
    let name = this.all.get(text);
    if (!name) {
      name = new InternedName(unshared(text));
      this.all.set(name.text, name);
      this.size += NAME_OVERHEAD + text.length;
    }
    return name;
  }

  resolve(written: InternedName, uri: string | null): ResolvedName {
    const { latest } = written;
    return latest !== null && latest.namespaceURI === uri ? latest : this.resolveAnew(written, uri);
  }

  private resolveAnew(written: InternedName, uri: string | null): ResolvedName {
    if (written.latest) {
      written.earlier ??= new Map();
      written.earlier.set(written.latest.namespaceURI, written.latest);
    }
    written.latest = written.earlier?.get(uri) ?? null;
    if (written.latest) return written.latest;
    // Many names share one URI, so a long one counts only in part.
    this.size += NAME_OVERHEAD + ((uri?.length ?? 0) >> 3);
    written.latest = new ResolvedName(written.text, written.prefix, written.localName, uri);
    return written.latest;
  }

  /** Bounds the memory of a stream with ever new names. Call it only between tags, whose duplicates are found by identity. */
  trimBetweenTags(): void {
    if (this.size <= MAX_TABLE_SIZE) return;
    this.size = 0;
    for (const name of this.all.values()) name.predictedNext = null;
    this.all.clear();
    this.cache.fill(null);
    this.previous = new InternedName('');
  }
}

export const badQualifiedName = (name: string, offset: number): Fault =>
  new Fault(
    'INVALID_NAME',
    `"${name}" is not a valid name: a colon may only stand between a prefix and a name`,
    offset,
  );
