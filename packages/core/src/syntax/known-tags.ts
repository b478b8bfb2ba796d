import { unshared } from './chars.js';
import type { Name, WrittenName } from './names.js';
import type { NamespaceStack } from './namespaces.js';
import type { Machine, MachineState } from './repeat-machine.js';
import {
  END_OF_TAG,
  ENTRY_CELLS,
  FIRST_KNOWN_ATTRIBUTE,
  IS_SELF_CLOSING,
  KNOWN_ATTRIBUTE_CELLS,
  KNOWN_NAME,
  NAME_LENGTH,
  NAME_OFFSET,
  ROOM,
  TAG_ID,
  TAG_NAME,
  TAG_SCOPE,
  TAG_SPELLING,
  UNKNOWN,
  VALUE_OFFSET,
} from './repeat-memory.js';
import type { StartTag, TagAttribute } from './start-tag.js';

export interface KnownAttribute {
  readonly name: Name;
  /** From the end of the value before, or the start of the tag, to its name and to its value. */
  readonly nameOffset: number;
  readonly valueOffset: number;
}

export interface KnownTag {
  readonly name: Name;
  readonly written: WrittenName;
  readonly attributes: readonly KnownAttribute[];
  readonly hasLineBreak: boolean;
}

/** The start tags that the tokenizer has accepted. One that is spelled the same, in the same scope, means the same. */
export class KnownTags {
  private readonly tags: (KnownTag | null)[] = [null];
  /** Of each tag and scope, by the id of the scope around it and its own spelling. */
  private readonly ids = new Map<string, number>();
  /** The id of each scope in force, at the height that the namespace stack has in it. */
  private scopes: number[] = [];
  private scopeCount = 0;
  private room = ROOM;

  constructor(
    private readonly namespaces: NamespaceStack,
    private readonly machine: Machine,
    private readonly state: MachineState,
  ) {}

  get scope(): number {
    return this.scopeAt(this.namespaces.height);
  }

  withId(id: number): KnownTag {
    return this.tags[id] as KnownTag;
  }

  /** Call it after tags that it was not told of. The scopes in force then count as new ones. */
  forgetScopes(): void {
    this.scopes = [];
  }

  /** Call it after a tag that declares namespaces. Records that declare the same ones share what is learned in them. */
  enterScope(outerHeight: number): void {
    const { namespaces } = this;
    // No text has a NUL, so this is never taken for a tag.
    const bindings = namespaces.boundSince(outerHeight).map((prefix) => `\0${prefix}\0${namespaces.uriOf(prefix)}`);
    this.scopes[namespaces.height] = this.idOf(this.scopeAt(outerHeight), bindings.join(''), () => ++this.scopeCount);
  }

  /** Takes the tag between two offsets, which declares no namespace. Gives its id, which is `UNKNOWN` if it is not kept. */
  learn(tag: StartTag, text: string, start: number, end: number): number {
    const { declarations } = tag.written;
    if (declarations && (declarations.hasTokenTypes || declarations.withDefaults.length > 0)) return UNKNOWN;
    let spelling = '';
    let at = start;
    for (let i = 0; i < tag.attributeCount; i++) {
      const { valueStart, valueEnd } = tag.attributes[i] as TagAttribute;
      spelling += text.slice(at, valueStart);
      at = valueEnd + 1;
    }
    spelling += text.slice(at, end);
    return this.idOf(this.scope, spelling, () => this.add(tag, spelling, attributesOf(tag, start)));
  }

  private scopeAt(height: number): number {
    this.scopes[height] ??= ++this.scopeCount;
    return this.scopes[height];
  }

  private idOf(scope: number, spelling: string, add: () => number): number {
    const key = scope + spelling;
    const known = this.ids.get(key);
    if (known !== undefined) return known;
    const cells = ENTRY_CELLS + 2 * spelling.length;
    if (scope === UNKNOWN || cells > this.room) return UNKNOWN;
    this.room -= cells;
    const id = add();
    this.ids.set(unshared(key), id);
    return id;
  }

  private add({ name, written, isSelfClosing }: StartTag, spelling: string, attributes: KnownAttribute[]): number {
    const id = this.tags.push({ name, written, attributes, hasLineBreak: /[\r\n]/.test(spelling) }) - 1;
    const { machine, state } = this;
    const { cells } = machine;
    const tag = state.end;
    machine.write(spelling, tag + TAG_SPELLING);
    let at = tag + TAG_SPELLING + Math.ceil(spelling.length / 2) + 2;
    cells[tag + TAG_ID] = id;
    cells[tag + TAG_SCOPE] = this.scope;
    cells[tag + TAG_NAME] = name.indexId;
    cells[tag + NAME_LENGTH] = written.text.length;
    cells[tag + IS_SELF_CLOSING] = Number(isSelfClosing);
    cells[tag + FIRST_KNOWN_ATTRIBUTE] = at;
    for (const attribute of attributes) {
      cells[at + KNOWN_NAME] = attribute.name.indexId;
      cells[at + NAME_OFFSET] = attribute.nameOffset;
      cells[at + VALUE_OFFSET] = attribute.valueOffset;
      at += KNOWN_ATTRIBUTE_CELLS;
    }
    cells[tag + END_OF_TAG] = at;
    state.end = at;
    machine.exports.addTag(tag, 2 * spelling.length);
    return id;
  }
}

function attributesOf({ attributes, attributeCount }: StartTag, tagStart: number): KnownAttribute[] {
  return attributes.slice(0, attributeCount).map(({ name, start, valueStart }, i) => {
    const before = attributes[i - 1]?.valueEnd ?? tagStart;
    return { name, nameOffset: start - before, valueOffset: valueStart - before };
  });
}
