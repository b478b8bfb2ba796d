// In the built package, this stands in for the indexes. Until it is given them, it answers that there is none.
import type { Indexes } from '@xmlwright/xpath';
import type { ALL_INDEXES } from './all-indexes.js';

type All = typeof ALL_INDEXES;

export let indexOn: All['indexOn'] = () => null;
export let hasIndex: All['hasIndex'] = () => false;
export let mayBeIndexed: All['mayBeIndexed'] = () => false;
export let lookUpFor: All['lookUpFor'] | (() => null) = () => null;
export const queryIndexes: Partial<Indexes> = { isWorthwhile: () => false, childrenNamed: () => null };

// These are used only where there is an index.
export let report: All['report'];
export let KeyIndex: All['KeyIndex'];
export let PositionIndex: All['PositionIndex'];
export let RankedList: All['RankedList'];

export function useIndexes(all: All): void {
  ({ indexOn, hasIndex, mayBeIndexed, lookUpFor, report, KeyIndex, PositionIndex, RankedList } = all);
  Object.assign(queryIndexes, all.queryIndexes);
}
