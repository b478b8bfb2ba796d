import { XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';

export function checkCallback(edit: unknown): void {
  if (typeof edit === 'function') return;
  throw new XmlError('INVALID_INPUT', `expected a function that makes the edit but got ${describeValue(edit)}`);
}
