import { ELEMENT_NODE, TEXT_NODE } from '@xmlwright/base';
import { wordSet } from '../stylesheet/names.js';
import type { TreeNode } from '../tree/node.js';
import { firstElementOf, MarkupWriter } from './markup.js';

const XHTML = 'http://www.w3.org/1999/xhtml';

export const VOID_ELEMENTS = wordSet(
  'area base basefont br col embed frame hr img input isindex link meta param source track wbr',
);
const RAW_TEXT_ELEMENTS = wordSet('script style');
/** Whitespace beside these elements is not rendered, so indentation may go there. */
const BLOCK_ELEMENTS = wordSet(`
  address area base blockquote body caption center col colgroup dd dir div dl dt fieldset form frame frameset h1 h2 h3
  h4 h5 h6 head hr html isindex legend li link menu meta noframes noscript ol optgroup option p param pre style table
  tbody td tfoot th thead title tr ul`);
/** No whitespace is added directly inside these elements. */
const FLOWING_ELEMENTS = wordSet('p param pre style title');
const BOOLEAN_ATTRIBUTES = wordSet(
  'checked compact declare defer disabled ismap multiple nohref noresize noshade nowrap readonly selected',
);
const URI_ATTRIBUTES = wordSet('action href src');

/** The lower-case name of an HTML element, or `''` for any other node. Browsers read XHTML's names as HTML too. */
function htmlName(node: TreeNode | null): string {
  const isHtml = node?.nodeType === ELEMENT_NODE && (node.namespaceURI === null || node.namespaceURI === XHTML);
  return isHtml && node.prefix === null ? node.localName.toLowerCase() : '';
}

const percentEncoded = (uri: string): string =>
  uri.replace(/^[ \t\r\n]+/, '').replace(/[^!#-~]+/g, (characters) => encodeURIComponent(characters.toWellFormed()));

function declaresEncoding(element: TreeNode): boolean {
  return element.attributes.some(({ nodeName, data }) =>
    /^charset=|^http-equiv=content-type$/i.test(`${nodeName}=${data}`),
  );
}

/** The html output method. */
export class HtmlWriter extends MarkupWriter {
  private readonly escapeHtmlAttribute = this.escaper.escaping('&(?!\\{)|[<>"\\r]');
  private readonly indents = this.settings.indent !== false;
  private doctypeBefore: TreeNode | null = null;
  /** The number of open `pre` and `textarea` elements. */
  private preformatted = 0;

  override write(root: TreeNode): string {
    const { doctypePublic, doctypeSystem, version } = this.settings;
    if (doctypePublic || doctypeSystem || Number(version) === 5) this.doctypeBefore = firstElementOf(root);
    return super.write(root);
  }

  protected beforeNode(node: TreeNode): void {
    if (node !== this.doctypeBefore) return;
    // HTML defines this address for generators that cannot write its short DOCTYPE, which this one can.
    this.emit(this.settings.doctypeSystem === 'about:legacy-compat' ? '<!DOCTYPE html>\n' : this.doctype('html'));
  }

  protected startElement(element: TreeNode): boolean {
    const name = htmlName(element);
    let tag = this.openStartTag(element);
    for (const attribute of element.attributes) tag += this.attribute(attribute, name);
    this.emit(`${tag}>`);
    if (name === 'pre' || name === 'textarea') this.preformatted++;
    // The encoding must be declared, and as what it is. A declaration of the stylesheet's own is corrected in place.
    if (name === 'head' && !this.hasEncodingDeclaration(element)) {
      const meta = `<meta http-equiv="Content-Type" content="${this.escapeHtmlAttribute(this.contentType)}">`;
      this.emit(this.indents ? `\n${meta}\n` : meta);
    } else if (this.breaksLineInside(element, element.firstChild)) this.emit('\n');
    return true;
  }

  protected endElement(element: TreeNode): void {
    const name = htmlName(element);
    const hasEndTag = element.firstChild !== null || !VOID_ELEMENTS.has(name);
    if (
      name === 'head'
        ? this.indents && element.lastChild?.nodeType === ELEMENT_NODE
        : this.breaksLineInside(element, element.lastChild)
    ) {
      this.emit('\n');
    }
    if (hasEndTag) this.emit(`</${element.nodeName}>`);
    if (name === 'pre' || name === 'textarea') this.preformatted--;
    const { nextSibling, parentNode } = element;
    const isBeforeMarkup = nextSibling !== null && nextSibling.nodeType !== TEXT_NODE;
    if (isBeforeMarkup && this.mayBreakLine(name, parentNode as TreeNode)) this.emit('\n');
  }

  /** Whether a line break goes between a block's tag and `child`, which is its first or last. */
  private breaksLineInside(element: TreeNode, child: TreeNode | null): boolean {
    if (element.firstChild === element.lastChild || child?.nodeType === TEXT_NODE) return false;
    return this.mayBreakLine(htmlName(element), element);
  }

  private mayBreakLine(besideName: string, parent: TreeNode): boolean {
    return (
      this.indents &&
      this.preformatted === 0 &&
      BLOCK_ELEMENTS.has(besideName) &&
      !FLOWING_ELEMENTS.has(htmlName(parent))
    );
  }

  private hasEncodingDeclaration(head: TreeNode): boolean {
    for (let child = head.firstChild; child !== null; child = child.nextSibling) {
      if (htmlName(child) === 'meta' && declaresEncoding(child)) return true;
    }
    return false;
  }

  private get contentType(): string {
    const { mediaType = 'text/html', encoding = 'UTF-8' } = this.settings;
    return `${mediaType}; charset=${encoding}`;
  }

  private attribute({ nodeName, data, ownerElement }: TreeNode, elementName: string): string {
    const written = ` ${this.escaper.literal(nodeName, 'a name')}`;
    if (elementName === '') return `${written}="${this.escapeAttribute(data)}"`;
    const name = nodeName.toLowerCase();
    if (BOOLEAN_ATTRIBUTES.has(name) && (data === '' || data.toLowerCase() === name)) return written;
    let value = data;
    if (URI_ATTRIBUTES.has(name) || (name === 'name' && elementName === 'a')) value = percentEncoded(data);
    else if (elementName === 'meta' && declaresEncoding(ownerElement as TreeNode)) {
      if (name === 'content') value = this.contentType;
      else if (name === 'charset') value = this.settings.encoding ?? 'UTF-8';
    }
    return `${written}="${this.escapeHtmlAttribute(value)}"`;
  }

  protected writeText({ data, isUnescaped, parentNode }: TreeNode): void {
    if (RAW_TEXT_ELEMENTS.has(htmlName(parentNode))) this.emit(this.escaper.literal(data, 'a script or style'));
    else this.emit(isUnescaped ? this.escaper.withReferences(data) : this.escapeText(data));
  }

  protected writeInstruction(instruction: TreeNode): void {
    this.emit(`${this.openInstruction(instruction)}>`);
  }
}
