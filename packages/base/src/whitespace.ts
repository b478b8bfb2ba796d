// Whitespace is XML's four characters. `String.prototype.trim` would also take a no-break space.
export const isSpace = (code: number): boolean => code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;

export function skipSpace(text: string, from: number): number {
  let at = from;
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  return at;
}

export const isBlank = (text: string): boolean => skipSpace(text, 0) === text.length;

export function trimSpace(text: string): string {
  let end = text.length;
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(skipSpace(text, 0), end);
}

/** A long text is normalized in parts, since one `replace` keeps an object for every match in memory. */
const LONGEST_PART = 65_536;

/** Trims, and makes each inner run one space. */
export function normalizeSpace(text: string): string {
  if (text.length <= LONGEST_PART) return trimSpace(text.replace(/[ \t\r\n]+/g, ' '));
  let normal = '';
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = skipSpace(text, Math.min(start + LONGEST_PART, text.length));
    const words = text.slice(start, end).split(/[ \t\r\n]+/);
    normal += words.join(' ');
  }
  return trimSpace(normal);
}
