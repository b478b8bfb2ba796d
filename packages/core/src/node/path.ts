import { fileURLToPath } from 'node:url';
import { XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';

/** A file's path, or a `file:` URL. */
export type Path = string | { readonly href: string; readonly protocol: string };

export function toPath(path: Path): string {
  if (path instanceof URL || (typeof path === 'string' && path.startsWith('file://'))) return fileURLToPath(path);
  if (typeof path === 'string' && !/^\s*<.*>\s*$/s.test(path)) return path;
  const advice = typeof path === 'string' ? '; to parse a string of XML, use parseXml' : '';
  throw new XmlError('INVALID_INPUT', `expected a path or a file URL but got ${describeValue(path)}${advice}`);
}
