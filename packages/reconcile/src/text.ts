import { isBlank } from '@xmlwright/base';
import { type Content, type Element, Text } from 'xmlwright';

/** The text and CDATA nodes before each of some children, and after the last. */
export function textsAround(parent: Element, children: readonly Content[]): Content[][] {
  let nodes: Content[] = [];
  const groups = [nodes];
  for (const node of parent.getContent()) {
    if (node.kind === 'text' || node.kind === 'cdata') {
      nodes.push(node);
    } else if (node === children[groups.length - 1]) {
      nodes = [];
      groups.push(nodes);
    }
  }
  return groups;
}

export const joinTexts = (nodes: readonly Content[]): string => nodes.map((node) => node.getText()).join('');

/** Sets an element's own text. Unlike `setText`, it keeps comments and child elements. */
export function replaceText(element: Element, text: string): void {
  const content = element.getContent();
  const nodes = content.filter(({ kind }) => kind === 'text' || kind === 'cdata');
  if (nodes.length === content.length) element.setText(text);
  else if (nodes.length > 0) replaceNodes(nodes, text);
  else if (text !== '') element.addContent(new Text(text));
}

/** Makes the texts before each of some children, and after the last, equal `texts`. */
export function replaceTextsAround(parent: Element, children: readonly Content[], texts: readonly string[]): void {
  const wrong = textsAround(parent, children)
    .map((nodes, index) => ({ nodes, index, old: joinTexts(nodes), text: texts[index] ?? '' }))
    .filter(({ old, text }) => old !== text);
  // A text that is only on the wrong side of an element moves, and so keeps its spelling.
  const spare = new Map(wrong.map((entry) => [entry.old, entry]));
  const moved = wrong.map(({ text }) => {
    const nodes = spare.get(text)?.nodes.splice(0) ?? [];
    return nodes.map((node) => node.detach());
  });
  for (const [at, { nodes, index, text }] of wrong.entries()) {
    const arriving = moved[at] ?? [];
    if (nodes.length > 0 && text !== '' && arriving.length === 0) {
      replaceNodes(nodes, text);
      continue;
    }
    for (const node of nodes) node.detach();
    const added = arriving.length > 0 || text === '' ? arriving : [new Text(text)];
    const next = children[index];
    if (next) next.before(added);
    else parent.addContent(added);
  }
}

function replaceNodes(nodes: readonly Content[], text: string): void {
  const target = nodes.find((node) => !isBlank(node.getText())) ?? (nodes[0] as Content);
  // The nodes around the target stay if the new text begins and ends with them, as it does with kept padding.
  const at = nodes.indexOf(target);
  const [head, tail] = [joinTexts(nodes.slice(0, at)), joinTexts(nodes.slice(at + 1))];
  if (text.length >= head.length + tail.length && text.startsWith(head) && text.endsWith(tail)) {
    target.setText(text.slice(head.length, text.length - tail.length));
    return;
  }
  target.setText(text);
  for (const node of nodes) if (node !== target) node.detach();
}
