// One way to read the nodes of a tree and the rows of a source index, for code that must give the same result for both.
import { CDATA_NODE, COMMENT_NODE, type DomName, ELEMENT_NODE, INSTRUCTION_NODE, TEXT_NODE } from '@xmlwright/base';
import { buildDocument, countBuilt, newDeclaration } from '../dom/nodes/build.js';
import type { RawAttribute, RawData, RawElement, RawNode } from '../dom/nodes/raw.js';
import { childrenOf, isElement, isWhitespace } from '../dom/nodes/raw.js';
import { declarationOf, declaredOn } from '../dom/nodes/scope.js';
import { ATTRIBUTE_START, VALUE_END, VALUE_START } from '../syntax/cells.js';
import { unsharedIfShort } from '../syntax/chars.js';
import type { Source } from '../syntax/source.js';
import { CDATA, INSTRUCTION, START_TAG, TEXT } from '../syntax/token.js';
import { toInnerXml, toXml } from '../write/serialize.js';

/** `N` stands for a node. Attributes are numbered from 0 in each element, and include the namespace declarations. */
export interface NodeReader<N> {
  /** A DOCTYPE may be given as a comment. */
  nodeType(node: N): number;
  firstChild(parent: N): N | null;
  nextSibling(node: N, parent: N): N | null;
  /** An element's name as it is written. */
  name(element: N): string;
  expandedName(element: N): DomName;
  target(instruction: N): string;
  data(node: N): string;
  /** A quick test for a text that is written as only whitespace, with no reference. */
  isWhitespace(text: N): boolean;
  /** A text as it is in the source, with its references. */
  spelling(text: N): string;
  attributeCount(element: N): number;
  attributeName(element: N, index: number): string;
  attributeExpandedName(element: N, index: number): DomName;
  attributeValue(element: N, index: number): string;
  attributeSpelling(element: N, index: number): string;
  /** The content as it is spelled, except that entities are expanded, so that it can be parsed without the DTD. */
  innerXml(element: N): string;
  /** The node in a tree. */
  treeNode(node: N): RawNode;
}

