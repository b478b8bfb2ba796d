// Comments, CDATA sections, processing instructions and the XML declaration. Each function returns the token's end.
import { isNameStart, isSpace, skipNameParts } from '@xmlwright/base';
import type { StoredEncoding } from 'xmlwright/internal';
import { PLACEHOLDER } from './edited-text.js';
import { allowsLabel, labelIn } from './encoding.js';
import { LOOKAHEAD, type Scanner } from './scanner.js';

/** The ways in which a comment's end is mistyped. */
const NEARLY_COMMENT_END = /(?<!-)(?:-+[ !]?>|--+(?=[ \t\r\n]*<))/;

/** `rootName` is that of the open root element, if there is one. */
export function repairComment(scanner: Scanner, rootName: string | undefined): number {
  const { text } = scanner;
  const start = scanner.at + '<!--'.length;
  const [close, end] = endOfComment(scanner, start, rootName);
  const hasTerminator = text.slice(close, end) === '-->';
  if (!hasTerminator) scanner.replace(close, end, '', 'comment', 'added the missing --> of a comment');
  for (const { index, 0: hyphens } of text.slice(start, close).matchAll(/--+|-$/g)) {
    const spaced = [...hyphens].join(' ') + (start + index + hyphens.length === close ? ' ' : '');
    const message = 'put a space after each hyphen that would make -- in a comment';
    scanner.replace(start + index, start + index + hyphens.length, spaced, 'comment', message);
  }
  if (!hasTerminator) scanner.insert(end, '-->');
  return end;
}

/** The range of a comment's terminator, which may be mistyped or empty. `start` is that of the comment's text. */
function endOfComment(scanner: Scanner, start: number, rootName: string | undefined): [close: number, end: number] {
  const { text } = scanner;
  const close = scanner.find('-->', start);
  const nextOpener = scanner.search('<!--', start);
  const runsIntoNext = nextOpener >= 0 && (close < 0 || nextOpener + '<!--'.length <= close);
  if (close >= 0 && !runsIntoNext) return [close, close + '-->'.length];
  const body = text.slice(start, runsIntoNext ? nextOpener + 1 : undefined);
  const mistyped = /^-?>/.exec(body) ?? NEARLY_COMMENT_END.exec(body);
  if (mistyped) return [start + mistyped.index, start + mistyped.index + mistyped[0].length];
  const holdsOneComment = close >= 0 && scanner.find('<!--', nextOpener + '<!--'.length, close) < 0;
  const outerClose = holdsOneComment ? endOfOuterComment(scanner, close) : -1;
  if (outerClose >= 0) return [outerClose, outerClose + '-->'.length];
  // With no terminator at all, the input was cut short inside the comment, unless the root ends after it.
  const isCutShort = close < 0 && rootName !== undefined && scanner.search(`</${rootName}>`, start) < 0;
  const end = isCutShort ? text.length : scanner.nextMarkup(start);
  return [end, end];
}

/** A comment that was put around another one has its own terminator before the next comment starts. */
function endOfOuterComment(scanner: Scanner, innerClose: number): number {
  const close = scanner.find('-->', innerClose + 1, innerClose + LOOKAHEAD);
  return close >= 0 && scanner.find('<!--', innerClose, close) < 0 ? close : -1;
}

/** `parentName` is that of the element that holds the section, if there is one. */
export function repairCdata(scanner: Scanner, parentName: string | undefined): number {
  const { text, at: start } = scanner;
  const contentStart = start + '<![CDATA['.length;
  if (!text.startsWith('<![CDATA[', start)) {
    scanner.replace(start, contentStart, '<![CDATA[', 'cdata', 'wrote <![CDATA[ in capitals');
  }
  const close = scanner.find(']]>', contentStart);
  const parentEnd = close < 0 && parentName !== undefined ? text.indexOf(`</${parentName}>`, contentStart) : -1;
  const end = close >= 0 ? close + ']]>'.length : parentEnd >= 0 ? parentEnd : text.length;
  // A reference means nothing inside a section, so the section is interrupted for it.
  for (let at = scanner.search(PLACEHOLDER, start); at >= 0 && at < end; at = scanner.search(PLACEHOLDER, at + 1)) {
    scanner.insert(at, ']]>');
    scanner.insert(at + 1, '<![CDATA[');
  }
  if (close < 0) {
    const hasRemnant = /^\][\]>]/.test(text.slice(Math.max(contentStart, end - 2), end));
    scanner.replace(hasRemnant ? end - 2 : end, end, ']]>', 'cdata', 'added the missing ]]> of a CDATA section');
  }
  return end;
}

