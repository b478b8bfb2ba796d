import type { Element } from 'xmlwright';
import { NOTHING_DECLARED } from '../model/names.js';
import {
  type ElementMember,
  holdsAttributes,
  holdsElements,
  holdsOneElement,
  holdsValue,
  type Member,
  type Rule,
} from '../model/shape.js';
import { baseOf } from '../model/variants.js';
import { XmlProblems } from '../read/xml-problems.js';
import { build, type StandIns } from '../write/build.js';
import { draftOf } from '../write/draft.js';
import { childrenIn, type Draft, isNull, type Outline, type Snapshot } from '../write/outline.js';
import { TopScope } from '../write/prefixes.js';
import { ValueProblems } from '../write/value-problems.js';
import { parseWildcard } from '../write/wildcard-xml.js';
import { align } from './align.js';
import { type Arrangement, arrange, type Edit, type Move, prepareMoves } from './arrange.js';
import { Claims } from './claims.js';
import { ElementEdits } from './element-edits.js';
import { Fingerprints } from './fingerprints.js';
import { patch } from './patch.js';
import { ruleFor, snapshotOf } from './snapshot.js';
import { replaceGaps } from './text.js';

/** Everything that can fail, the user's `parse` and `print` included, happens before the first edit. */
export function update(root: Element, rules: readonly Rule[], value: unknown): boolean {
  const xmlProblems = new XmlProblems(root);
  xmlProblems.requireRoot(rules);
  const draft = draftOf(rules, value);
  const rule = xmlProblems.requireRoot([baseOf(draft.rule)]);
  const snapshot = snapshotOf(root, ruleFor(root, rule, NOTHING_DECLARED), NOTHING_DECLARED);
  const claims = new Claims(snapshot, draft);
  let plan = new Plan(snapshot, draft, claims);
  if (claims.claimLeftovers(plan.removed, plan.added)) plan = new Plan(snapshot, draft, claims);
  return plan.carryOut();
}

class Plan {
  readonly removed: Snapshot[] = [];
  readonly added: Draft[] = [];
  private readonly edits: Edit[] = [];
  private readonly moves: Move[] = [];
  private readonly unplanned: [Snapshot, Draft][] = [];
  private readonly prints: Fingerprints;
  private readonly xmlProblems: XmlProblems;
  private readonly valueProblems = new ValueProblems();

  private readonly standIns: StandIns = {
    isWanted: (draft) => this.claims.snapshotFor(draft) !== undefined,
    add: (draft, standIn) => {
      const old = this.claims.snapshotFor(draft) as Snapshot;
      const { element } = old;
      const isSameUri =
        draft.uri === undefined
          ? old.rule.name.prefix === draft.rule.name.prefix
          : draft.uri === element.getNamespaceURI();
      const isRenamed = !draft.rule.wildcard && !(isSameUri && element.getName() === standIn.getName());
      this.moves.push({ element, standIn, isRenamed });
      this.unplanned.push([old, draft]);
    },
  };

  constructor(
    root: Snapshot,
    draft: Draft,
    private readonly claims: Claims,
  ) {
    this.prints = new Fingerprints(claims.identityOf);
    this.xmlProblems = new XmlProblems(root.element);
    this.unplanned.push([root, draft]);
    for (const [old, wanted] of this.unplanned) {
      if (this.prints.of(old) === this.prints.of(wanted)) continue;
      if (wanted.rule.wildcard) this.wildcard(old, wanted);
      else this.element(old, wanted);
    }
  }

  carryOut(): boolean {
    this.xmlProblems.throwIfAny();
    this.valueProblems.throwIfAny();
    for (const edit of [...this.edits, prepareMoves(this.moves)]) edit();
    return this.edits.length > 0;
  }

  private wildcard({ element, slots }: Snapshot, draft: Draft): void {
    if (slots[0] === draft.slots[0]) return;
    const { inherited } = new TopScope(element.getParent() ?? element, this.valueProblems);
    const wanted = parseWildcard(draft, inherited, this.valueProblems);
    for (const edit of wanted ? patch(element, wanted) : []) this.edits.push(edit);
  }

