// A reference to an entity whose text was never read shows in a value as `&name;`, just as the literal text does.
// Writing that value must not turn the reference into text.
import { type Attribute, type Element, parseXml, XmlTreeError } from 'xmlwright';
import type { Edit } from './arrange.js';

/** The unread entities of some XML. A name is ambiguous if the XML also has `&name;` as literal text. */
export type UnreadNames = ReadonlyMap<string, { readonly isAmbiguous: boolean }>;

const REFERENCE = /&([^&;\s]+);/g;

/** The unread entities of the XML that each object was read from, where there were any. */
const namesByObject = new WeakMap<object, UnreadNames>();

export function unreadNamesOf(element: Element): UnreadNames {
  const names = element.getUnreadEntities();
  if (names.length === 0) return new Map();
  const sections = element.getDescendants(({ kind }) => kind === 'cdata').map((section) => section.getText());
  const xml = element.asXML();
  const isLiteral = (name: string): boolean =>
    xml.includes(`&amp;${name};`) || sections.some((text) => text.includes(`&${name};`));
  return new Map(names.map((name) => [name, { isAmbiguous: isLiteral(name) }]));
}

/** Records that the strings in some objects may hold references to these entities. */
export function rememberUnreadNames(objects: Iterable<object>, names: UnreadNames): void {
  for (const object of objects) {
    if (names.size > 0) namesByObject.set(object, names);
    else namesByObject.delete(object);
  }
}

/** An element of a document whose DTD is unread, so that it accepts any reference. */
export const elementAcceptingReferences = (content = ''): Element =>
  parseXml(`<!DOCTYPE e SYSTEM "unread"><e>${content}</e>`).getRootElement();

/** Keeps the references in the texts that are written to `target`, or to a new element if that is `null`. */
export class ReferenceKeeper {
  private names: UnreadNames | null = null;
  private error: XmlTreeError | null = null;

  /** `objects` gives the objects of the value that is written. It is called only if a text looks like a reference. */
  constructor(
    private readonly target: Element | null,
    private readonly objects: () => Iterable<unknown>,
  ) {}

  /** The unread entities that a text names, of those in the target's document and in the XML that the value is from. */
  namesIn(text: string): string[] {
    if (!text.includes('&')) return [];
    const found = new Set(Array.from(text.matchAll(REFERENCE), ([, name]) => name as string));
    return [...found].filter((name) => this.knownNames().has(name));
  }

  /** The tree keeps the references of an attribute that is edited, and has no way to give one a new reference. */
  checkAttribute(text: string, existing: Attribute | null): void {
    for (const name of this.namesIn(text)) {
      if (!existing?.getValue().includes(`&${name};`)) this.refuse(name, 'cannot be written to another attribute');
    }
  }

  /** Call this before `element` is given `text`, and run the result afterwards. */
  prepareText(element: Element, text: string): Edit | null {
    // Where the old text has the name too, the tree tells references from literal text by itself.
    const names = this.namesIn(text).filter((name) => !element.getText().includes(`&${name};`));
    if (names.length === 0) return null;
    for (const name of names) {
      if (this.knownNames().get(name)?.isAmbiguous) this.refuse(name, 'cannot be told from the same literal text');
      else if (!this.canHold(name)) this.refuse(name, 'cannot be written to a document with no DOCTYPE');
    }
    return () => {
      for (const node of element.getContent(({ kind }) => kind === 'text' || kind === 'cdata')) {
        const value = node.getText();
        const references = names.map((name) => `&${name};`).filter((reference) => value.includes(reference));
        const [parsed] = references.length > 0 ? elementAcceptingReferences(references.join('')).getContent() : [];
        if (parsed) node.replaceWith(parsed.detach().setText(value));
      }
    };
  }

  throwIfAny(): void {
    if (this.error) throw this.error;
  }

  /** With a DOCTYPE, or outside a document, the save decides. */
  private canHold(name: string): boolean {
    const document = this.target?.getDocument();
    return !document || document.getDocType() !== null || document.getUnreadEntities().includes(name);
  }

  private knownNames(): UnreadNames {
    if (this.names) return this.names;
    const sources = new Set(Array.from(this.objects(), (object) => namesByObject.get(object as object)));
    let top = this.target;
    while (top?.getParent()) top = top.getParent();
    if (top) sources.add(unreadNamesOf(top));
    const entries = [...sources].flatMap((names) => [...(names ?? [])]);
    this.names = new Map(entries.sort(([, a], [, b]) => Number(a.isAmbiguous) - Number(b.isAmbiguous)));
    return this.names;
  }

  private refuse(name: string, consequence: string): void {
    const advice = `supply its text with the parse option resolveExternal, or with { entities: { ${name}: '…' } }`;
    const message = `the entity &${name}; was never read, so it ${consequence}; ${advice}`;
    this.error ??= new XmlTreeError('UNREAD_ENTITY', message);
  }
}
