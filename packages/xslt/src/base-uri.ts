import type { Document, Element } from 'xmlwright';

/** The base URI of an element whose parent has the base `outer`. */
export function baseOf(element: Element, outer: string): string {
  const base = element.getAttributeValue('xml:base');
  return base !== null && URL.canParse(base, outer) ? new URL(base, outer).href : outer;
}

/** The base URI of a document, or that of an element's parent. `null` if the tree has no address. */
export function baseAround(tree: Document | Element): string | null {
  if (tree.kind === 'document') return tree.getBaseURI();
  const ancestors: Element[] = [];
  for (let at = tree.getParent(); at; at = at.getParent()) ancestors.push(at);
  return (
    ancestors.reduceRight((outer, element) => baseOf(element, outer), tree.getDocument()?.getBaseURI() ?? '') || null
  );
}
