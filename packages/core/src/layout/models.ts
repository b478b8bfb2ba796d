// A new element is written like its model: the nearest sibling of its name, else the nearest element of that name in
// the file, else its nearest sibling. Models are looked up in the source index, so that no node is built for them.
import { lastAtMost } from '../binary-search.js';
import type { Source } from '../syntax/source.js';
import { START_TAG } from '../syntax/token.js';
import { perSource } from './lines.js';
import { scanContent } from './shape.js';
import { type Model, ModelInSource, SiblingList, type SiblingModel } from './siblings.js';

/** Finds the models for one child. */
export interface ModelLookup {
  /** The nearest row in the saved document's source. */
  readonly row: number;
  /** Whether the child was parsed here. Such a child sees only its earlier siblings, since a stream knows no others. */
  readonly isOriginal: boolean;
  nearest(): SiblingModel | null;
  sameName(name: string): SiblingModel | null;
}

/**
 * Makes the lookup for a child of one parent. An original child gives its own row. Any other gives the row after which
 * it was inserted, which is the parent's at the start of the content.
 */
export type ModelLookups = (row: number, isOriginal: boolean) => ModelLookup;

/** The models of a whole file. */
export interface FileModels {
  named(name: string, nearRow: number): Model | null;
}

export const lookupWithoutSiblings = (row: number): ModelLookup => ({
  row,
  isOriginal: false,
  nearest: () => null,
  sameName: () => null,
});

export const findSameName = (name: string, lookup: ModelLookup, file: FileModels | null): Model | null =>
  lookup.sameName(name)?.model ?? (lookup.isOriginal ? null : (file?.named(name, lookup.row) ?? null));

/** The number in a sorted list that is nearest to `value`. A tie goes to the lower number. */
function nearestIn(sorted: readonly number[] | undefined, value: number): number | undefined {
  if (!sorted) return undefined;
  const index = lastAtMost(sorted, value);
  const [low = 0, high = Infinity] = [sorted[index], sorted[index + 1]];
  return high - value < value - low ? high : low;
}

function addTo(lists: Map<string, number[]>, name: string, value: number): void {
  if (!lists.get(name)?.push(value)) lists.set(name, [value]);
}

/** The rows of a source's elements, by name. */
const rowsByNameOf = perSource((source) => {
  const rowsByName = new Map<string, number[]>();
  for (let row = 1; row < source.next(0); row++) {
    if (source.token(row) === START_TAG && !source.isFromEntity(row))
      addTo(rowsByName, source.name(row).qualifiedName, row);
  }
  return rowsByName;
});

export const modelsOf = perSource((source): FileModels => {
  const models = new Map<number, Model>();
  return {
    named(name, nearRow) {
      const row = nearestIn(rowsByNameOf(source).get(name), nearRow);
      if (row === undefined) return null;
      if (!models.has(row)) models.set(row, new ModelInSource(source, row));
      return models.get(row) as Model;
    },
  };
});

/** An index of the child elements of a row, by position and by name. */
class SiblingIndex {
  private readonly siblings: SiblingModel[] = [];
  private readonly rows: number[] = [];
  private positionsByName: Map<string, number[]> | null = null;

  constructor(
    private readonly source: Source,
    private readonly parent: number,
  ) {
    const list = new SiblingList();
    scanContent(source, parent, {
      addText() {},
      addChild: (gap, isElement, row = 0) => {
        list.addChild(gap, isElement);
        if (!isElement || source.isFromEntity(row)) return;
        const name = source.name(row).qualifiedName;
        this.rows.push(row);
        this.siblings.push(list.addElement(name, new ModelInSource(source, row)));
      },
    });
  }

  /** With a `name`, the nearest sibling of that name. */
  nearest(anchor: number, name?: string): SiblingModel | null {
    const position = this.positionAfter(anchor);
    return this.siblings[name === undefined ? position : (nearestIn(this.positionsOf(name), position) ?? -1)] ?? null;
  }

  namedBefore(name: string, row: number): SiblingModel | null {
    const positions = this.positionsOf(name) ?? [];
    const position = positions[lastAtMost(positions, lastAtMost(this.rows, row - 1))] ?? -1;
    return (this.rows[position] ?? row) < row ? (this.siblings[position] as SiblingModel) : null;
  }

  private positionsOf(name: string): number[] | undefined {
    // A short list usually lacks the name, and searching the list is cheaper than building the map.
    if (this.siblings.length < 16 && !this.siblings.some((sibling) => sibling.name === name)) return undefined;
    if (!this.positionsByName) {
      this.positionsByName = new Map();
      for (const [position, sibling] of this.siblings.entries()) addTo(this.positionsByName, sibling.name, position);
    }
    return this.positionsByName.get(name);
  }

  /** A node inserted after whitespace or a comment is nearest to the next element, which it may have replaced. */
  private positionAfter(anchor: number): number {
    const { source } = this;
    const precedesElement =
      anchor !== this.parent && source.token(anchor) !== START_TAG && !source.isFromEntity(anchor);
    return lastAtMost(this.rows, precedesElement ? anchor + 1 : anchor);
  }
}

/** `rowInFile` is set for a parent from another source, and says where in the saved document it now stands. */
export function lookupsInSource(source: Source, parent: number, rowInFile?: number): ModelLookups {
  let known: SiblingIndex | null = null;
  const index = (): SiblingIndex => {
    known ??= new SiblingIndex(source, parent);
    return known;
  };
  return (anchor, isOriginal) => new SourceLookup(index, anchor, isOriginal, rowInFile ?? anchor);
}

class SourceLookup implements ModelLookup {
  constructor(
    private readonly index: () => SiblingIndex,
    private readonly anchor: number,
    readonly isOriginal: boolean,
    readonly row: number,
  ) {}

  nearest(): SiblingModel | null {
    return this.isOriginal ? null : this.index().nearest(this.anchor);
  }

  sameName(name: string): SiblingModel | null {
    return this.isOriginal ? this.index().namedBefore(name, this.anchor) : this.index().nearest(this.anchor, name);
  }
}
