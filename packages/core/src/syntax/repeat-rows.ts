import { ATTRIBUTE_CELLS, ROW_CELLS } from './cells.js';
import type { IndexBuilder } from './index-builder.js';
import {
  ATTRIBUTE_COUNT,
  DETAILS_END,
  NEW_ATTRIBUTES,
  NEW_DETAILS,
  NEW_ROWS,
  OPEN_ROW,
  ROW_COUNT,
  TAPE,
} from './repeat-memory.js';
import { type Repeats, repeatsOf } from './repeats.js';
import type { Token } from './token.js';
import type { Tokenizer } from './tokenizer.js';

/** Gives what to call after each token that `builder` has been given. It adds the repeats that follow that token. */
export function repeatIndexer(
  tokenizer: Tokenizer,
  builder: IndexBuilder,
  textLength: number,
): ((token: Token) => void) | null {
  const repeats = repeatsOf(tokenizer, textLength);
  if (repeats === null) return null;
  return (token) => {
    repeats.follow(token);
    while (repeats.read()) addRows(builder, repeats);
  };
}

/** Every name has its id already, from the first tag of that spelling. */
function addRows(builder: IndexBuilder, { machine, length, start }: Repeats): void {
  const { cells, exports } = machine;
  builder.reserve(length, length);
  for (let cell = TAPE, from = start; cell < TAPE + length; cell += 2) {
    const { rowCount, detailsEnd, attributeCount, openRow } = builder;
    cell = exports.writeRows(cell, TAPE + length, from, rowCount, detailsEnd, attributeCount, openRow);
    takeRows(builder, cells);
    if (cell === TAPE + length) break;
    from = cells[cell + 1] as number;
    builder.close(from);
  }
}

function takeRows(builder: IndexBuilder, cells: Int32Array): void {
  const { rowCount, detailsEnd, attributeCount } = builder;
  builder.rowCount = cells[ROW_COUNT] as number;
  builder.detailsEnd = cells[DETAILS_END] as number;
  builder.attributeCount = cells[ATTRIBUTE_COUNT] as number;
  builder.openRow = cells[OPEN_ROW] as number;
  copy(cells, NEW_ROWS, builder.rows, rowCount * ROW_CELLS, builder.rowCount * ROW_CELLS);
  copy(cells, NEW_DETAILS, builder.details, detailsEnd, builder.detailsEnd);
  const { attributeRows } = builder;
  copy(
    cells,
    NEW_ATTRIBUTES,
    attributeRows,
    attributeCount * ATTRIBUTE_CELLS,
    builder.attributeCount * ATTRIBUTE_CELLS,
  );
}

function copy(cells: Int32Array, area: number, target: Int32Array, from: number, to: number): void {
  if (to > from) target.set(cells.subarray(area, area + to - from), from);
}
