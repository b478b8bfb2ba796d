import { hasIndex, indexOn, mayBeIndexed, report } from '../../packages/core/src/dom/indexes.js';
import { KeyIndex } from '../../packages/core/src/dom/key-index.js';
import { PositionIndex } from '../../packages/core/src/dom/position-index.js';
import { queryIndexes } from '../../packages/core/src/dom/query-indexes.js';
import { RankedList } from '../../packages/core/src/dom/ranked-list.js';
import { lookUpFor } from '../../packages/xpath/src/v1/lookup.js';
import { useIndexes } from './no-indexes.js';

export const ALL_INDEXES = {
  indexOn,
  hasIndex,
  mayBeIndexed,
  report,
  lookUpFor,
  queryIndexes,
  KeyIndex,
  PositionIndex,
  RankedList,
};

export const provideIndexes = (): void => useIndexes(ALL_INDEXES);
