import type { EditedText, TextEdit } from './edited-text.js';
import type { NamespaceRepairer } from './namespaces.js';
import type { ScannedStartTag } from './tags.js';

/** HTML's void elements. Most are ordinary names in other vocabularies, as `link` is in RSS, so they need an attribute. */
const ALWAYS_VOID = /^(?:br|hr|wbr)$/i;
const VOID_WITH_ATTRIBUTES = /^(?:area|base|col|embed|img|input|link|meta|track)$/i;

/** An element whose end tag has not come. Its last three members say what to do if it never does. */
interface OpenElement {
  readonly name: string;
  readonly start: number;
  /** The indentation of the start tag, or -1 if it does not begin a line. */
  readonly indent: number;
  readonly namespaceHeight: number;
  /** Whether it declares a prefix that its children may need, in which case they must stay inside it. */
  readonly declaresPrefix: boolean;
  /** For a void element, the offset of its `>`. */
  readonly voidAt: number | null;
  /** For a tag that could be prose, as in `a <b and c> d`, the edits that made attributes of its words. */
  readonly proseEdits: readonly TextEdit[] | null;
  /** Where its end tag most likely belongs: at a stray end tag, or before a child that looks like a sibling. */
  likelyEnd: number | null;
}

/** Matches end tags to start tags, and closes the elements that have none. Offsets count from the start of the input. */
export class OpenElements {
  private readonly stack: OpenElement[] = [];
  private readonly countByName = new Map<string, number>();

  constructor(
    private readonly edits: EditedText,
    private readonly namespaces: NamespaceRepairer,
  ) {}

  get depth(): number {
    return this.stack.length;
  }

  get rootName(): string | undefined {
    return this.stack[0]?.name;
  }

  get currentName(): string | undefined {
    return this.stack.at(-1)?.name;
  }

  has(name: string): boolean {
    return this.countByName.has(name);
  }

  /** `contentEnd` is the end of what came before the tag, without trailing whitespace. */
  open(tag: ScannedStartTag, start: number, end: number, indent: number, contentEnd: number): void {
    const { name, attributes } = tag;
    const { stack: scope } = this.namespaces;
    const parent = this.stack.at(-1);
    if (parent && looksLikeSibling(parent, name, indent)) parent.likelyEnd ??= contentEnd;
    const namespaceHeight = scope.height;
    this.namespaces.enter(tag, !parent);
    const isVoid = ALWAYS_VOID.test(name) || (attributes.length > 0 && VOID_WITH_ATTRIBUTES.test(name));
    const mayBeProse = attributes.length > 1 && attributes.every(({ value }) => value === null);
    this.stack.push({
      name,
      start,
      indent,
      namespaceHeight,
      declaresPrefix: scope.height > namespaceHeight,
      voidAt: isVoid && tag.closer === '>' ? end - 1 : null,
      proseEdits: mayBeProse && tag.closer === '>' ? attributes.flatMap(({ edits }) => edits) : null,
      likelyEnd: null,
    });
    this.countByName.set(name, (this.countByName.get(name) ?? 0) + 1);
    if (tag.closer === '/>') this.pop();
  }

  /** Takes the end tag of an open element, and closes any that are open inside it. */
  close(name: string, at: number): void {
    while (this.currentName !== name) this.closeUnclosed(at, false);
    this.pop();
  }

  /** An end tag that matches no element may be the misspelt one of the current element. */
  noteStrayEndTag(at: number): void {
    const current = this.stack.at(-1);
    if (current) current.likelyEnd ??= at;
  }

  closeAll(inputEnd: number): void {
    while (this.depth > 0) this.closeUnclosed(inputEnd, true);
  }

  private closeUnclosed(parentEnd: number, isCutShort: boolean): void {
    const { edits } = this;
    const { name, start, voidAt, proseEdits, likelyEnd, declaresPrefix } = this.pop();
    const keepsChildren = declaresPrefix || this.depth === 0;
    if (!keepsChildren && voidAt !== null && edits.canEdit(start)) {
      edits.add(voidAt, voidAt, '/');
      edits.report(start, 'tag', `closed <${name}> as an empty element`);
    } else if (!keepsChildren && proseEdits && edits.canEdit(start)) {
      for (const edit of proseEdits) edit.isCancelled = true;
      edits.add(start, start + 1, '&lt;', 'unescaped', 'wrote a bare < as &lt;');
    } else {
      // Where the input is cut short, every open element was still going on.
      const at =
        !keepsChildren && !isCutShort && likelyEnd !== null && edits.canEdit(likelyEnd) ? likelyEnd : parentEnd;
      edits.add(at, at, `</${name}>`, 'tag', `added the missing </${name}>`);
    }
  }

  private pop(): OpenElement {
    const element = this.stack.pop() as OpenElement;
    const count = this.countByName.get(element.name) as number;
    if (count > 1) this.countByName.set(element.name, count - 1);
    else this.countByName.delete(element.name);
    this.namespaces.stack.unwind(element.namespaceHeight);
    if (this.depth === 0) this.namespaces.leaveRoot();
    return element;
  }
}

/** A child that is indented no further than its parent, or else has its name, as in `<li>a<li>b`. */
function looksLikeSibling(parent: OpenElement, name: string, indent: number): boolean {
  return parent.indent > 0 && indent >= 0 ? indent <= parent.indent : name === parent.name;
}
