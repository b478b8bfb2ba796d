import { readFileSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';
import type { ParseOptions } from '../syntax/options.js';
import { refuseOversized } from '../syntax/read-source.js';
import { Document } from '../tree/document.js';
import { parseXml } from '../tree/parse.js';
import type { Format } from '../write/format.js';
import { AtomicFile } from './atomic-file.js';
import { type Path, toPath } from './path.js';

/** How `editXml` reads and saves. */
export interface EditOptions extends ParseOptions {
  /** How to write the file. By default, all that was not edited is kept. */
  format?: Format;
}

/** Names the source, and refuses a file that is too large before it is read. */
function optionsFor(file: string, options: ParseOptions): ParseOptions {
  const named = { ...options, sourceName: options.sourceName ?? file };
  refuseOversized(statSync(file, { throwIfNoEntry: false })?.size ?? 0, named);
  return named;
}

function bytesOf(doc: Document, format: Format | undefined): Uint8Array {
  if (doc instanceof Document) return doc.toBytes(format);
  const advice = 'for an element, pass new Document(element.clone())';
  throw new XmlError('INVALID_INPUT', `expected a Document to save but got ${describeValue(doc)}; ${advice}`);
}

async function save(file: string, bytes: Uint8Array): Promise<void> {
  const output = new AtomicFile(file);
  try {
    await output.write(bytes);
    await output.commit();
  } finally {
    output.discard();
  }
}

/** Reads and parses a file. */
export async function readXml(path: Path, options: ParseOptions = {}): Promise<Document> {
  const file = toPath(path);
  const named = optionsFor(file, options);
  return parseXml(await readFile(file), named);
}

/** Reads and parses a file, synchronously. */
export function readXmlSync(path: Path, options: ParseOptions = {}): Document {
  const file = toPath(path);
  const named = optionsFor(file, options);
  return parseXml(readFileSync(file), named);
}

/** Saves a document atomically. The file keeps its mode, a symbolic link is followed, and a read-only file is refused. */
export async function writeXml(path: Path, doc: Document, format?: Format): Promise<void> {
  await save(toPath(path), bytesOf(doc, format));
}

/** Saves a document as `writeXml` does, synchronously. */
export function writeXmlSync(path: Path, doc: Document, format?: Format): void {
  const bytes = bytesOf(doc, format);
  const output = new AtomicFile(toPath(path));
  try {
    output.writeSync(bytes);
    output.commitSync();
  } finally {
    output.discard();
  }
}

/** Reads a file, awaits `edit`, and saves as `writeXml` does if the bytes changed. Resolves to whether they did. */
export async function editXml(
  path: Path,
  edit: (doc: Document) => unknown,
  options: EditOptions = {},
): Promise<boolean> {
  const file = toPath(path);
  const named = optionsFor(file, options);
  const before = await readFile(file);
  const doc = parseXml(before, named);
  await edit(doc);
  const after = doc.toBytes(options.format);
  if (before.equals(after)) return false;
  await save(file, after);
  return true;
}
