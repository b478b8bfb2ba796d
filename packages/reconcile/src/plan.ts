import type { Element } from 'xmlwright';
import { align } from './align.js';
import { type Arrangement, arrange, type Edit, type Move, prepareMoves } from './arrange.js';
import type { Describe, Description, Existing, Wanted } from './description.js';
import { OutlineFingerprints } from './fingerprints.js';
import { Identities } from './identities.js';
import { replaceTextsAround } from './text.js';

/** The caller's half of an update: it knows how its outlines are written as XML. It must not change the document. */
export interface Planner<Old, New> {
  /** Adds to the plan the edits for one element that differs from its outline. Its descendants come in later calls. */
  compare(existing: Old, wanted: New): void;
  /** A new, detached element for `parent`. Each outline in it that has a `plan.matchFor` gets a placeholder. */
  build(wanted: New, parent: Element): Element;
  /** Throws if the edits cannot be made. */
  throwIfInvalid(): void;
}

/** The children that one property holds, before and after. */
export interface ChildList<Old, New> {
  readonly before: readonly Old[];
  readonly after: readonly New[];
  /** As in `Property`. */
  readonly itemKey?: string | undefined;
  /** Whether the children are to stay as they are. */
  readonly isUnchanged: boolean;
}

/**
 * The edits that make an element match an outline, to be run in order. There are none if it matches already. Whatever
 * can fail does so here, before anything has changed. `createPlanner` is called again if a second attempt is needed.
 */
export function planEdits<Old extends Existing, New extends Wanted>(
  existing: Old,
  wanted: New,
  describe: Describe<Old | New>,
  createPlanner: (plan: EditPlan<Old, New>) => Planner<Old, New>,
): Edit[] {
  const descriptions = new Map<Old | New, Description<Old | New>>();
  const describeOnce: Describe<Old | New> = (outline) =>
    descriptions.get(outline) ?? (descriptions.set(outline, describe(outline)).get(outline) as Description<Old | New>);
  const identities = new Identities(existing, wanted, describeOnce);
  const attempt = (): EditPlan<Old, New> => new EditPlan(identities, describeOnce, createPlanner).run(existing, wanted);
  const plan = attempt();
  return (identities.matchLeftovers(plan.removed, plan.added) ? attempt() : plan).finish();
}

export class EditPlan<Old extends Existing, New extends Wanted> {
  readonly removed: Old[] = [];
  readonly added: New[] = [];
  private readonly edits: Edit[] = [];
  private readonly moves: Move[] = [];
  /** The pairs that have yet to be compared. With a queue, a document may be of any depth. */
  private readonly queue: [Old, New][] = [];
  private readonly fingerprints: OutlineFingerprints<Old | New>;
  private readonly planner: Planner<Old, New>;

  constructor(
    private readonly identities: Identities<Old, New>,
    describe: Describe<Old | New>,
    createPlanner: (plan: EditPlan<Old, New>) => Planner<Old, New>,
  ) {
    this.fingerprints = new OutlineFingerprints(describe, identities.identityOf);
    this.planner = createPlanner(this);
  }

  run(existing: Old, wanted: New): this {
    this.queue.push([existing, wanted]);
    for (const [old, item] of this.queue) {
      if (this.fingerprints.of(old) !== this.fingerprints.of(item)) this.planner.compare(old, item);
    }
    return this;
  }

  finish(): Edit[] {
    this.planner.throwIfInvalid();
    return this.edits.length === 0 ? [] : [...this.edits, prepareMoves(this.moves)];
  }

  add(edit: Edit): void {
    this.edits.push(edit);
  }

  /** Whether two outlines agree in one property. */
  isSame(existing: Old, wanted: New, key: string): boolean {
    const { fingerprints } = this;
    const [before, after] = [fingerprints.propertyOf(existing, key), fingerprints.propertyOf(wanted, key)];
    return fingerprints.ofProperty(before) === fingerprints.ofProperty(after);
  }

  /** The existing element that a part of the value is known to be, wherever that stands now. */
  matchFor(wanted: New): Old | undefined {
    return this.identities.matchFor(wanted);
  }

  /** Whether an existing element is the `matchFor` of some part of the value. */
  isMatched(existing: Old): boolean {
    return this.identities.identityOf(existing) !== undefined;
  }

  /** Has the `matchFor` of `wanted` replace an empty placeholder, and take its name if `isRenamed`. */
  move(wanted: New, placeholder: Element, isRenamed: boolean): void {
    const old = this.matchFor(wanted) as Old;
    this.moves.push({ element: old.element, placeholder, isRenamed });
    this.queue.push([old, wanted]);
  }

  /**
   * Adds, moves and removes the children of `parent`. A list that had no elements goes after the list before it. Mixed
   * content is one list, with `mixed.texts` before each child and after the last.
   */
  arrange(
    parent: Element,
    lists: readonly ChildList<Old, New>[],
    mixed?: { readonly texts: readonly string[]; readonly isUnchanged: boolean },
  ): void {
    const arrangements = lists.map((list) => this.arrangementOf(parent, list));
    const changesChildren = arrangements.some(
      ({ wanted, staying, removed, leaving }) => wanted.length > staying.size || removed.length + leaving > 0,
    );
    if (changesChildren) this.add(() => arrange(parent, arrangements));
    if (mixed && (changesChildren || !mixed.isUnchanged)) {
      this.add(() => replaceTextsAround(parent, arrangements[0]?.wanted ?? [], mixed.texts));
    }
  }

  private arrangementOf(parent: Element, list: ChildList<Old, New>): Arrangement {
    if (list.isUnchanged) {
      const wanted = list.before.map(({ element }) => element);
      return { wanted, staying: new Set(wanted), removed: [], leaving: 0 };
    }
    const [before, after] = [this.withoutMovers(list.before, list.after), this.withoutMovers(list.after, list.before)];
    const { origins, staying } = align(before, after, list.itemKey, this.fingerprints);
    const partners = new Map(after.map((item, index) => [item, before[origins[index] ?? -1]]));
    const wanted = list.after.map((item) => {
      const old = partners.get(item);
      if (old) this.queue.push([old, item]);
      else if (!this.matchFor(item)) this.added.push(item);
      return old?.element ?? this.planner.build(item, parent);
    });
    const kept = new Set(wanted);
    const removed = before.filter(({ element }) => !kept.has(element));
    for (const old of removed) this.removed.push(old);
    return {
      wanted,
      staying: new Set(before.filter((_, index) => staying.has(index)).map(({ element }) => element)),
      removed: removed.map(({ element }) => element),
      leaving: list.before.length - before.length,
    };
  }

  /** One side of a list, without the items whose match is in another list or is of another kind. */
  private withoutMovers<T extends Old | New>(items: readonly T[], others: readonly (Old | New)[]): T[] {
    const { identityOf, describe } = this.fingerprints;
    const kinds = new Map(others.map((other) => [identityOf(other), describe(other).kind]));
    return items.filter(
      (item) => identityOf(item) === undefined || kinds.get(identityOf(item)) === describe(item).kind,
    );
  }
}
