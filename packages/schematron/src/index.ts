import type { ResolveOptions, SchemaDocument, SchemaFiles } from '@xmlwright/resources';
import { Document, Element, type XmlError } from 'xmlwright';
import { DocumentCache } from './documents.js';
import { orFailure, QueryEvaluator } from './evaluator.js';
import type { SchemaQuery, SchematronModel } from './model.js';
import { XPATH_1 } from './query-bindings.js';
import { SchemaReader } from './read/reader.js';
import { withIncludes } from './read/schema-element.js';
import { findIssues, type SchematronIssue } from './validation.js';

export type { SchematronIssue };

/** Checks an element as the root of a document. */
export type SchematronValidator = (root: Element) => SchematronIssue[];

/** Reads a schema with the files that it names. Throws a `SchemaFileError` if it is wrong or not supported. */
export async function compileSchematron(
  files: SchemaFiles,
  main: SchemaDocument,
  options: ResolveOptions & { readonly phase?: string | undefined },
): Promise<SchematronValidator> {
  const model = new SchemaReader(await withIncludes(files, main)).read(options.phase);
  const documents = new DocumentCache(files.loader);
  const evaluatorFor = (document: Document) => new QueryEvaluator(model, document, documents, options);

  const checker = evaluatorFor(new Document(new Element('any')));
  for (const query of model.queries) {
    const failure = orFailure(() => checker.check(query));
    if (failure) throw refusal(failure, query, model);
  }
  await documents.preload(model.queries);

  return (root) => {
    if (root.isRootElement()) return findIssues(model, evaluatorFor(root.getDocument() as Document));
    // `/` and `..` must not see what is around the element, so the rules run on a copy.
    const copy = root.clone();
    const originals = root.selectElements('descendant-or-self::*');
    const originalOf = new Map(
      copy.selectElements('descendant-or-self::*').map((each, index) => [each, originals[index]]),
    );
    const issues = findIssues(model, evaluatorFor(new Document(copy)));
    return issues.map((issue) => ({ ...issue, element: originalOf.get(issue.element) as Element }));
  };
}

/** XPath's own advice is about its options, so it is replaced by advice for the author of a schema. */
function refusal(error: XmlError, { owner }: SchemaQuery, { binding }: SchematronModel): XmlError {
  const [firstLine = '', ...excerpt] = error.message.split('\n');
  const withAdvice = (advice: string) =>
    [firstLine.replace(/; [^;]* option$| in the document or .*/, '') + advice, ...excerpt].join('\n');
  const newer = binding === XPATH_1 ? '; this is XPath 1.0, unless the schema says queryBinding="xslt2"' : '';
  if (error.code === 'UNKNOWN_PREFIX') return owner.invalid(withAdvice('; declare it with <ns>'), error);
  return owner.invalid(withAdvice(error.code === 'UNKNOWN_VARIABLE' ? '; declare it with <let>' : newer), error);
}
