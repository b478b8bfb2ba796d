export { validateDtd } from './doctype.js';
export { XmlSchemaError, XmlValidationError } from './errors.js';
export type { SchemaOptions, SchemaSource } from './options.js';
export type { ValidationIssue, ValidationResult } from './result.js';
export { loadSchema, type Schema } from './schema.js';
