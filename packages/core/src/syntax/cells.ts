// The layout of the source index, and the functions that write it. The WebAssembly scanner compiles this same file as
// AssemblyScript, with its own meaning for the two types below, so keep to plain functions on whole numbers.
import { NOT_SPACE } from './chars.js';
import { TEXT } from './token.js';

type Int = number;
type CellArray = Int32Array;

// Each node is one row of 32-bit cells, in document order. Row 0 stands for the parent of the top-level nodes.
export const HEAD = 0;
export const START = 1;
/** For a brief row, its parent's row. For any other, the place of its details in a second array. */
export const LINK = 2;
export const ROW_CELLS = 3;

// Most nodes are plain texts, whose rows are brief: they need no more cells. The other nodes have these details.
export const END = 0;
/** For an element, the offset after its start tag. For another node from an entity, the index of its stored value. */
export const CONTENT = 1;
/** The first row after the node's descendants. */
export const NEXT = 2;
export const PARENT = 3;
export const FIRST_ATTRIBUTE = 4;
export const DETAIL_CELLS = 5;

// The head cell holds the token that began the node, these flags, and the id of its name or a brief row's length.
export const TOKEN_MASK = 7;
export const BRIEF = 8;
/** The node comes from an entity with markup in it. Its offsets are those of the reference. */
export const FROM_ENTITY = 16;
export const IGNORED = 32;
/** Text that is written as nothing but whitespace. */
export const ALL_SPACE = 64;
/** Text whose value is exactly its source: it has no reference and no CR. */
export const VERBATIM = 128;
export const NAME_SHIFT = 8;
export const LONGEST_BRIEF = 0xffffff;

export const ATTRIBUTE_NAME = 0;
/** -1 where the attribute is not in the text: the DTD supplied it, or its element is from an entity. */
export const ATTRIBUTE_START = 1;
export const VALUE_START = 2;
export const VALUE_END = 3;
/** The index of the stored value, or -1 if the value is the text between the quotes. */
export const VALUE_INDEX = 4;
export const ATTRIBUTE_CELLS = 5;

/** The flags of a text, from the bits of `TEXT_CLASS` that its characters have. */
export function textFlags(classes: Int): Int {
  return (classes & NOT_SPACE ? 0 : ALL_SPACE) | (classes <= NOT_SPACE ? VERBATIM : 0);
}

export function writeBriefRow(rows: CellArray, row: Int, start: Int, end: Int, classes: Int, parent: Int): void {
  const at = row * ROW_CELLS;
  rows[at + HEAD] = TEXT | BRIEF | textFlags(classes) | ((end - start) << NAME_SHIFT);
  rows[at + START] = start;
  rows[at + LINK] = parent;
}

/** `kind` is the token and the flags. `link` is where `writeDetails` puts the rest. */
export function writeRow(rows: CellArray, row: Int, kind: Int, nameId: Int, start: Int, link: Int): void {
  const at = row * ROW_CELLS;
  rows[at + HEAD] = kind | (nameId << NAME_SHIFT);
  rows[at + START] = start;
  rows[at + LINK] = link;
}

export function writeDetails(details: CellArray, link: Int, content: Int, parent: Int, firstAttribute: Int): void {
  details[link + CONTENT] = content;
  details[link + PARENT] = parent;
  details[link + FIRST_ATTRIBUTE] = firstAttribute;
}

/** Completes a node that has details, once its descendants have their rows. Returns its parent's row. */
export function closeRow(rows: CellArray, details: CellArray, row: Int, end: Int, nextRow: Int): Int {
  const link = rows[row * ROW_CELLS + LINK] as Int;
  details[link + END] = end;
  details[link + NEXT] = nextRow;
  return details[link + PARENT] as Int;
}

export function writeAttribute(
  attributeRows: CellArray,
  attribute: Int,
  nameId: Int,
  start: Int,
  valueStart: Int,
  valueEnd: Int,
  valueIndex: Int,
): void {
  const at = attribute * ATTRIBUTE_CELLS;
  attributeRows[at + ATTRIBUTE_NAME] = nameId;
  attributeRows[at + ATTRIBUTE_START] = start;
  attributeRows[at + VALUE_START] = valueStart;
  attributeRows[at + VALUE_END] = valueEnd;
  attributeRows[at + VALUE_INDEX] = valueIndex;
}