/** Returns 0 if what starts with `<?` is more likely text. */
export function repairInstruction(scanner: Scanner): number {
  const { text, at: start } = scanner;
  const limit = scanner.nextMarkup(start + 1);
  const targetEnd = skipNameParts(text, start + 2);
  if (!isNameStart(text.charCodeAt(start + 2))) return 0;
  const target = text.slice(start + 2, targetEnd);
  const hasSeparator = isSpace(text.charCodeAt(targetEnd)) || text.startsWith('?>', targetEnd);
  const isValid = hasSeparator && !target.includes(':');
  // Word's <?xml:namespace … /> has no ?>, and must not reach for that of a later instruction.
  const close = scanner.find('?>', targetEnd, isValid ? Infinity : limit);
  const end = close >= 0 ? close + 2 : scanner.skip(/[^<>]*>/y, targetEnd);
  if (end === targetEnd) return 0;
  if (!isValid) {
    const name = target.replaceAll(':', '_');
    const message = `mended the name of the instruction <?${name}`;
    scanner.replace(start + 2, targetEnd, hasSeparator ? name : `${name} `, 'instruction', message);
  }
  if (close < 0) scanner.insert(end - 1, '?', 'instruction', `added the missing ? at the end of <?${target}`);
  return end;
}

/** The end of the XML declaration at the scanner, however it is written, or 0 if none is there. */
export function endOfDeclaration(scanner: Scanner): number {
  const { text, at } = scanner;
  scanner.nextMarkup(at + 1);
  const opener = scanner.match(/<\?xml(version=)?/iy, at);
  if (!opener || (!opener[1] && skipNameParts(text, at + 2) > at + '<?xml'.length)) return 0;
  return scanner.skip(/<(?:[^<>]*>|[^<\r\n]*)/y, at);
}

const pseudoAttribute = (name: string, value: string): string =>
  `[ \\t\\r\\n]+${name}[ \\t\\r\\n]*=[ \\t\\r\\n]*(?:"${value}"|'${value}')`;

const WELL_FORMED_DECLARATION = new RegExp(
  `^<\\?xml${pseudoAttribute('version', '1\\.[0-9]+')}(?:${pseudoAttribute('encoding', '[A-Za-z][\\w.-]*')})?` +
    `(?:${pseudoAttribute('standalone', '(?:yes|no)')})?[ \\t\\r\\n]*\\?>$`,
);

/** Repairs the declaration at the scanner, and returns its new text. `encoding` is `null` if the output is a string. */
export function repairDeclaration(scanner: Scanner, end: number, encoding: StoredEncoding | null): string {
  const written = scanner.text.slice(scanner.at, end);
  const isWellFormed = WELL_FORMED_DECLARATION.test(written);
  const declared = labelIn(written);
  const isLabelWrong = encoding !== null && !allowsLabel(encoding, declared);
  if (isWellFormed && !isLabelWrong) return written;
  const label = isLabelWrong ? encoding.label : declared;
  const version = /version\W*(1\.\d+)/i.exec(written)?.[1] ?? '1.0';
  const standalone = /standalone\W*(yes|no)/i.exec(written)?.[1]?.toLowerCase();
  const mended =
    isWellFormed && declared !== null
      ? written.replace(/(encoding[^"']*.)[\w.-]+/, `$1${label}`)
      : `<?xml version="${version}"${label ? ` encoding="${label}"` : ''}${standalone ? ` standalone="${standalone}"` : ''}?>`;
  if (isWellFormed) scanner.replace(scanner.at, end, mended, 'encoding', `declared the real encoding, ${label}`);
  else scanner.replace(scanner.at, end, mended, 'declaration', `rewrote the XML declaration as ${mended}`);
  return mended;
}
