// Finds the parts of an element that a binding declares, by core's rule for names.

import { isBlank } from '@xmlwright/base';
import type { Attribute, Element } from 'xmlwright';
import { attributeUri, type Declared, elementUri, type Name, XSI_NIL } from '../model/names.js';
import type { Layout, Rule, ValueMember } from '../model/shape.js';
import { accepts } from '../values/value-type.js';

export interface Match {
  readonly element: Element;
  readonly rule: Rule;
  /** The object that it was read as, if it was. */
  object: object | null;
}

/** For each member, by index, the children that it binds. */
export type Matches = (Match[] | undefined)[];

export function matchChildren(parent: Element, layout: Layout, declared: Declared, unknown?: Element[]): Matches {
  const matches: Matches = new Array(layout.members.length);
  if (layout.candidates.size === 0 && !unknown) return matches;
  const prefixed = new PrefixedChildren(parent);
  for (const element of parent.getChildren()) {
    let isKnown = false;
    for (const { rule, memberIndex } of layout.candidates.get(element.getName()) ?? []) {
      const uri = elementUri(rule.name, declared);
      if (uri !== undefined) isKnown = element.getNamespaceURI() === uri;
      else isKnown = rule.name.prefix === '' ? element.getNamespacePrefix() === '' : prefixed.has(rule.name, element);
      if (!isKnown) continue;
      const earlier = matches[memberIndex];
      const match = { element, rule, object: null };
      if (earlier) earlier.push(match);
      else matches[memberIndex] = [match];
      break;
    }
    if (!isKnown) unknown?.push(element);
  }
  return matches;
}

/** Matches names whose prefix takes its meaning from the file. */
class PrefixedChildren {
  private found: Map<Name, Set<Element>> | null = null;

  constructor(private readonly parent: Element) {}

  has(name: Name, child: Element): boolean {
    const { parent } = this;
    if (parent.getNamespacePrefix() === name.prefix) return child.getNamespaceURI() === parent.getNamespaceURI();
    this.found ??= new Map();
    const children = this.found.get(name) ?? new Set(parent.getChildren(name.qualified));
    this.found.set(name, children);
    return children.has(child);
  }
}

export function matchesRoot(element: Element, name: Name): boolean {
  if (element.getName() !== name.local) return false;
  if (name.uri !== undefined) return element.getNamespaceURI() === name.uri;
  if (element.getNamespacePrefix() === name.prefix) return true;
  return name.prefix !== '' && element.getNamespacesInScope()[name.prefix] === element.getNamespaceURI();
}

export const findAttribute = (element: Element, name: Name, declared: Declared): Attribute | null =>
  element.getAttribute(name.qualified, attributeUri(name, declared));

export const findNil = (element: Element): Attribute | null => element.getAttribute(XSI_NIL.local, XSI_NIL.uri);

/** The text that a member binds, or `null` if it is absent. */
export function findText(element: Element, member: ValueMember, declared: Declared): string | null {
  if (member.from === 'attribute') {
    return element.getAttributeValue(member.name.qualified, attributeUri(member.name, declared));
  }
  const text = element.getText();
  if (member.whenAbsent === 'fail') return text;
  return text === '' || (isBlank(text) && !accepts(member.type, text)) ? null : text;
}
