// The browsers' XSLTProcessor, on the built-in engine.
import { DOCUMENT_NODE, ELEMENT_NODE } from '@xmlwright/base';
import { openResource } from '@xmlwright/resources';
import {
  Document,
  type Element,
  type ForeignDocument,
  type ForeignNode,
  fromDom,
  type Node,
  parseElement,
  toDom,
  XmlError,
} from 'xmlwright';
import type { OutputMethod, OutputSettings } from './builtin/output/settings.js';
import { type BuiltinStylesheet, builtinCompiler, createLoader } from './builtin/stylesheet.js';
import type { SerializedResult } from './engine.js';
import { checkOptions, STYLESHEET_RULES, type StylesheetOptions, type XsltParam } from './options.js';
import { asDocument, asText, deliver } from './results.js';

const XHTML = 'http://www.w3.org/1999/xhtml';
const FRAGMENT_NODE = 11;

/** A document that can make the fragment that `transformToFragment` gives. */
export interface FragmentOwner extends ForeignDocument {
  /** What it returns is the DOM's type for a fragment. */
  createDocumentFragment(): ForeignNode;
}

/** The members of a W3C DOM that are used here. Those of HTML are missing in a DOM that has only XML. */
interface HostNode extends FragmentOwner {
  readonly ownerDocument: HostNode | null;
  readonly firstChild: HostNode | null;
  readonly nextSibling: HostNode | null;
  readonly childElementCount?: number;
  readonly firstElementChild?: HostNode | null;
  readonly contentType?: string;
  readonly defaultView?: { readonly DOMParser?: HtmlParserClass } | null;
  readonly implementation: { createDocument(namespace: string | null, name: string, doctype: null): HostNode };
  readonly content?: HostNode;
  innerHTML?: string;
  appendChild(node: ForeignNode): unknown;
}

type HtmlParserClass = new () => { parseFromString(text: string, type: 'text/html'): ForeignDocument };

/**
 * The class of that name that browsers have, for any W3C DOM. All its methods are synchronous. Where a browser gives
 * `null` for a stylesheet that fails, this throws an `XsltError`.
 */
export class XSLTProcessor {
  readonly #options: StylesheetOptions;
  readonly #parameters = new Map<string, unknown>();
  #stylesheet: BuiltinStylesheet | null = null;

  /** Browsers take no options. Here `resolve` supplies imports and `document()`, and must answer at once. */
  constructor(options: Omit<StylesheetOptions, 'engine'> = {}) {
    const { engine: _, ...rules } = STYLESHEET_RULES;
    this.#options = { ...checkOptions(options, rules), engine: 'builtin' };
  }

