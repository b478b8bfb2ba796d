// Makes the engine's tree of one stylesheet module. A file is read from the parser's index, so no other tree is built.
import {
  ATTRIBUTE_NODE,
  CDATA_NODE,
  type DomName,
  ELEMENT_NODE,
  isBlank,
  TEXT_NODE,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
} from '@xmlwright/base';
import type { Document } from 'xmlwright';
import { type NodeReader, RAW, type Source, SourceReader, TreeReader } from 'xmlwright/internal';
import { createRoot, type NodeName, nodeName, TEXT_NAME, TreeNode } from '../tree/node.js';
import { EXSLT_FUNCTIONS, XSLT } from './names.js';

/** The root of the module's tree. It has no comments, and only the whitespace that XSLT keeps in a stylesheet. */
export function readModuleTree(document: Document, isAsParsed: boolean): TreeNode {
  const top = document[RAW];
  return isAsParsed
    ? new ModuleReader(new SourceReader(top.source as Source)).read(0)
    : new ModuleReader(new TreeReader()).read(top);
}

class ModuleReader<N> {
  private readonly root = createRoot();
  private readonly names = new Map<DomName, NodeName>();

  constructor(private readonly reader: NodeReader<N>) {}

  read(top: N): TreeNode {
    this.readContent(top, this.root, false);
    return this.root;
  }

  private readContent(source: N, parent: TreeNode, preservesSpace: boolean): void {
    const { reader } = this;
    const keepsSpace = preservesSpace || (parent.localName === 'text' && parent.namespaceURI === XSLT);
    let text = '';
    for (let child = reader.firstChild(source); child !== null; ) {
      const type = reader.nodeType(child);
      const next = reader.nextSibling(child, source);
      if (type === TEXT_NODE || type === CDATA_NODE) {
        // Most text is indentation that stands alone, and need not be read.
        const isAlone = text === '' && (next === null || reader.nodeType(next) === ELEMENT_NODE);
        if (keepsSpace || !isAlone || !reader.isWhitespace(child)) text += reader.data(child);
      } else if (type === ELEMENT_NODE) {
        if (text !== '') this.addText(text, parent, keepsSpace);
        text = '';
        this.readElement(child, parent, preservesSpace);
      }
      child = next;
    }
    if (text !== '') this.addText(text, parent, keepsSpace);
  }

  private addText(text: string, parent: TreeNode, keepsSpace: boolean): void {
    if (keepsSpace || !isBlank(text)) parent.appendChild(new TreeNode(TEXT_NODE, TEXT_NAME, text, this.root));
  }

  private readElement(source: N, parent: TreeNode, inheritsSpace: boolean): void {
    const { reader, root } = this;
    const element = new TreeNode(ELEMENT_NODE, this.nameOf(reader.expandedName(source)), '', root);
    parent.appendChild(element);
    let declared: Map<string, string> | undefined;
    let preservesSpace = inheritsSpace;
    for (let index = 0, count = reader.attributeCount(source); index < count; index++) {
      const name = this.nameOf(reader.attributeExpandedName(source, index));
      const value = reader.attributeValue(source, index);
      if (name.namespaceURI !== XMLNS_NAMESPACE) {
        element.addAttribute(new TreeNode(ATTRIBUTE_NODE, name, value, root));
        if (name.namespaceURI === XML_NAMESPACE && name.localName === 'space') preservesSpace = value === 'preserve';
      } else if (name.localName !== 'xml') {
        declared ??= new Map(parent.namespaces);
        const prefix = name.prefix === null ? '' : name.localName;
        if (value === '') declared.delete(prefix);
        else declared.set(prefix, value);
      }
    }
    element.namespaces = declared ?? parent.namespaces;
    const { namespaceURI: uri } = element;
    const isUserData =
      parent.parentNode === root && parent.namespaceURI === XSLT && uri !== XSLT && uri !== EXSLT_FUNCTIONS;
    if (!isUserData) this.readContent(source, element, preservesSpace);
  }

  private nameOf(source: DomName): NodeName {
    let name = this.names.get(source);
    if (name === undefined) {
      // Every element's namespace is compared with XSLT's many times, which is quickest for the very same string.
      const uri = source.namespaceURI === XSLT ? XSLT : source.namespaceURI;
      name = nodeName(source.prefix, source.localName, uri);
      this.names.set(source, name);
    }
    return name;
  }
}
