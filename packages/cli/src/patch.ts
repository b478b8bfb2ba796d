import { isAbsolute, normalize, relative, sep } from 'node:path';
import { matchSequences } from '@xmlwright/base';

const CONTEXT_LINES = 3;

/** The lines from `oldStart` up to `oldEnd` became those from `newStart` up to `newEnd`. */
interface Span {
  oldStart: number;
  oldEnd: number;
  newStart: number;
  newEnd: number;
}

/** A patch for `git apply` or `patch -p1`. It holds the file's own bytes, whatever their encoding and line ends. */
export function unifiedDiff(path: string, before: Uint8Array, after: Uint8Array): Buffer {
  const [oldLines, newLines] = [splitLines(before), splitLines(after)];
  const [isOldKept, isNewKept] = matchSequences(oldLines, newLines);
  const patch = [`--- ${headerName('a', path)}\n+++ ${headerName('b', path)}\n`];
  for (const { oldStart, oldEnd, newStart, newEnd } of findHunks(isOldKept, isNewKept)) {
    patch.push(`@@ -${range(oldStart, oldEnd)} +${range(newStart, newEnd)} @@\n`);
    for (let old = oldStart, now = newStart; old < oldEnd || now < newEnd; ) {
      if (isOldKept[old] === 0) patch.push(patchLine('-', oldLines[old++]));
      else if (isNewKept[now] === 0) patch.push(patchLine('+', newLines[now++]));
      else {
        patch.push(patchLine(' ', oldLines[old++]));
        now++;
      }
    }
  }
  return Buffer.from(patch.join(''), 'latin1');
}

/** Latin-1 gives each byte a character of its own, so every byte survives. A line keeps its end. */
function splitLines(bytes: Uint8Array): string[] {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** The changes with their context, joined where they touch. */
function findHunks(isOldKept: Uint8Array, isNewKept: Uint8Array): Span[] {
  const hunks: Span[] = [];
  for (let old = 0, now = 0; old < isOldKept.length || now < isNewKept.length; old++, now++) {
    if (isOldKept[old] && isNewKept[now]) continue;
    const [oldStart, newStart] = [Math.max(0, old - CONTEXT_LINES), Math.max(0, now - CONTEXT_LINES)];
    while (isOldKept[old] === 0) old++;
    while (isNewKept[now] === 0) now++;
    const oldEnd = Math.min(isOldKept.length, old + CONTEXT_LINES);
    const newEnd = Math.min(isNewKept.length, now + CONTEXT_LINES);
    const last = hunks.at(-1);
    if (last && oldStart <= last.oldEnd) Object.assign(last, { oldEnd, newEnd });
    else hunks.push({ oldStart, oldEnd, newStart, newEnd });
  }
  return hunks;
}

const range = (start: number, end: number): string => `${end > start ? start + 1 : start},${end - start}`;

function patchLine(sign: string, line = ''): string {
  return line.endsWith('\n') ? sign + line : `${sign}${line}\n\\ No newline at end of file\n`;
}

/** The path as git writes it: from the working folder where possible, and quoted if it could be misread. */
function headerName(side: 'a' | 'b', path: string): string {
  const fromHere = relative('.', path);
  const shown = isAbsolute(path) && fromHere.startsWith(`..${sep}`) ? normalize(path) : fromHere;
  const name = Buffer.from([side, ...shown.split(sep).filter(Boolean)].join('/')).toString('latin1');
  const escaped = name.replace(/[^ -\xff]|["\\]/g, (char) => `\\${char.charCodeAt(0).toString(8).padStart(3, '0')}`);
  if (escaped !== name) return `"${escaped}"`;
  // A tab tells `patch` where a name with spaces ends.
  return name.includes(' ') ? `${name}\t` : name;
}
