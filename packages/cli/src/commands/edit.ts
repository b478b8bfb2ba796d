import { compileXPath, type Document, XmlTreeError, type XPathOptions } from 'xmlwright';
import { splitAttributeStep } from '../attribute-step.js';
import { type DeliveryFlags, editableInputsOf, editInput } from '../delivery.js';
import { type XPathFlags, xpathOptions } from '../flag-values.js';
import type { Session } from '../session.js';
import type { Change } from './changes.js';

/** Runs a command that changes what an XPath selects. */
export async function edit(
  session: Session,
  source: string,
  change: Change,
  files: readonly string[],
  flags: DeliveryFlags & XPathFlags,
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

/** How far the path led, which the library works out for a required element. */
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
