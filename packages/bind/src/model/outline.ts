// An outline is an element cut down to what its binding declares. A value and an existing element are both turned
// into one, so that they can be compared, and so that every fault is known before anything changes.
import type { PrefixMap } from '../names.js';
import type { ElementRule } from './rules.js';

export interface Outline {
  readonly rule: ElementRule;
  /** The prefixes in force for the element's content. */
  readonly declared: PrefixMap;
  readonly isNil: boolean;
  /** For each member of the rule: its canonical text, its elements, or `null` if it is absent. */
  readonly slots: (string | this[] | null)[];
  /** In mixed content, the text before each element and after the last. */
  texts: readonly string[] | null;
}

/** Whether the element is read as `null`. Its attributes are then neither compared nor changed. */
export const isNull = ({ isNil, rule }: Outline): boolean => isNil && rule.nilAs === 'null';

export function childrenIn<T extends Outline>(outline: T, memberIndex: number): T[] {
  const slot = outline.slots[memberIndex];
  return Array.isArray(slot) ? slot : [];
}

/** An outline and all below it, parents first. */
export function outlinesIn<T extends Outline>(top: T): T[] {
  const outlines = [top];
  for (const { slots } of outlines) {
    for (const slot of slots) if (Array.isArray(slot)) for (const child of slot) outlines.push(child);
  }
  return outlines;
}

/** The attribute values and texts in an outline and all below it. */
export const textsIn = (top: Outline): string[] =>
  outlinesIn(top).flatMap(({ slots, texts }) => [
    ...slots.filter((slot) => typeof slot === 'string'),
    ...(texts ?? []),
  ]);

/** Encodes the attributes of `anyAttributes` as one canonical text. */
export const packAttributes = (entries: readonly (readonly [key: string, value: string])[]): string | null =>
  entries.length === 0 ? null : JSON.stringify(entries.toSorted(([a], [b]) => (a < b ? -1 : 1)));

export const unpackAttributes = (slot: unknown): Map<string, string> =>
  new Map(typeof slot === 'string' ? JSON.parse(slot) : []);
