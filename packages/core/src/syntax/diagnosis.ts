// Some inputs fail for a reason that the grammar cannot name: they are another kind of file, or half merged.
import type { Fault } from './fault.js';
import { hasWholeExcerpt } from './position.js';

/** How many bytes or characters of an input the signatures below look at. */
export const SIGNATURE_LENGTH = 265;

const UNPACK = 'unpack it first';

/** A byte above 0x7F is U+FFFD if the caller has decoded the file as UTF-8. */
const SIGNATURES: readonly (readonly [signature: string, description: string])[] = [
  [
    'PK(?:\x03\x04|\x05\x06|\x07\x08)',
    'a ZIP archive, as .docx, .xlsx, .odt, .epub and .jar files are; unpack it and read an XML file inside, such as word/document.xml',
  ],
  ['\x1f[\x9d\ufffd]', `compressed with gzip or compress; ${UNPACK}`],
  ['BZh[1-9]', `compressed with bzip2; ${UNPACK}`],
  ['[\xfd\ufffd]7zXZ', `compressed with xz; ${UNPACK}`],
  ['\\([\xb5\ufffd]/[\xfd\ufffd]', `compressed with zstd; ${UNPACK}`],
  ['\x04"M\x18', `compressed with LZ4; ${UNPACK}`],
  ["7z[\xbc\ufffd][\xaf\ufffd]'", `a 7z archive; ${UNPACK}`],
  ['Rar!\x1a', `a RAR archive; ${UNPACK}`],
  ['[^]{257}ustar *\0', `a tar archive; ${UNPACK}`],
  ['[\xd0\ufffd][\xcf\ufffd]\x11', 'a binary or encrypted Office file, such as a .doc or .xls, not XML'],
  ['%PDF-', 'a PDF file, not XML'],
  ['[\x89\ufffd]PNG', 'a PNG image, not XML'],
  ['\xff\xd8\xff', 'a JPEG image, not XML'],
  ['GIF8[79]a', 'a GIF image, not XML'],
  ['SQLite format 3\0', 'an SQLite database, not XML'],
  ['bplist0', 'a binary property list; convert it with plutil -convert xml1'],
  ['\x03\0\x08\0', "Android's compiled binary XML; decode it with a tool such as apktool"],
  ['version https://git-lfs\\.', 'a Git LFS pointer; fetch the file itself with git lfs pull'],
];

/** Names the file format that `head`, the start of an input with one character for each byte, shows. */
export function describeOtherFormat(head: string): string | null {
  const match = SIGNATURES.find(([signature]) => new RegExp(`^${signature}`).test(head));
  return match ? `the input is ${match[1]}` : null;
}

/** Names the marker if the line that starts at `lineStart` is one that git or a like tool leaves at a conflict. */
export function describeConflictMarker(text: string, lineStart: number): string | null {
  const marker = /([<=>|])\1{6,}(?=[ \r\n]|$)/y;
  marker.lastIndex = lineStart;
  const found = lineStart < 0 ? undefined : marker.exec(text)?.[0];
  return found ? `${found} is a git conflict marker; resolve the merge conflict in this file first` : null;
}

const BEYOND_REPAIR = ['LIMIT_EXCEEDED', 'DOCTYPE_REFUSED', 'EMPTY_INPUT', 'NO_ROOT', 'UNKNOWN_ENCODING'];

/** Whether `repairXml` mends a fault of a whole document. `text` is the input around the fault. */
export function isRepairable({ code, offset, reason, isInEntity }: Fault, text: string): boolean {
  if (isInEntity || BEYOND_REPAIR.includes(code) || reason.startsWith('the input is compressed')) return false;
  if (!reason.endsWith('is this XML?')) return true;
  // Repair needs an element to keep. Only the excerpt is sure to be in view, whatever the chunks were.
  const isJson = text[offset] === '{' || text[offset] === '[';
  return !isJson && (hasWholeExcerpt(text, offset) || text.includes('<', offset));
}
