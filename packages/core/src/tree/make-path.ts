// Finds the element at the end of a path, or creates what is missing of it.
import { DOCUMENT_NODE, ELEMENT_NODE, TEXT_NODE } from '@xmlwright/base';
import { selectNodes } from '@xmlwright/xpath';
import { createElement, insertNodes } from '../dom/edits/children.js';
import { appendAttribute, insertChild } from '../dom/edits/mutate.js';
import { newAttribute, newData } from '../dom/nodes/build.js';
import { childOfType, isElement, type RawElement, type RawNode, topOf } from '../dom/nodes/raw.js';
import { scopeAt } from '../dom/nodes/scope.js';
import { toText } from '../dom/nodes/verify.js';
import { attributeName, findAttribute, findElement } from '../dom/search/names.js';
import { XmlTreeError } from '../errors.js';
import type { ElementPath, Key, PathName, Step } from './path-steps.js';
import { HOST } from './wrap.js';

const select = (context: RawNode, test: string, { options }: ElementPath): RawElement[] =>
  selectNodes(test, context, options, HOST) as RawElement[];

/** Adds nothing unless all of the path can be created. */
export function makePath(context: RawNode, path: ElementPath): RawElement {
  const { steps } = path;
  const isFromTop = path.isAbsolute || context.nodeType === DOCUMENT_NODE;
  let reached = [isFromTop ? topOf(context) : context];
  // A path of plain names from an element takes the first child of each name, as dom4j's does.
  const takesFirst = !isFromTop && steps.every(({ keys }) => keys.length === 0);
  for (const [index, step] of steps.entries()) {
    const childNamed = (parent: RawNode): RawElement | null => findElement(parent.firstChild, step.name, step.uri);
    const found = reached.flatMap((parent) => {
      if (index === 0 && isFromTop) return rootFor(parent, step, path) ?? [];
      return takesFirst ? (childNamed(parent) ?? []) : select(parent, step.test, path);
    });
    if (found.length === 0) return create((reached.find(childNamed) ?? reached[0]) as RawNode, index, path);
    reached = found;
  }
  return reached[0] as RawElement;
}

/** `null` for a document that has no root yet. */
function rootFor(top: RawNode, { test }: Step, path: ElementPath): RawElement | null {
  const root = isElement(top) ? top : (childOfType(top, ELEMENT_NODE) as RawElement | null);
  if (!root || select(root, `self::${test}`, path).length > 0) return root;
  const reason = `its first step must match the root element, which is <${root.tagName}>`;
  throw new XmlTreeError('MULTIPLE_ROOTS', `${path.source} cannot be created: ${reason}`);
}

/** Builds the steps from `index` on apart from the tree, and adds them in one move. */
function create(parent: RawNode, index: number, path: ElementPath): RawElement {
  const steps = path.steps.slice(index);
  for (const { value } of steps.flatMap(({ keys }) => keys)) toText(value, `a value in ${path.source}`, parent);
  const [first, ...rest] = steps as [Step, ...Step[]];
  const top = createElement(parent, first.name, first.uri);
  top.carriedScope = scopeAt(parent);
  const made = [addKeys(top, first.keys)];
  for (const step of rest) {
    const outer = made.at(-1) as RawElement;
    // A key of the step before may have made it.
    const known = outer.firstChild && select(outer, step.test, path)[0];
    made.push(known ?? addKeys(addChild(outer, step), step.keys));
  }
  const unmet = steps.find(
    ({ keys, test }, at) => keys.length > 0 && select(made[at] as RawElement, `self::${test}`, path).length === 0,
  );
  if (unmet) {
    const reason = `no new <${unmet.name}> meets all that it asks`;
    throw new XmlTreeError('INVALID_NAME', `${path.source} cannot be created: ${reason}`);
  }
  insertNodes(parent, [top], null);
  return made.at(-1) as RawElement;
}

function addChild(parent: RawElement, { name, uri }: PathName): RawElement {
  const child = createElement(parent, name, uri);
  insertChild(parent, child, null);
  return child;
}

function addKeys(element: RawElement, keys: readonly Key[]): RawElement {
  for (const { children, attribute, value } of keys) {
    let holder = element;
    for (const [depth, child] of children.entries()) {
      const takesText = !attribute && depth === children.length - 1;
      holder = (takesText ? null : findElement(holder.firstChild, child.name, child.uri)) ?? addChild(holder, child);
    }
    if (!attribute) {
      if (value !== '') insertChild(holder, newData(TEXT_NODE, value), null);
    } else if (!findAttribute(holder, attribute.name, attribute.uri)) {
      appendAttribute(holder, newAttribute(attributeName(holder, attribute.name, attribute.uri), value));
    }
  }
  return element;
}
