// This stays in the core, where a bundler drops it unless an entry point calls `provideSpeedUps`.

import { hasIndex, indexOn, mayBeIndexed, report } from '../../packages/core/src/dom/indexes/indexes.js';
import { KeyIndex } from '../../packages/core/src/dom/indexes/key-index.js';
import { PositionIndex } from '../../packages/core/src/dom/indexes/position-index.js';
import { queryIndexes } from '../../packages/core/src/dom/indexes/query-indexes.js';
import { RankedList } from '../../packages/core/src/dom/indexes/ranked-list.js';
import {
  asChildNodes,
  editChildren,
  insertExposed,
  removeExposed,
} from '../../packages/core/src/dom/nodes/exposed-children.js';
import { deferredTree } from '../../packages/core/src/dom/search/deferred.js';
import { loneChildrenOf } from '../../packages/core/src/dom/search/lone-child.js';
import { loneContent } from '../../packages/core/src/layout/lone-content.js';
import { repeatIndexer } from '../../packages/core/src/syntax/repeat-rows.js';
import {
  listedChildren,
  namedChildren,
  namedDescendants,
  possibleParents,
} from '../../packages/xpath/src/model/named-axes.js';
import { elementFilter } from '../../packages/xpath/src/v1/conditions.js';
import { dependenceOf } from '../../packages/xpath/src/v1/dependence.js';
import { lookUpFor } from '../../packages/xpath/src/v1/lookup.js';
import { remembered } from '../../packages/xpath/src/v1/remember.js';
import { useSpeedUps } from './without-speed-ups.js';

export const SPEED_UPS = {
  queryIndexes,
  indexOn,
  hasIndex,
  mayBeIndexed,
  lookUpFor,
  report,
  listedChildren,
  KeyIndex,
  PositionIndex,
  RankedList,
  deferredTree,
  elementFilter,
  dependenceOf,
  namedChildren,
  namedDescendants,
  possibleParents,
  remembered,
  asChildNodes,
  editChildren,
  insertExposed,
  removeExposed,
  repeatIndexer,
  loneChildrenOf,
  loneContent,
};

export const provideSpeedUps = (): void => useSpeedUps(SPEED_UPS);
