// makeElement: finds the element at the end of a path, or creates the part of the path that is missing.
import { checkOptions, DOCUMENT_NODE, ELEMENT_NODE, type OptionNames, TEXT_NODE } from '@xmlwright/base';
import { selectNodes, type XPath } from '@xmlwright/xpath';
import { createElement, insertNodes } from '../dom/edits/children.js';
import { appendAttribute, insertChild } from '../dom/edits/mutate.js';
import { newAttribute, newData } from '../dom/nodes/build.js';
import { attributeName } from '../dom/nodes/names.js';
import { childOfType, isElement, type RawElement, type RawNode, topOf } from '../dom/nodes/raw.js';
import { scopeAt } from '../dom/nodes/scope.js';
import { toText } from '../dom/nodes/verify.js';
import { findAttribute, findElement } from '../dom/search/names.js';
import { XmlTreeError } from '../errors.js';
import { type ElementPath, type PathKey, type PathName, type PathStep, readPath } from './path-steps.js';
import { Placement, type PlacementOptions } from './placement.js';
import { HOST, XPATH_OPTIONS, type XPathOptions } from './query.js';

/** XPath's options for the path of `makeElement`, and where the last step goes if it is missing. */
export interface MakeElementOptions extends XPathOptions, PlacementOptions {}

const MAKE_ELEMENT_OPTIONS: OptionNames<MakeElementOptions> = { ...XPATH_OPTIONS, before: true, sortedBy: true };

const select = (context: RawNode, xpath: string, { options }: ElementPath): RawElement[] =>
  selectNodes(xpath, context, options, HOST) as RawElement[];

/** Adds nothing unless all of the path can be created. */
export function makePath(context: RawNode, source: string | XPath, given: MakeElementOptions | undefined): RawElement {
  const options = checkOptions(given ?? {}, MAKE_ELEMENT_OPTIONS);
  const path = readPath(source, options);
  const placement = new Placement({ ...options, namespaces: path.options.namespaces });
  const { steps } = path;
  const isFromTop = path.isAbsolute || context.nodeType === DOCUMENT_NODE;
  let reached = [isFromTop ? topOf(context) : context];
  // A path of plain names from an element takes the first child of each name, as dom4j's does.
  const takesFirst = !isFromTop && steps.every(({ keys }) => keys.length === 0);
  for (const [index, step] of steps.entries()) {
    const childNamed = (parent: RawNode): RawElement | null => findElement(parent.firstChild, step.name, step.uri);
    const found = reached.flatMap((parent) => {
      if (index === 0 && isFromTop) return rootFor(parent, step, path) ?? [];
      return takesFirst ? (childNamed(parent) ?? []) : select(parent, step.xpath, path);
    });
    if (found.length === 0) return create((reached.find(childNamed) ?? reached[0]) as RawNode, index, path, placement);
    reached = found;
  }
  return reached[0] as RawElement;
}

/** The root element, which the first step must match, or `null` for a document that has none yet. */
function rootFor(top: RawNode, { xpath }: PathStep, path: ElementPath): RawElement | null {
  const root = isElement(top) ? top : (childOfType(top, ELEMENT_NODE) as RawElement | null);
  if (!root || select(root, `self::${xpath}`, path).length > 0) return root;
  const reason = `its first step must match the root element, which is <${root.tagName}>`;
  throw new XmlTreeError('MULTIPLE_ROOTS', `${path.source} cannot be created: ${reason}`);
}

/** Builds the steps from `index` on outside the tree, and then inserts them all at once. */
function create(parent: RawNode, index: number, path: ElementPath, placement: Placement): RawElement {
  const steps = path.steps.slice(index);
  for (const { value } of steps.flatMap(({ keys }) => keys)) toText(value, `a value in ${path.source}`, parent);
  const made: RawElement[] = [];
  let afterTop: RawNode | null = null;
  for (const step of steps) {
    const outer = made.at(-1);
    // A key of the previous step may have made this element already.
    const existing = outer?.firstChild && select(outer, step.xpath, path)[0];
    const element = existing ?? createElement(outer ?? parent, step.name, step.uri);
    made.push(element);
    if (existing) continue;
    element.carriedScope = scopeAt(outer ?? parent);
    addKeys(element, step.keys);
    const next = step === steps.at(-1) ? placement.nextSiblingFor(element, outer ?? parent) : null;
    if (outer) insertNodes(outer, [element], next);
    else afterTop = next;
  }
  const unmet = steps.find(
    ({ keys, xpath }, at) => keys.length > 0 && select(made[at] as RawElement, `self::${xpath}`, path).length === 0,
  );
  if (unmet) {
    const reason = `no new <${unmet.name}> meets all that it asks`;
    throw new XmlTreeError('INVALID_NAME', `${path.source} cannot be created: ${reason}`);
  }
  insertNodes(parent, made.slice(0, 1), afterTop);
  return made.at(-1) as RawElement;
}

function addChild(parent: RawElement, { name, uri }: PathName): RawElement {
  const child = createElement(parent, name, uri);
  insertChild(parent, child, null);
  return child;
}

function addKeys(element: RawElement, keys: readonly PathKey[]): void {
  for (const { children, attribute, value } of keys) {
    let owner = element;
    for (const [depth, child] of children.entries()) {
      const takesText = !attribute && depth === children.length - 1;
      owner = (takesText ? null : findElement(owner.firstChild, child.name, child.uri)) ?? addChild(owner, child);
    }
    if (!attribute) {
      if (value !== '') insertChild(owner, newData(TEXT_NODE, value), null);
    } else if (!findAttribute(owner, attribute.name, attribute.uri)) {
      appendAttribute(owner, newAttribute(attributeName(owner, attribute.name, attribute.uri), value));
    }
  }
}
