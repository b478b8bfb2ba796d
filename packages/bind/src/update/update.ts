// What `@xmlwright/reconcile` needs to know of bindings: how their outlines are described, compared and built.
import {
  type ChildList,
  type Description,
  type EditPlan,
  type Planner,
  type Property,
  patchElement,
  planEdits,
  type ReferenceKeeper,
} from '@xmlwright/reconcile';
import type { Element } from 'xmlwright';
import { childrenIn, isNull, type Outline, outlinesIn } from '../model/outline.js';
import {
  baseOf,
  type ContentModel,
  type ElementRule,
  holdsAttributes,
  holdsElements,
  holdsOneElement,
  holdsValue,
  type Member,
} from '../model/rules.js';
import { startTagOf } from '../read/content.js';
import { type Snapshot, snapshotOf, snapshotOfRoot } from '../read/snapshot.js';
import { XmlProblems } from '../read/xml-problems.js';
import { ValueProblems } from '../report.js';
import { detailsOf } from '../values/value-type.js';
import { build, type Placeholders, parseWildcard } from '../write/build.js';
import { type Draft, defaultSlotOf, draftOf } from '../write/draft.js';
import { referenceKeeperFor } from '../write/notes.js';
import { TopScope } from '../write/prefixes.js';
import { ElementEdits } from './element-edits.js';

/** Everything that can fail, the user's `parse` and `print` included, happens before the first edit. */
export function update(root: Element, rules: readonly ElementRule[], value: unknown, validate: boolean): boolean {
  const xmlProblems = new XmlProblems(root);
  const current = xmlProblems.requireRoot(rules);
  let usedTypes: Set<ContentModel> | undefined;
  const wasUsed = (type: ContentModel): boolean => {
    usedTypes ??= new Set(outlinesIn(snapshotOfRoot(root, current)).map(({ rule }) => rule.model));
    return usedTypes.has(type);
  };
  const draft = draftOf(rules, value, { validate, wasUsed });
  const snapshot = snapshotOfRoot(root, xmlProblems.requireRoot([baseOf(draft.rule)]));
  const edits = planEdits<Snapshot, Draft>(
    snapshot,
    draft,
    describe,
    (plan) => new BindingPlanner(root, plan, referenceKeeperFor(draft, value, root)),
  );
  for (const edit of edits) edit();
  return edits.length > 0;
}

function describe<T extends Outline>(outline: T): Description<T> {
  const { rule, slots, isNil, texts } = outline;
  const kind = baseOf(rule);
  const [name, type] = [rule.name.local, rule.model.isBare ? undefined : kind.model];
  if (rule.wildcard) {
    const xml = slots[0] as string;
    return { name, kind, type, properties: [{ key: '', value: startTagOf(xml).name }], rest: xml };
  }
  const properties: Property<T>[] = [];
  const { members } = rule.model.compiled;
  for (let index = 0; index < members.length; index++) {
    const value = slots[index];
    const member = members[index] as Member;
    if (value === null || value === undefined || (isNull(outline) && holdsAttributes(member))) continue;
    properties.push({
      key: member.key,
      value,
      defaultValue: defaultSlotOf(member) as string | T[] | undefined,
      isEnumerated: holdsValue(member) && detailsOf(member.type).isEnumerated === true,
      list: member.from === 'children' ? member : undefined,
      itemKey: holdsElements(member) ? member.itemKey : undefined,
    });
  }
  return { name, kind, type, properties, rest: `${isNil} ${rule.variant?.key} ${texts && JSON.stringify(texts)}` };
}

class BindingPlanner implements Planner<Snapshot, Draft>, Placeholders {
  private readonly xmlProblems: XmlProblems;
  private readonly valueProblems = new ValueProblems();

  constructor(
    root: Element,
    private readonly plan: EditPlan<Snapshot, Draft>,
    private readonly references: ReferenceKeeper,
  ) {
    this.xmlProblems = new XmlProblems(root);
  }

  compare(old: Snapshot, draft: Draft): void {
    if (draft.rule.wildcard) this.compareWildcard(old, draft);
    else this.compareElement(old, draft);
  }

  build(draft: Draft, parent: Element): Element {
    return build(draft, parent, this.valueProblems, this.references, this);
  }

  throwIfInvalid(): void {
    this.xmlProblems.throwIfAny();
    this.valueProblems.throwIfAny();
    this.references.throwIfAny();
  }

