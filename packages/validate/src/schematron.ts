import type { SchemaDocument, SchemaFiles } from '@xmlwright/resources';
import type { Element } from 'xmlwright';
import { unreadEntityIssues } from './libxml2/document-input.js';
import type { SchemaOptions } from './options.js';
import { issueAt, type ValidationIssue, type ValidationResult } from './result.js';

/** ISO Schematron, and Schematron 1.5. */
export const isSchematronNamespace = (uri: string): boolean =>
  uri === 'http://purl.oclc.org/dsdl/schematron' || uri === 'http://www.ascc.net/xml/schematron';

/** The package is imported here, so that a program which uses only the other languages never loads it. */
export async function loadSchematron(
  files: SchemaFiles,
  main: SchemaDocument,
  options: SchemaOptions,
): Promise<(root: Element) => ValidationResult> {
  const { compileSchematron } = await import('@xmlwright/schematron');
  const findIssues = await compileSchematron(files, main, options);
  return (root) => {
    const errors = unreadEntityIssues(root, {});
    const warnings: ValidationIssue[] = [];
    for (const { element, message, isWarning, ...labels } of findIssues(root)) {
      (isWarning ? warnings : errors).push({ ...issueAt(element, message), ...labels });
    }
    return { valid: errors.length === 0, errors, warnings };
  };
}