const ENTITY_REFERENCE = /&(?!#|(?:amp|lt|gt|quot|apos);)/;
const START_TAG_TEXT = /^<[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>/;

function expandedInnerXml(element: RawElement): string {
  const inner = toInnerXml(element, {});
  if (!ENTITY_REFERENCE.test(inner)) return inner;
  const whole = toXml(element, {});
  return whole.slice(0, whole.lastIndexOf('<')).replace(START_TAG_TEXT, '');
}

const textSpelling = (source: Source, row: number): string =>
  source.isFromEntity(row) ? source.peekValue(row) : source.raw(row);

function attributeSpelling(source: Source, attribute: number): string {
  if (source.attributeCell(attribute, ATTRIBUTE_START) < 0) return source.peekAttributeValue(attribute);
  return source.text.slice(source.attributeCell(attribute, VALUE_START), source.attributeCell(attribute, VALUE_END));
}

/** Reads a document from its index. Row 0 is the document. Only `treeNode` builds any nodes. */
export class SourceReader implements NodeReader<number> {
  private readonly built = new Map<number, RawNode>();
  private readonly isSavedAsWritten: boolean;

  constructor(private readonly source: Source) {
    // Whatever is made from every node takes about as much memory as the tree that `limits.nodes` bounds.
    countBuilt(source, 0, source.nodeCount);
    const { options, isXml11 } = source.documentInfo;
    this.isSavedAsWritten = !options.ignoreComments && !options.ignoreWhitespace && !isXml11;
  }

  nodeType(row: number): number {
    const token = this.source.token(row);
    if (token === TEXT) return TEXT_NODE;
    if (token === START_TAG) return ELEMENT_NODE;
    return token === CDATA ? CDATA_NODE : token === INSTRUCTION ? INSTRUCTION_NODE : COMMENT_NODE;
  }

  firstChild(parent: number): number | null {
    return this.childFrom(parent + 1, parent);
  }

  nextSibling(row: number, parent: number): number | null {
    return this.childFrom(this.source.next(row), parent);
  }

  name(row: number): string {
    return this.source.name(row).qualifiedName;
  }

  expandedName(row: number): DomName {
    return this.source.name(row);
  }

  target(row: number): string {
    return this.source.target(row);
  }

  data(row: number): string {
    return this.source.value(row);
  }

  isWhitespace(row: number): boolean {
    return this.source.isSpace(row);
  }

  spelling(row: number): string {
    return textSpelling(this.source, row);
  }

  attributeCount(row: number): number {
    return this.source.firstAttribute(row + 1) - this.source.firstAttribute(row);
  }

  attributeName(row: number, index: number): string {
    return this.source.attributeName(this.source.firstAttribute(row) + index).qualifiedName;
  }

  attributeExpandedName(row: number, index: number): DomName {
    return this.source.attributeName(this.source.firstAttribute(row) + index);
  }

  attributeValue(row: number, index: number): string {
    return this.source.attributeValue(this.source.firstAttribute(row) + index);
  }

  attributeSpelling(row: number, index: number): string {
    return attributeSpelling(this.source, this.source.firstAttribute(row) + index);
  }

  innerXml(row: number): string {
    const { source } = this;
    if (this.isSavedAsWritten && !source.isFromEntity(row)) {
      const inner = source.text.slice(source.contentStart(row), source.contentEnd(row));
      if (!ENTITY_REFERENCE.test(inner)) return unsharedIfShort(inner);
    }
    return expandedInnerXml(this.treeNode(row) as RawElement);
  }

  /** Builds the node, its ancestors and their siblings. */
  treeNode(row: number): RawNode {
    const { built, source } = this;
    if (built.size === 0) {
      source.builtCount = 0;
      built.set(0, buildDocument(source));
    }
    const parents: number[] = [];
    for (let at = row; !built.has(at); at = source.parent(at)) parents.push(source.parent(at));
    for (const parent of parents.reverse()) {
      for (const child of childrenOf(built.get(parent) as RawNode)) built.set(child.row as number, child);
    }
    return built.get(row) as RawNode;
  }

  private childFrom(first: number, parent: number): number | null {
    const { source } = this;
    for (let row = first, end = source.next(parent); row < end; row++) if (!source.isIgnored(row)) return row;
    return null;
  }
}

export class TreeReader implements NodeReader<RawNode> {
  /** A cache of the attributes of the element that was last asked about. */
  private lastElement: RawNode | null = null;
  private lastAttributes: readonly RawAttribute[] = [];

  nodeType(node: RawNode): number {
    return node.nodeType;
  }

  firstChild(parent: RawNode): RawNode | null {
    return parent.firstChild;
  }

  nextSibling(node: RawNode): RawNode | null {
    return node.nextSibling;
  }

  name(element: RawNode): string {
    return element.nodeName;
  }

  expandedName(element: RawNode): DomName {
    return element as RawElement;
  }

  target(instruction: RawNode): string {
    return instruction.nodeName;
  }

  data(node: RawNode): string {
    return (node as RawData).data;
  }

  isWhitespace(text: RawNode): boolean {
    return isWhitespace(text) && (text.source?.isSpace(text.row as number) ?? true);
  }

  spelling(text: RawNode): string {
    const { source, row = 0, data } = text as RawData;
    return source?.peekValue(row) === data ? textSpelling(source, row) : data;
  }

  attributeCount(element: RawNode): number {
    return this.attributesOf(element).length;
  }

  attributeName(element: RawNode, index: number): string {
    return (this.attributesOf(element)[index] as RawAttribute).name;
  }

  attributeExpandedName(element: RawNode, index: number): DomName {
    return this.attributesOf(element)[index] as RawAttribute;
  }

  attributeValue(element: RawNode, index: number): string {
    return (this.attributesOf(element)[index] as RawAttribute).value;
  }

  attributeSpelling(element: RawNode, index: number): string {
    const { source, row = 0, value } = this.attributesOf(element)[index] as RawAttribute;
    return source?.peekAttributeValue(row) === value ? attributeSpelling(source, row) : value;
  }

  innerXml(element: RawNode): string {
    return expandedInnerXml(element as RawElement);
  }

  treeNode(node: RawNode): RawNode {
    return node;
  }

  private attributesOf(element: RawNode): readonly RawAttribute[] {
    if (element !== this.lastElement) {
      this.lastElement = element;
      this.lastAttributes = withImpliedDeclarations(element as RawElement);
    }
    return this.lastAttributes;
  }
}

/**
 * The attributes, after the declarations that a save will add to the tag. A detached element, such as a streamed record,
 * is read as it was written, without the declarations of its former ancestors.
 */
function withImpliedDeclarations(element: RawElement): readonly RawAttribute[] {
  const { parentNode: parent, attributes, carriedScope } = element;
  const isNamedLikeParent =
    isElement(parent) && parent.prefix === element.prefix && parent.namespaceURI === element.namespaceURI;
  if (parent?.isUntouched || (isNamedLikeParent && !carriedScope && attributes.every(({ prefix }) => !prefix)))
    return attributes;
  const implied = [...declaredOn(element)].filter(
    ([prefix, uri]) => !declarationOf(element, prefix) && (parent || carriedScope?.get(prefix) !== uri),
  );
  return [...implied.map(([prefix, uri]) => newDeclaration(prefix, uri)), ...attributes];
}
