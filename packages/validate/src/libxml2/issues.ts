// Ties the errors of libxml2, which point into its own copy of a tree, to the elements of the caller's tree.
import { type Element, XmlError } from 'xmlwright';
import { issueAt, type ValidationIssue } from '../result.js';
import type { Diagnostic, Libxml2, Pointer } from './internals.js';

/** The depth at which libxml2's parser gives up. */
const PARSER_DEPTH = 2048;
const UNKNOWN_ID = /^Element (\S+): IDREFS? attribute (\S+) references an unknown ID "(.*)"$/;

export const errorsAmong = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  diagnostics.filter(({ isError }) => isError);

export const tooDeep = (limit: number): XmlError =>
  new XmlError('DOCUMENT_TOO_DEEP', `elements nest more than ${limit} deep, which is more than libxml2 can validate`);

/** The error for a well-formed tree that libxml2 gives no verdict on. */
export function noVerdict(diagnostics: readonly Diagnostic[]): XmlError {
  if (diagnostics.some(({ message }) => message.startsWith('Excessive depth'))) return tooDeep(PARSER_DEPTH);
  const reason = errorsAmong(diagnostics).at(-1)?.message ?? 'it gives no reason';
  return new XmlError('ENGINE_FAILED', `libxml2 cannot validate this document: ${reason}`);
}

/** `document` is libxml2's copy of `root`. An error outside all elements is put at the root. */
export function issuesOf(
  libxml2: Libxml2,
  document: Pointer,
  root: Element,
  errors: readonly Diagnostic[],
): ValidationIssue[] {
  const elementAt = elementFinder(libxml2, document, root);
  const referrerOf = referrerFinder(root);
  return errors.map(({ message, node }) => issueAt((node ? elementAt(node) : referrerOf(message)) ?? root, message));
}

/** Finds the element that is or holds a node of the copy, by its position among sibling elements. */
function elementFinder(libxml2: Libxml2, document: Pointer, root: Element): (node: Pointer) => Element | undefined {
  const elements = new Map(libxml2.childElements(document).map((pointer) => [pointer, root]));
  const parentsVisited = new Set<Pointer>();
  return (node) => {
    const path: Pointer[] = [];
    let parent = node;
    for (; parent && !elements.has(parent); parent = libxml2.parentOf(parent)) path.push(parent);
    let element = elements.get(parent);
    for (const child of path.reverse()) {
      if (element && !parentsVisited.has(parent)) {
        parentsVisited.add(parent);
        const children = element.getChildren();
        for (const [index, pointer] of libxml2.childElements(parent).entries())
          elements.set(pointer, children[index] ?? element);
      }
      if (!elements.has(child)) break;
      element = elements.get(child);
      parent = child;
    }
    return element;
  };
}

/** RELAX NG gives an element that refers to an unknown ID only by name. Each such element gets a message of its own. */
function referrerFinder(root: Element): (message: string) => Element | undefined {
  /** By the names of an element and its attribute, and then by ID: the elements not yet blamed, last first. */
  const referrers = new Map<string, Map<string, Element[]>>();
  const collect = (element: string, attribute: string): Map<string, Element[]> => {
    const byId = new Map<string, Element[]>();
    const path = 'descendant-or-self::*[local-name() = $element]/@*[local-name() = $attribute]';
    for (const reference of root.selectNodes(path, { variables: { element, attribute } }).reverse()) {
      for (const id of reference.getValue().split(/[ \t\r\n]+/)) {
        if (!byId.has(id)) byId.set(id, []);
        byId.get(id)?.push(reference.getParent() as Element);
      }
    }
    return byId;
  };
  return (message) => {
    const [, element, attribute = '', id = ''] = UNKNOWN_ID.exec(message) ?? [];
    if (element === undefined) return undefined;
    const names = `${element} ${attribute}`;
    if (!referrers.has(names)) referrers.set(names, collect(element, attribute));
    return referrers.get(names)?.get(id)?.pop();
  };
}
