// Finds the children and attributes that a binding declares. Names are matched as the tree's own methods match them.

import { allowsNamespace, isBlank, type NamespaceConstraint, XSI_NAMESPACE } from '@xmlwright/base';
import type { Attribute, Element } from 'xmlwright';
import {
  type AttributesMember,
  type ChildCandidate,
  type CompiledModel,
  type ElementMember,
  type ElementRule,
  holdsOneElement,
  type Member,
  type ValueMember,
} from '../model/rules.js';
import {
  attributeUri,
  type DeclaredName,
  elementUri,
  type PrefixMap,
  SCHEMA_LOCATIONS,
  XSI_NIL,
  XSI_TYPE,
} from '../names.js';
import { qName } from '../values/q-name.js';
import { accepts } from '../values/value-type.js';

export interface ChildMatch {
  readonly element: Element;
  rule: ElementRule;
}

/** For each member, by index, the children that it binds. */
type ChildMatches = (ChildMatch[] | undefined)[];

const NO_MATCHES: ChildMatches = [];
const NO_CANDIDATES: readonly ChildCandidate[] = [];

export function matchChildren(
  parent: Element,
  compiled: CompiledModel,
  declared: PrefixMap,
  unknown?: Element[],
): ChildMatches {
  const { members, candidates, wildcards } = compiled;
  if (candidates.size === 0 && wildcards.length === 0 && !unknown) return NO_MATCHES;
  const matches: ChildMatches = new Array(members.length);
  const names = new ChildNames(parent, declared);
  const hasRoom = ({ memberIndex }: ChildCandidate): boolean =>
    (matches[memberIndex]?.length ?? 0) < elementLimits(members[memberIndex] as ElementMember).max;
  let reached = 0;
  for (const element of parent.getChildren()) {
    let found: ChildCandidate | undefined;
    for (const candidate of candidates.get(element.getName()) ?? NO_CANDIDATES) {
      if (!names.fits(element, candidate.rule)) continue;
      found = candidate;
      break;
    }
    const isPassed = compiled.isOrdered && found !== undefined && found.memberIndex < reached;
    if (wildcards.length > 0 && (!found || isPassed || !hasRoom(found))) {
      // Wildcards are told apart by their places among the other members.
      const fitting = wildcards.filter(({ rule }) => names.fits(element, rule));
      const open = fitting.filter(hasRoom);
      const ahead = open.find(({ memberIndex }) => memberIndex >= reached);
      found = ahead ?? (found && hasRoom(found) ? found : (open.at(-1) ?? found ?? fitting.at(-1)));
    }
    if (!found) {
      unknown?.push(element);
      continue;
    }
    reached = found.memberIndex;
    const earlier = matches[reached];
    const match = { element, rule: found.rule };
    if (earlier) earlier.push(match);
    else matches[reached] = [match];
  }
  if (compiled.isOrdered && wildcards.length > 0) supplyRequiredWildcards(compiled, matches, names);
  return matches;
}

/** How many elements a member takes. The counts of a sequence are of items, and so say nothing here. */
function elementLimits(member: ElementMember): { min: number; max: number } {
  if (holdsOneElement(member)) return { min: Number(member.whenAbsent === 'fail'), max: 1 };
  return member.sequence ? { min: 0, max: Infinity } : { min: member.min ?? 0, max: member.max ?? Infinity };
}

/** A list takes all the elements that it can, so it gives back its last ones where a later wildcard needs them. */
function supplyRequiredWildcards(
  { members, wildcards }: CompiledModel,
  matches: ChildMatches,
  names: ChildNames,
): void {
  for (const { memberIndex } of wildcards.toReversed()) {
    const member = members[memberIndex] as ElementMember;
    while ((matches[memberIndex]?.length ?? 0) < elementLimits(member).min) {
      const from = matches.findLastIndex((found, index) => found !== undefined && index < memberIndex);
      const [giver, spare = []] = [members[from] as ElementMember, matches[from]];
      const element = spare.at(-1)?.element;
      const rule = element && ruleIn(member, element, names);
      if (!rule || giver.sequence || spare.length <= elementLimits(giver).min) break;
      spare.pop();
      if (spare.length === 0) matches[from] = undefined;
      matches[memberIndex] = [{ element, rule }, ...(matches[memberIndex] ?? [])];
    }
  }
}

