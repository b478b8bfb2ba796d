import { TEXT_NODE, XML_NAMESPACE } from '@xmlwright/base';
import { nameOfElement } from '../stylesheet/names.js';
import { attributeValue, type TreeNode } from '../tree/node.js';
import { VOID_ELEMENTS } from './html.js';
import { firstElementOf, MarkupWriter } from './markup.js';

/** Deeper elements get no more indentation, so that the output of a deep tree stays linear in size. */
const MAX_INDENT_LEVELS = 30;

function hasTextChild(parent: TreeNode): boolean {
  for (let child = parent.firstChild; child !== null; child = child.nextSibling)
    if (child.nodeType === TEXT_NODE) return true;
  return false;
}

/** The xml output method. */
export class XmlWriter extends MarkupWriter {
  private doctypeBefore: TreeNode | null = null;
  private depth = 0;
  private hasTopLevelText = false;
  /** The outermost open node that holds text or preserves its space. Nothing inside that node is indented. */
  private unindented: TreeNode | null = null;

  override write(root: TreeNode): string {
    const { omitXmlDeclaration, version, encoding = 'UTF-8', standalone, doctypeSystem, indent } = this.settings;
    if (!omitXmlDeclaration) {
      const last = standalone === undefined ? '' : ` standalone="${standalone ? 'yes' : 'no'}"`;
      this.emit(`<?xml version="${version === '1.1' ? version : '1.0'}" encoding="${encoding}"${last}?>`);
    }
    if (doctypeSystem) this.doctypeBefore = firstElementOf(root);
    if (!indent) this.unindented = root;
    this.hasTopLevelText = hasTextChild(root);
    return super.write(root);
  }

  protected beforeNode(node: TreeNode): void {
    const hasDoctype = node === this.doctypeBefore;
    const isIndented = this.unindented === null && !(this.depth === 0 && this.hasTopLevelText);
    if (!this.isEmpty && (hasDoctype || isIndented)) this.startLine();
    if (hasDoctype) this.emit(this.doctype(node.nodeName));
  }

  private startLine(): void {
    this.emit(`\n${'  '.repeat(Math.min(this.depth, MAX_INDENT_LEVELS))}`);
  }

  protected startElement(element: TreeNode): boolean {
    let tag = this.openStartTag(element);
    for (const { nodeName, data } of element.attributes) {
      tag += ` ${this.escaper.literal(nodeName, 'a name')}="${this.escapeAttribute(data)}"`;
    }
    this.emit(tag + (element.firstChild === null ? this.closeEmpty(element) : '>'));
    if (element.firstChild === null) return false;
    this.depth++;
    if (this.unindented !== null) return true;
    if (hasTextChild(element) || attributeValue(element, 'space', XML_NAMESPACE) === 'preserve')
      this.unindented = element;
    return true;
  }

  /** XHTML 1.0 may be served as HTML, where `<script/>` would swallow the rest of the page. */
  private closeEmpty({ localName, nodeName }: TreeNode): string {
    if (!this.settings.doctypePublic?.startsWith('-//W3C//DTD XHTML 1.0 ')) return '/>';
    return VOID_ELEMENTS.has(localName) ? ' />' : `></${nodeName}>`;
  }

  protected endElement(element: TreeNode): void {
    if (element.firstChild === null) return;
    this.depth--;
    if (this.unindented === null) this.startLine();
    else if (this.unindented === element) this.unindented = null;
    this.emit(`</${element.nodeName}>`);
  }

  protected writeText({ data, isUnescaped, parentNode }: TreeNode): void {
    const { cdataSectionElements } = this.settings;
    if (isUnescaped) this.emit(this.escaper.withReferences(data));
    else if (cdataSectionElements.length > 0 && cdataSectionElements.includes(nameOfElement(parentNode as TreeNode))) {
      this.writeCdata(data);
    } else this.emit(this.escapeText(data));
  }

  /** A section ends before each `>` of a `]]>`, and around each character that needs a reference. */
  private writeCdata(data: string): void {
    let start = 0;
    const writeSection = (end: number): void => {
      if (end > start) this.emit(`<![CDATA[${data.slice(start, end).replaceAll(']]>', ']]]]><![CDATA[>')}]]>`);
    };
    for (const { 0: character, index } of data.matchAll(/[^\t\n -~]/gu)) {
      const escaped = this.escapeText(character);
      if (escaped === character) continue;
      writeSection(index);
      this.emit(escaped);
      start = index + character.length;
    }
    writeSection(data.length);
  }

  protected writeInstruction(instruction: TreeNode): void {
    this.emit(`${this.openInstruction(instruction)}?>`);
  }
}
