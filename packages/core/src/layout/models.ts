// A new element is written like its model: the nearest sibling of its name, else the nearest element of that name in
// the file, else its nearest sibling. Models are looked up in the source index, so that no node is built for them.
import { lastAtMost } from '../binary-search.js';
import type { Source } from '../syntax/source.js';
import { START_TAG } from '../syntax/token.js';
import { followContent } from './shape.js';
import { type Model, ModelInSource, type Sibling, SiblingList } from './siblings.js';

/** The models around one child. */
export interface Site {
  /** The row in the file's source that it is near. */
  readonly row: number;
  /** A child that was parsed here looks only to its earlier siblings, as it has to in a stream. */
  readonly isOwn: boolean;
  nearest(): Sibling | null;
  namesake(name: string): Sibling | null;
}

/** The sites among the children of one parent. */
export interface Sites {
  /** For a node that was put after the node of this row, or with the parent's row before them all. */
  after(row: number): Site;
  /** For the node that was parsed at this row. */
  of(row: number): Site;
}

/** The models of a whole file. */
export interface FileModels {
  named(name: string, nearRow: number): Model | null;
}

export const siteWithoutSiblings = (row: number): Site => ({
  row,
  isOwn: false,
  nearest: () => null,
  namesake: () => null,
});

export function sitesWithoutSiblings(row: number): Sites {
  const site = siteWithoutSiblings(row);
  return { after: () => site, of: () => site };
}

export const namesakeOf = (name: string, site: Site, file: FileModels | null): Model | null =>
  site.namesake(name)?.model ?? (site.isOwn ? null : (file?.named(name, site.row) ?? null));

/** The number in a rising list that is nearest to `value`. Of two, it is the lower. */
function nearestIn(sorted: readonly number[] | undefined, value: number): number | undefined {
  if (!sorted) return undefined;
  const index = lastAtMost(sorted, value);
  const [low = 0, high = Infinity] = [sorted[index], sorted[index + 1]];
  return high - value < value - low ? high : low;
}

function addTo(lists: Map<string, number[]>, name: string, value: number): void {
  if (!lists.get(name)?.push(value)) lists.set(name, [value]);
}

class SourceModels implements FileModels {
  private rowsByName: Map<string, number[]> | null = null;
  private readonly models = new Map<number, Model>();

  constructor(private readonly source: Source) {}

  named(name: string, nearRow: number): Model | null {
    this.rowsByName ??= this.index();
    const row = nearestIn(this.rowsByName.get(name), nearRow);
    if (row === undefined) return null;
    if (!this.models.has(row)) this.models.set(row, new ModelInSource(this.source, row));
    return this.models.get(row) as Model;
  }

  private index(): Map<string, number[]> {
    const { source } = this;
    const rowsByName = new Map<string, number[]>();
    for (let row = 1; row < source.next(0); row++) {
      if (source.token(row) === START_TAG && !source.isFromEntity(row))
        addTo(rowsByName, source.name(row).qualifiedName, row);
    }
    return rowsByName;
  }
}

const sourceModels = new WeakMap<Source, FileModels>();

export function modelsOf(source: Source | null | undefined): FileModels | null {
  if (source && !sourceModels.has(source)) sourceModels.set(source, new SourceModels(source));
  return source ? (sourceModels.get(source) as FileModels) : null;
}

/** The child elements of a row, for looking up by place and by name. */
class SiblingIndex {
  private readonly siblings: Sibling[] = [];
  private readonly rows: number[] = [];
  private readonly placesByName = new Map<string, number[]>();

  constructor(
    private readonly source: Source,
    private readonly parent: number,
  ) {
    const list = new SiblingList();
    followContent(source, parent, {
      text() {},
      child: (gap, row) => {
        list.addChild(gap, row >= 0);
        if (row < 0 || source.isFromEntity(row)) return;
        const name = source.name(row).qualifiedName;
        addTo(this.placesByName, name, this.rows.length);
        this.rows.push(row);
        this.siblings.push(list.addElement(name, new ModelInSource(source, row)));
      },
    });
  }

  nearest(anchor: number): Sibling | null {
    return this.siblings[this.placeAfter(anchor)] ?? null;
  }

  nearestNamed(name: string, anchor: number): Sibling | null {
    return this.siblings[nearestIn(this.placesByName.get(name), this.placeAfter(anchor)) ?? -1] ?? null;
  }

  namedBefore(name: string, row: number): Sibling | null {
    const places = this.placesByName.get(name) ?? [];
    const place = places[lastAtMost(places, lastAtMost(this.rows, row - 1))] ?? -1;
    return (this.rows[place] ?? row) < row ? (this.siblings[place] as Sibling) : null;
  }

  /** What was put after whitespace or a comment goes with the element that came next, which it may have replaced. */
  private placeAfter(anchor: number): number {
    const { source } = this;
    const leadsOn = anchor !== this.parent && source.token(anchor) !== START_TAG && !source.isFromEntity(anchor);
    return lastAtMost(this.rows, leadsOn ? anchor + 1 : anchor);
  }
}

/** The sites among the children of a row. Nothing is read until one is asked for a model. */
export class SourceSites implements Sites {
  private known: SiblingIndex | null = null;

  /** A source other than the file's own gives `rowInFile`, where its nodes now stand. */
  constructor(
    private readonly source: Source,
    private readonly parent: number,
    readonly rowInFile: number | null,
  ) {}

  get index(): SiblingIndex {
    this.known ??= new SiblingIndex(this.source, this.parent);
    return this.known;
  }

  after(row: number): Site {
    return new SourceSite(this, row, false);
  }

  of(row: number): Site {
    return new SourceSite(this, row, true);
  }
}

class SourceSite implements Site {
  constructor(
    private readonly sites: SourceSites,
    private readonly anchor: number,
    readonly isOwn: boolean,
  ) {}

  get row(): number {
    return this.sites.rowInFile ?? this.anchor;
  }

  nearest(): Sibling | null {
    return this.isOwn ? null : this.sites.index.nearest(this.anchor);
  }

  namesake(name: string): Sibling | null {
    const { index } = this.sites;
    return this.isOwn ? index.namedBefore(name, this.anchor) : index.nearestNamed(name, this.anchor);
  }
}
