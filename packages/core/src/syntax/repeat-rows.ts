import { flagsOfText, type IndexBuilder } from './index-builder.js';
import type { KnownAttribute, Piece } from './known-tags.js';
import { DETAIL_SHIFT, Repeats, TOKEN_BITS } from './repeats.js';
import {
  ATTRIBUTE_CELLS,
  ATTRIBUTE_NAME,
  ATTRIBUTE_START,
  DETAIL,
  END,
  FIRST_ATTRIBUTE,
  HEAD,
  NAME_SHIFT,
  NEXT,
  PARENT,
  ROW_CELLS,
  START,
  VALUE_END,
  VALUE_INDEX,
  VALUE_START,
} from './source.js';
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
  const { rows, attributeRows } = builder;
  let { rowCount, attributeCount, openRow } = builder;
  for (let cell = 0, end = repeats.start; cell < length; ) {
    const start = end;
    const head = tape[cell++] as number;
    const token = head & TOKEN_BITS;
    end = tape[cell++] as number;
    if (token === END_TAG) {
      const open = openRow * ROW_CELLS;
      rows[open + END] = end;
      rows[open + NEXT] = rowCount;
      openRow = rows[open + PARENT] as number;
      continue;
    }
    const at = rowCount * ROW_CELLS;
    rows[at + START] = start;
    rows[at + PARENT] = openRow;
    rows[at + FIRST_ATTRIBUTE] = attributeCount;
    if (token === TEXT) {
      rows[at + HEAD] = TEXT | flagsOfText(head >> DETAIL_SHIFT);
      rows[at + END] = end;
      rows[at + DETAIL] = -1;
      rows[at + NEXT] = ++rowCount;
      continue;
    }
    const { name, attributes } = tags[head >> DETAIL_SHIFT] as Piece;
    rows[at + HEAD] = token | (name.indexId << NAME_SHIFT);
    rows[at + DETAIL] = end;
    openRow = rowCount++;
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
  builder.attributeCount = attributeCount;
  builder.openRow = openRow;
}
