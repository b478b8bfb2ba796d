// The trees that a transformation reads: its input, node parameters, and the files that document() names.
import { ATTRIBUTE_NODE, DOCUMENT_NODE, NAMESPACE_NODE } from '@xmlwright/base';
import { type Base, baseAt, baseOf, follow, ResourceError, type ResourceLoader, uriOf } from '@xmlwright/resources';
import type { DomAttribute, DomNode } from '@xmlwright/xpath';
import { parentOf, representativeOf, topOf } from '@xmlwright/xpath/embedded';
import { type Document, type Element, XmlLimitError, XmlParseError } from 'xmlwright';
import { StylesheetFault } from '../fault.js';
import type { DeclarationTables } from '../stylesheet/declarations.js';
import { baseOfNode } from '../stylesheet/modules.js';
import { TreeBuilder } from '../tree/builder.js';
import { copyTree, domNodeOf, userNodeOf } from '../tree/copy.js';
import { forEachNode, NO_NAMESPACES, nodeName, type TreeNode } from '../tree/node.js';

interface SourceTree {
  readonly root: TreeNode;
  readonly base: Base;
  readonly document: Document | null;
  /** The copy of each of the user's nodes. It is filled when it is first needed. */
  copies?: Map<DomNode, TreeNode>;
}

export class Documents {
  private readonly stripsSpace: DeclarationTables['stripsSpace'];
  private readonly byRoot = new Map<TreeNode, SourceTree>();
  /** `null` for a file that could not be read. */
  private readonly byUri = new Map<string, TreeNode | null>();
  /** By the top of the user's tree. */
  private readonly stripped = new Map<DomNode, SourceTree>();
  private readonly unstripped = new Map<DomNode, SourceTree>();

  constructor(
    private readonly stylesheet: DeclarationTables,
    private readonly loader: ResourceLoader,
    private readonly numbered: (root: TreeNode) => TreeNode,
    private readonly warn: (text: string) => void,
  ) {
    this.stripsSpace = stylesheet.stripsSpace;
  }

  /** The root of the input. An element is taken as the root element of a document. */
  addInput(input: Document | Element): TreeNode {
    const document = input.getDocument();
    const outer = input.kind === 'document' ? input : (input.getParent() ?? document);
    const { root, base } = this.copy(domNodeOf(input), outer ? baseOf(outer) : baseAt(null), document, true);
    if (input === document && base.address !== '') this.byUri.set(uriOf(base), root);
    return root;
  }

  /** The copy of a node that the user passes in. A parameter keeps the whitespace that `xsl:strip-space` names. */
  copyOf(node: DomNode, isParameter: boolean): TreeNode {
    const top = topOf(node);
    const mayShare = !isParameter || this.stripsSpace === null;
    for (let above: DomNode | null = node; mayShare && above !== null; above = parentOf(above)) {
      const shared = this.stripped.get(above);
      const copy = shared && copiesIn(shared).get(representativeOf(node));
      if (copy) return copy;
    }
    if (top.nodeType === ATTRIBUTE_NODE || top.nodeType === NAMESPACE_NODE)
      return this.detachedAttribute(top as DomAttribute);
    const document = top.nodeType === DOCUMENT_NODE ? (userNodeOf(top) as Document) : null;
    const tree = this.unstripped.get(top) ?? this.copy(top, baseAt(document?.getBaseURI() ?? null), document, false);
    return copiesIn(tree).get(representativeOf(node)) ?? this.detachedText(node);
  }

  /** What `document()` gives for one reference: a root, or `null` if the file is missing or malformed. */
  load(reference: string, base: Base): TreeNode | null {
    const target = follow(reference, base);
    const uri = uriOf(target);
    if (!this.byUri.has(uri)) this.byUri.set(uri, this.read(reference, base, uri));
    return this.byUri.get(uri) ?? null;
  }

  /** The stylesheet module that holds an element, as `document('')` gives it. */
  moduleOf(element: TreeNode): TreeNode {
    const { document, base } = this.stylesheet.modules.of(element);
    return this.copy(domNodeOf(document), base, document, true).root;
  }

  /** The base of a node of any tree. `null` in a tree that the stylesheet has built. */
  baseOf(node: TreeNode): Base | null {
    const tree = this.byRoot.get(node.root);
    return tree ? baseOfNode(node, tree.base) : null;
  }

  documentOf(node: TreeNode): Document | null {
    return this.byRoot.get(node.root)?.document ?? null;
  }

  private read(reference: string, base: Base, uri: string): TreeNode | null {
    const module = this.stylesheet.modules.withUri(uri);
    if (module) return this.moduleOf(module.element);
    try {
      const resource = this.loader.readSync(reference, base);
      const document = this.loader.parseSync(resource);
      return this.copy(domNodeOf(document), resource, document, true).root;
    } catch (cause) {
      // XSLT lets a processor recover from a file that it cannot read, and stylesheets test for files that way.
      const isMissing = cause instanceof ResourceError && cause.cause !== undefined;
      if (isMissing || (cause instanceof XmlParseError && !(cause instanceof XmlLimitError))) {
        this.warn(`warning: document() gives no nodes: ${cause.message}`);
        return null;
      }
      if (!(cause instanceof ResourceError)) throw cause;
      const advice = base.address === '' ? ', or give the stylesheet a baseUrl and the input a baseURI' : '';
      throw new StylesheetFault('FODC0002', cause.message + advice, { cause });
    }
  }

  private copy(top: DomNode, base: Base, document: Document | null, strips: boolean): SourceTree {
    const trees = strips ? this.stripped : this.unstripped;
    let tree = trees.get(top);
    if (tree === undefined) {
      const root = copyTree(top, strips ? this.stripsSpace : null);
      tree = { root: this.numbered(root), base, document };
      trees.set(top, tree);
      this.byRoot.set(root, tree);
    }
    return tree;
  }

  private detachedAttribute(attribute: DomAttribute): TreeNode {
    const builder = new TreeBuilder();
    builder.startElement(nodeName(null, 'element', null), NO_NAMESPACES);
    const copy = builder.attribute(attribute, attribute.value);
    copy.origin = attribute;
    this.numbered(builder.root);
    return copy;
  }

  /** A node that XPath's data model lacks, such as an empty text or a DOCTYPE, stands as its string value. */
  private detachedText(node: DomNode): TreeNode {
    const builder = new TreeBuilder();
    const text = builder.text(userNodeOf(node).getValue());
    return text?.root === this.numbered(builder.root) ? text : builder.root;
  }
}

function copiesIn(tree: SourceTree): Map<DomNode, TreeNode> {
  if (tree.copies === undefined) {
    const copies = new Map<DomNode, TreeNode>();
    forEachNode(tree.root, (node) => node.origin && copies.set(node.origin, node));
    tree.copies = copies;
  }
  return tree.copies;
}
