import { XmlError } from '@xmlwright/base';

export { type ErrorPlace, type Location, XmlLimitError, XmlParseError } from '@xmlwright/base';

/** A required node is missing, or a change would make a tree that cannot be written. The tree is as it was. */
export class XmlTreeError extends XmlError {
  constructor(code: string, message: string) {
    super(code, message);
    this.name = 'XmlTreeError';
  }
}

/** A value as an error message shows it. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return `an object (${Object.getPrototypeOf(value)?.constructor?.name ?? 'Object'})`;
}
