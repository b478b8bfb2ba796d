import { isBlank, skipSpace, trimSpace } from '@xmlwright/base';
import { type Element, Text } from 'xmlwright';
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
  if (pieces.length === content.length) {
    element.setText(text);
    return;
  }
  const target = pieces.find((piece) => !isBlank(piece.getText())) ?? pieces[0];
  if (!target) {
    if (text !== '') element.addContent(new Text(text));
    return;
  }
  // The pieces around the target stay if the new text begins and ends with them, as it does with kept padding.
  const at = pieces.indexOf(target);
  const [head, tail] = [pieces.slice(0, at), pieces.slice(at + 1)].map((side) =>
    side.map((piece) => piece.getText()).join(''),
  ) as [string, string];
  if (text.length >= head.length + tail.length && text.startsWith(head) && text.endsWith(tail)) {
    target.setText(text.slice(head.length, text.length - tail.length));
    return;
  }
  target.setText(text);
  for (const piece of pieces) if (piece !== target) piece.detach();
}
