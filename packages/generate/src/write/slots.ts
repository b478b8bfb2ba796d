// Turns a content model into a row of properties that keeps the order of any valid content.
import { ANY_TYPE, builtIn } from '../built-ins.js';
import { type ElementDeclaration, keyOf, type Particle, type Wildcard } from '../components.js';
import { takes, unionOf } from '../wildcards.js';

/** What becomes one property. */
export interface Slot {
  /** The elements that it takes, each of another name. */
  readonly elements: readonly ElementDeclaration[];
  readonly wildcard: Wildcard | null;
  /** With these, an item is a run of elements, and these are its properties. */
  readonly parts: readonly Slot[] | null;
  readonly isOptional: boolean;
  readonly repeats: boolean;
  /** The name of the group or the substitution group that it is. */
  readonly name: string | null;
  readonly documentation: string;
}

const known = new WeakMap<Particle, readonly Slot[]>();

export const slotsOf = (particles: readonly Particle[]): readonly Slot[] => joinRivals(particles.flatMap(slotsOfOne));

/** One array for all that some slots take. */
export function joined(slots: readonly Slot[]): Slot {
  const elements = new Map<string, ElementDeclaration>();
  for (const element of slots.flatMap((slot) => slot.elements)) {
    const key = keyOf(element.name);
    elements.set(key, widened(elements.get(key) ?? element, element));
  }
  const wildcards = slots.flatMap(({ wildcard }) => wildcard ?? []);
  return {
    elements: [...elements.values()],
    wildcard: wildcards.length === 0 ? null : wildcards.reduce(unionOf),
    parts: null,
    isOptional: slots.every(({ isOptional }) => isOptional),
    repeats: true,
    name: slots.every(({ name }) => name === slots[0]?.name) ? (slots[0]?.name ?? null) : null,
    documentation: '',
  };
}

/** A declaration that takes all that two of one name do. XML Schema forbids their types to differ, but some do. */
function widened(a: ElementDeclaration, b: ElementDeclaration): ElementDeclaration {
  const common = a.type.kind === 'simple' && b.type.kind === 'simple' ? builtIn('string') : ANY_TYPE;
  const type = a.type === b.type ? a.type : common;
  const isNillable = a.isNillable || b.isNillable;
  const defaultValue = a.defaultValue ?? b.defaultValue;
  const isWider = type !== a.type || isNillable !== a.isNillable || defaultValue !== a.defaultValue;
  return isWider ? { ...a, type, isNillable, defaultValue, isGlobal: false } : a;
}

function slotsOfOne(particle: Particle): readonly Slot[] {
  const done = known.get(particle);
  if (done) return done;
  const { term, isOptional, repeats, documentation } = particle;
  const once = slotsOfTerm(term);
  const slots = repeats && once.length > 1 ? [repeated(once)] : once;
  const result = slots.map((slot) => ({
    ...slot,
    isOptional: slot.isOptional || isOptional,
    repeats: slot.repeats || repeats,
    name: (slots.length === 1 && 'particles' in term ? term.name : null) ?? slot.name,
    documentation: (slots.length === 1 && documentation) || slot.documentation,
  }));
  known.set(particle, result);
  return result;
}

function slotsOfTerm(term: Particle['term']): readonly Slot[] {
  const single = {
    elements: [],
    wildcard: null,
    parts: null,
    isOptional: false,
    repeats: false,
    name: null,
    documentation: '',
  };
  if (term.kind === 'wildcard') return [{ ...single, wildcard: term }];
  if (term.kind === 'element') {
    const family = [term];
    for (const { substitutes } of family) family.push(...substitutes);
    const elements = family.filter(({ isAbstract }) => !isAbstract);
    return elements.length === 0
      ? []
      : [{ ...single, elements, name: term.name.local, documentation: term.documentation }];
  }
  return term.kind === 'choice' ? chosen(term.particles.map(slotsOfOne)) : slotsOf(term.particles);
}

/** Runs can be told apart where each has to have some element. Otherwise the elements are listed as they come. */
function repeated(slots: readonly Slot[]): Slot {
  const all = joined(slots);
  return all.isOptional || all.wildcard ? all : { ...all, parts: slots };
}

function chosen(branches: readonly (readonly Slot[])[]): readonly Slot[] {
  const slots = branches.flat();
  if (slots.length > 0 && branches.every(({ length }) => length <= 1) && !slots.some(({ repeats }) => repeats)) {
    const isOptional = slots.length < branches.length || slots.some((slot) => slot.isOptional);
    return [{ ...(slots.length === 1 ? (slots[0] as Slot) : joined(slots)), repeats: false, isOptional }];
  }
  return joinRivals(interleave(branches));
}

/** One row that has each of the alternative rows in order, and what they share once if their orders agree. */
function interleave(branches: readonly (readonly Slot[])[]): Slot[] {
  const rests = branches.map((branch) => [...branch]);
  const isStillAhead = (slot: Slot): boolean =>
    rests.some((rest) => rest.some((other, at) => at > 0 && isAlike(other, slot)));
  const row: Slot[] = [];
  for (;;) {
    const heads = rests.flatMap((rest) => rest.slice(0, 1));
    const next = heads.find((head) => !isStillAhead(head)) ?? heads[0];
    if (!next) return row;
    const twins = rests.flatMap((rest) => (rest[0] && isAlike(rest[0], next) ? rest.splice(0, 1) : []));
    row.push({
      ...next,
      elements: joined(twins).elements,
      isOptional: twins.length < branches.length || twins.some(({ isOptional }) => isOptional),
      repeats: twins.some(({ repeats }) => repeats),
    });
  }
}

const isNamesake = (a: ElementDeclaration, b: ElementDeclaration | undefined): boolean =>
  a.name.local === b?.name.local && a.name.uri === b.name.uri;

const isAlike = (a: Slot, b: Slot): boolean =>
  a.parts === b.parts &&
  a.elements.length === b.elements.length &&
  a.elements.every((element, at) => isNamesake(element, b.elements[at])) &&
  JSON.stringify(a.wildcard) === JSON.stringify(b.wildcard);

/** Where a later slot could take an earlier one's element, they and all between them become one array. */
function joinRivals(slots: readonly Slot[]): Slot[] {
  const row: Slot[] = [];
  for (const slot of slots) {
    let last = slot;
    for (let at = rivalIn(row, last); at >= 0; at = rivalIn(row, last)) last = joined([...row.splice(at), last]);
    row.push(last);
  }
  return row;
}

/** A wildcard after an element is no rival, since reading goes by position there. */
function rivalIn(row: readonly Slot[], slot: Slot): number {
  return row.findIndex(({ elements, wildcard }) =>
    slot.elements.some(
      (element) =>
        (wildcard && takes(wildcard, element.name.uri)) || elements.some((other) => isNamesake(element, other)),
    ),
  );
}
