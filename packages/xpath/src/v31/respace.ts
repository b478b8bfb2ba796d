// fontoxpath needs whitespace in some places where XPath does not, and refuses it in others where XPath allows it.

const KEYWORD =
  /(?:instance|of|treat|cast|castable|as|eq|ne|lt|le|gt|ge|is|to|i?div|mod|and|or|union|intersect|except|in|return|satisfies|then|else)(?![\p{L}\d_]|[-.]\p{L})/uy;
const TOKEN = /"[^"]*"|'[^']*'|Q\{[^}]*\}|[\p{L}_][\p{L}\p{M}\d_.-]*|::|./suy;
const HALF_OF_KEYWORD = /^(?:instance|treat|cast|castable)$/;
const NAME = /^[\p{L}_]/u;
const END_OF_OPERAND = /^[\p{L}\d_"'.)\]}]/u;

function tokenAt(pattern: RegExp, source: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(source)?.[0];
}

/** The offset after any whitespace and comments, or -1 if a comment is not closed. */
function endOfGap(source: string, start: number): number {
  let offset = start;
  for (let depth = 0; depth > 0 || /^(?:[ \t\r\n]|\(:)/.test(source.slice(offset, offset + 2)); ) {
    if (offset >= source.length) return -1;
    const change = Number(source.startsWith('(:', offset)) - Number(source.startsWith(':)', offset));
    depth += change;
    offset += change === 0 ? 1 : 2;
  }
  return offset;
}

function mustTouch(before: string, after: string): boolean {
  if (after === ':') return false;
  return /^(?:[$@#(]|::)$/.test(before) || /^(?:[#)]|::)$/.test(after) || (NAME.test(before) && /^[(?]$/.test(after));
}

/** The same expression without comments, and with its whitespace where fontoxpath wants it. */
export function respaced(source: string): string {
  let text = '';
  let previous = '';
  let expectsOperator = false;
  for (let offset = 0; ; ) {
    const start = endOfGap(source, offset);
    if (start < 0) return source;
    const keyword: string | undefined = expectsOperator ? tokenAt(KEYWORD, source, start) : undefined;
    const token: string | undefined = keyword ?? tokenAt(TOKEN, source, start);
    if (token === undefined) return text;
    if ((start > offset || token === '$') && !mustTouch(previous, token)) text += ' ';
    text += keyword ? `${token} ` : token;
    previous = keyword ? '' : token;
    if (keyword) expectsOperator = HALF_OF_KEYWORD.test(token);
    else expectsOperator = token === '*' ? !expectsOperator : END_OF_OPERAND.test(token);
    offset = start + token.length;
  }
}
