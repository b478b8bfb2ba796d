import { type Document, Element, Node, XmlError } from 'xmlwright';
import { baseAround } from './base-uri.js';
import { parseInEngine, type Saxon } from './engine.js';
import type { TransformOptions } from './options.js';

type Tree = Document | Element;

const PARAMETER_NAME = /^(?:Q?\{([^{}]*)\})?([\p{L}_][\p{L}\p{N}\p{M}_.·-]*)$/u;

/** Writes XPath for the values that a transformation takes. Text reaches it through variables, never spliced in. */
export class Arguments {
  /** The variables that the expressions refer to. */
  readonly variables: Record<string, unknown> = {};
  private variableCount = 0;
  /** The variable that holds the engine's copy of each tree that a parameter is in. */
  private readonly trees = new Map<Tree, string>();

  constructor(private readonly saxon: Saxon) {}

  string(value: string): string {
    return `string(${this.variable(value)})`;
  }

  /** The input as a document node. No parameter shares this copy, since `xsl:strip-space` may change it in place. */
  input(tree: Tree): string {
    return this.variable(parseInEngine(this.saxon, xmlWithoutDtd(tree), baseAround(tree)));
  }

  private variable(value: unknown): string {
    const name = `v${this.variableCount++}`;
    this.variables[name] = value;
    return `$${name}`;
  }

  /** A document node that holds the parameters' copy of a document or element. */
  private document(tree: Tree): string {
    const variable = this.trees.get(tree) ?? this.input(tree);
    this.trees.set(tree, variable);
    return variable;
  }

  /** A map from parameter names to values. */
  params(params: TransformOptions['params'] = {}): string {
    const entries = Object.entries(params).flatMap(([name, value]) => {
      if (value === undefined) return [];
      const [, uri = '', local] = PARAMETER_NAME.exec(name) ?? [];
      if (!local) {
        throw new XmlError('INVALID_PARAMETER', `"${name}" is not a parameter name; write name or Q{uri}name`);
      }
      const items: readonly unknown[] = Array.isArray(value) ? value : value === null ? [] : [value];
      const sequence = items.map((item) => this.item(item, name)).join(', ');
      return `QName(${this.string(uri)}, ${this.string(local)}): (${sequence})`;
    });
    return `map { ${entries.join(', ')} }`;
  }

  private item(value: unknown, name: string): string {
    if (typeof value === 'string') return this.string(value);
    if (typeof value === 'boolean') return `${value}()`;
    if (typeof value === 'number' || typeof value === 'bigint') return numeral(value);
    if (value instanceof Node && (value as Node).kind !== 'doctype') return this.node(value as Node);
    const expected = 'a string, number, bigint, boolean or node, or an array of those';
    throw new XmlError('INVALID_PARAMETER', `the parameter ${name} must be ${expected}`);
  }

  /** A node within a copy of its whole tree, so that it keeps its ancestors and siblings. */
  private node(node: Node): string {
    if (node.kind === 'document') return this.document(node);
    const steps: string[] = [];
    let at: Exclude<Node, Document> =
      node.kind === 'element' || node.getParent() || node.getDocument() ? node : held(node);
    for (;;) {
      const parent: Tree | null = at.getParent() ?? at.getDocument();
      if (at.kind === 'element' && !parent) {
        return [this.document(at), '*', ...steps.reverse()].join('/');
      }
      steps.push(this.stepTo(at));
      if (parent?.kind !== 'element') return [this.document(parent as Document), ...steps.reverse()].join('/');
      at = parent;
    }
  }

  /** Positions never count text, since the writer may indent new elements. */
  private stepTo(node: Exclude<Node, Document>): string {
    if (node.kind === 'attribute') {
      const [name, uri] = [node.getName(), node.getNamespaceURI() ?? ''].map((part) => this.string(part));
      return `@*[local-name() = ${name} and namespace-uri() = ${uri}]`;
    }
    if (node.kind === 'namespace') return `namespace::*[name() = ${this.string(node.selectString('name()'))}]`;
    const markup = 'node()[not(self::text())]';
    const before = node.selectNumber(`count(preceding-sibling::${markup})`);
    if (node.kind !== 'text' && node.kind !== 'cdata') return `${markup}[${before + 1}]`;
    return `${before === 0 ? '' : `${markup}[${before}]/following-sibling::`}node()[1]/self::text()`;
  }
}

/** The narrowest of XPath's numeric types, which is promoted to whichever one the parameter declares. */
function numeral(value: number | bigint): string {
  const text = String(value);
  if (/^-?[\d.]+$/.test(text)) return text;
  return `Q{http://www.w3.org/2001/XMLSchema}double('${text.replace('Infinity', 'INF')}')`;
}

/** A copy of a detached leaf or attribute inside an element, since only elements can be parsed. */
function held(node: Exclude<Node, Tree>): Exclude<Node, Document> {
  const holder = new Element('holder');
  if (node.kind === 'attribute') {
    holder.setAttribute(node.getQualifiedName(), node.getValue(), node.getNamespaceURI() || undefined);
    return holder.getAttributes()[0] as Exclude<Node, Document>;
  }
  const copy = node.clone();
  holder.addContent(copy as Parameters<Element['addContent']>[0]);
  return copy;
}

/** Written apart from the DOCTYPE, nodes spell out their entities and attribute defaults. */
function xmlWithoutDtd(tree: Tree): string {
  if (tree.kind === 'element') return tree.asXML();
  if (!tree.hasRootElement()) throw new XmlError('NO_ROOT', 'a document with no root element cannot be transformed');
  return tree
    .getContent()
    .filter((node) => node.kind !== 'doctype')
    .map((node) => node.asXML())
    .join('');
}
