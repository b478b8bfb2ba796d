/** The expression with its strings, comments and braced URIs blanked out, and everything else in place. */
export function maskLiterals(source: string): string {
  let code = '';
  let offset = 0;
  const opening = /["']|\(:|\bQ\{/g;
  for (let found = opening.exec(source); found !== null; found = opening.exec(source)) {
    const [opener] = found;
    const inside = opening.lastIndex;
    const end =
      opener === '(:' ? endOfComment(source, inside) : source.indexOf(opener === 'Q{' ? '}' : opener, inside) + 1;
    if (end === 0) break;
    code += source.slice(offset, found.index).padEnd(end - offset);
    offset = end;
    opening.lastIndex = end;
  }
  return code + source.slice(offset);
}

/** The offset after a comment, which may hold others, or 0 if it is not closed. */
function endOfComment(source: string, inside: number): number {
  const delimiter = /\(:|:\)/g;
  delimiter.lastIndex = inside;
  for (let depth = 1; depth > 0; ) {
    const found = delimiter.exec(source);
    if (found === null) return 0;
    depth += found[0] === '(:' ? 1 : -1;
  }
  return delimiter.lastIndex;
}
