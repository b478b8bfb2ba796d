// What the editing commands do to a document.
import { compileXPath, type Document, type Element, type Node, type XPath, xml } from 'xmlwright';
import { splitAttributeStep } from '../attribute-step.js';
import { type XPathFlags, xpathOptions } from '../flag-values.js';
import { PlacedError, reasonOf } from '../messages.js';

/** Changes the nodes that an XPath selects, and returns how many it selected. */
export type Change = (doc: Document, xpath: XPath) => number;

interface SetFlags extends XPathFlags {
  readonly attribute?: string;
  readonly create?: boolean;
}

interface AddFlags {
  readonly before?: boolean;
  readonly after?: boolean;
  readonly first?: boolean;
}

export function set(path: string, value: string, flags: SetFlags): Change {
  const lastStep = flags.create ? splitAttributeStep(path) : null;
  if (lastStep && flags.attribute !== undefined)
    throw new Error('the path ends in an attribute, so leave out --attribute');
  const attribute = lastStep?.attribute ?? flags.attribute;
  const change = (node: Node): void => {
    if (attribute === undefined) setValue(node, value);
    else asElement(node, 'set --attribute').setAttribute(attribute, value, uriOf(attribute, flags));
  };
  if (!flags.create) return changeSelected(change);
  return (doc) => changeEach([doc.makeElement(lastStep?.owner ?? path, xpathOptions(flags))], change);
}

function setValue(node: Node, value: string): void {
  if (node.kind === 'document' || node.kind === 'namespace') throw new Error(`a ${node.kind} node cannot be set`);
  if (node.kind === 'element' && node.getChildren().length === 0) node.setValue(value);
  else node.setText(value);
}

export function add(markup: string, { before, after, first }: AddFlags): Change {
  // The argument is all markup, as the literal part of a template is.
  const fragment = xml(Object.assign([markup], { raw: [markup] }));
  return changeSelected((node) => {
    if (before || after) asChild(node, `add --${before ? 'before' : 'after'}`)[before ? 'before' : 'after'](fragment);
    else if (first) asElement(node, 'add --first').insertContent(0, fragment);
    else asElement(node, 'add').addContent(fragment);
  });
}

export function remove({ withComments }: { readonly withComments?: boolean }): Change {
  return (doc, xpath) => {
    const root = doc.getRootElement();
    const count = doc.removeAll(xpath, { withComments });
    if (!doc.hasRootElement()) throw new PlacedError('the root element cannot be removed', root.getLocation());
    return count;
  };
}

export function rename(name: string, flags: XPathFlags): Change {
  return changeSelected((node) => {
    if (node.kind !== 'element' && node.kind !== 'attribute') throw wrongKind(node, 'rename', 'elements or attributes');
    node.setName(name, uriOf(name, flags));
  });
}

export function sort(flags: XPathFlags & { readonly by?: readonly string[] }): Change {
  const by = (flags.by ?? ['name()']).map((key) => compileXPath(key, xpathOptions(flags)));
  return changeSelected((node) => {
    const parent = asElement(node, 'sort');
    const keys = new Map(parent.getChildren().map((child) => [child, by.map((key) => sortKey(child, key))]));
    parent.sortChildren((a, b) => compareKeys(keys.get(a) ?? [], keys.get(b) ?? []), { withComments: true });
  });
}

type SortKey = string | number;

/** What is not a number comes first, as what has no text does. */
function sortKey(element: Element, key: XPath): SortKey {
  const [first] = element.evaluate(key);
  if (typeof first !== 'number') return element.selectString(key);
  return Number.isNaN(first) ? -Infinity : first;
}

function compareKeys(a: readonly SortKey[], b: readonly SortKey[]): number {
  const at = a.findIndex((key, index) => key !== b[index]);
  if (at < 0) return 0;
  const [first, second] = [a[at], b[at]] as [SortKey, SortKey];
  if (typeof first !== typeof second) return typeof first === 'string' ? -1 : 1;
  return first < second ? -1 : 1;
}

/** What `--ns` says of a name's prefix. */
const uriOf = (name: string, { ns = {} }: XPathFlags): string | undefined =>
  Object.entries(ns).find(([prefix]) => name.startsWith(`${prefix}:`))?.[1];

const wrongKind = (node: Node, command: string, kinds: string): Error =>
  new Error(`${command} needs ${kinds}, and ${node.getUniquePath()} is not one`);

function asElement(node: Node, command: string): Element {
  if (node.kind !== 'element') throw wrongKind(node, command, 'elements');
  return node;
}

function asChild(node: Node, command: string): Node {
  if (['attribute', 'namespace', 'document'].includes(node.kind)) throw wrongKind(node, command, 'child nodes');
  return node;
}

function changeSelected(change: (node: Node) => void): Change {
  return (doc, xpath) => changeEach(doc.selectNodes(xpath), change);
}

/** A failure is given the place of its node. */
function changeEach(nodes: readonly Node[], change: (node: Node) => void): number {
  for (const node of nodes) {
    try {
      change(node);
    } catch (error) {
      throw new PlacedError(reasonOf(error), node.getLocation());
    }
  }
  return nodes.length;
}
