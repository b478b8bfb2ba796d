// The changes to one existing element's attributes and text.

import { isBlank, skipSpace, trimSpace } from '@xmlwright/base';
import { type Edit, type ReferenceKeeper, replaceText } from '@xmlwright/reconcile';
import type { Element } from 'xmlwright';
import { isNull, unpackAttributes } from '../model/outline.js';
import { holdsText, type ValueMember } from '../model/rules.js';
import { nameOfKey } from '../model/wildcard.js';
import { type DeclaredName, XSI_NIL, XSI_TYPE } from '../names.js';
import { findAttribute, findBoundAttributes, findNil } from '../read/match.js';
import type { Snapshot } from '../read/snapshot.js';
import type { ValueProblems } from '../report.js';
import { boolean } from '../values/simple.js';
import { canonical, type ValueType } from '../values/value-type.js';
import type { Draft } from '../write/draft.js';
import { Prefixes, TopScope } from '../write/prefixes.js';

export class ElementEdits {
  private readonly edits: Edit[] = [];
  private readonly scope: TopScope;
  private readonly prefixes: Prefixes;

  constructor(
    private readonly element: Element,
    private readonly draft: Draft,
    problems: ValueProblems,
    private readonly references: ReferenceKeeper,
  ) {
    this.scope = new TopScope(element, problems);
    this.prefixes = new Prefixes(this.scope, draft, { isNew: false });
  }

  /** The edits, preceded by the namespace declarations that they need. */
  finish(): Edit[] {
    const declare = (prefix: string, uri: string) => () => this.element.addNamespace(prefix, uri);
    return [...Array.from(this.scope.added, ([prefix, uri]) => declare(prefix, uri)), ...this.edits];
  }

  value(member: ValueMember, slot: string | null): void {
    const text = slot === null ? null : this.prefixes.spellValue(member, slot);
    if (member.from === 'attribute') {
      this.attribute(member.name, text);
      return;
    }
    const old = this.element.getText();
    const padded = withPadding(text ?? '', old, member.type);
    if (padded === old) return;
    this.edits.push(() => replaceText(this.element, padded));
    const keepReferences = this.references.prepareText(this.element, padded);
    if (keepReferences) this.edits.push(keepReferences);
  }

  otherAttributes(oldSlot: unknown, slot: unknown): void {
    const [before, after] = [unpackAttributes(oldSlot), unpackAttributes(slot)];
    for (const key of before.keys()) if (!after.has(key)) this.attribute(nameOfKey(key), null);
    for (const [key, text] of after) {
      if (before.get(key) === text) continue;
      this.prefixes.declarePrefixesIn(text);
      this.attribute(nameOfKey(key), text);
    }
  }

  declarePrefixesIn(texts: readonly string[]): void {
    for (const text of texts) this.prefixes.declarePrefixesIn(text);
  }

  /** An element that is given content loses `xsi:nil="true"`, even if its binding is not nillable. */
  nil(wasNil: boolean, changesContent: boolean): void {
    const nil = findNil(this.element);
    if (this.draft.isNil) {
      if (!wasNil) this.attribute(XSI_NIL, 'true');
    } else if (nil && (wasNil || changesContent) && canonical(boolean, nil.getValue()) !== 'false') {
      this.edits.push(() => nil.detach());
    }
  }

  type(): void {
    this.attribute(XSI_TYPE, this.prefixes.spellType());
  }

  /** Removes the attributes and text that the element's former rule binds and its new one does not. */
  dropUnbound(former: Snapshot): void {
    const kept = new Set(findBoundAttributes(this.element, this.draft.rule, this.draft.declared));
    for (const attribute of findBoundAttributes(this.element, former.rule, former.declared)) {
      if (!kept.has(attribute) && !isNull(this.draft)) this.edits.push(() => attribute.detach());
    }
    const [hadText, hasText] = [former, this.draft].map(({ rule }) => rule.model.compiled.members.some(holdsText));
    if (hadText && !hasText) this.edits.push(() => replaceText(this.element, ''));
  }

  private attribute(name: DeclaredName, text: string | null): void {
    const existing = findAttribute(this.element, name, this.draft.declared);
    if (text !== null) this.references.checkAttribute(text, existing);
    if (existing) {
      this.edits.push(() => (text === null ? existing.detach() : existing.setValue(text)));
    } else if (text !== null) {
      const { qualified, uri } = this.prefixes.ofAttribute(name);
      this.edits.push(() => this.element.setAttribute(qualified, text, uri));
    }
  }
}

/** `text` inside the whitespace that surrounded the old text, if that does not change its meaning. */
function withPadding(text: string, old: string, type: ValueType<unknown>): string {
  if (text === '' || isBlank(old)) return text;
  const start = skipSpace(old, 0);
  const padded = old.slice(0, start) + text + old.slice(start + trimSpace(old).length);
  return padded !== text && canonical(type, padded) === text ? padded : text;
}
