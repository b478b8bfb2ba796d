// Turns the tape into the rows that `IndexBuilder.add` would make of its tokens.
import {
  ALL_SPACE,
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
  VERBATIM,
} from '../src/syntax/cells';
import { NOT_SPACE } from '../src/syntax/chars';
import {
  ABOVE_TOKEN,
  ATTRIBUTE_COUNT,
  DETAILS_END,
  END_OF_TAG,
  FIRST_KNOWN_ATTRIBUTE,
  KNOWN_ATTRIBUTE_CELLS,
  KNOWN_NAME,
  NAME_OFFSET,
  NEW_ATTRIBUTES,
  NEW_DETAILS,
  NEW_ROWS,
  OPEN_ROW,
  ROW_COUNT,
  TAG_NAME,
  TOKEN_BITS,
  VALUE_OFFSET,
} from '../src/syntax/repeat-memory';
import { END_TAG, START_TAG, TEXT } from '../src/syntax/token';
import { get, set } from './memory';
import { tagWithId } from './tags';

/**
 * Takes a stretch of the tape, its first offset, and the builder's fields. Gives the cell that it came to: it stops at
 * the end tag of an element that the builder already has.
 */
export function writeRows(
  firstCell: i32,
  endCell: i32,
  from: i32,
  firstRow: i32,
  firstDetail: i32,
  firstAttribute: i32,
  parent: i32,
): i32 {
  // Where the builder's arrays would start, if what is new stood in them.
  const rows = NEW_ROWS - firstRow * ROW_CELLS;
  const details = NEW_DETAILS - firstDetail;
  const attributes = NEW_ATTRIBUTES - firstAttribute * ATTRIBUTE_CELLS;
  let rowCount = firstRow;
  let detailsEnd = firstDetail;
  let attributeCount = firstAttribute;
  let openRow = parent;
  let cell = firstCell;
  for (let end = from; cell < endCell; ) {
    const start = end;
    const token = get(cell) & TOKEN_BITS;
    if (token === END_TAG && openRow < firstRow) break;
    const detail = get(cell++) >> ABOVE_TOKEN;
    end = get(cell++);
    if (token === END_TAG) {
      openRow = close(details + get(rows + openRow * ROW_CELLS + LINK), end, rowCount);
      continue;
    }
    const row = rows + rowCount++ * ROW_CELLS;
    set(row + START, start);
    if (token === TEXT) {
      const flags = (detail & NOT_SPACE ? 0 : ALL_SPACE) | (detail <= NOT_SPACE ? VERBATIM : 0);
      set(row + HEAD, TEXT | BRIEF | flags | ((end - start) << NAME_SHIFT));
      set(row + LINK, openRow);
      continue;
    }
    const own = details + detailsEnd;
    set(row + LINK, detailsEnd);
    set(own + PARENT, openRow);
    set(own + FIRST_ATTRIBUTE, attributeCount);
    detailsEnd += DETAIL_CELLS;
    if (token !== START_TAG) {
      set(row + HEAD, token);
      set(own + CONTENT, 0);
      close(own, end, rowCount);
      continue;
    }
    const tag = tagWithId(detail);
    set(row + HEAD, START_TAG | (get(tag + TAG_NAME) << NAME_SHIFT));
    set(own + CONTENT, end);
    openRow = rowCount - 1;
    let before = start;
    for (let known = get(tag + FIRST_KNOWN_ATTRIBUTE); known < get(tag + END_OF_TAG); known += KNOWN_ATTRIBUTE_CELLS) {
      const valueEnd = get(cell++);
      writeAttribute(attributes + attributeCount++ * ATTRIBUTE_CELLS, known, before, valueEnd);
      before = valueEnd;
    }
  }
  set(ROW_COUNT, rowCount);
  set(DETAILS_END, detailsEnd);
  set(ATTRIBUTE_COUNT, attributeCount);
  set(OPEN_ROW, openRow);
  return cell;
}

function close(details: i32, end: i32, next: i32): i32 {
  set(details + END, end);
  set(details + NEXT, next);
  return get(details + PARENT);
}

function writeAttribute(attribute: i32, known: i32, before: i32, valueEnd: i32): void {
  set(attribute + ATTRIBUTE_NAME, get(known + KNOWN_NAME));
  set(attribute + ATTRIBUTE_START, before + get(known + NAME_OFFSET));
  set(attribute + VALUE_START, before + get(known + VALUE_OFFSET));
  set(attribute + VALUE_END, valueEnd);
  set(attribute + VALUE_INDEX, -1);
}
