import { CDATA_NODE, COMMENT_NODE, DOCTYPE_NODE, ELEMENT_NODE, INSTRUCTION_NODE, TEXT_NODE } from '@xmlwright/base';
import { declareNamespace, setAttribute } from '../dom/edits/attributes.js';
import { createElement, insertNodes } from '../dom/edits/children.js';
import { cloneTree } from '../dom/edits/clone.js';
import { removeChild } from '../dom/edits/mutate.js';
import { checkData } from '../dom/edits/text.js';
import { newData, newDocument, newInstruction } from '../dom/nodes/build.js';
import { childOfType, isElement, isText, type RawDoctype, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import { checkTarget, type Value } from '../dom/nodes/verify.js';
import { findAttribute } from '../dom/search/names.js';
import { XmlTreeError } from '../errors.js';
import {
  bareContext,
  DEFAULT_INDENT_UNIT,
  type LayoutContext,
  type SaveRules,
  type SpaceMode,
  spaceModeInside,
} from '../layout/context.js';
import { DocType } from '../tree/doctype.js';
import type { Content } from '../tree/kinds.js';
import { RAW, rawNodesOf, requireNode } from '../tree/raw-key.js';
import { Destination } from '../write/destination.js';
import { type Format, resolveFormat } from '../write/format.js';
import { Output } from '../write/output.js';
import { chooseEncoding, newDeclaration } from '../write/prolog.js';
import { TreeWriter } from '../write/tree-writer.js';
import { markedValuesIn } from '../write/unresolved.js';
import { adaptSink, type SinkAdapter, type XmlSink } from './sink.js';

const SEND_LENGTH = 32_768;

/** The document or an element, while its content is being written. */
interface OpenNode {
  readonly node: RawNode;
  /** The indent of its children, or `null` once whitespace among them would be text. */
  childIndent: string | null;
  spaceMode: SpaceMode;
  /** The height of the namespace stack outside it, or -1 while its start tag can still take attributes. */
  outerHeight: number;
  readonly indent: string | null;
}

/**
 * Writes a document piece by piece, checking that it is well-formed. The methods buffer and return at once:
 * `await flush()` now and then to respect the sink's back-pressure, and `await close()` at the end.
 */
export class XmlStreamWriter {
  readonly #sink: SinkAdapter;
  readonly #out: Output;
  readonly #rules: SaveRules;
  #destination = Destination.ofDocument(null, null);
  #writer: TreeWriter;
  readonly #open: OpenNode[];
  #isAtStart = true;
  #isClosed = false;
  #sending: Promise<unknown> = Promise.resolve();

  /** A format with `layout: 'pretty'` or an `indent` puts each child on its own line, until its parent is given text. */
  constructor(sink: XmlSink, format: Format = {}) {
    const rules = resolveFormat(format);
    const encoding = chooseEncoding(null, format);
    this.#rules = format.layout === undefined && rules.indentUnit !== null ? { ...rules, layout: 'pretty' } : rules;
    this.#sink = adaptSink(sink);
    this.#out = new Output(rules, encoding);
    this.#writer = new TreeWriter(this.#out, this.#rules, this.#destination);
    const childIndent = this.#rules.layout === 'preserve' ? null : '';
    this.#open = [{ node: newDocument(), childIndent, spaceMode: 'default', outerHeight: 0, indent: null }];
    if (encoding.hasBom) this.#out.write('\ufeff');
    if (format.declaration !== false)
      this.#out.write(newDeclaration(encoding.label, rules.quote ?? '"') + this.#out.newline);
  }

  /** Writes a DOCTYPE, before the root element. */
  doctype(name: string, publicId?: string | null, systemId?: string | null): this {
    return this.#add(new DocType(name, publicId, systemId)[RAW]);
  }

  /** Opens an element. Its name follows the rule of `addElement`, and its namespace is declared if need be. */
  startElement(name: string, uri?: string): this {
    const parent = this.#current();
    const node = createElement(parent.node, name, uri);
    const { indent, spaceMode } = this.#beginNode(parent, node);
    const unit = this.#rules.layout === 'pretty' ? (this.#rules.indentUnit ?? DEFAULT_INDENT_UNIT) : '';
    const childIndent = indent === null || this.#rules.isInline(node) ? null : indent + unit;
    this.#open.push({ node, childIndent, spaceMode, outerHeight: -1, indent });
    return this;
  }

  /** Adds an attribute to the element just opened. `null` adds none. */
  attribute(name: string, value: Value | null, uri?: string): this {
    const element = this.#openTag('attribute');
    if (findAttribute(element, name, uri)) {
      throw new XmlTreeError('DUPLICATE_ATTRIBUTE', `<${element.tagName}> has the attribute ${name} already`);
    }
    setAttribute(element, name, value, uri);
    return this;
  }

  /** Declares a prefix on the element just opened, or with `''` the default namespace. */
  namespace(prefix: string, uri: string): this {
    declareNamespace(this.#openTag('namespace'), prefix, uri);
    return this;
  }

  /** Writes text, escaped. */
  text(text: Value): this {
    return this.#add(newData(TEXT_NODE, checkData(TEXT_NODE, text)));
  }

  /** Writes a CDATA section. */
  cdata(text: Value): this {
    return this.#add(newData(CDATA_NODE, checkData(CDATA_NODE, text)));
  }

  /** Writes a comment. */
  comment(text: Value): this {
    return this.#add(newData(COMMENT_NODE, checkData(COMMENT_NODE, text)));
  }

  /** Writes a processing instruction. */
  processingInstruction(target: string, data: Value = ''): this {
    return this.#add(newInstruction(checkTarget(target), checkData(INSTRUCTION_NODE, data)));
  }

  /** Writes a whole element, or any other content node. The node itself is not changed or moved. */
  element(node: Content): this {
    requireNode(node, 'element() writes a whole Element; to open one by name, use startElement()');
    const pieces = rawNodesOf(node);
    // Checked first, so that a refused node leaves no half of itself in the output.
    for (const [marked, isAttribute] of pieces.flatMap((piece) => [...markedValuesIn(piece)]))
      this.#destination.checkReferences(marked, isAttribute);
    for (const piece of pieces) this.#add(cloneTree(piece));
    return this;
  }

  /** Closes the innermost open element. */
  endElement(): this {
    const top = this.#current();
    const { node, indent } = top;
    if (!isElement(node)) throw new XmlTreeError('NO_OPEN_ELEMENT', 'endElement() has no open element to close');
    if (top.outerHeight < 0) this.#writeStartTag(top, true);
    else {
      if (top.childIndent !== null && this.#rules.layout === 'pretty') this.#out.write(this.#out.newline + indent);
      this.#writer.tags.writeEnd(node);
    }
    this.#writer.leaveTag(top.outerHeight);
    this.#open.pop();
    this.#finishNode(node);
    return this;
  }

  /** Sends what is buffered, and resolves when the sink is ready for more. Rejects if the sink has failed. */
  async flush(): Promise<void> {
    this.#send();
    await this.#sending;
  }

  /** Checks that the document is complete, sends the rest, and closes the sink. */
  async close(): Promise<void> {
    if (!this.#isClosed) {
      const { node } = this.#current();
      if (isElement(node))
        throw new XmlTreeError('UNCLOSED_ELEMENT', `<${node.tagName}> is still open; call endElement() first`);
      if (!childOfType(node, ELEMENT_NODE)) throw new XmlTreeError('NO_ROOT', 'the document has no root element');
      this.#send();
      this.#isClosed = true;
      this.#sending = this.#sending.then(() => this.#sink.close());
    }
    await this.#sending;
  }

  #current(): OpenNode {
    if (this.#isClosed) throw new XmlTreeError('WRITER_CLOSED', 'the writer has been closed');
    return this.#open.at(-1) as OpenNode;
  }

  #openTag(method: string): RawElement {
    const { node, outerHeight } = this.#current();
    if (outerHeight < 0) return node as RawElement;
    throw new XmlTreeError('NO_OPEN_TAG', `${method}() must come after startElement() and before any content`);
  }

  #add(node: RawNode): this {
    const context = this.#beginNode(this.#current(), node);
    this.#writer.write(node, context, false, isElement(node) ? node.carriedScope : null);
    this.#finishNode(node);
    if (node.nodeType === DOCTYPE_NODE) {
      this.#destination = Destination.ofDocument(null, node as RawDoctype).selfContained();
      this.#writer = new TreeWriter(this.#out, this.#rules, this.#destination);
    }
    return this;
  }

  /** Adds a node to the open element, so that the tree's checks apply, and writes all that comes before the node. */
  #beginNode(parent: OpenNode, node: RawNode): LayoutContext {
    insertNodes(parent.node, [node], null);
    if (parent.outerHeight < 0) this.#writeStartTag(parent, false);
    if (isText(node) || parent.spaceMode !== 'default') parent.childIndent = null;
    const { childIndent: indent, spaceMode } = parent;
    if (indent !== null && this.#rules.layout === 'pretty' && !this.#isAtStart)
      this.#out.write(this.#out.newline + indent);
    this.#isAtStart = false;
    return bareContext(this.#rules.layout, indent, spaceMode);
  }

  #writeStartTag(open: OpenNode, isEmpty: boolean): void {
    const element = open.node as RawElement;
    open.spaceMode = spaceModeInside(element, open.spaceMode);
    open.outerHeight = this.#writer.enterTag(element, bareContext('preserve', null), null, isEmpty);
  }

  /** Drops a written node. The document keeps its root and DOCTYPE, so that it can refuse a second. */
  #finishNode(node: RawNode): void {
    if (this.#open.length > 1 || !(isElement(node) || node.nodeType === DOCTYPE_NODE)) removeChild(node);
    if (this.#out.length >= SEND_LENGTH) this.#send();
  }

  #send(): void {
    const bytes = this.#out.takeBytes();
    if (bytes.length === 0) return;
    this.#sending = this.#sending.then(() => this.#sink.write(bytes));
    // The failure is reported by the next flush or close.
    this.#sending.catch(() => {});
  }
}
