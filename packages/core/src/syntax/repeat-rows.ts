import {
  ATTRIBUTE_CELLS,
  ATTRIBUTE_NAME,
  ATTRIBUTE_START,
  BRIEF,
  CONTENT,
  DETAIL_CELLS,
  END,
  FIRST_ATTRIBUTE,
  HEAD,
  LINK,
  NAME_SHIFT,
  NEXT,
  PARENT,
  ROW_CELLS,
  START,
  VALUE_END,
  VALUE_INDEX,
  VALUE_START,
} from './cells.js';
import { flagsOfText, type IndexBuilder } from './index-builder.js';
import type { KnownAttribute, Piece } from './known-tags.js';
import { ABOVE_TOKEN, Repeats, TOKEN_BITS } from './repeats.js';
import { END_TAG, TEXT, type Token } from './token.js';
import type { Tokenizer } from './tokenizer.js';

/** In a shorter text, learning the tags costs more than it saves. */
const SHORTEST_TEXT = 16_384;

/** Gives what to call after each token that `builder` has been given. It adds the repeats that follow that token. */
export function repeatIndexer(
  tokenizer: Tokenizer,
  builder: IndexBuilder,
  textLength: number,
): ((token: Token) => void) | null {
  if (textLength < SHORTEST_TEXT) return null;
  const repeats = new Repeats(tokenizer);
  return (token) => {
    repeats.follow(token);
    while (repeats.read()) {
      builder.reserve(repeats.length, repeats.length);
      addRows(builder, repeats);
    }
  };
}

/** Every name has its id already, from the first tag of that spelling. */
function addRows(builder: IndexBuilder, repeats: Repeats): void {
  const { tape, length } = repeats;
  const { tags } = repeats.known;
  const { rows, details, attributeRows } = builder;
  let { rowCount, detailsEnd, attributeCount, openRow } = builder;
  for (let cell = 0, end = repeats.start; cell < length; ) {
    const start = end;
    const head = tape[cell++] as number;
    const token = head & TOKEN_BITS;
    end = tape[cell++] as number;
    if (token === END_TAG) {
      const open = rows[openRow * ROW_CELLS + LINK] as number;
      details[open + END] = end;
      details[open + NEXT] = rowCount;
      openRow = details[open + PARENT] as number;
      continue;
    }
    const at = rowCount++ * ROW_CELLS;
    rows[at + START] = start;
    if (token === TEXT) {
      rows[at + HEAD] = TEXT | BRIEF | flagsOfText(head >> ABOVE_TOKEN) | ((end - start) << NAME_SHIFT);
      rows[at + LINK] = openRow;
      continue;
    }
    const { name, attributes } = tags[head >> ABOVE_TOKEN] as Piece;
    rows[at + HEAD] = token | (name.indexId << NAME_SHIFT);
    rows[at + LINK] = detailsEnd;
    details[detailsEnd + CONTENT] = end;
    details[detailsEnd + PARENT] = openRow;
    details[detailsEnd + FIRST_ATTRIBUTE] = attributeCount;
    detailsEnd += DETAIL_CELLS;
    openRow = rowCount - 1;
    for (let i = 0, pieceStart = start; i < attributes.length; i++) {
      const attribute = attributes[i] as KnownAttribute;
      const first = attributeCount++ * ATTRIBUTE_CELLS;
      attributeRows[first + ATTRIBUTE_NAME] = attribute.name.indexId;
      attributeRows[first + ATTRIBUTE_START] = pieceStart + attribute.nameOffset;
      attributeRows[first + VALUE_START] = pieceStart + attribute.valueOffset;
      pieceStart = tape[cell++] as number;
      attributeRows[first + VALUE_END] = pieceStart;
      attributeRows[first + VALUE_INDEX] = -1;
    }
  }
  builder.rowCount = rowCount;
  builder.detailsEnd = detailsEnd;
  builder.attributeCount = attributeCount;
  builder.openRow = openRow;
}
