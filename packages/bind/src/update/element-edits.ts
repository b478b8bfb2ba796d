// The changes to one existing element's attributes and text.
import type { Element } from 'xmlwright';
import { type Name, XSI_NIL, XSI_TYPE } from '../model/names.js';
import { holdsText, type ValueMember } from '../model/shape.js';
import { findAttribute, findBoundAttributes, findNil } from '../read/match.js';
import { boolean } from '../values/simple.js';
import { canonical } from '../values/value-type.js';
import { type Draft, isNull, type Snapshot, unpackAttributes } from '../write/outline.js';
import { Prefixes, TopScope } from '../write/prefixes.js';
import { nameOfKey, spellType, spellValue } from '../write/spell.js';
import type { ValueProblems } from '../write/value-problems.js';
import type { Edit } from './arrange.js';
import { replaceText, withPadding } from './text.js';

export class ElementEdits {
  private readonly edits: Edit[] = [];
  private readonly scope: TopScope;
  private readonly prefixes: Prefixes;

  constructor(
    private readonly element: Element,
    private readonly draft: Draft,
    problems: ValueProblems,
  ) {
    this.scope = new TopScope(element, problems);
    this.prefixes = new Prefixes(this.scope, draft, { isNew: false });
  }

  /** All the edits, after the declarations that they need. */
  finish(): Edit[] {
    const declarations = [...this.scope.added].map(
      ([prefix, uri]): Edit =>
        () =>
          this.element.addNamespace(prefix, uri),
    );
    return [...declarations, ...this.edits];
  }

  value(member: ValueMember, slot: string | null): void {
    const text = slot === null ? null : spellValue(this.draft, member, slot, this.prefixes);
    if (member.from === 'attribute') {
      this.attribute(member.name, text);
      return;
    }
    const old = this.element.getText();
    const padded = withPadding(text ?? '', old, member.type);
    if (padded !== old) this.edits.push(() => replaceText(this.element, padded));
  }

  otherAttributes(oldSlot: unknown, slot: unknown): void {
    const [before, after] = [unpackAttributes(oldSlot), unpackAttributes(slot)];
    for (const key of before.keys()) if (!after.has(key)) this.attribute(nameOfKey(key), null);
    for (const [key, text] of after) {
      if (before.get(key) === text) continue;
      this.prefixes.declareMentioned(text);
      this.attribute(nameOfKey(key), text);
    }
  }

  declareMentioned(texts: readonly string[]): void {
    for (const text of texts) this.prefixes.declareMentioned(text);
  }

  /** Even where the binding is not nillable, an element that is given content must stop saying that it has none. */
  nil(wasNil: boolean, changesContent: boolean): void {
    const nil = findNil(this.element);
    if (this.draft.isNil) {
      if (!wasNil) this.attribute(XSI_NIL, 'true');
    } else if (nil && (wasNil || changesContent) && canonical(boolean, nil.getValue()) !== 'false') {
      this.edits.push(() => nil.detach());
    }
  }

  type(): void {
    this.attribute(XSI_TYPE, spellType(this.draft, this.prefixes));
  }

  /** Removes the attributes and text that the element's former rule binds and its new one does not. */
  dropUnbound(former: Snapshot): void {
    const kept = new Set(findBoundAttributes(this.element, this.draft.rule, this.draft.declared));
    for (const attribute of findBoundAttributes(this.element, former.rule, former.declared)) {
      if (!kept.has(attribute) && !isNull(this.draft)) this.edits.push(() => attribute.detach());
    }
    const [hadText, hasText] = [former, this.draft].map(({ rule }) => rule.shape.layout.members.some(holdsText));
    if (hadText && !hasText) this.edits.push(() => replaceText(this.element, ''));
  }

  private attribute(name: Name, text: string | null): void {
    const existing = findAttribute(this.element, name, this.draft.declared);
    if (existing) {
      this.edits.push(() => (text === null ? existing.detach() : existing.setValue(text)));
    } else if (text !== null) {
      const { qualified, uri } = this.prefixes.ofAttribute(name);
      this.edits.push(() => this.element.setAttribute(qualified, text, uri));
    }
  }
}
