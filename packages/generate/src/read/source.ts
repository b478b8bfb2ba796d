import { Document, type Element, parseXml, XmlError } from 'xmlwright';
import type { XsdSource } from '../options.js';

/** A file that cannot be had, which is no fault if another import supplies its namespace. */
export class Unavailable extends Error {}

export const fileOf = (source: XsdSource): URL | null =>
  Object.prototype.toString.call(source) === '[object URL]' ? new URL((source as URL).href) : null;

/** What errors call a file. */
export function nameOfFile(file: URL): string {
  const isLocal = file.protocol === 'file:' && file.host === '' && !/%2f|%5c/i.test(file.pathname);
  return (isLocal && globalThis.process?.getBuiltinModule?.('node:url').fileURLToPath(file.href)) || file.href;
}

export function rootOf(source: XsdSource, sourceName: string): Element {
  if (source instanceof Document) return source.getRootElement();
  const file = fileOf(source);
  const content = file ? readFile(file) : source;
  if (typeof content === 'string' || ArrayBuffer.isView(content))
    return parseXml(content, { sourceName }).getRootElement();
  throw new XmlError('INVALID_INPUT', 'a schema is a string of its text, bytes, a Document or a file: URL');
}

function readFile(file: URL): Uint8Array {
  if (file.protocol !== 'file:') throw new Unavailable(`${file} is not a file, and nothing is fetched`);
  // With an import, the module could not be bundled for a browser.
  const files = globalThis.process?.getBuiltinModule?.('node:fs');
  if (!files) throw new Unavailable('only Node can read files');
  try {
    return files.readFileSync(nameOfFile(file));
  } catch (error) {
    throw new Unavailable((error as Error).message);
  }
}

const isRelative = (reference: string): boolean => !/^(?:[a-z][a-z\d+.-]*:|[/\\])/i.test(reference);

/** The file that a file names by a relative path, or `null`. */
export const relativeFile = (reference: string, base: URL | null): URL | null =>
  base && isRelative(reference) ? new URL(reference, base) : null;

/** Resolves a reference against an address, which may itself be a relative path. */
export function addressOf(reference: string, base: string): string {
  if (URL.canParse(reference)) return reference;
  if (URL.canParse(reference, base)) return new URL(reference, base).href;
  if (!isRelative(reference)) return reference;
  const steps: string[] = [];
  for (const step of [...base.split('/').slice(0, -1), ...reference.split('/')]) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop();
    else if (step !== '.') steps.push(step);
  }
  return steps.join('/');
}
