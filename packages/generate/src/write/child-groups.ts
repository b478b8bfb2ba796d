// Turns a content model into a list of properties that keeps the order of any valid content.

import { allowsNamespace } from '@xmlwright/base';
import { ANY_TYPE, builtIn } from '../built-ins.js';
import { type ElementDeclaration, keyOf, type Particle, unionOf, type Wildcard } from '../components.js';

/** The child elements that become one property. */
export interface ChildGroup {
  /** The elements, which all have different names. */
  readonly elements: readonly ElementDeclaration[];
  readonly wildcard: Wildcard | null;
  /** Set for a repeating sequence. Each item is then an object, and these are its properties. */
  readonly parts: readonly ChildGroup[] | null;
  /** Whether the property is an array. */
  readonly repeats: boolean;
  /** Bounds on the number of items. Where groups have been merged, valid content may not reach them. */
  readonly min: number;
  readonly max: number;
  /** How many of the first items may belong to the wildcard. */
  readonly wildcardReach: number;
  /** The name of the `xs:group` or the substitution group that it comes from. */
  readonly name: string | null;
  readonly documentation: string;
}

const known = new WeakMap<Particle, readonly ChildGroup[]>();

export const childGroupsOf = (particles: readonly Particle[]): readonly ChildGroup[] =>
  joinOverlapping(particles.flatMap(groupsOfParticle));

/** Merges several groups into one array. */
export function joined(groups: readonly ChildGroup[]): ChildGroup {
  const elements = new Map<string, ElementDeclaration>();
  for (const element of groups.flatMap((group) => group.elements)) {
    const key = keyOf(element.name);
    elements.set(key, widened(elements.get(key) ?? element, element));
  }
  const wildcards = groups.flatMap(({ wildcard }) => wildcard ?? []);
  let [max, wildcardReach] = [0, 0];
  for (const group of groups) {
    if (group.wildcard) wildcardReach = max + group.wildcardReach;
    // The bounds of a sequence count its items, and not their elements.
    max += group.parts ? Infinity : group.max;
  }
  return {
    elements: [...elements.values()],
    wildcard: wildcards.length === 0 ? null : wildcards.reduce(unionOf),
    parts: null,
    min: groups.reduce((sum, { min }) => sum + min, 0),
    max,
    wildcardReach,
    repeats: true,
    name: groups.every(({ name }) => name === groups[0]?.name) ? (groups[0]?.name ?? null) : null,
    documentation: '',
  };
}

/**
 * A declaration that accepts both of two elements of one name. XML Schema forbids their types to differ, but real
 * schemas do it.
 */
function widened(a: ElementDeclaration, b: ElementDeclaration): ElementDeclaration {
  const common = a.type.kind === 'simple' && b.type.kind === 'simple' ? builtIn('string') : ANY_TYPE;
  const type = a.type === b.type ? a.type : common;
  const isNillable = a.isNillable || b.isNillable;
  const defaultValue = a.defaultValue ?? b.defaultValue;
  const isFixed = a.isFixed && b.isFixed && a.defaultValue === b.defaultValue;
  const isWider =
    type !== a.type || isNillable !== a.isNillable || defaultValue !== a.defaultValue || isFixed !== a.isFixed;
  return isWider ? { ...a, type, isNillable, defaultValue, isFixed, isGlobal: false } : a;
}

function groupsOfParticle(particle: Particle): readonly ChildGroup[] {
  const done = known.get(particle);
  if (done) return done;
  const { term, min, max, documentation } = particle;
  const once = groupsOfTerm(term);
  const groups = max > 1 && once.length > 1 ? [repeated(once)] : once;
  const result = groups.map((group) => ({
    ...group,
    repeats: group.repeats || max > 1,
    min: group.parts?.some((part) => absorbsNextItem(part, group.parts ?? []))
      ? Math.min(group.min * min, 1)
      : group.min * min,
    max: group.max * max,
    wildcardReach: group.wildcard && max > 1 ? group.max * (max - 1) + group.wildcardReach : group.wildcardReach,
    name: (groups.length === 1 && 'particles' in term ? term.name : null) ?? group.name,
    documentation: (groups.length === 1 && documentation) || group.documentation,
  }));
  known.set(particle, result);
  return result;
}

