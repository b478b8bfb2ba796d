// What the commands that change the matches of an XPath have in common.
import type { Option } from 'commander';
import {
  compileXPath,
  type Document,
  type Element,
  type Node,
  XmlTreeError,
  type XPath,
  type XPathOptions,
} from 'xmlwright';
import { splitAttributeStep } from './attribute-step.js';
import { DELIVERY_FLAGS, type DeliveryFlags, editInput, forEachToEdit } from './delivery.js';
import { INPUT_FLAGS, XPATH_FLAGS, type XPathFlags, xpathOptions } from './flags.js';
import type { InputSource } from './input.js';
import { LocatedError, reasonOf } from './messages.js';
import type { Session } from './session.js';

export interface EditFlags extends DeliveryFlags, XPathFlags {}

export const EDIT_FLAGS: readonly Option[] = [...DELIVERY_FLAGS, ...XPATH_FLAGS, ...INPUT_FLAGS];

/** Edits each file. `change` changes the nodes that the XPath selects in a document, and returns how many it selected. */
export async function editMatches(
  session: Session,
  source: string,
  files: readonly string[],
  flags: EditFlags,
  change: (doc: Document, xpath: XPath) => number,
): Promise<void> {
  const options = xpathOptions(flags);
  const xpath = compileXPath(source, options);
  // A check passes when nothing is left to do, as after `remove`, so there a miss is no failure.
  session.isNegative = !flags.check;
  let missCount = 0;
  let firstMiss = { name: '', explanation: '' };
  const editFile = async (input: InputSource): Promise<boolean> => {
    let isMatched = false;
    // With no match the document still passes through, so that a pipeline does not lose it.
    const hasChanged = await editInput(session, input, flags, (doc) => {
      isMatched = change(doc, xpath) > 0;
      if (isMatched && !flags.check) session.isNegative = false;
      if (!isMatched && missCount === 0)
        firstMiss = { name: input.name, explanation: explainMiss(doc, source, options) };
    });
    if (!isMatched) missCount++;
    return hasChanged;
  };
  const summarize = (total: number): void => {
    const { name, explanation } = firstMiss;
    const ofTotal = `${missCount} of ${total} files`;
    if (missCount > 1) session.note(`xmlwright: no match for ${source} in ${ofTotal}, such as ${name}${explanation}`);
    if (missCount === 1)
      session.note(`${name}: no match for ${source}${total > 1 ? ` (${ofTotal})` : ''}${explanation}`);
  };
  await forEachToEdit(session, files, flags, editFile, { summarize });
}

/** Says how far the path led. The library works that out for the error of `requireElement`. */
function explainMiss(doc: Document, source: string, options: XPathOptions): string {
  const owner = splitAttributeStep(source)?.owner;
  const elementPath = owner && !owner.endsWith('/') ? owner : source;
  try {
    doc.requireElement(elementPath, options);
    return '; the attribute is missing, and set --attribute adds one';
  } catch (error) {
    return error instanceof XmlTreeError ? (error.message.split(`no element matches ${elementPath}`)[1] ?? '') : '';
  }
}

/** Maps nodes through a function. An error gets the location of the node that caused it. */
export function mapNodes<T>(nodes: readonly Node[], action: (node: Node, index: number) => T): T[] {
  return nodes.map((node, index) => {
    try {
      return action(node, index);
    } catch (error) {
      throw new LocatedError(reasonOf(error), node.getLocation());
    }
  });
}

/** Changes each node, and returns their count. */
export const changeEach = (nodes: readonly Node[], change: (node: Node, index: number) => void): number =>
  mapNodes(nodes, change).length;

export const wrongKind = (node: Node, command: string, kinds: string): Error =>
  new Error(`${command} needs ${kinds}, and ${node.getUniquePath()} is not one`);

export function asElement(node: Node, command: string): Element {
  if (node.kind !== 'element') throw wrongKind(node, command, 'elements');
  return node;
}