  needsPlaceholder(draft: Draft): boolean {
    return this.plan.matchFor(draft) !== undefined;
  }

  addPlaceholder(draft: Draft, placeholder: Element): void {
    const { element, rule } = this.plan.matchFor(draft) as Snapshot;
    const isSameUri =
      draft.uri === undefined ? rule.name.prefix === draft.rule.name.prefix : draft.uri === element.getNamespaceURI();
    const isSameName = isSameUri && element.getName() === placeholder.getName();
    this.plan.move(draft, placeholder, !draft.rule.wildcard && !isSameName);
  }

  private compareWildcard({ element, slots }: Snapshot, draft: Draft): void {
    if (slots[0] === draft.slots[0]) return;
    const { inherited } = new TopScope(element.getParent() ?? element, this.valueProblems);
    const wanted = parseWildcard(draft, inherited, this.valueProblems, this.references);
    for (const edit of wanted ? patchElement(element, wanted) : []) this.plan.add(edit);
  }

  private compareElement(former: Snapshot, draft: Draft): void {
    const own = new ElementEdits(former.element, draft, this.valueProblems, this.references);
    const old = this.retype(former, draft, own);
    const lists: ChildList<Snapshot, Draft>[] = [];
    const changesText = JSON.stringify(old.texts) !== JSON.stringify(draft.texts);
    let changesContent = changesText;
    let isMixed = false;
    for (const [index, member] of draft.rule.model.compiled.members.entries()) {
      const isUnchanged = this.isSame(member, index, old, draft);
      changesContent ||= !isUnchanged && !holdsAttributes(member);
      if (holdsElements(member)) {
        const before = childrenIn(old, index);
        // To keep one of two would be a guess, and would lose the other.
        if (!isUnchanged && holdsOneElement(member) && before.length > 1) {
          this.xmlProblems.repeatedChild(before, member, old.declared);
        }
        lists.push({ before, after: childrenIn(draft, index), itemKey: member.itemKey, isUnchanged });
        isMixed ||= member.isMixed === true;
      } else if (!isUnchanged && holdsValue(member)) {
        own.value(member, draft.slots[index] as string | null);
      } else if (!isUnchanged) {
        own.otherAttributes(old.slots[index], draft.slots[index]);
      }
    }
    own.nil(old.isNil, changesContent);
    if (changesText) own.declarePrefixesIn(draft.texts ?? []);
    const keepReferences = changesText && this.references.prepareText(old.element, draft.texts?.join(' ') ?? '');
    for (const edit of own.finish()) this.plan.add(edit);
    this.plan.arrange(
      old.element,
      lists,
      isMixed ? { texts: draft.texts ?? [], isUnchanged: !changesText } : undefined,
    );
    if (keepReferences) this.plan.add(keepReferences);
  }

  private isSame(member: Member, index: number, old: Snapshot, draft: Draft): boolean {
    const [before = null, after = null] = [old.slots[index], draft.slots[index]];
    if (after === null && (before === null || member.whenAbsent === 'keep')) return true;
    // In a nil element, content that equals a default has to go too.
    if (draft.isNil && !holdsAttributes(member)) return before === null;
    if (isNull(draft)) return true;
    // The description of an element that was read as `null` leaves out its attributes.
    return this.plan.isSame(isNull(old) ? { ...old, isNil: false } : old, draft, member.key);
  }

  /** The element as the draft's rule sees it. Content that only its former rule binds is removed. */
  private retype(former: Snapshot, draft: Draft, own: ElementEdits): Snapshot {
    if (former.rule === draft.rule) return former;
    const [was, is] = [former.rule.variant, draft.rule.variant];
    if (was?.name !== is?.name && !isNull(draft)) own.type();
    if (former.rule.model === draft.rule.model) return former;
    const old = snapshotOf(former.element, draft.rule, draft.declared);
    const childrenOf = ({ slots }: Snapshot): Snapshot[] => slots.flatMap((slot) => (Array.isArray(slot) ? slot : []));
    const kept = new Set(childrenOf(old).map(({ element }) => element));
    for (const child of childrenOf(former)) {
      if (!kept.has(child.element) && !this.plan.isMatched(child)) this.plan.add(() => child.element.detach());
    }
    own.dropUnbound(former);
    return old;
  }
}
