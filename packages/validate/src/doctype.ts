import { ResourceLoader } from '@xmlwright/resources';
import { Document, XmlError } from 'xmlwright';
import { unreadEntityIssues, xmlWithDoctype } from './libxml2/document-input.js';
import { LoadedDtd } from './libxml2/dtd.js';
import { loadLibxml2, PARSE } from './libxml2/internals.js';
import { errorsAmong, issuesOf, noVerdict } from './libxml2/issues.js';
import { checkSchemaOptions, type SchemaOptions } from './options.js';
import { issueAt, resultOf, type ValidationResult } from './result.js';

/**
 * Checks a document, as it is now, against its own DOCTYPE. An external DTD is never read unless `resolve` or
 * `resolveExternal` supplies it, and is an `XmlSchemaError` otherwise. It needs `libxml2-wasm`.
 */
export async function validateDtd(document: Document, options: SchemaOptions = {}): Promise<ValidationResult> {
  checkSchemaOptions(options);
  if (!(document instanceof Document)) {
    throw new XmlError('INVALID_INPUT', 'validateDtd takes a Document; for an element, load the DTD with loadSchema');
  }
  const doctype = document.getDocType();
  const dtd = doctype && (await LoadedDtd.ofDoctype(doctype, new ResourceLoader(options, 'none')));
  const libxml2 = await loadLibxml2();
  // No await may come between writing the tree and finding its elements, or an edit could make the two differ.
  const root = document.getRootElement();
  if (!dtd) return resultOf([issueAt(root, 'the document has no DOCTYPE; add one, or load a DTD with loadSchema')]);
  const entities = dtd.unreadEntityTexts(root);
  const unread = unreadEntityIssues(root, entities);
  // With an entity left unread, only the DOCTYPE is parsed: a missing or broken DTD is then the better error.
  const xml = unread.length > 0 ? dtd.input.xml : xmlWithDoctype(document, entities);
  const { copy, diagnostics } = libxml2.run(
    (diagnostics) => ({ copy: libxml2.parse(xml, PARSE.validate | PARSE.compact), diagnostics }),
    dtd.input.read,
  );
  try {
    dtd.input.checkComplete(diagnostics);
    const errors = errorsAmong(diagnostics);
    if (copy) return resultOf(unread.length > 0 ? unread : issuesOf(libxml2, copy, root, errors));
    throw errors.some(({ address }) => address) ? dtd.input.refusal(errors) : noVerdict(errors);
  } finally {
    libxml2.freeDocument(copy);
  }
}
