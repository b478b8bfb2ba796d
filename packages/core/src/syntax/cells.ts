// Each node is one row of 32-bit cells, in document order. Row 0 stands for what holds the top-level nodes.
export const HEAD = 0;
export const START = 1;
/** The parent of a brief row. For any other, where its details start. */
export const LINK = 2;
export const ROW_CELLS = 3;

// Most nodes are texts, which need no more than that. The others have these details.
export const END = 0;
/** An element's offset after its start tag. For a node from an entity, its place in `values`. */
export const CONTENT = 1;
/** The first row after the node's descendants. */
export const NEXT = 2;
export const PARENT = 3;
export const FIRST_ATTRIBUTE = 4;
export const DETAIL_CELLS = 5;

// A head holds the token that began the node, these flags, and the number of its name or a brief row's length.
export const TOKEN_MASK = 7;
/** Text that has no details. */
export const BRIEF = 8;
/** The node comes from an entity with markup in it. Its offsets are those of the reference. */
export const FROM_ENTITY = 16;
export const IGNORED = 32;
/** Text that is written as nothing but whitespace. */
export const ALL_SPACE = 64;
/** Text that is its own value. */
export const VERBATIM = 128;
export const NAME_SHIFT = 8;
export const LONGEST_BRIEF = 0xffffff;

export const ATTRIBUTE_NAME = 0;
/** -1 where the attribute is not in the text: the DTD supplied it, or its element is from an entity. */
export const ATTRIBUTE_START = 1;
export const VALUE_START = 2;
export const VALUE_END = 3;
export const VALUE_INDEX = 4;
export const ATTRIBUTE_CELLS = 5;
