import { isBlank, skipSpace, trimSpace } from '@xmlwright/base';
import { type Content, type Element, Text } from 'xmlwright';
import { joinTexts, textsAround } from '../read/content.js';
import { canonical, type ValueType } from '../values/value-type.js';

/** `text` inside the whitespace that surrounded the old text, if that does not change its meaning. */
export function withPadding(text: string, old: string, type: ValueType<unknown>): string {
  if (text === '' || isBlank(old)) return text;
  const start = skipSpace(old, 0);
  const padded = old.slice(0, start) + text + old.slice(start + trimSpace(old).length);
  return padded !== text && canonical(type, padded) === text ? padded : text;
}

/** Sets an element's own text. Unlike `setText`, it keeps comments and child elements. */
export function replaceText(element: Element, text: string): void {
  const content = element.getContent();
  const pieces = content.filter(({ kind }) => kind === 'text' || kind === 'cdata');
  if (pieces.length === content.length) element.setText(text);
  else if (pieces.length > 0) replacePieces(pieces, text);
  else if (text !== '') element.addContent(new Text(text));
}

/** Makes the texts before each of some children, and after the last, be `gaps`. */
export function replaceGaps(parent: Element, children: readonly Content[], gaps: readonly string[] | null): void {
  const wrong = textsAround(parent, children)
    .map((pieces, index) => ({ pieces, index, old: joinTexts(pieces), text: gaps?.[index] ?? '' }))
    .filter(({ old, text }) => old !== text);
  // A text that is only on the wrong side of an element moves, and so keeps its spelling.
  const spare = new Map(wrong.map((gap) => [gap.old, gap]));
  const moved = wrong.map(({ text }) => {
    const pieces = spare.get(text)?.pieces.splice(0) ?? [];
    return pieces.map((piece) => piece.detach());
  });
  for (const [at, { pieces, index, text }] of wrong.entries()) {
    const arriving = moved[at] ?? [];
    if (pieces.length > 0 && text !== '' && arriving.length === 0) {
      replacePieces(pieces, text);
      continue;
    }
    for (const piece of pieces) piece.detach();
    const nodes = arriving.length > 0 || text === '' ? arriving : [new Text(text)];
    const next = children[index];
    if (next) next.before(nodes);
    else parent.addContent(nodes);
  }
}

function replacePieces(pieces: readonly Content[], text: string): void {
  const target = pieces.find((piece) => !isBlank(piece.getText())) ?? (pieces[0] as Content);
  // The pieces around the target stay if the new text begins and ends with them, as it does with kept padding.
  const at = pieces.indexOf(target);
  const [head, tail] = [joinTexts(pieces.slice(0, at)), joinTexts(pieces.slice(at + 1))];
  if (text.length >= head.length + tail.length && text.startsWith(head) && text.endsWith(tail)) {
    target.setText(text.slice(head.length, text.length - tail.length));
    return;
  }
  target.setText(text);
  for (const piece of pieces) if (piece !== target) piece.detach();
}
