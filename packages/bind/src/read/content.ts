// The XML strings that `anyElement` reads and writes.
import { isDeclarationName } from '@xmlwright/base';
import type { Content, Element } from 'xmlwright';

/** An element as XML that declares its default namespace, so that it means the same under any parent. */
export function selfContainedXml(element: Element): string {
  const xml = element.asXML();
  const { nameEnd, declarations } = startTagOf(xml);
  if (declarations.some(({ prefix }) => prefix === '')) return xml;
  // Even where no name is in the default namespace, a value such as type="Order" may be.
  const uri = element.getNamespacesInScope()[''] ?? '';
  if (uri === '' && !couldBeCaptured(element)) return xml;
  const escaped = uri.replace(/[&<"\t\r\n]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `${xml.slice(0, nameEnd)} xmlns="${escaped}"${xml.slice(nameEnd)}`;
}

/** Whether the element has names in no namespace, which a parent's default namespace could capture. */
function couldBeCaptured(element: Element): boolean {
  const hasNone = (node: Content): boolean => node.kind === 'element' && node.getNamespaceURI() === '';
  return (
    Boolean(element.getParent()?.getNamespaceURI()) && (hasNone(element) || element.getDescendants().some(hasNone))
  );
}

interface SpelledStartTag {
  readonly name: string;
  readonly nameEnd: number;
  readonly declarations: readonly { prefix: string; uri: string; start: number; end: number }[];
}

/** The name and the namespace declarations of the tag that some XML starts with, as they are spelled. */
export function startTagOf(xml: string): SpelledStartTag {
  const [opening = '', name = ''] = /^\s*<([^\s/>]*)/.exec(xml) ?? [];
  const attribute = /\s+([^\s=/>]+)\s*=\s*("[^"]*"|'[^']*')/y;
  attribute.lastIndex = opening.length;
  const declarations = [];
  for (let match = attribute.exec(xml); match; match = attribute.exec(xml)) {
    const [, key = '', quoted = ''] = match;
    if (!isDeclarationName(key)) continue;
    const prefix = key.slice('xmlns:'.length);
    declarations.push({ prefix, uri: quoted.slice(1, -1), start: match.index, end: attribute.lastIndex });
  }
  return { name, nameEnd: opening.length, declarations };
}
