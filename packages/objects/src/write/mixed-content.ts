import { type Edit, patchElement } from '@xmlwright/reconcile';
import type { Content, Element } from 'xmlwright';

/** The edits that give `parent` this content. The nodes at either end that can be kept or edited in place stay. */
export function patchContent(parent: Element, content: readonly Content[]): Edit[] {
  const [olds, news] = [parent.getContent(), [...content]];
  const edits: Edit[] = [];
  let next: Content | undefined;
  while (olds.length > 0 && olds.at(-1)?.asXML() === news.at(-1)?.asXML()) {
    next = olds.pop();
    news.pop();
  }
  let kept = 0;
  for (; kept < Math.min(olds.length, news.length); kept++) {
    const inPlace = editsInPlace(olds[kept] as Content, news[kept] as Content);
    if (!inPlace) break;
    for (const edit of inPlace) edits.push(edit);
  }
  edits.push(() => {
    for (const node of olds.slice(kept)) node.detach();
    if (next) next.before(news.slice(kept));
    else parent.addContent(news.slice(kept));
  });
  return edits;
}

function editsInPlace(old: Content, wanted: Content): Edit[] | null {
  if (old.asXML() === wanted.asXML()) return [];
  // An edited text can keep a reference to an unread entity, but cannot gain one.
  const unread = new Set(old.getUnreadEntities());
  if (wanted.getUnreadEntities().some((name) => !unread.has(name))) return null;
  if (old.kind === 'element' && wanted.kind === 'element') return patchElement(old, wanted);
  return old.kind === 'text' && wanted.kind === 'text' ? [() => old.setText(wanted.getText())] : null;
}
