import type { Element } from 'xmlwright';

/** One way in which a document breaks its schema. */
export interface ValidationIssue {
  /** What is wrong, in the words of libxml2 or of the Schematron assertion. */
  readonly message: string;
  /** The element at fault, or the one that holds the attribute or text at fault. */
  readonly element: Element;
  /** The element's line in the source that it was parsed from, or `null` for a new element. */
  readonly line: number | null;
  /** In Schematron, the `id` of the assertion, or `null` if it has none. */
  readonly id?: string | null;
  /** In Schematron, the `flag` of the assertion or of its rule, or `null`. */
  readonly flag?: string | null;
  /** In Schematron, the `role` of the assertion or of its rule, or `null`. */
  readonly role?: string | null;
  /** In Schematron, the XPath expression that the assertion tests. */
  readonly test?: string;
}

/** The verdict on a document or element. */
export interface ValidationResult {
  /** Whether there are no errors. */
  readonly valid: boolean;
  /** The errors, in the order in which they were found. Against a DTD, libxml2 reports only the first 100. */
  readonly errors: ValidationIssue[];
  /** The Schematron issues whose flag or role says warning or information. The other languages have none. */
  readonly warnings: ValidationIssue[];
}

export const issueAt = (element: Element, message: string): ValidationIssue => ({
  message,
  element,
  line: element.getLocation()?.line ?? null,
});

/** For a language without warnings. The empty list is not enumerable, so a result equals `{ valid, errors }`. */
export const resultOf = (errors: ValidationIssue[]): ValidationResult =>
  Object.defineProperty({ valid: errors.length === 0, errors, warnings: [] }, 'warnings', { enumerable: false });