function groupsOfTerm(term: Particle['term']): readonly ChildGroup[] {
  const single = {
    elements: [],
    wildcard: null,
    parts: null,
    min: 1,
    max: 1,
    wildcardReach: 0,
    repeats: false,
    name: null,
    documentation: '',
  };
  if (term.kind === 'wildcard') return [{ ...single, wildcard: term, wildcardReach: 1 }];
  if (term.kind === 'element') {
    const family = [term];
    for (const { substitutes } of family) family.push(...substitutes);
    const elements = family.filter(({ isAbstract }) => !isAbstract);
    return elements.length === 0
      ? []
      : [{ ...single, elements, name: term.name.local, documentation: term.documentation }];
  }
  return term.kind === 'choice' ? chosen(term.particles.map(groupsOfParticle)) : childGroupsOf(term.particles);
}

/**
 * The items of a repeating sequence can be told apart if each must have some element. Otherwise the elements form one
 * flat list.
 */
function repeated(groups: readonly ChildGroup[]): ChildGroup {
  const all = joined(groups);
  if (all.min === 0 || all.wildcard) return all;
  const parts = groups.map((part) => (absorbsNextItem(part, groups) ? { ...part, max: Infinity } : part));
  return { ...all, parts, min: 1, max: 1 };
}

/** Whether a list can end one item of a sequence and start the next. Reading then merges the two items. */
const absorbsNextItem = (part: ChildGroup, parts: readonly ChildGroup[]): boolean =>
  part.repeats && parts.every((other) => other === part || other.min === 0);

function chosen(branches: readonly (readonly ChildGroup[])[]): readonly ChildGroup[] {
  const groups = branches.flat();
  if (groups.length > 0 && branches.every(({ length }) => length <= 1) && !groups.some(({ repeats }) => repeats)) {
    const group = groups.length === 1 ? (groups[0] as ChildGroup) : joined(groups);
    return [{ ...group, ...boundsOfEither(groups, branches.length) }];
  }
  return joinOverlapping(interleave(branches));
}

/**
 * Merges the branches of a choice into one list that keeps the order of each. A group that they share is listed once.
 */
function interleave(branches: readonly (readonly ChildGroup[])[]): ChildGroup[] {
  const rests = branches.map((branch) => [...branch]);
  const isStillAhead = (group: ChildGroup): boolean =>
    rests.some((rest) => rest.some((other, at) => at > 0 && isAlike(other, group)));
  const row: ChildGroup[] = [];
  for (;;) {
    const heads = rests.flatMap((rest) => rest.slice(0, 1));
    const next = heads.find((head) => !isStillAhead(head)) ?? heads[0];
    if (!next) return row;
    const alike = rests.flatMap((rest) => (rest[0] && isAlike(rest[0], next) ? rest.splice(0, 1) : []));
    row.push({ ...next, elements: joined(alike).elements, ...boundsOfEither(alike, branches.length) });
  }
}

/** The bounds of one property for some alternatives. A branch that has none of them counts as empty. */
const boundsOfEither = (
  groups: readonly ChildGroup[],
  branchCount: number,
): Pick<ChildGroup, 'repeats' | 'min' | 'max' | 'wildcardReach'> => ({
  repeats: groups.some(({ repeats }) => repeats),
  min: groups.length < branchCount ? 0 : Math.min(...groups.map(({ min }) => min)),
  max: Math.max(...groups.map(({ max }) => max)),
  wildcardReach: Math.max(...groups.map(({ wildcardReach }) => wildcardReach)),
});

const isSameName = (a: ElementDeclaration, b: ElementDeclaration | undefined): boolean =>
  a.name.local === b?.name.local && a.name.uri === b.name.uri;

const isAlike = (a: ChildGroup, b: ChildGroup): boolean =>
  a.parts === b.parts &&
  a.elements.length === b.elements.length &&
  a.elements.every((element, at) => isSameName(element, b.elements[at])) &&
  JSON.stringify(a.wildcard) === JSON.stringify(b.wildcard);

/** If two groups could match the same element, they and all the groups between them become one array. */
function joinOverlapping(groups: readonly ChildGroup[]): ChildGroup[] {
  const row: ChildGroup[] = [];
  for (const group of groups) {
    let last = group;
    for (let at = firstOverlapIn(row, last); at >= 0; at = firstOverlapIn(row, last))
      last = joined([...row.splice(at), last]);
    row.push(last);
  }
  return row;
}

/** A wildcard after an element does not overlap it, since reading tells them apart by position. */
function firstOverlapIn(row: readonly ChildGroup[], group: ChildGroup): number {
  return row.findIndex(({ elements, wildcard }) =>
    group.elements.some(
      (element) =>
        (wildcard && allowsNamespace(wildcard, element.name.uri)) ||
        elements.some((other) => isSameName(element, other)),
    ),
  );
}
