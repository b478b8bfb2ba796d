// Models for a stream edit. A stream has no source index to look back in, so they are collected as its tokens pass.
import { isElement, type RawNode } from '../dom/nodes/raw.js';
import { unshared } from '../syntax/chars.js';
import { indentAt } from '../syntax/indent.js';
import type { NamespaceScope } from '../syntax/namespaces.js';
import { readSource } from '../syntax/read-source.js';
import type { DocumentInfo, Source } from '../syntax/source.js';
import { START_TAG } from '../syntax/token.js';
import type { Tokenizer } from '../syntax/tokenizer.js';
import type { BlockStyle } from './block-spacer.js';
import { childIndentOf } from './content.js';
import { DEFAULT_INDENT_UNIT, type SpaceMode } from './context.js';
import { firstLineEnd, indentAfter, indentUnitBetween } from './lines.js';
import type { FileModels, ModelLookups } from './models.js';
import { ContentShape } from './shape.js';
import { type Model, ModelInSource, SiblingList, type SiblingModel } from './siblings.js';
import { startTagOf, TagStyle } from './tag-style.js';

/** These limits keep memory constant. The first is low because a sibling's model can keep a whole record alive. */
const MAX_SIBLING_NAMES = 64;
const MAX_NAMES = 1000;

/** A model that refers to no other element. Through their models, siblings would otherwise keep whole subtrees alive. */
class ModelOfTag implements Model {
  constructor(
    private readonly startTag: string,
    readonly indent: string | null,
    readonly shape: ContentShape,
  ) {}

  get tag(): TagStyle {
    return new TagStyle(this.startTag);
  }
}

/** An element outside the records of a stream. While it is open, it is a parent of edits. */
export class StreamedElement {
  readonly shape = new ContentShape();
  readonly model: Model;
  /** Whether the edit has inserted text among the element's children, which makes the content inline. */
  hasNewText = false;
  first: SiblingModel | null = null;
  private readonly siblings = new SiblingList();
  private latestByName: Map<string, SiblingModel> | null = null;

  /** `gap` is the whitespace before the element. */
  constructor(
    private readonly outer: StreamedElement | null,
    startTag: string,
    private readonly gap: string,
    readonly indent: string | null,
    readonly spaceMode: SpaceMode,
  ) {
    this.model = new ModelOfTag(startTag, indent, this.shape);
  }

  get latest(): SiblingModel | null {
    return this.siblings.latest;
  }

  get isBlock(): boolean {
    return this.shape.isBlock && !this.hasNewText;
  }

  /** The indent from which the element's inner lines are measured: that of its start tag, or else of its end tag. */
  private get baseIndent(): string | null {
    return this.indent ?? indentAfter(this.shape.closingGap ?? '');
  }

  /** One level of indentation, from the nearest block that shows it: this element or an ancestor. */
  get indentUnit(): string {
    for (let at: StreamedElement | null = this; at; at = at.outer) {
      const indentUnit = at.isBlock ? indentUnitBetween(at.baseIndent, at.shape.elementIndent) : null;
      if (indentUnit !== null) return indentUnit;
    }
    return DEFAULT_INDENT_UNIT;
  }

  /** The line end before this element or the nearest ancestor that starts a line in a block. */
  get newline(): string | null {
    for (let at: StreamedElement = this; at.outer; at = at.outer) {
      const newline = at.outer.isBlock ? firstLineEnd(at.gap) : null;
      if (newline) return newline;
    }
    return null;
  }

  get block(): BlockStyle {
    const { shape } = this;
    return {
      childIndent: childIndentOf(shape, this.baseIndent ?? '', this.indentUnit),
      newline: shape.newline,
      isRefilled: false,
    };
  }

  addChild(gap: string, isElement: boolean): void {
    this.shape.addChild(this.shape.elementIndent === null ? unshared(gap) : gap, isElement);
    this.siblings.addChild(gap, isElement);
  }

  /** Records a child element, after `addChild` has recorded its gap. */
  addElement(name: string, model: Model): SiblingModel {
    const sibling = this.siblings.addElement(name, model);
    this.first ??= sibling;
    this.latestByName ??= new Map();
    if (this.latestByName.size > MAX_SIBLING_NAMES) this.latestByName.clear();
    this.latestByName.set(name, sibling);
    return sibling;
  }

  latestNamed(name: string): SiblingModel | null {
    return this.latestByName?.get(name) ?? null;
  }

  end(closingGap: string): void {
    this.shape.closingGap = unshared(closingGap);
    this.latestByName = null;
  }
}

/** An element that a stream has skipped as a whole. It is parsed only if a new element is written like it. */
export class SkippedElement implements Model {
  private readonly text: string;
  private readonly documentInfo: DocumentInfo;
  private parsed: ModelInSource | null = null;

  /** The tokenizer's current token spans the element. `scope` holds the namespaces around it. */
  constructor(
    tokenizer: Tokenizer,
    private readonly scope: NamespaceScope,
    readonly indent: string | null,
  ) {
    this.text = unshared(tokenizer.text.slice(tokenizer.start, tokenizer.end));
    this.documentInfo = tokenizer.documentInfo;
  }

  get tag(): TagStyle {
    return this.model.tag;
  }

  get shape(): ContentShape {
    return this.model.shape;
  }

  private get model(): ModelInSource {
    this.parsed ??= new ModelInSource(readSource(this.text, {}, this.scope, this.documentInfo), 1);
    return this.parsed;
  }
}

/** The first element of each name that has passed. */
export class StreamedModels implements FileModels {
  private readonly byName = new Map<string, Model>();

  named(name: string): Model | null {
    return this.byName.get(name) ?? null;
  }

  add(name: string, model: Model): void {
    if (this.wants(name)) this.byName.set(name, model);
  }

  /** Copies the models out of a record, so that the record itself can be freed. */
  addRecord(source: Source): void {
    for (let row = 1; row < source.next(0); row++) {
      if (source.token(row) !== START_TAG || source.isFromEntity(row)) continue;
      const name = source.name(row).qualifiedName;
      if (!this.wants(name)) continue;
      const { indent, shape } = new ModelInSource(source, row);
      const startTag = unshared(startTagOf(source, row));
      this.byName.set(name, new ModelOfTag(startTag, indent, shape));
    }
  }

  private wants(name: string): boolean {
    return !this.byName.has(name) && this.byName.size < MAX_NAMES;
  }
}

/** The indent that a text gives to what follows it, if that starts a line. */
export function indentAtEnd(text: string): string | null {
  const indent = indentAt(text, text.length);
  return indent === null || indent.length === text.length ? null : unshared(indent);
}

/**
 * The lookups for the nodes that replace the record just read. `before` is the model for nodes inserted before the
 * record, and `earlier` the last sibling of the record's name before it.
 */
export function lookupsAround(
  parent: StreamedElement,
  nodes: readonly RawNode[],
  before: SiblingModel | null,
  earlier: SiblingModel | null,
): ModelLookups {
  const byName = new Map<string, SiblingModel | null>();
  for (const node of nodes) if (isElement(node)) byName.set(node.tagName, parent.latestNamed(node.tagName));
  const { latest } = parent;
  return (row, isOriginal) => ({
    row: 0,
    isOriginal,
    // With no earlier sibling, the parent's first child serves once it has passed.
    nearest: () => (isOriginal ? null : ((row === 0 ? before : latest) ?? parent.first)),
    sameName: (name) => (isOriginal ? (earlier?.name === name ? earlier : null) : (byName.get(name) ?? null)),
  });
}
