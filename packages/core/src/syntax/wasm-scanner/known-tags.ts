import { unshared } from '../chars.js';
import type { IndexBuilder } from '../index-builder.js';
import type { InternedName, ResolvedName } from '../names.js';
import type { NamespaceStack } from '../namespaces.js';
import type { StartTagReader, TagAttribute } from '../start-tag.js';
import type { ScannerState, WasmInstance } from './instance.js';
import * as memory from './memory.js';

export interface KnownAttribute {
  readonly name: ResolvedName;
  /** The distance to its value, from the end of the value before or from the start of the tag. */
  readonly valueOffset: number;
}

export interface KnownTag {
  readonly name: ResolvedName;
  readonly written: InternedName;
  readonly attributes: KnownAttribute[];
  readonly hasLineBreak: boolean;
  /** The first of its cells in the WebAssembly's memory. */
  readonly cell: number;
}

/** A cache of the start tags that the tokenizer has accepted, by namespace scope and spelling. */
export class KnownTags {
  private readonly tags: (KnownTag | null)[] = [null];
  /** The ids of tags and scopes. A key is the id of the enclosing scope, followed by a spelling or by declarations. */
  private readonly ids = new Map<string, number>();
  /** The id of each scope in force, indexed by the height of the namespace stack inside it. */
  private scopes: number[] = [];
  private scopeCount = 0;
  private freeCells = memory.TAG_CAPACITY;

  constructor(
    private readonly namespaces: NamespaceStack,
    private readonly instance: WasmInstance,
    private readonly state: ScannerState,
  ) {}

  get scope(): number {
    return this.scopeAt(this.namespaces.height);
  }

  withId(id: number): KnownTag {
    return this.tags[id] as KnownTag;
  }

  /** Call it after missing some start tags. The scopes in force then get new ids. */
  forgetScopes(): void {
    this.scopes = [];
  }

  /** Call it after a tag that declares namespaces. Siblings with the same declarations get the same scope id. */
  enterScope(outerHeight: number): void {
    const { namespaces } = this;
    // XML cannot hold a NUL, so this key is never that of a tag.
    const bindings = namespaces.boundSince(outerHeight).map((prefix) => `\0${prefix}\0${namespaces.uriOf(prefix)}`);
    this.scopes[namespaces.height] = this.idOf(this.scopeAt(outerHeight), bindings.join(''), () => ++this.scopeCount);
  }

  /** Caches the tag between two offsets, which must declare no namespace. Returns its id, or `UNKNOWN`. */
  learn(tag: StartTagReader, text: string, start: number, end: number): number {
    const { declarations } = tag.written;
    if (declarations && (declarations.hasTokenTypes || declarations.withDefaults.length > 0)) return memory.UNKNOWN;
    let spelling = '';
    let at = start;
    for (let i = 0; i < tag.attributeCount; i++) {
      const { valueStart, valueEnd } = tag.attributes[i] as TagAttribute;
      spelling += text.slice(at, valueStart);
      at = valueEnd + 1;
    }
    spelling += text.slice(at, end);
    return this.idOf(this.scope, spelling, () => this.add(tag, spelling, start));
  }

  /** Tells the WebAssembly which ids a tag's names have in the index that is being built. */
  numberNames({ cell, name, attributes }: KnownTag, builder: IndexBuilder): void {
    const { cells } = this.instance;
    cells[cell + memory.TAG_NAME_ID] = builder.idOf(name);
    const first = (cells[cell + memory.FIRST_KNOWN_ATTRIBUTE] as number) + memory.ATTRIBUTE_NAME_ID;
    for (let i = 0; i < attributes.length; i++) {
      cells[first + i * memory.KNOWN_ATTRIBUTE_CELLS] = builder.idOf((attributes[i] as KnownAttribute).name);
    }
  }

  private scopeAt(height: number): number {
    this.scopes[height] ??= ++this.scopeCount;
    return this.scopes[height];
  }

  private idOf(scope: number, spelling: string, add: () => number): number {
    const key = scope + spelling;
    const known = this.ids.get(key);
    if (known !== undefined) return known;
    const cells = memory.ENTRY_CELLS + 2 * spelling.length;
    if (scope === memory.UNKNOWN || cells > this.freeCells) return memory.UNKNOWN;
    this.freeCells -= cells;
    const id = add();
    this.ids.set(unshared(key), id);
    return id;
  }

  private add(tag: StartTagReader, spelling: string, tagStart: number): number {
    const { instance, state } = this;
    const { cells } = instance;
    const { name, written } = tag;
    const cell = state.end;
    const attributes: KnownAttribute[] = [];
    const id = this.tags.push({ name, written, attributes, hasLineBreak: /[\r\n]/.test(spelling), cell }) - 1;
    instance.write(spelling, cell + memory.TAG_SPELLING);
    state.end += memory.TAG_SPELLING + Math.ceil(spelling.length / 2) + 2;
    cells[cell + memory.TAG_ID] = id;
    cells[cell + memory.TAG_SCOPE] = this.scope;
    cells[cell + memory.TAG_STAMP] = 0;
    cells[cell + memory.NAME_LENGTH] = written.text.length;
    cells[cell + memory.IS_SELF_CLOSING] = Number(tag.isSelfClosing);
    cells[cell + memory.FIRST_KNOWN_ATTRIBUTE] = state.end;
    for (let i = 0, before = tagStart; i < tag.attributeCount; i++) {
      const attribute = tag.attributes[i] as TagAttribute;
      attributes.push({ name: attribute.name, valueOffset: attribute.valueStart - before });
      cells[state.end + memory.NAME_OFFSET] = attribute.start - before;
      cells[state.end + memory.VALUE_OFFSET] = attribute.valueStart - before;
      state.end += memory.KNOWN_ATTRIBUTE_CELLS;
      before = attribute.valueEnd;
    }
    cells[cell + memory.END_OF_TAG] = state.end;
    instance.exports.addTag(cell, 2 * spelling.length);
    return id;
  }
}
