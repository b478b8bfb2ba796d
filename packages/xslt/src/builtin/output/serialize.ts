import { isBlank, TEXT_NODE } from '@xmlwright/base';
import { stringValue } from '@xmlwright/xpath/embedded';
import type { TreeNode } from '../tree/node.js';
import { Escaper } from './escaper.js';
import { HtmlWriter } from './html.js';
import { firstElementOf } from './markup.js';
import type { OutputMethod, OutputSettings } from './settings.js';
import { XmlWriter } from './xml.js';

/** Settings that write a tree as XML with nothing added, for parsing it again. */
export const PLAIN_XML: OutputSettings = { method: 'xml', omitXmlDeclaration: true, cdataSectionElements: [] };

/** The method that the settings name. Without one, a result that starts with an `html` element is HTML. */
export function methodOf(root: TreeNode, { method }: OutputSettings): OutputMethod {
  if (method) return method;
  const first = firstElementOf(root);
  if (first?.namespaceURI !== null || first.localName.toLowerCase() !== 'html') return 'xml';
  for (let before = first.previousSibling; before !== null; before = before.previousSibling) {
    if (before.nodeType === TEXT_NODE && !before.isUnescaped && !isBlank(before.data)) return 'xml';
  }
  return 'html';
}

export function serialize(root: TreeNode, settings: OutputSettings): string {
  const method = methodOf(root, settings);
  if (method === 'text') return stringValue(root, undefined);
  const escaper = new Escaper(settings.encoding ?? 'UTF-8', method === 'xml' && settings.version === '1.1');
  return new (method === 'html' ? HtmlWriter : XmlWriter)(settings, escaper).write(root);
}