/** The rule of a member that fits an element. A rule with its name is preferred to a wildcard. */
export const ruleIn = ({ rules }: ElementMember, element: Element, names: ChildNames): ElementRule | undefined =>
  rules.find((rule) => !rule.wildcard && names.fits(element, rule)) ?? rules.find((rule) => names.fits(element, rule));

/** Tests the names of one element's children. */
export class ChildNames {
  private found: Map<DeclaredName, Set<Element>> | null = null;

  constructor(
    private readonly parent: Element,
    private readonly declared: PrefixMap,
  ) {}

  fits(child: Element, { name, wildcard }: ElementRule): boolean {
    if (wildcard) return allowsNamespace(wildcard, child.getNamespaceURI());
    if (child.getName() !== name.local) return false;
    const uri = elementUri(name, this.declared);
    if (uri !== undefined) return child.getNamespaceURI() === uri;
    return name.prefix === '' ? child.getNamespacePrefix() === '' : this.hasPrefixed(name, child);
  }

  /** Matches a name whose prefix takes its meaning from the file. */
  private hasPrefixed(name: DeclaredName, child: Element): boolean {
    const { parent } = this;
    if (parent.getNamespacePrefix() === name.prefix) return child.getNamespaceURI() === parent.getNamespaceURI();
    this.found ??= new Map();
    const children = this.found.get(name) ?? new Set(parent.getChildren(name.qualified));
    this.found.set(name, children);
    return children.has(child);
  }
}

export function matchesRoot(element: Element, { name, isType, wildcard }: ElementRule): boolean {
  if (isType) return true;
  if (wildcard) return allowsNamespace(wildcard, element.getNamespaceURI());
  if (element.getName() !== name.local) return false;
  if (name.uri !== undefined) return element.getNamespaceURI() === name.uri;
  if (element.getNamespacePrefix() === name.prefix) return true;
  return name.prefix !== '' && element.getNamespacesInScope()[name.prefix] === element.getNamespaceURI();
}

export const findAttribute = (element: Element, name: DeclaredName, declared: PrefixMap): Attribute | null =>
  element.getAttribute(name.qualified, attributeUri(name, declared));

export const findNil = (element: Element): Attribute | null => element.getAttribute(XSI_NIL.local, XSI_NIL.uri);

export const findType = (element: Element): Attribute | null => element.getAttribute(XSI_TYPE.local, XSI_TYPE.uri);

/** The key of the subtype that an `xsi:type` names, or `null` if it names none of them. */
export function findSubtype(element: Element, type: string, rule: ElementRule, declared: PrefixMap): string | null {
  if (!accepts(qName, type, element)) return null;
  const { namespace, localName } = qName.parse(type, element);
  for (const [key, { name }] of rule.subtypes ?? []) {
    if (name.local === localName && (elementUri(name, declared) ?? namespace) === namespace) return key;
  }
  return null;
}

/** The text that a member binds, or `null` if it is absent. */
export function findText(element: Element, member: ValueMember, declared: PrefixMap): string | null {
  if (member.from === 'attribute') {
    return element.getAttributeValue(member.name.qualified, attributeUri(member.name, declared));
  }
  const text = element.getText();
  if (member.whenAbsent === 'fail') return text;
  return text === '' || (isBlank(text) && !accepts(member.type, text)) ? null : text;
}

/** The attributes that are left for `anyAttributes`. */
export function findOtherAttributes(
  element: Element,
  rule: ElementRule,
  { wildcard }: AttributesMember,
  declared: PrefixMap,
): Attribute[] {
  return element.getAttributes().filter((attribute) => {
    const [uri, local] = [attribute.getNamespaceURI(), attribute.getName()];
    const isBound = (member: Member): boolean =>
      member.from === 'attribute' &&
      member.name.local === local &&
      findAttribute(element, member.name, declared) === attribute;
    return allowsAttribute(wildcard, uri, local) && !rule.model.compiled.members.some(isBound);
  });
}

export function findBoundAttributes(element: Element, rule: ElementRule, declared: PrefixMap): Attribute[] {
  return rule.model.compiled.members.flatMap((member) => {
    if (member.from === 'attributes') return findOtherAttributes(element, rule, member, declared);
    return (member.from === 'attribute' && findAttribute(element, member.name, declared)) || [];
  });
}

/** XML Schema's own attributes never match a wildcard. */
export const allowsAttribute = (wildcard: NamespaceConstraint, uri: string, local: string): boolean =>
  allowsNamespace(wildcard, uri) && !(uri === XSI_NAMESPACE && ['nil', 'type', ...SCHEMA_LOCATIONS].includes(local));
