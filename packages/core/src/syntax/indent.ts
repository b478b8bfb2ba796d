import type { Source } from './source.js';

/** The whitespace before `offset` on its line, or `null` if something else stands there. */
export function indentAt(text: string, offset: number): string | null {
  let at = offset;
  while (text[at - 1] === ' ' || text[at - 1] === '\t') at--;
  return at === 0 || text[at - 1] === '\n' || text[at - 1] === '\r' ? text.slice(at, offset) : null;
}

/** The whitespace before a node on its line in the source, or `null` if something else stands there. */
export const sourceIndent = (source: Source, row: number): string | null =>
  source.start(row) === 0 ? source.place.indent : indentAt(source.text, source.start(row));