  private element(former: Snapshot, draft: Draft): void {
    const { element } = former;
    const own = new ElementEdits(element, draft, this.valueProblems);
    const old = this.retype(former, draft, own);
    const arrangements: Arrangement[] = [];
    const changesText = JSON.stringify(old.gaps) !== JSON.stringify(draft.gaps);
    let changesContent = changesText;
    let mixed: Arrangement | undefined;
    for (const [index, member] of draft.rule.shape.layout.members.entries()) {
      const isSame = this.isSame(member, index, old, draft);
      changesContent ||= !isSame && !holdsAttributes(member);
      if (holdsElements(member)) {
        const [before, after] = [childrenIn(old, index), childrenIn(draft, index)];
        arrangements.push(isSame ? unchanged(before) : this.children(old, member, before, after));
        if (member.isMixed) mixed = arrangements.at(-1);
      } else if (!isSame && holdsValue(member)) {
        own.value(member, draft.slots[index] as string | null);
      } else if (!isSame) {
        own.otherAttributes(old.slots[index], draft.slots[index]);
      }
    }
    own.nil(old.isNil, changesContent);
    if (changesText) own.declareMentioned(draft.gaps ?? []);
    for (const edit of own.finish()) this.edits.push(edit);

    const changesChildren = arrangements.some(
      ({ wanted, staying, removed, leaving }) => wanted.length > staying.size || removed.length + leaving > 0,
    );
    if (changesChildren) this.edits.push(() => arrange(element, arrangements));
    if (mixed && (changesText || changesChildren))
      this.edits.push(() => replaceGaps(element, mixed.wanted, draft.gaps));
  }

  private isSame(member: Member, index: number, old: Snapshot, draft: Draft): boolean {
    const [before = null, after = null] = [old.slots[index], draft.slots[index]];
    if (after === null && member.whenAbsent === 'keep') return true;
    // In a nil element, content that equals a default has to go too.
    if (draft.isNil && !holdsAttributes(member)) return before === null;
    if (isNull(draft)) return true;
    return this.prints.ofSlot(member, before) === this.prints.ofSlot(member, after);
  }

  /** The element as the draft's rule sees it. What only its former rule binds is gone from the value, and so goes. */
  private retype(former: Snapshot, draft: Draft, own: ElementEdits): Snapshot {
    if (former.rule === draft.rule) return former;
    const [was, is] = [former.rule.variant, draft.rule.variant];
    if (was?.name !== is?.name && !isNull(draft)) own.type();
    if (former.rule.shape === draft.rule.shape) return former;
    const old = snapshotOf(former.element, draft.rule, draft.declared);
    const childrenOf = ({ slots }: Snapshot): Snapshot[] => slots.flatMap((slot) => (Array.isArray(slot) ? slot : []));
    const kept = new Set(childrenOf(old).map(({ element }) => element));
    for (const child of childrenOf(former)) {
      const isGone = !kept.has(child.element) && this.claims.identityOf(child) === undefined;
      if (isGone) this.edits.push(() => child.element.detach());
    }
    own.dropUnbound(former);
    return old;
  }

  private children(parent: Snapshot, member: ElementMember, olds: Snapshot[], drafts: Draft[]): Arrangement {
    // To keep one of the two would be a guess, and would lose the other.
    if (holdsOneElement(member) && olds.length > 1) this.xmlProblems.repeatedChild(olds, member, parent.declared);
    const { identityOf } = this.claims;
    const [before, after] = [withoutMovers(olds, drafts, identityOf), withoutMovers(drafts, olds, identityOf)];
    const { origins, staying } = align(before, after, identityOf, member.itemKey, this.prints);
    const partners = new Map(after.map((draft, index) => [draft, before[origins[index] ?? -1]]));
    const wanted = drafts.map((draft) => {
      const old = partners.get(draft);
      if (old) this.unplanned.push([old, draft]);
      else if (identityOf(draft) === undefined) this.added.push(draft);
      return old?.element ?? build(draft, parent.element, this.valueProblems, this.standIns);
    });
    const kept = new Set(wanted);
    const removed = before.filter(({ element }) => !kept.has(element));
    for (const old of removed) this.removed.push(old);
    return {
      wanted,
      staying: new Set(before.filter((_, index) => staying.has(index)).map(({ element }) => element)),
      removed: removed.map(({ element }) => element),
      leaving: olds.length - before.length,
    };
  }
}

/** The items of one side of a list, less those that are known to be in another list or of another name on the other. */
function withoutMovers<T extends Outline>(
  items: readonly T[],
  others: readonly Outline[],
  identityOf: (outline: Outline) => number | undefined,
): T[] {
  const rules = new Map(others.map((other) => [identityOf(other), baseOf(other.rule)]));
  return items.filter((item) => identityOf(item) === undefined || rules.get(identityOf(item)) === baseOf(item.rule));
}

function unchanged(snapshots: readonly Snapshot[]): Arrangement {
  const wanted = snapshots.map(({ element }) => element);
  return { wanted, staying: new Set(wanted), removed: [], leaving: 0 };
}
