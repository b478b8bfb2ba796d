// Evaluates a step with an index of values. The index only supplies candidates, which the step's own test then checks.
import { XmlError } from '@xmlwright/base';
import type { Environment } from '../context/environment.js';
import type { Axis, NodeFilter, Visit, Walk } from '../model/axes.js';
import type { DomNode } from '../model/dom.js';
import { type Indexes, type IndexKey, type NameTest, type NodeList, passesNameTest } from '../model/host.js';
import { type KeyForm, type KeyPart, valueSpec } from '../model/key-specs.js';
import { ANY_NAME } from '../model/namespaces.js';
import { isElement } from '../model/navigate.js';
import { stringValue } from '../model/string-value.js';
import { parseNumber, type Scalar } from '../model/values.js';
import { InvisibleDocument, realNode } from '../model/virtual-nodes.js';
import type { Step } from '../syntax/ast.js';
import { asValue, type Bind } from './closures.js';
import { scalarListOf, scalarOf } from './external.js';
import { type Key, type Requirement, requiredOfStep } from './keys.js';
import { resolveName } from './node-test.js';

type DownwardAxis = Axis & ('child' | 'descendant' | 'descendant-or-self');

/** A key with its names resolved and its values computed. */
interface BoundKey {
  readonly element: NameTest;
  readonly part: KeyPart;
  readonly form: KeyForm;
  readonly values: readonly IndexKey[];
  readonly levels: number;
  readonly isExact: boolean;
}

/** The elements that an index lists under one value of a key. */
interface IndexHit {
  readonly key: BoundKey;
  readonly elements: NodeList;
  /** Whether their ancestors on the step's level are in document order too. */
  readonly isOrdered: boolean;
}

/** With more candidates than this to sort, a search that can stop at its first match is the safer choice. */
const MOST_TO_SORT = 256;
const FEW_CHILDREN = 32;

/** Wraps `search`, the walk of a step without its positional predicates, so that an index replaces it if possible. */
export type LookUp = (
  step: { axis: Axis; accepts: NodeFilter; positional: readonly unknown[] },
  name: NameTest | null,
  search: Walk,
) => Walk;

/** The wrapped walk visits the same nodes, except that it may skip those that cannot add to the path's result. */
export function lookUpFor(steps: readonly Step[], index: number, env: Environment, bind: Bind): LookUp {
  const { indexes } = env.host;
  return ({ axis, accepts, positional }, name, search) => {
    if (!indexes || (axis !== 'child' && axis !== 'descendant' && axis !== 'descendant-or-self')) return search;
    let requirements: Requirement[] | undefined;
    let bound: { version: number | undefined; options: BoundKey[][] } | undefined;
    return (from, visit) => {
      const isPointless = requirements?.length === 0 || (axis === 'child' && hasOneCandidate(from, name));
      if (isPointless || !indexes.isWorthwhile(realNode(from))) return search(from, visit);
      requirements ??= requiredOfStep(steps, index, positional.length, env);
      // In a host language, the sought values change with its variables and with `current()`.
      if (bound === undefined || bound.version !== env.language?.version()) {
        bound = { options: bindRequirements(requirements, env, bind), version: env.language?.version() };
      }
      const found = fewestCandidates(bound.options, from, axis, indexes, env);
      if (found === null) return search(from, visit);
      const take: Visit = (node) => accepts(node) && visit(node);
      const [only] = found;
      if (found.length === 1 && only?.isOrdered) return visitInOrder(only, from, axis, take);
      if (countOf(found) > MOST_TO_SORT) return search(from, visit);
      return sortedCandidates(found, from, axis, indexes).some(take);
    };
  };
}

/** Whether at most one child can match, as for `r` in `/r/a[@id = 1]`. An index would only duplicate the next step's. */
function hasOneCandidate(parent: DomNode, name: NameTest | null): boolean {
  let children = 0;
  let named = 0;
  for (let child = parent.firstChild; child !== null; child = child.nextSibling) {
    if (isElement(child) && (name === null || passesNameTest(name, child))) named++;
    if (named > 1 || ++children > FEW_CHILDREN) return false;
  }
  return true;
}

function bindRequirements(requirements: readonly Requirement[], env: Environment, bind: Bind): BoundKey[][] {
  return requirements
    .map((requirement) => requirement.map((key) => bindKey(key, env, bind)))
    .filter((keys): keys is BoundKey[] => !keys.includes(null));
}

