// The layout of the WebAssembly's memory, which `assembly` imports too. Addresses are counted in 32-bit cells.

/** How many characters the scanner has in view. A stream's piece fits, with what is left of the piece before. */
export const WINDOW_LENGTH = 20_000;
/** The size of each output area. No character makes more than two cells, and a page that is never written is free. */
const AREA = 2 * WINDOW_LENGTH;

// The results of `scan`: the offset and depth that it reached, the least depth on the way, and the length of `NEW_TAGS`.
export const REACHED_OFFSET = 0;
export const REACHED_DEPTH = 1;
export const LOWEST_DEPTH = 2;
export const NEW_TAG_COUNT = 3;
// `writeRows` reads and updates these copies of the fields of an `IndexBuilder`.
export const ROW_COUNT = 4;
export const DETAILS_END = 5;
export const ATTRIBUTE_COUNT = 6;
export const OPEN_ROW = 7;

/** The compiler puts the program's strings here. */
export const LITERALS = 8;
/** The text in view as UTF-16, followed by four NULs. XML cannot hold a NUL, so every loop ends there. */
export const WINDOW = 256;
/** The spelling of the start tag that is being read: the tag with each value cut down to its opening quote. */
export const SPELLING = WINDOW + AREA;
/**
 * The tokens that `scan` has found. Each is a head cell and its end offset, and starts where the one before ends. The
 * head holds the token, and above it a tag's id or a text's classes. The end offsets of a start tag's values follow it.
 */
export const TOKENS = SPELLING + AREA;
export const DETAIL_SHIFT = 4;
export const TOKEN_BITS = 15;
/** The ids of the tags that `scan` has met for the first time under its current stamp. */
export const NEW_TAGS = TOKENS + AREA;
export const NEW_ROWS = NEW_TAGS + AREA;
export const NEW_DETAILS = NEW_ROWS + AREA;
export const NEW_ATTRIBUTES = NEW_DETAILS + AREA;

/** Everything from here on belongs to one scanner, and is swapped out when another scanner runs. */
export const STATE = NEW_ATTRIBUTES + AREA;
/** The tag ids and the offsets of the open elements, by depth. The tokenizer reads the end tag of an `UNKNOWN` one. */
export const OPEN_IDS = STATE;
export const DEEPEST = 255;
export const OPEN_STARTS = OPEN_IDS + DEEPEST + 1;
/** A hash table of the known tags. */
export const BUCKETS = OPEN_STARTS + DEEPEST + 1;
export const BUCKET_COUNT = 512;
export const TAGS_BY_ID = BUCKETS + BUCKET_COUNT;
/** The cells for known tags and scopes. Each is charged `ENTRY_CELLS`, and two more for each of its characters. */
export const TAG_CAPACITY = 500_000;
export const ENTRY_CELLS = 128;
export const TAGS = TAGS_BY_ID + Math.ceil(TAG_CAPACITY / ENTRY_CELLS) + 1;
export const MEMORY_CELLS = TAGS + TAG_CAPACITY;

/** The id of a tag or a scope that is not in the cache. */
export const UNKNOWN = 0;

// A known tag has these cells, then its spelling and four NULs, then its attributes.
export const NEXT_IN_BUCKET = 0;
export const TAG_ID = 1;
export const TAG_SCOPE = 2;
/** The stamp of the last `scan` that met the tag. The name ids below are those of the index that had this stamp. */
export const TAG_STAMP = 3;
export const TAG_NAME_ID = 4;
export const NAME_LENGTH = 5;
export const IS_SELF_CLOSING = 6;
export const FIRST_KNOWN_ATTRIBUTE = 7;
export const END_OF_TAG = 8;
export const TAG_SPELLING = 9;

// The cells of a known attribute. The offsets count from the end of the value before, or from the start of the tag.
export const ATTRIBUTE_NAME_ID = 0;
export const NAME_OFFSET = 1;
export const VALUE_OFFSET = 2;
export const KNOWN_ATTRIBUTE_CELLS = 3;
