// What a stream has shown so far of the layout around its records. It answers what a source index answers for a tree.
import { isElement, type RawNode } from '../dom/nodes/raw.js';
import { unshared } from '../syntax/chars.js';
import { indentAt } from '../syntax/indent.js';
import type { Source } from '../syntax/source.js';
import type { TagAttribute } from '../syntax/start-tag.js';
import { START_TAG } from '../syntax/token.js';
import type { Tokenizer } from '../syntax/tokenizer.js';
import { childIndentOf } from './content.js';
import { firstLineEnd, indentStep } from './lines.js';
import type { FileModels, Site, Sites } from './models.js';
import { DEFAULT_STEP, type Freedom } from './place.js';
import { Shape } from './shape.js';
import { type Model, ModelInSource, type Sibling, SiblingList } from './siblings.js';
import type { Block } from './spacing.js';
import { TagLook } from './tag-look.js';

/** Memory must not grow with the input, and a sibling can hold on to a whole record. */
const MOST_SIBLING_NAMES = 64;
const MOST_NAMES = 1000;

/** An element whose tokens pass by. */
export class PassingElement implements Model {
  readonly shape = new Shape();
  /** A stream edit has put text among its children. */
  hasNewText = false;
  first: Sibling | null = null;
  private readonly siblings = new SiblingList();
  private latestByName: Map<string, Sibling> | null = null;

  /** `gap` is the whitespace before it. */
  constructor(
    private readonly outer: PassingElement | null,
    private readonly startTag: string,
    private readonly gap: string,
    readonly indent: string | null,
    readonly freedom: Freedom,
  ) {}

  get tag(): TagLook {
    return new TagLook(this.startTag);
  }

  get latest(): Sibling | null {
    return this.siblings.latest;
  }

  get isBlock(): boolean {
    return this.shape.isBlock && !this.hasNewText;
  }

  /** One level of indentation, as the nearest element that shows it has it. */
  get step(): string {
    for (let at: PassingElement | null = this; at; at = at.outer) {
      const step = at.isBlock ? indentStep(at.indent, at.shape.elementIndent) : null;
      if (step !== null) return step;
    }
    return DEFAULT_STEP;
  }

  /** The line end before the nearest element, from this one up, that has a line in a block. */
  get newline(): string | null {
    for (let at: PassingElement = this; at.outer; at = at.outer) {
      const newline = at.outer.isBlock ? firstLineEnd(at.gap) : null;
      if (newline) return newline;
    }
    return null;
  }

  get block(): Block {
    const { shape } = this;
    return {
      childIndent: childIndentOf(shape, this.indent ?? '', this.step),
      newline: shape.newline,
      isRefilled: false,
    };
  }

  addChild(gap: string, isElement: boolean): void {
    this.shape.addChild(this.shape.elementIndent === null ? unshared(gap) : gap, isElement);
    this.siblings.addChild(gap, isElement);
  }

  /** Call it after `addChild`. */
  addElement(name: string, model: Model): Sibling {
    const sibling = this.siblings.addElement(name, model);
    this.first ??= sibling;
    this.latestByName ??= new Map();
    if (this.latestByName.size > MOST_SIBLING_NAMES) this.latestByName.clear();
    this.latestByName.set(name, sibling);
    return sibling;
  }

  latestNamed(name: string): Sibling | null {
    return this.latestByName?.get(name) ?? null;
  }

  end(closingGap: string): void {
    this.shape.closingGap = unshared(closingGap);
    this.latestByName = null;
  }
}

/** A site as it was when a record passed. With no sibling before it, it waits for the parent's first. */
function passedSite(
  parent: PassingElement,
  nearest: Sibling | null,
  namesakes: ReadonlyMap<string, Sibling | null>,
  isOwn: boolean,
): Site {
  return {
    row: 0,
    isOwn,
    nearest: () => (isOwn ? null : (nearest ?? parent.first)),
    namesake: (name) => namesakes.get(name) ?? null,
  };
}

/** The first element of each name that has passed. */
export class PassedModels implements FileModels {
  private readonly byName = new Map<string, Model>();

  named(name: string): Model | null {
    return this.byName.get(name) ?? null;
  }

  add(name: string, model: Model): void {
    if (this.wants(name)) this.byName.set(name, model);
  }

  /** Takes what it needs from a record, without holding on to the record. */
  addRecord(source: Source): void {
    for (let row = 1; row < source.next(0); row++) {
      if (source.token(row) !== START_TAG || source.isFromEntity(row)) continue;
      const name = source.name(row).qualifiedName;
      if (!this.wants(name)) continue;
      const { indent, shape } = new ModelInSource(source, row);
      const tag = new TagLook(unshared(source.text.slice(source.start(row), source.contentStart(row))));
      this.byName.set(name, { indent, shape, tag });
    }
  }

  private wants(name: string): boolean {
    return !this.byName.has(name) && this.byName.size < MOST_NAMES;
  }
}

/** The indent that a text gives to what follows it, if that starts a line. */
export function indentAtEnd(text: string): string | null {
  const indent = indentAt(text, text.length);
  return indent === null || indent.length === text.length ? null : unshared(indent);
}

export function freedomOfTag({ tag, text }: Tokenizer): Freedom | null {
  for (let i = 0; i < tag.attributeCount; i++) {
    const attribute = tag.attributes[i] as TagAttribute;
    if (attribute.written.text === 'xml:space') return attribute.valueIn(text) === 'preserve' ? 'preserved' : 'free';
  }
  return null;
}

/** The sites of the nodes that stand for a unit which has just passed. `before` is the model of those before it. */
export function sitesAround(
  parent: PassingElement,
  nodes: readonly RawNode[],
  before: Sibling | null,
  earlier: ReadonlyMap<string, Sibling | null>,
): Sites {
  const namesakes = new Map<string, Sibling | null>();
  for (const node of nodes) if (isElement(node)) namesakes.set(node.tagName, parent.latestNamed(node.tagName));
  const { latest } = parent;
  return {
    after: (row) => passedSite(parent, row === 0 ? before : latest, namesakes, false),
    of: () => passedSite(parent, null, earlier, true),
  };
}
