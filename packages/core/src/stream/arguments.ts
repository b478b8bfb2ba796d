import { XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';

export function checkCallback(edit: unknown): void {
  if (typeof edit === 'function') return;
  throw new XmlError('INVALID_INPUT', `expected a function that makes the edit but got ${describeValue(edit)}`);
}

export function checkHandler(handler: unknown): void {
  // A class with static callbacks is a function.
  if (Object(handler) === handler) return;
  const expected = 'a handler such as { startElement(element) {} }';
  throw new XmlError('INVALID_INPUT', `expected ${expected} but got ${describeValue(handler)}`);
}
