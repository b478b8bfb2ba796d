import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';
import { codeOf } from './steps.js';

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

/** Node's path functions would cancel `link/..`, where the system follows the link. */
const safeToNormalize = (path: string): string => (path.includes('..') ? realPathOf(path) : path);

/** The URL of the file that a path opens. */
export const urlOf = (path: string): string => pathToFileURL(safeToNormalize(path)).href;

/** A file's name in a diff: from the working folder, unless an absolute path leads out of it. */
export function diffPathOf(path: string): string {
  const file = safeToNormalize(path);
  let fromHere = file;
  try {
    fromHere = relative('.', file);
  } catch {
    // The working folder has been removed, which must not keep a file elsewhere from being read.
  }
  return (isAbsolute(path) && fromHere.startsWith(`..${sep}`) ? file : fromHere).replaceAll(sep, '/');
}

const MAX_LINKS = 40;
const DESCRIPTOR = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;

/** Unlike `join`, leaves `..` to the system, for which it means the parent of where a link leads. */
export const inFolder = (folder: string, name: string): string => (folder.endsWith(sep) ? folder : folder + sep) + name;

/** The open file that a real path such as `/dev/fd/1` stands for, or `null` for an ordinary path. */
export function descriptorAt(path: string): { readonly number: number; readonly isOurs: boolean } | null {
  const [, owner = process.pid, number] = DESCRIPTOR.exec(path) ?? [];
  return number === undefined ? null : { number: Number(number), isOurs: Number(owner) === process.pid };
}

/**
 * Where a path leads through symbolic links, even if nothing is there yet. It stops at a descriptor. A path that leads
 * nowhere is returned for the call that opens it to report.
 */
export function realPathOf(path: string): string {
  let target = path;
  for (let links = 0; links < MAX_LINKS; links++) {
    const folder = existingRealPath(dirname(target));
    if (folder === null || target === '' || target.endsWith(sep)) return target;
    target = inFolder(folder, basename(target));
    if (descriptorAt(target)) return target;
    // On a case-insensitive file system, resolving the whole path gives the name as it is stored.
    if (!fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return existingRealPath(target) ?? target;
    const link = fs.readlinkSync(target);
    target = isAbsolute(link) ? link : inFolder(folder, link);
  }
  return path;
}

/** The file that reading a path reads. Behind `/dev/stdin` that is the file itself, which an edit must replace. */
export function realFileOf(path: string): string {
  const target = realPathOf(path);
  return descriptorAt(target) ? (existingRealPath(target) ?? target) : target;
}

function existingRealPath(path: string): string | null {
  try {
    // The JavaScript version drops `..` before it follows links, so it is only the fallback for a Windows RAM disk.
    return fs.realpathSync.native(path);
  } catch (error) {
    return codeOf(error) === 'EISDIR' ? fs.realpathSync(path) : null;
  }
}
