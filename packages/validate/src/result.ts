import type { Element } from 'xmlwright';

/** One way in which a document breaks its schema. */
export interface ValidationIssue {
  /** What is wrong, in libxml2's words. */
  readonly message: string;
  /** The element at fault, or the one that holds the attribute or text at fault. */
  readonly element: Element;
  /** The element's line in the source that it was parsed from, or `null` for a new element. */
  readonly line: number | null;
}

/** The verdict on a document or element. */
export interface ValidationResult {
  /** Whether there are no errors. */
  readonly valid: boolean;
  /** The errors, in the order in which they were found. Against a DTD, libxml2 reports only the first 100. */
  readonly errors: ValidationIssue[];
}

export const issueAt = (element: Element, message: string): ValidationIssue => ({
  message,
  element,
  line: element.getLocation()?.line ?? null,
});

export const resultOf = (errors: ValidationIssue[]): ValidationResult => ({ valid: errors.length === 0, errors });
