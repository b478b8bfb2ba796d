// The DOCTYPE is split into its declarations here, and the parser judges each of them.
import { isNameStart, isQualifiedName, skipNameParts, skipSpace, XmlLimitError, XmlParseError } from '@xmlwright/base';
import { PLACEHOLDER } from './edited-text.js';
import type { Scanner } from './scanner.js';

export interface TextRange {
  readonly start: number;
  readonly end: number;
}

/** The parts of a DOCTYPE, which may lack any of its delimiters. */
export interface ScannedDoctype {
  /** From `<!DOCTYPE` to the `[` or `>`. */
  readonly header: TextRange;
  /** The declarations, comments and other items of the internal subset, or `null` if there is no subset. */
  readonly items: readonly TextRange[] | null;
  /** The `]>` or `>`, which is empty if it is missing. */
  readonly closer: TextRange;
}

/** Parses a DOCTYPE in the document's context, and throws the parser's error if it is broken. */
export type DoctypeParser = (doctype: string) => unknown;

export function scanDoctype(scanner: Scanner): ScannedDoctype {
  const { text, at: start } = scanner;
  const header = { start, end: skipToDelimiter(scanner, start + 1, /["'[<>]|$/g, true) };
  let at = header.end;
  if (text[at] !== '[' && !scanner.match(/<!(?:ELEMENT|ATTLIST|ENTITY|NOTATION)/y, at)) {
    return { header, items: null, closer: { start: at, end: text[at] === '>' ? at + 1 : at } };
  }
  if (text[at] === '[') at++;
  const items: TextRange[] = [];
  for (;;) {
    at = skipSpace(text, at);
    scanner.nextMarkup(at);
    const end = scanner.skip(/\][ \t\r\n]*>/y, at);
    const isAtElement = text[at] === '<' && isNameStart(text.charCodeAt(at + 1)) && !scanner.match(LACKS_BANG, at);
    if (end > at || at === text.length || isAtElement) return { header, items, closer: { start: at, end } };
    items.push({ start: at, end: endOfItem(scanner, at) });
    at = (items.at(-1) as TextRange).end;
  }
}

const LACKS_BANG = /<(?:ELEMENT|ATTLIST|ENTITY|NOTATION)[ \t\r\n][^=<>]*[(%#"'>]/y;

function endOfItem(scanner: Scanner, start: number): number {
  const { text } = scanner;
  const terminator = text.startsWith('<!--', start) ? '-->' : text.startsWith('<?', start) ? '?>' : null;
  const close = terminator ? scanner.find(terminator, start + (terminator === '-->' ? 4 : 2)) : -1;
  if (terminator && close >= 0) return close + terminator.length;
  const nameEnd = skipNameParts(text, start + 1);
  if (text[start] === '%' && text[nameEnd] === ';') return nameEnd + 1;
  if (text[start] === '>') return start + 1;
  const end = skipToDelimiter(scanner, start + 1, /["'<>\]]|$/g, !text.startsWith('<!ATTLIST', start));
  return text[end] === '>' ? end + 1 : end;
}

/** The first delimiter that is outside a literal. A quote that has no likely partner is an ordinary character. */
function skipToDelimiter(scanner: Scanner, from: number, delimiters: RegExp, allowsMarkup: boolean): number {
  const { text } = scanner;
  for (let at = from; ; ) {
    const limit = scanner.nextMarkup(at);
    delimiters.lastIndex = at;
    const { index, 0: found } = delimiters.exec(text) as RegExpExecArray;
    if (found !== '"' && found !== "'") return index;
    const close = scanner.find(found, index + 1, allowsMarkup ? Infinity : limit);
    scanner.require(close + 2);
    const isLiteral =
      close >= 0 && /[ \t\r\n]/.test(text.charAt(index - 1)) && /[ \t\r\n>[<]/.test(text.charAt(close + 1));
    at = (isLiteral ? close : index) + 1;
  }
}

/** Removes what is broken in a DOCTYPE, and returns the text that remains. */
export function repairDoctype(
  scanner: Scanner,
  { header, items, closer }: ScannedDoctype,
  parse: DoctypeParser,
): string {
  const textOf = ({ start, end }: TextRange): string => scanner.text.slice(start, end).replaceAll(PLACEHOLDER, '&#32;');
  const isSound = (doctype: string): boolean => {
    try {
      parse(doctype);
      return true;
    } catch (error) {
      if (!(error instanceof XmlParseError)) throw error;
      // A limit is never repaired. The parser reports it when it reads the output.
      return error instanceof XmlLimitError;
    }
  };
  const whole = textOf({ start: header.start, end: closer.end });
  if (isSound(whole)) return whole;

  let opening = textOf(header);
  if (!isSound(`${opening}>`)) {
    const keywordEnd = header.start + '<!DOCTYPE'.length;
    const nameStart = skipSpace(scanner.text, keywordEnd);
    const name = scanner.text.slice(nameStart, skipNameParts(scanner.text, nameStart));
    opening = `<!DOCTYPE${textOf({ start: keywordEnd, end: header.end })}`;
    if (isSound(`${opening}>`))
      scanner.replace(header.start, keywordEnd, '<!DOCTYPE', 'doctype', 'wrote <!DOCTYPE in capitals');
    else {
      opening = `<!DOCTYPE ${isQualifiedName(name) ? name : 'root'}`;
      scanner.replace(
        header.start,
        header.end,
        opening,
        'doctype',
        `rewrote the broken start of the DOCTYPE as ${opening}`,
      );
    }
  }
  if (items && scanner.text[header.end] !== '[')
    scanner.insert(header.end, '[', 'doctype', 'added the missing [ of the DOCTYPE');
  if (closer.start === closer.end)
    scanner.insert(closer.start, items ? ']>' : '>', 'doctype', 'added the missing end of the DOCTYPE');
  if (!items) return `${opening}>`;

  const withItems = (kept: readonly TextRange[]): string => `${opening}[${kept.map(textOf).join('')}]>`;
  let kept = items.filter((item) => isSound(`<!DOCTYPE a SYSTEM "" [${textOf(item)}]>`));
  // Only two kinds of item can be sound alone and broken together: a default that uses an entity, and the use of a
  // parameter entity.
  for (const dependent of [/^<!ATTLIST.*&(?!#|(?:amp|lt|gt|quot|apos);)/s, /^%/]) {
    if (!isSound(withItems(kept))) kept = kept.filter((item) => !dependent.test(textOf(item)));
  }
  const keptItems = new Set(kept);
  for (const item of items) {
    if (!keptItems.has(item)) scanner.remove(item.start, item.end, 'doctype', 'a broken declaration from the DTD');
  }
  return withItems(kept);
}
