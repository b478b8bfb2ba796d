// Nodes for the elements of which a stream has read only the start tag.
import type { StartTagElement } from '@xmlwright/xpath';
import { buildChildren, newDocument } from '../dom/nodes/build.js';
import { type FullName, nameOf } from '../dom/nodes/names.js';
import type { RawElement, RawNode } from '../dom/nodes/raw.js';
import { type Builder, LeanAttribute, LeanElement } from '../dom/nodes/slimdom-internals.js';
import { unshared } from '../syntax/chars.js';
import type { DocumentInfo, Source } from '../syntax/source.js';
import type { TagAttribute } from '../syntax/start-tag.js';
import type { Tokenizer } from '../syntax/tokenizer.js';

/** What a stream keeps of an element that is open around its records. */
export interface Ancestor {
  readonly parent: Ancestor | null;
  readonly name: FullName;
  /** The attributes, including namespace declarations. */
  readonly attributes: readonly { readonly name: FullName; readonly value: string }[];
}

/** The element whose start tag a tokenizer has just read. */
export function ancestorOfTag({ tag, text }: Tokenizer, parent: Ancestor | null): Ancestor {
  const attributes = new Array<Ancestor['attributes'][number]>(tag.attributeCount);
  for (let i = 0; i < attributes.length; i++) {
    const attribute = tag.attributes[i] as TagAttribute;
    attributes[i] = { name: attribute.name, value: unshared(attribute.valueIn(text)) };
  }
  return { parent, name: tag.name, attributes };
}

export function ancestorOfElement(element: RawElement, parent: Ancestor | null): Ancestor {
  const attributes = element.attributes.map((node) => ({ name: nameOf(node), value: node.value }));
  return { parent, name: nameOf(element), attributes };
}

const builder: Builder = {
  children() {},
  attributes: (element) =>
    (element as AncestorElement).ancestor.attributes.map(
      ({ name, value }) => new LeanAttribute(name, value, element, null, 0),
    ),
};

class AncestorElement extends LeanElement {
  constructor(
    readonly ancestor: Ancestor,
    readonly standIn: NonNullable<RawElement['standIn']>,
  ) {
    super(ancestor.name, null, 0, builder);
  }
}

/** Notes any attempt to read its content, which has not arrived yet. */
class UnreadElement extends AncestorElement {
  wasEntered = false;

  override get firstChild(): RawNode | null {
    this.wasEntered = true;
    return null;
  }

  override get lastChild(): RawNode | null {
    return this.firstChild;
  }
}

/** An element for testing predicates on the start tag that a tokenizer has just read. */
export function startTagElement(tokenizer: Tokenizer, scope: RawElement['carriedScope']): StartTagElement {
  const standIn = { documentInfo: tokenizer.documentInfo, takesContent: false };
  const element = new UnreadElement(ancestorOfTag(tokenizer, null), standIn);
  element.carriedScope = scope ?? null;
  return element;
}

/** Links a node to new read-only ancestors. Each record needs its own, since an ancestor's only child leads to it. */
export function attachAncestors(node: RawNode, parent: Ancestor | null, documentInfo: DocumentInfo): void {
  const standIn = { documentInfo, takesContent: false };
  for (let ancestor = parent, child = node; ancestor; ancestor = ancestor.parent) {
    const element = new AncestorElement(ancestor, standIn);
    element.first = child;
    element.last = child;
    child.parentNode = element;
    child = element;
  }
}

/** The parent for a stream edit. It holds the nodes of `source`, and takes new ones beside them. For a root it is a document. */
export function editableParent(parent: Ancestor | null, source: Source): RawNode {
  const standIn = { documentInfo: source.documentInfo, takesContent: true };
  const node: RawNode = parent ? new AncestorElement(parent, standIn) : Object.assign(newDocument(), { standIn });
  buildChildren(node, source, 0);
  node.isUntouched = true;
  attachAncestors(node, parent?.parent ?? null, source.documentInfo);
  return node;
}

/** The first ancestor, from an editable parent up, that has been changed through `.dom`, where no write can be refused. */
export function changedAncestor(parent: RawElement): Ancestor | null {
  let child: RawNode | null = null;
  for (let element = parent as AncestorElement; ; element = element.parentNode as AncestorElement) {
    const { ancestor, attributes } = element;
    const hasSameTag =
      element.tagName === ancestor.name.qualifiedName &&
      attributes.length === ancestor.attributes.length &&
      ancestor.attributes.every(
        ({ name, value }, i) => attributes[i]?.name === name.qualifiedName && attributes[i].value === value,
      );
    const hasSameContent = child === null || (element.firstChild === child && element.lastChild === child);
    const hasSameParent = ((element.parentNode as AncestorElement | null)?.ancestor ?? null) === ancestor.parent;
    if (!hasSameTag || !hasSameContent || !hasSameParent) return ancestor;
    if (ancestor.parent === null) return null;
    child = element;
  }
}
