// Finds the element at the end of a path, or creates what is missing of it.
import { DOCUMENT_NODE, TEXT_NODE, trimSpace } from '@xmlwright/base';
import { XmlTreeError } from '../errors.js';
import { newAttribute, newData } from './build.js';
import { createElement, insertNodes } from './children.js';
import { appendAttribute, insertChild } from './mutate.js';
import { attributeName, findAttribute, findElement, findElements } from './names.js';
import { isElement, type RawElement, type RawNode, topOf } from './raw.js';
import { scopeAt } from './scope.js';
import { deepText } from './text.js';
import { toText } from './verify.js';

export interface PathName {
  readonly name: string;
  readonly uri: string | undefined;
}

/** The value at the end of `children`, then `attribute`. With neither, it is the element's own. */
export interface Key {
  readonly children: readonly PathName[];
  readonly attribute: PathName | null;
  /** A number equals any spelling of itself, as in XPath. */
  readonly value: string | number;
}

export interface Step extends PathName {
  readonly keys: readonly Key[];
}

export interface ElementPath {
  readonly source: string;
  readonly isAbsolute: boolean;
  readonly steps: readonly Step[];
}

/** Adds nothing unless all of the path can be created. */
export function makePath(context: RawNode, path: ElementPath): RawElement {
  const { steps, isAbsolute } = path;
  const start = isAbsolute ? topOf(context) : context;
  const isFromTop = isAbsolute || start.nodeType === DOCUMENT_NODE;
  // A path of plain names from an element takes the first child of each name, as dom4j's does.
  const takesFirst = !isFromTop && steps.every(({ keys }) => keys.length === 0);
  let reached = [start];
  for (const [index, step] of steps.entries()) {
    const isTop = index === 0 && isFromTop;
    const found =
      isTop && isElement(start) ? [start].filter((top) => isTopStep(top, step)) : follow(reached, step, takesFirst);
    if (found.length > 0) reached = found;
    else if (isTop && (isElement(start) || findElements(start, undefined, undefined).length > 0))
      throw otherRoot(start, path);
    else {
      const parent = reached.find((node) => findElement(node.firstChild, step.name, step.uri)) ?? reached[0];
      return create(parent as RawNode, steps.slice(index), path);
    }
  }
  return reached[0] as RawElement;
}

function follow(parents: readonly RawNode[], { name, uri, keys }: Step, takesFirst = false): RawElement[] {
  if (!takesFirst)
    return parents.flatMap((parent) => findElements(parent, name, uri).filter((child) => hasKeys(child, keys)));
  const first = findElement((parents[0] as RawNode).firstChild, name, uri);
  return first ? [first] : [];
}

const isTopStep = (top: RawElement, { name, keys }: Step): boolean => top.tagName === name && hasKeys(top, keys);

const hasKeys = (element: RawElement, keys: readonly Key[]): boolean => keys.every((key) => hasKey(element, key, 0));

function hasKey(element: RawElement, key: Key, depth: number): boolean {
  const { attribute, value } = key;
  const child = key.children[depth];
  if (child) return findElements(element, child.name, child.uri).some((inner) => hasKey(inner, key, depth + 1));
  const text = attribute ? findAttribute(element, attribute.name, attribute.uri)?.value : deepText(element);
  if (text === undefined || typeof value === 'string') return text === value;
  return trimSpace(text) !== '' && Number(text) === value;
}

/** Builds the steps apart from the tree, and adds them in one move. */
function create(parent: RawNode, steps: readonly Step[], path: ElementPath): RawElement {
  for (const { value } of steps.flatMap(({ keys }) => keys)) toText(value, `a value in ${path.source}`, parent);
  const [first, ...rest] = steps as [Step, ...Step[]];
  const top = createElement(parent, first.name, first.uri);
  top.carriedScope = scopeAt(parent);
  const made = [addKeys(top, first.keys)];
  for (const step of rest) {
    const outer = made.at(-1) as RawElement;
    made.push(follow([outer], step)[0] ?? addKeys(addChild(outer, step), step.keys));
  }
  const unmet = steps.find(({ keys }, index) => !hasKeys(made[index] as RawElement, keys));
  if (unmet) {
    throw new XmlTreeError(
      'INVALID_NAME',
      `${path.source} cannot be created: no new <${unmet.name}> meets all that it asks`,
    );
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
  for (const key of keys) {
    if (hasKey(element, key, 0)) continue;
    const { children, attribute, value } = key;
    let holder = element;
    for (const [depth, child] of children.entries()) {
      const takesText = !attribute && depth === children.length - 1;
      holder = (takesText ? null : findElement(holder.firstChild, child.name, child.uri)) ?? addChild(holder, child);
    }
    const text = String(value);
    if (attribute) appendAttribute(holder, newAttribute(attributeName(holder, attribute.name, attribute.uri), text));
    else if (text !== '') insertChild(holder, newData(TEXT_NODE, text), null);
  }
  return element;
}

function otherRoot(top: RawNode, { source }: ElementPath): XmlTreeError {
  const root = isElement(top) ? top : findElements(top, undefined, undefined)[0];
  const reason = `its first step must match the root element, which is <${root?.tagName}>`;
  return new XmlTreeError('MULTIPLE_ROOTS', `${source} cannot be created: ${reason}`);
}
