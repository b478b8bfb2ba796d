// XPath counts code points, where JavaScript counts UTF-16 units. Nothing here makes an object for each character
// of a whole text, which would take many times its memory.

const SURROGATE = /[\uD800-\uDFFF]/;

export const unitsAt = (text: string, offset: number): number =>
  (text.codePointAt(offset) as number) > 0xffff ? 2 : 1;

export function stringLength(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let length = 0;
  for (let offset = 0; offset < text.length; offset += unitsAt(text, offset)) length++;
  return length;
}

/** The offset that lies `count` code points after `from`, or the end. */
function advance(text: string, from: number, count: number): number {
  let offset = from;
  for (let left = count; left > 0 && offset < text.length; left--) offset += unitsAt(text, offset);
  return offset;
}

export function substring(text: string, start: number, length?: number): string {
  const first = Math.round(start);
  const from = Math.max(first, 1) - 1;
  const to = length === undefined ? Number.POSITIVE_INFINITY : first + Math.round(length) - 1;
  if (!(from < to)) return '';
  if (!SURROGATE.test(text)) return text.slice(from, to);
  const offset = advance(text, 0, from);
  return text.slice(offset, advance(text, offset, to - from));
}

export function substringBefore(text: string, separator: string): string {
  const index = text.indexOf(separator);
  return index < 0 ? '' : text.slice(0, index);
}

export function substringAfter(text: string, separator: string): string {
  const index = text.indexOf(separator);
  return index < 0 ? '' : text.slice(index + separator.length);
}

const PIECE_LENGTH = 8192;

/** A `translate()` that keeps its table for as long as the last two arguments stay the same. */
export function createTranslator(): (text: string, from: string, to: string) => string {
  const table = new Map<string, string>();
  let tableFrom = '';
  let tableTo = '';
  return (text, from, to) => {
    if (from !== tableFrom || to !== tableTo) {
      table.clear();
      const replacements = [...to];
      for (const [index, character] of [...from].entries()) {
        if (!table.has(character)) table.set(character, replacements[index] ?? '');
      }
      tableFrom = from;
      tableTo = to;
    }
    let result = '';
    for (let start = 0; start < text.length; ) {
      const end = advance(text, start, PIECE_LENGTH);
      const characters: string[] = [];
      for (const character of text.slice(start, end)) characters.push(table.get(character) ?? character);
      result += characters.join('');
      start = end;
    }
    return result;
  };
}
