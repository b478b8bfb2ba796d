import { fileURLToPath, pathToFileURL } from 'node:url';
import { XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';
import { realPathOf } from './real-path.js';

/** A file's path, or a `file:` URL. */
export type Path = string | { readonly href: string; readonly protocol: string };

export function toPath(path: Path): string {
  if (typeof path === 'string' && path.startsWith('file://')) return fileURLToPath(path);
  // Not `instanceof`, since jsdom has a URL class of its own.
  if (typeof path === 'object' && typeof path?.href === 'string') return fileURLToPath(path.href);
  if (typeof path === 'string' && !/^\s*<.*>\s*$/s.test(path)) return path;
  const advice = typeof path === 'string' ? '; to parse a string of XML, use parseXml' : '';
  throw new XmlError('INVALID_INPUT', `expected a path or a file URL but got ${describeValue(path)}${advice}`);
}

/** The URL of the file that a path opens. A URL would cancel `..` against the name before it, though that be a link. */
export const urlOf = (path: string): string => pathToFileURL(path.includes('..') ? realPathOf(path) : path).href;
