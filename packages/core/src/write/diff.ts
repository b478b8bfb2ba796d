// Unified diffs, for `Document.asDiff` and for the command's `--diff`.
import { checkOptions, matchSequences, type OptionNames, XmlError } from '@xmlwright/base';
import type { RawNode } from '../dom/nodes/raw.js';
import { describeValue } from '../errors.js';
import type { ParseOptions } from '../syntax/options.js';
import type { Format } from './format.js';
import { toOutput } from './serialize.js';

const CONTEXT_LINES = 3;
const BOM = '\ufeff';

/** What `asDiff` compares, and what it calls the file. */
export interface DiffOptions {
  /** The file's name in the diff. Default: the path that was read, else the `sourceName` option, else `document.xml`. */
  path?: string;
  /** The format of the save. By default, all that was not edited is kept. */
  format?: Format;
}

const DIFF_OPTIONS: OptionNames<DiffOptions> = { path: true, format: true };

/** @internal The key under which the file calls add the default `path` to the parse options. */
export const DIFF_PATH = Symbol('diff path');

/** The lines from `oldStart` up to `oldEnd` became those from `newStart` up to `newEnd`. */
interface Hunk {
  oldStart: number;
  oldEnd: number;
  newStart: number;
  newEnd: number;
}

/** @internal The diff from the text that a document was parsed from to the text that a save would write. */
export function toDiff(document: RawNode, options: DiffOptions): string {
  const { source } = document;
  const parseOptions: ParseOptions & { [DIFF_PATH]?: string } = source?.documentInfo.options ?? {};
  const { path = parseOptions[DIFF_PATH] ?? parseOptions.sourceName ?? 'document.xml', format = {} } = checkOptions(
    options,
    DIFF_OPTIONS,
    'refuse',
  );
  if (typeof path !== 'string' || path === '') {
    throw new XmlError('INVALID_OPTION', `path must be the name of a file, not ${describeValue(path)}`);
  }
  const after = toOutput(document, format).takeText();
  if (!source) return unifiedDiff(path, null, after);
  const { lineEnds, encoding, hasStringBom } = source.documentInfo.input.decoder;
  const hasBom = encoding ? encoding.bomLength > 0 : hasStringBom;
  // A string that declares UTF-16 gains a byte-order mark when it is encoded, which is no change to its text.
  const gainsBom = !encoding && !hasBom && after.startsWith(BOM);
  return unifiedDiff(path, (hasBom || gainsBom ? BOM : '') + lineEnds.restore(source.text, 0), after);
}

/** A patch for `git apply` or `patch -p1`, or `''` for equal texts. `before` is `null` for a new file. */
export function unifiedDiff(path: string, before: string | null, after: string): string {
  if (before === after) return '';
  const [oldLines, newLines] = [splitLines(before ?? ''), splitLines(after)];
  const [isOldKept, isNewKept] = matchSequences(oldLines, newLines);
  const patch = [`--- ${before === null ? '/dev/null' : headerName('a', path)}\n+++ ${headerName('b', path)}\n`];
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
  return patch.join('');
}

/** Each line keeps its end. Only LF ends a line, as in git. */
const splitLines = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** The changes with their context, joined where they touch. */
function findHunks(isOldKept: Uint8Array, isNewKept: Uint8Array): Hunk[] {
  const hunks: Hunk[] = [];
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

/** The path as git writes it: with no empty or `.` steps, and quoted if it could be misread. */
function headerName(side: 'a' | 'b', path: string): string {
  const name = [side, ...path.split('/').filter((step) => step !== '' && step !== '.')].join('/');
  const escaped = name.replace(/[^ -\uffff]|["\\]/g, (char) => `\\${char.charCodeAt(0).toString(8).padStart(3, '0')}`);
  if (escaped !== name) return `"${escaped}"`;
  // A tab tells `patch` where a name with spaces ends.
  return name.includes(' ') ? `${name}\t` : name;
}
