import { baseOf, refuseUnreadEntities } from '@xmlwright/resources';
import { type Document, Element, Node, XmlError } from 'xmlwright';
import { invalidParameter, parameterEntries, type TransformOptions } from '../options.js';
import { parseWithSaxon, type Saxon } from './engine.js';

type Tree = Document | Element;

/** Writes XPath for the values that a transformation takes. Text reaches it through variables, never spliced in. */
export class SaxonArguments {
  /** The variables that the expressions refer to. */
  readonly variables: Record<string, unknown> = {};
  private variableCount = 0;
  /** For each tree that a parameter is in, the variable that holds saxon-js's copy. */
  private readonly trees = new Map<Tree, string>();

  constructor(private readonly saxon: Saxon) {}

  string(value: string): string {
    return `string(${this.variable(value)})`;
  }

  /** The input as a document node. No parameter shares this copy, since `xsl:strip-space` may change it in place. */
  input(tree: Tree): string {
    const parent = tree.getParent() ?? tree.getDocument();
    return this.variable(parseWithSaxon(this.saxon, xmlWithoutDtd(tree), parent && baseOf(parent).address));
  }

  private variable(value: unknown): string {
    const name = `v${this.variableCount++}`;
    this.variables[name] = value;
    return `$${name}`;
  }

  /** A document node that holds the parameters' copy of a document or element. */
  private document(tree: Tree): string {
    if (!this.trees.has(tree)) refuseUnreadEntities(tree, 'a parameter');
    const variable = this.trees.get(tree) ?? this.input(tree);
    this.trees.set(tree, variable);
    return variable;
  }

  /** A map from parameter names to values. */
  params(params: TransformOptions['params']): string {
    const entries = parameterEntries(params).map(({ name, uri, localName, value }) => {
      const items: readonly unknown[] = Array.isArray(value) ? value : value === null ? [] : [value];
      const sequence = items.map((item) => this.item(item, name)).join(', ');
      return `QName(${this.string(uri)}, ${this.string(localName)}): (${sequence})`;
    });
    return `map { ${entries.join(', ')} }`;
  }

  private item(value: unknown, name: string): string {
    if (typeof value === 'string') return this.string(value);
    if (typeof value === 'boolean') return `${value}()`;
    if (typeof value === 'number' || typeof value === 'bigint') return numeral(value);
    if (value instanceof Node && (value as Node).kind !== 'doctype') return this.node(value as Node);
    throw invalidParameter(name);
  }

  /** A node within a copy of its whole tree, so that it keeps its ancestors and siblings. */
  private node(node: Node): string {
    if (node.kind === 'document') return this.document(node);
    const steps: string[] = [];
    let at: Exclude<Node, Document> =
      node.kind === 'element' || node.getParent() || node.getDocument() ? node : wrappedCopy(node);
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

  /** The XPath step from a node's parent to the node. It never counts text, since the writer may indent new elements. */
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

/** A literal of the narrowest numeric type, which XPath promotes to the type that the parameter declares. */
function numeral(value: number | bigint): string {
  const text = String(value);
  if (/^-?[\d.]+$/.test(text)) return text;
  return `Q{http://www.w3.org/2001/XMLSchema}double('${text.replace('Infinity', 'INF')}')`;
}

/** A copy of a detached leaf or attribute inside an element, since only elements can be parsed. */
function wrappedCopy(node: Exclude<Node, Tree>): Exclude<Node, Document> {
  const wrapper = new Element('wrapper');
  if (node.kind === 'attribute') {
    wrapper.setAttribute(node.getQualifiedName(), node.getValue(), node.getNamespaceURI() || undefined);
    return wrapper.getAttributes()[0] as Exclude<Node, Document>;
  }
  const copy = node.clone();
  wrapper.addContent(copy as Parameters<Element['addContent']>[0]);
  return copy;
}

/** The tree without its DOCTYPE. A node that is written alone has its entities and attribute defaults expanded. */
function xmlWithoutDtd(tree: Tree): string {
  if (tree.kind === 'element') return tree.asXML();
  if (!tree.hasRootElement()) throw new XmlError('NO_ROOT', 'a document with no root element cannot be transformed');
  return tree
    .getContent()
    .filter((node) => node.kind !== 'doctype')
    .map((node) => node.asXML())
    .join('');
}