function bindKey(
  { element, part, conversion, levels, isExact, sought }: Key,
  env: Environment,
  bind: Bind,
): BoundKey | null {
  let values = soughtValues(sought, env, bind);
  if (values === null) return null;
  if (conversion === 'number') values = values.map((value) => (typeof value === 'string' ? parseNumber(value) : value));
  const isNumeric = typeof values[0] === 'number';
  // A missing node equals false(), and converts to ''.
  const isKey = (value: Scalar): value is IndexKey =>
    typeof value === (isNumeric ? 'number' : 'string') && (value !== '' || conversion === null);
  if (!values.every(isKey)) return null;
  return {
    element: element === null ? ANY_NAME : resolveName(element, env),
    part: part === null || part === 'text' ? part : resolveName(part, env),
    form: isNumeric ? 'number' : conversion === 'normalize-space' ? 'normalized' : 'text',
    values,
    levels,
    isExact,
  };
}

/** Gives `null` if the expression throws. That is an error only if the search without an index gets as far as it. */
function soughtValues(sought: Key['sought'], env: Environment, bind: Bind): Scalar[] | null {
  const list = scalarListOf(sought, env);
  if (list !== undefined) return list;
  try {
    const value = scalarOf(sought, env) ?? asValue(bind(sought, env))(env.context, 1, 1);
    return typeof value === 'object' ? value.map((node) => stringValue(node, env.host.deferred)) : [value];
  } catch (error) {
    if (error instanceof XmlError) return null;
    throw error;
  }
}

const countOf = (found: readonly IndexHit[]): number => found.reduce((sum, { elements }) => sum + elements.length, 0);

/** The index entries of the most selective requirement, or `null` if no requirement has an index yet. */
function fewestCandidates(
  options: readonly BoundKey[][],
  from: DomNode,
  axis: DownwardAxis,
  indexes: Indexes,
  env: Environment,
): IndexHit[] | null {
  let fewest: IndexHit[] | null = null;
  for (const keys of options) {
    let found: IndexHit[] | null = [];
    for (const key of keys) {
      const { element, part, form, levels, isExact } = key;
      const depth = axis === 'child' && isExact ? levels + 1 : null;
      const index = indexes.byKey(realNode(from), valueSpec(element, part, form, depth, env.host.deferred));
      if (index === null) found = null;
      for (const value of key.values) {
        const elements = index?.get(value);
        if (elements) found?.push({ key, elements, isOrdered: isExact && (levels === 0 || index?.isLevel === true) });
      }
    }
    if (found !== null && (fewest === null || countOf(found) < countOf(fewest))) fewest = found;
    if (fewest !== null && countOf(fewest) <= 1) break;
  }
  return fewest;
}

/** The node some levels above an element, or `null` if that is above `from`. */
function above(element: DomNode, levels: number, from: DomNode): DomNode | null {
  let node = element;
  for (let climbed = 0; climbed < levels; climbed++) {
    if (node === from) return null;
    // Only an invisible document is not its child's parent.
    node = node.parentNode ?? from;
  }
  return node;
}

function isOnAxis(node: DomNode, from: DomNode, axis: DownwardAxis): boolean {
  return axis === 'child' ? node.parentNode === from : node !== from || axis === 'descendant-or-self';
}

function visitInOrder({ key, elements }: IndexHit, from: DomNode, axis: DownwardAxis, visit: Visit): boolean {
  let previous: DomNode | null = null;
  return elements.some((element) => {
    const node = above(element, key.levels, from);
    if (node === null || node === previous) return false;
    previous = node;
    return isOnAxis(node, from, axis) && visit(node);
  });
}

function sortedCandidates(found: readonly IndexHit[], from: DomNode, axis: DownwardAxis, indexes: Indexes): DomNode[] {
  const nodes = new Set<DomNode>();
  for (const { key, elements } of found) {
    elements.some((element) => {
      let node = above(element, key.levels, from);
      for (; node !== null; node = key.isExact ? null : above(node, 1, from)) nodes.add(node);
      return false;
    });
  }
  const isBefore = (a: DomNode, b: DomNode): boolean =>
    a instanceof InvisibleDocument || (!(b instanceof InvisibleDocument) && indexes.precedes(a, b));
  return [...nodes].filter((node) => isOnAxis(node, from, axis)).sort((a, b) => (isBefore(a, b) ? -1 : 1));
}