  /** Compiles a document or an `xsl:stylesheet` element, as it is now, in place of any earlier stylesheet. */
  importStylesheet(style: ForeignNode): void {
    const tree = treeOf(style, 'importStylesheet');
    const document = tree.kind === 'document' ? tree : new Document(tree);
    const resource = openResource(document, 'stylesheet', this.#options.baseUrl?.href ?? addressOf(style));
    this.#stylesheet = builtinCompiler(resource, createLoader(this.#options), this.#options)() as BuiltinStylesheet;
  }

  /** The result as a fragment of `output`. It is HTML if `output` is, unless `xsl:output` names another method. */
  transformToFragment<Owner extends FragmentOwner>(
    source: ForeignNode,
    output: Owner,
  ): ReturnType<Owner['createDocumentFragment']> | null {
    if (output?.nodeType !== DOCUMENT_NODE)
      throw new XmlError('INVALID_INPUT', 'the second argument of transformToFragment is a document');
    if (this.#stylesheet === null) return null;
    const owner = output as FragmentOwner as HostNode;
    const isHtml = owner.contentType === 'text/html';
    const page = isHtml ? owner : htmlParserFor(owner)?.parseFromString('', 'text/html');
    const template = page?.createElementNS(XHTML, 'template') as HostNode | undefined;
    const { method, text } = this.#run(source, Boolean(template?.content), (settings) => ({
      ...settings,
      method: settings.method ?? (isHtml ? 'html' : undefined),
      doctypeSystem: undefined,
    }));
    const fragment = owner.createDocumentFragment() as HostNode;
    if (method === 'html' && template?.content) {
      template.innerHTML = text;
      fragment.appendChild(template.content);
    } else {
      const wrapper =
        method === 'text' ? parseElement('<fragment/>').setText(text) : parseElement(`<fragment>${text}</fragment>`);
      const copy = toDom(wrapper, owner) as HostNode;
      while (copy.firstChild) fragment.appendChild(copy.firstChild);
    }
    return fragment as never;
  }

  /** The result as a document of the source's DOM. Text is put in the `pre` of an XHTML page, as browsers do. */
  transformToDocument<Result extends ForeignDocument = ForeignDocument>(source: ForeignNode): Result | null {
    if (this.#stylesheet === null) return null;
    const owner = (source as HostNode)?.ownerDocument ?? (source as HostNode);
    const parser = htmlParserFor(owner);
    const result = this.#run(source, parser !== undefined, (settings) => settings);
    if (result.method === 'html' && parser) return parser.parseFromString(result.text, 'text/html') as Result;
    const isText = result.method === 'text';
    const document = isText ? textPage(result.text) : asDocument(result, '<stylesheet>');
    const empty = owner.implementation.createDocument(isText ? XHTML : null, '', null);
    return toDom(document, empty) as ForeignDocument as Result;
  }

  /** A node, or a list of nodes, is passed as a node-set. */
  setParameter(namespaceURI: string | null | undefined, localName: string, value: unknown): void {
    this.#parameters.set(parameterName(namespaceURI, localName), value);
  }

  /** The value that was set, or `null`. */
  getParameter(namespaceURI: string | null | undefined, localName: string): unknown {
    return this.#parameters.get(parameterName(namespaceURI, localName)) ?? null;
  }

  /** Gives the parameter its default again. */
  removeParameter(namespaceURI: string | null | undefined, localName: string): void {
    this.#parameters.delete(parameterName(namespaceURI, localName));
  }

  /** Gives all parameters their defaults again. */
  clearParameters(): void {
    this.#parameters.clear();
  }

  /** Forgets the stylesheet and the parameters. */
  reset(): void {
    this.clearParameters();
    this.#stylesheet = null;
  }

  #run(
    source: ForeignNode,
    canParseHtml: boolean,
    adjust: (settings: OutputSettings) => OutputSettings,
  ): SerializedResult & { method: OutputMethod } {
    const params = Object.fromEntries([...this.#parameters].map(([name, value]) => [name, parameterValue(value)]));
    const stylesheet = this.#stylesheet as BuiltinStylesheet;
    let method = 'xml' as OutputMethod;
    const results = stylesheet.runWith(treeOf(source, 'a transformation'), { params }, (declared, defaultMethod) => {
      const settings = adjust(declared);
      method = settings.method ?? defaultMethod;
      if (method === 'html' && !canParseHtml) return null;
      return { ...settings, method, encoding: 'UTF-8', omitXmlDeclaration: true };
    });
    return { ...deliver(results, asText, {}, '<stylesheet>'), method };
  }
}

function htmlParserFor(owner: HostNode | undefined): InstanceType<HtmlParserClass> | undefined {
  const Parser = owner?.defaultView?.DOMParser ?? (globalThis as { DOMParser?: HtmlParserClass }).DOMParser;
  return Parser && new Parser();
}

const parameterName = (uri: string | null | undefined, localName: string): string => `Q{${uri ?? ''}}${localName}`;
const isDomNode = (value: unknown): value is ForeignNode => typeof (value as ForeignNode | null)?.nodeType === 'number';

function parameterValue(value: unknown): XsltParam {
  if (isDomNode(value)) return fromDom(value) as Node;
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  const members =
    typeof value === 'object' && value !== null && 'length' in value ? Array.from(value as ArrayLike<unknown>) : null;
  return members?.every(isDomNode) ? members.map((node) => fromDom(node) as Node) : String(value);
}

function treeOf(given: ForeignNode, user: string): Document | Element {
  const { nodeType, childElementCount, firstElementChild } = (given ?? {}) as Partial<HostNode>;
  const node = nodeType === FRAGMENT_NODE && childElementCount === 1 ? firstElementChild : given;
  if (node?.nodeType === DOCUMENT_NODE || node?.nodeType === ELEMENT_NODE) return fromDom(node) as Document | Element;
  throw new XmlError('INVALID_INPUT', `${user} takes a DOM document, an element, or a fragment of one element`);
}

/** The address that a DOM was loaded from, for `resolve` to see imports against. A new document has `about:blank`. */
function addressOf(node: ForeignNode): string | undefined {
  const { baseURI } = node as { baseURI?: unknown };
  return typeof baseURI === 'string' && URL.canParse('.', baseURI) ? baseURI : undefined;
}

function textPage(text: string): Document {
  const page = parseElement(`<html xmlns="${XHTML}"><head><title/></head><body><pre/></body></html>`);
  page.requireElement('body/pre').setText(text);
  return new Document(page);
}
