import type { RawNode } from '../dom/nodes/raw.js';
import type { Sites } from '../layout/models.js';
import type { PassingElement } from '../layout/passed.js';
import type { Predecessor } from '../layout/spacing.js';
import type { Unit } from './record-scanner.js';

/** Nodes that take the place of a stretch of the input, with the whitespace on both sides of it. */
export interface Change {
  readonly unit: Unit;
  readonly parent: PassingElement;
  readonly start: number;
  readonly end: number;
  /** The nodes are the siblings from `first` up to `stop`. */
  readonly first: RawNode | null;
  stop: RawNode | null;
  readonly sites: Sites;
  readonly predecessor: Predecessor;
  readonly gapBefore: string;
  gapAfter: string;
  /** What follows `gapAfter`. */
  successor: 'endTag' | 'comment' | 'markup';
}
