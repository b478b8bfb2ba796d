// XPath sees adjacent text and CDATA as one node. Here they are a run of pieces.
import { CDATA_NODE, isBlank } from '@xmlwright/base';
import type { RawData } from '../nodes/raw.js';
import { detachAll } from './children.js';
import { setNodeValue } from './mutate.js';

export const textOfRun = (pieces: readonly RawData[]): string => pieces.reduce((text, { data }) => text + data, '');

/** Whether a piece is more than the whitespace around a value. */
export const isSubstance = (piece: RawData): boolean => piece.nodeType === CDATA_NODE || !isBlank(piece.data);

/**
 * Makes a run read as `text`, and returns the pieces that are left. Those that it still starts and ends with stay as
 * they are, and one piece between them takes the rest, so a value that was in a CDATA section stays in it.
 */
export function setRunText(pieces: readonly RawData[], text: string): RawData[] {
  if (textOfRun(pieces) === text) return [...pieces];
  const dataAt = (index: number): string => (pieces[index] as RawData).data;
  let rest = text;
  let first = 0;
  for (const limit = pieces.findLastIndex(isSubstance); first < limit && rest.startsWith(dataAt(first)); first++)
    rest = rest.slice(dataAt(first).length);
  const taker = Math.max(
    pieces.findIndex((piece, index) => index >= first && isSubstance(piece)),
    first,
  );
  let last = pieces.length - 1;
  for (; last > taker && rest.endsWith(dataAt(last)); last--) rest = rest.slice(0, rest.length - dataAt(last).length);
  const keepsTaker = rest !== '' || pieces.filter(isSubstance).length < 2 || text === '';
  const isKept = (index: number): boolean => index < first || index > last || (index === taker && keepsTaker);
  if (keepsTaker) setNodeValue(pieces[taker] as RawData, rest);
  detachAll(pieces.filter((_, index) => !isKept(index)));
  return pieces.filter((_, index) => isKept(index));
}
