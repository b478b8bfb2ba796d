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
import { DELIVERY_FLAGS, type DeliveryFlags, editableInputsOf, editInput } from './delivery.js';
import { INPUT_FLAGS, XPATH_FLAGS, type XPathFlags, xpathOptions } from './flags.js';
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
  session.isNegative = true;
  await session.forEach(editableInputsOf(files, flags, session), async (input) => {
    let miss: string | null = null;
    // With no match the document still passes through, so that a pipeline does not lose it.
    await editInput(session, input, flags, (doc) => {
      miss = change(doc, xpath) > 0 ? null : explainMiss(doc, source, options);
      if (miss === null) session.isNegative = false;
    });
    if (miss !== null) session.tell(`${input.name}: no match for ${source}${miss}`);
  });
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

/** Changes each node and returns their count. An error gets the location of the node that caused it. */
export function changeEach(nodes: readonly Node[], change: (node: Node) => void): number {
  for (const node of nodes) {
    try {
      change(node);
    } catch (error) {
      throw new LocatedError(reasonOf(error), node.getLocation());
    }
  }
  return nodes.length;
}

export const wrongKind = (node: Node, command: string, kinds: string): Error =>
  new Error(`${command} needs ${kinds}, and ${node.getUniquePath()} is not one`);

export function asElement(node: Node, command: string): Element {
  if (node.kind !== 'element') throw wrongKind(node, command, 'elements');
  return node;
}
