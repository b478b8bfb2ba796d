// The functions that XSLT 1.0 adds to XPath.
import { ELEMENT_NODE } from '@xmlwright/base';
import { type Base, follow, uriOf } from '@xmlwright/resources';
import type { DomNode } from '@xmlwright/xpath';
import { inDocumentOrder } from '@xmlwright/xpath/embedded';
import { unparsedEntitySystemId } from 'xmlwright/internal';
import { StylesheetFault } from '../fault.js';
import type { ElementContext } from '../run/context.js';
import { isElementAvailable } from '../stylesheet/grammar.js';
import { baseOfNode } from '../stylesheet/modules.js';
import { expandName, XSLT } from '../stylesheet/names.js';
import { asTreeNode, expandedName, nextWithin, nodeId, TREE_HOST, type TreeNode } from '../tree/node.js';
import { type Argument, asNodes, asNumber, asText, define, type FunctionTable, textOf } from './definition.js';
import { decimalFormatNamed, numberFormatter } from './format-number.js';

const SYSTEM_PROPERTIES = new Map<string, string | number>([
  [expandedName(XSLT, 'version'), 1],
  [expandedName(XSLT, 'vendor'), 'xmlwright'],
  [expandedName(XSLT, 'vendor-url'), 'urn:xmlwright'],
]);

/** Caches the last result, since a call usually has a literal for this argument. */
function cachingLast<T>(compute: (text: string) => T): (text: string) => T {
  let last: { text: string; result: T } | undefined;
  return (text) => {
    if (last?.text !== text) last = { text, result: compute(text) };
    return last.result;
  };
}

export const XSLT_FUNCTIONS: FunctionTable = {
  current: define('nodes', 0, 0, ({ machine }) => () => [machine.frame.node]),

  key: define('nodes', 2, 2, ({ runtime, element }) => {
    const keyNamed = cachingLast((name) => expandName(name, element));
    return ([name, value], node) => {
      const key = keyNamed(asText(name));
      const { root } = asTreeNode(node);
      if (typeof value !== 'object' || value.length === 1) return runtime.nodesWithKey(key, asText(value), root);
      const texts = [...new Set(value.map(textOf))];
      return inDocumentOrder(texts.flatMap((text) => runtime.nodesWithKey(key, text, root)));
    };
  }),

  document: define(
    'nodes',
    1,
    2,
    (context) =>
      ([references, baseNodes]) =>
        loadDocuments(references, baseNodes, context),
  ),

  'format-number': define('string', 2, 3, ({ runtime, element }) => {
    const formatterFor = cachingLast((name) => {
      const symbols = decimalFormatNamed(name && expandName(name, element), runtime.stylesheet);
      return cachingLast((picture) => numberFormatter(picture, symbols));
    });
    return ([number, picture, name]) => formatterFor(asText(name))(asText(picture))(asNumber(number));
  }),

  'generate-id': define('string', 0, 1, () => ([nodes], contextNode) => {
    const node = nodes === undefined ? contextNode : asNodes(nodes, 'generate-id')[0];
    return node === undefined ? '' : nodeId(node);
  }),

  'unparsed-entity-uri': define('string', 1, 1, ({ runtime: { documents } }) => ([name], node) => {
    const { root } = asTreeNode(node);
    const [document, base] = [documents.documentOf(root), documents.baseOf(root)];
    const systemId = document && unparsedEntitySystemId(document, asText(name));
    return systemId && base ? uriOf(follow(systemId, base)) : '';
  }),

  'system-property': define(
    'dynamic',
    1,
    1,
    ({ element }) =>
      ([name]) =>
        SYSTEM_PROPERTIES.get(expandName(asText(name), element)) ?? '',
  ),

  'element-available': define(
    'boolean',
    1,
    1,
    ({ element }) =>
      ([name]) =>
        isElementAvailable(expandName(asText(name), element, true)),
  ),

  'function-available': define(
    'boolean',
    1,
    1,
    ({ runtime, element }) =>
      ([name]) =>
        runtime.isFunctionAvailable(asText(name), element),
  ),
};

function loadDocuments(references: Argument, baseNodes: Argument, { runtime, element }: ElementContext): DomNode[] {
  const { documents, stylesheet } = runtime;
  const givenNode = baseNodes === undefined ? undefined : asNodes(baseNodes, 'document')[0];
  const load = (reference: string, source: DomNode | undefined): DomNode[] => {
    const from = givenNode ?? source;
    const baseNode = from && asTreeNode(from);
    // A node that the stylesheet has built has the stylesheet's base.
    const treeBase = baseNode && documents.baseOf(baseNode);
    const base: Base = treeBase ?? baseOfNode(element, stylesheet.modules.of(element).base);
    const [address = '', fragment] = reference.split('#');
    const self = (): TreeNode => (treeBase ? baseNode.root : documents.moduleOf(element));
    const root = address === '' ? self() : documents.load(address, base);
    return root === null ? [] : fragment ? elementWithId(root, fragment) : [root];
  };
  if (typeof references !== 'object') return load(asText(references), undefined);
  return inDocumentOrder(references.flatMap((node) => load(textOf(node), node)));
}

function elementWithId(root: TreeNode, id: string): DomNode[] {
  if (id.includes('(')) throw new StylesheetFault('XTDE1160', `document() takes only an ID after "#", not "${id}"`);
  const hasId = (attribute: TreeNode): boolean =>
    attribute.data === id && (attribute.nodeName === 'xml:id' || TREE_HOST.isId(attribute));
  for (let node = root.firstChild; node !== null; node = nextWithin(node, root)) {
    if (node.nodeType === ELEMENT_NODE && node.attributes.some(hasId)) return [node];
  }
  return [];
}
