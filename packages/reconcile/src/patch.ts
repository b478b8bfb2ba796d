import { isBlank } from '@xmlwright/base';
import type { Content, Element } from 'xmlwright';
import type { Edit } from './arrange.js';
import { joinTexts, replaceTextsAround, textsAround } from './text.js';

/** The edits that make `top` equal `wantedTop`. A subtree is replaced only where its structure differs. */
export function patchElement(top: Element, wantedTop: Element): Edit[] {
  const edits: Edit[] = [];
  const pairs: (readonly [Content, Content])[] = [[top, wantedTop]];
  for (const [old, wanted] of pairs) {
    if (old.kind !== 'element' || wanted.kind !== 'element') {
      if (old.asXML() !== wanted.asXML()) edits.push(() => old.replaceWith(wanted.detach()));
      continue;
    }
    const [olds, news] = [markupIn(old), markupIn(wanted)];
    if (!isSameName(old, wanted) || olds.length !== news.length || !keepsPrefixes(old, wanted)) {
      edits.push(() => old.replaceWith(wanted.detach()));
      continue;
    }
    patchAttributes(old, wanted, edits);
    const had = textsAround(old, olds).map(joinTexts);
    const texts = textsAround(wanted, news).map(joinTexts);
    const isLayout = olds.length > 0 && [...had, ...texts].every(isBlank);
    if (!isLayout && had.some((text, index) => text !== texts[index]))
      edits.push(() => replaceTextsAround(old, olds, texts));
    for (const [index, node] of olds.entries()) pairs.push([node, news[index] as Content]);
  }
  return edits;
}

function patchAttributes(old: Element, wanted: Element, edits: Edit[]): void {
  for (const attribute of old.getAttributes()) {
    if (!wanted.getAttribute(attribute.getName(), attribute.getNamespaceURI())) edits.push(() => attribute.detach());
  }
  for (const attribute of wanted.getAttributes()) {
    const [value, uri] = [attribute.getValue(), attribute.getNamespaceURI()];
    if (old.getAttributeValue(attribute.getName(), uri) === value) continue;
    edits.push(() => old.setAttribute(attribute.getQualifiedName(), value, uri));
  }
}

const markupIn = (element: Element): Content[] =>
  element.getContent().filter(({ kind }) => kind !== 'text' && kind !== 'cdata');

const isSameName = (a: Element, b: Element): boolean =>
  a.getName() === b.getName() && a.getNamespaceURI() === b.getNamespaceURI();

/** Whether each prefix that is in scope in `wanted` has the same meaning in `old`. */
function keepsPrefixes(old: Element, wanted: Element): boolean {
  const scope = new Map(Object.entries(old.getNamespacesInScope()));
  return Object.entries(wanted.getNamespacesInScope()).every(
    ([prefix, uri]) => prefix === '' || scope.get(prefix) === uri,
  );
}
