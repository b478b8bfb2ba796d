// The memory of the WebAssembly in `assembly`, which imports this file too. Places are counted in 32-bit cells.

/** How many characters are in view at once. A stream's piece fits, with what is left of the one before. */
export const WINDOW_LENGTH = 20_000;
/** Holds what any window gives, since no character makes two cells. A page that is never written costs nothing. */
const AREA = 2 * WINDOW_LENGTH;

// What `read` leaves: the offset and depth that it came to, and the least depth on the way.
export const REACHED_OFFSET = 0;
export const REACHED_DEPTH = 1;
export const LOWEST_DEPTH = 2;
// What `writeRows` leaves: the fields of these names in `IndexBuilder`.
export const ROW_COUNT = 3;
export const DETAILS_END = 4;
export const ATTRIBUTE_COUNT = 5;
export const OPEN_ROW = 6;

/** The compiler puts the program's strings here. */
export const LITERALS = 8;
/** The text in view as UTF-16, and then four NULs. No text has one, so every loop ends there. */
export const WINDOW = 256;
/** The spelling of the tag that is being read. */
export const SPELLING = WINDOW + AREA;
/**
 * A token is a head and its end offset, and starts where the one before it ends. A head holds the token, and above that
 * the id of a tag or the classes of a text. After a start tag come the end offsets of its values.
 */
export const TAPE = SPELLING + AREA;
export const ABOVE_TOKEN = 4;
export const TOKEN_BITS = 15;
export const NEW_ROWS = TAPE + AREA;
export const NEW_DETAILS = NEW_ROWS + AREA;
export const NEW_ATTRIBUTES = NEW_DETAILS + AREA;

/** All from here on belongs to one reader. */
export const STATE = NEW_ATTRIBUTES + AREA;
/** By depth, the ids and the offsets of the open elements. An unknown one's end tag is the tokenizer's to read. */
export const OPEN_IDS = STATE;
export const DEEPEST = 255;
export const OPEN_STARTS = OPEN_IDS + DEEPEST + 1;
/** A hash table of the known tags. */
export const BUCKETS = OPEN_STARTS + DEEPEST + 1;
export const BUCKET_COUNT = 512;
export const TAGS_BY_ID = BUCKETS + BUCKET_COUNT;
/** Bounds the memory for a document that does not repeat itself. A tag or scope takes two a character, and an entry. */
export const ROOM = 500_000;
export const ENTRY_CELLS = 128;
export const TAGS = TAGS_BY_ID + Math.ceil(ROOM / ENTRY_CELLS) + 1;
export const MEMORY_CELLS = TAGS + ROOM;

/** The id of a tag or a scope that is not kept. */
export const UNKNOWN = 0;

// A known tag has these cells, then its spelling and four NULs, then its attributes.
export const NEXT_IN_BUCKET = 0;
export const TAG_ID = 1;
export const TAG_SCOPE = 2;
export const TAG_NAME = 3;
export const NAME_LENGTH = 4;
export const IS_SELF_CLOSING = 5;
export const FIRST_KNOWN_ATTRIBUTE = 6;
export const END_OF_TAG = 7;
export const TAG_SPELLING = 8;

// The offsets count from the end of the value before, or from the start of the tag.
export const KNOWN_NAME = 0;
export const NAME_OFFSET = 1;
export const VALUE_OFFSET = 2;
export const KNOWN_ATTRIBUTE_CELLS = 3;
