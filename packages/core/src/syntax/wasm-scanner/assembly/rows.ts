// Turns scanned tokens into rows of the source index, with the same functions that `IndexBuilder` uses.
import {
  ATTRIBUTE_CELLS,
  closeRow,
  DETAIL_CELLS,
  ROW_CELLS,
  writeAttribute,
  writeBriefRow,
  writeDetails,
  writeRow,
} from '../../cells';
import { END_TAG, START_TAG, TEXT } from '../../token';
import * as memory from '../memory';
import { cellsAt, get, set } from './primitives';
import { tagWithId } from './tags';

/**
 * Takes a range of `TOKENS`, the offset of its first token, and what to add to an offset to make it one of the source.
 * Returns the cell that it reached: it stops at the end tag of an element whose row the builder already has.
 */
export function writeRows(firstCell: i32, endCell: i32, from: i32, shift: i32): i32 {
  const firstRow = get(memory.ROW_COUNT);
  let rowCount = firstRow;
  let detailsEnd = get(memory.DETAILS_END);
  let attributeCount = get(memory.ATTRIBUTE_COUNT);
  let openRow = get(memory.OPEN_ROW);
  // These views take the builder's indexes, and are placed so that the new entries land in the output areas.
  const rows = cellsAt(memory.NEW_ROWS - rowCount * ROW_CELLS);
  const details = cellsAt(memory.NEW_DETAILS - detailsEnd);
  const attributes = cellsAt(memory.NEW_ATTRIBUTES - attributeCount * ATTRIBUTE_CELLS);
  let cell = firstCell;
  for (let end = shift + from; cell < endCell; ) {
    const start = end;
    const token = get(cell) & memory.TOKEN_BITS;
    if (token === END_TAG && openRow < firstRow) break;
    const detail = get(cell++) >> memory.DETAIL_SHIFT;
    end = shift + get(cell++);
    if (token === END_TAG) openRow = closeRow(rows, details, openRow, end, rowCount);
    else if (token === TEXT) writeBriefRow(rows, rowCount++, start, end, detail, openRow);
    else {
      const row = rowCount++;
      const tag = token === START_TAG ? tagWithId(detail) : 0;
      writeRow(rows, row, token, tag ? get(tag + memory.TAG_NAME_ID) : 0, start, detailsEnd);
      writeDetails(details, detailsEnd, tag ? end : 0, openRow, attributeCount);
      detailsEnd += DETAIL_CELLS;
      openRow = tag ? row : closeRow(rows, details, row, end, rowCount);
      if (!tag) continue;
      let known = get(tag + memory.FIRST_KNOWN_ATTRIBUTE);
      for (let before = start; known < get(tag + memory.END_OF_TAG); known += memory.KNOWN_ATTRIBUTE_CELLS) {
        const nameId = get(known + memory.ATTRIBUTE_NAME_ID);
        const nameStart = before + get(known + memory.NAME_OFFSET);
        const valueStart = before + get(known + memory.VALUE_OFFSET);
        before = shift + get(cell++);
        writeAttribute(attributes, attributeCount++, nameId, nameStart, valueStart, before, -1);
      }
    }
  }
  set(memory.ROW_COUNT, rowCount);
  set(memory.DETAILS_END, detailsEnd);
  set(memory.ATTRIBUTE_COUNT, attributeCount);
  set(memory.OPEN_ROW, openRow);
  return cell;
}
