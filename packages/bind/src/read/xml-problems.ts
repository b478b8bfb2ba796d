import type { Attribute, BindProblem, Element } from 'xmlwright';
import type { ElementMember, ElementRule } from '../model/rules.js';
import { describeWildcard } from '../model/wildcard.js';
import { type DeclaredName, elementUri, NO_PREFIXES, type PrefixMap } from '../names.js';
import { either, type Mismatch, mismatch, problemsError, wrongValue } from '../report.js';
import { matchesRoot } from './match.js';

const MAX_NAMES_SHOWN = 8;

/** Collects the problems in one element and its descendants. */
export class XmlProblems {
  private readonly problems: BindProblem[] = [];
  private paths: Map<Element, string> | null = null;

  /** The property that is being read, or `null` if properties are not tracked. */
  property: string | null;

  constructor(
    private readonly top: Element,
    tracksProperties = false,
  ) {
    this.property = tracksProperties ? '' : null;
  }

  get isEmpty(): boolean {
    return this.problems.length === 0;
  }

  add(element: Element, what: Mismatch, attribute: Attribute | null = null): void {
    const path = this.pathOf(element) + (attribute ? `/@${attribute.getQualifiedName()}` : '');
    const location = attribute?.getLocation() ?? element.getLocation();
    this.problems.push({
      path,
      property: this.property,
      line: location?.line ?? null,
      column: location?.column ?? null,
      ...what,
    });
  }

  /** The first of `rules` that fits the top element, a wildcard last. Throws if there is none. */
  requireRoot(rules: readonly ElementRule[]): ElementRule {
    const { top } = this;
    const fitting = rules.filter((rule) => matchesRoot(top, rule));
    const rule = fitting.find(({ wildcard }) => !wildcard) ?? fitting[0];
    if (rule) return rule;
    const sameNamed = rules.filter(({ name }) => name.local === top.getName());
    const isPinned = rules.some(({ name }) => name.uri !== undefined);
    const actual = tag(top.getQualifiedName(), isPinned ? top.getNamespaceURI() : undefined);
    this.add(top, mismatch(tagsOf({ rules: sameNamed.length > 0 ? sameNamed : rules }, NO_PREFIXES), actual));
    throw problemsError('INVALID_XML', this.problems);
  }

  wrongType(element: Element, { subtypes }: ElementRule, type: Attribute | null): void {
    const expected = `an xsi:type of ${either([...(subtypes?.values() ?? [])].map(({ name }) => name.qualified))}`;
    this.add(element, type ? wrongValue(expected, type.getValue()) : mismatch(expected, 'none'), type);
  }

  incompleteSequence(first: Element, member: ElementMember, declared: PrefixMap): void {
    this.add(first, mismatch(`${tagsOf(member, declared)} in the sequence that starts here`, 'none in its place'));
  }

  missingAttribute(element: Element, name: DeclaredName): void {
    const present = element.getAttributes().map((attribute) => attribute.getQualifiedName());
    this.add(element, mismatch(`an attribute ${name.qualified}`, only(present, 'no attributes')));
  }

  missingChild(element: Element, member: ElementMember, declared: PrefixMap): void {
    const isNearMiss = (child: Element): boolean => member.rules.some(({ name }) => name.local === child.getName());
    const present = element
      .getChildren()
      .map((child) => tag(child.getQualifiedName(), isNearMiss(child) ? child.getNamespaceURI() : undefined));
    this.add(element, mismatch(`a child ${tagsOf(member, declared)}`, only(present, 'no child elements')));
  }

  repeatedChild(matches: readonly { element: Element }[], member: ElementMember, declared: PrefixMap): void {
    this.add(matches[1]?.element as Element, mismatch(`one ${tagsOf(member, declared)}`, String(matches.length)));
  }

  throwIfAny(): void {
    if (this.isEmpty) return;
    this.problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
    throw problemsError('INVALID_XML', this.problems, this.property !== null);
  }

  /** `getUniquePath` counts siblings and ancestors on every call, which many problems would make quadratic. */
  private pathOf(element: Element): string {
    this.paths ??= new Map([[this.top, this.top.getUniquePath()]]);
    const parents: Element[] = [];
    for (let at = element; !this.paths.has(at); parents.push(at)) at = at.getParent() as Element;
    for (const parent of parents.reverse()) addChildPaths(parent, this.paths);
    return this.paths.get(element) as string;
  }
}

function addChildPaths(parent: Element, paths: Map<Element, string>): void {
  const sameNamed = new Map<string, Element[]>();
  for (const child of parent.getChildren()) {
    const key = child.getNamespacePrefix() ? `${child.getName()} ${child.getNamespaceURI()}` : child.getName();
    const group = sameNamed.get(key);
    if (group) group.push(child);
    else sameNamed.set(key, [child]);
  }
  for (const group of sameNamed.values()) {
    for (const [index, child] of group.entries()) {
      paths.set(child, `${paths.get(parent)}/${child.getQualifiedName()}${group.length > 1 ? `[${index + 1}]` : ''}`);
    }
  }
}

const tag = (name: string, uri: string | undefined): string =>
  uri === undefined ? `<${name}>` : `<${name}> in ${uri || 'no namespace'}`;

function tagsOf({ rules }: Pick<ElementMember, 'rules'>, declared: PrefixMap): string {
  const tags = rules.map(({ name, wildcard }) =>
    wildcard ? `element ${describeWildcard(wildcard)}` : tag(name.qualified, elementUri(name, declared)),
  );
  return either([...new Set(tags)]);
}

function only(names: readonly string[], none: string): string {
  const distinct = [...new Set(names)];
  if (distinct.length === 0) return none;
  return `only ${distinct.slice(0, MAX_NAMES_SHOWN).join(', ')}${distinct.length > MAX_NAMES_SHOWN ? ', …' : ''}`;
}
