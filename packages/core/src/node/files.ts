import { readFile, readFileSync, statSync } from 'node:fs';
import { checkOptions, type OptionNames, XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';
import { checkCallback } from '../stream/arguments.js';
import { PARSE_OPTIONS, type ParseOptions } from '../syntax/options.js';
import { refuseOversized } from '../syntax/read-source.js';
import { Document } from '../tree/document.js';
import { BEFORE_PARSING, parseXml } from '../tree/parse.js';
import { DIFF_PATH } from '../write/diff.js';
import { FORMAT_OPTIONS, type Format } from '../write/format.js';
import { chunksOf, hasSameBytes, parseKeepingBytes } from './kept-bytes.js';
import { diffPathOf, type Path, realFileOf, realPathOf, toPath, urlOf } from './path.js';
import { booleanOption, innerSaveConflict, NO_TARGET, type SaveOptions, save } from './save.js';
import { type IoSteps, run, runSync } from './steps.js';
import { Turn } from './turns.js';
import { explainingTornRead, FileVersion } from './version.js';

/** How `editXml` reads and saves. */
export interface EditOptions extends ParseOptions, SaveOptions {
  /** How to write the file. By default, all that was not edited is kept. */
  format?: Format;
  /** Runs the edit and resolves to whether the file would change, but saves nothing. Default: `false`. */
  dryRun?: boolean;
}

const EDIT_OPTIONS: OptionNames<EditOptions> = { ...PARSE_OPTIONS, atomic: true, format: true, dryRun: true };

/** How `writeXml` writes and saves. */
export interface WriteOptions extends Format, SaveOptions {}

const WRITE_OPTIONS: OptionNames<WriteOptions> = { ...FORMAT_OPTIONS, atomic: true };

/** Adds the file's name and URL to the parse options. */
function optionsFor(file: string, options: ParseOptions): ParseOptions {
  const names = {
    sourceName: options.sourceName ?? file,
    baseURI: options.baseURI ?? urlOf(file),
    [DIFF_PATH]: diffPathOf(file),
  };
  return { ...options, ...names };
}

/** Refuses a file that is too large before it is read. Returns whether it is a regular file. */
function checkSize(file: string, options: ParseOptions): boolean {
  const stats = statSync(file, { throwIfNoEntry: false });
  refuseOversized(stats?.size ?? 0, options);
  return stats?.isFile() ?? false;
}

/** A regular file is read synchronously, which takes far less time than the parse that follows. A pipe may have to wait. */
async function bytesOf(file: string, options: ParseOptions): Promise<Uint8Array> {
  if (checkSize(file, options)) return readFileSync(file);
  return new Promise((resolve, reject) => readFile(file, (error, bytes) => (error ? reject(error) : resolve(bytes))));
}

/** Reads and parses a file. */
export async function readXml(path: Path, options: ParseOptions = {}): Promise<Document> {
  const file = toPath(path);
  const named = optionsFor(file, checkOptions(options, PARSE_OPTIONS));
  return parseXml(await bytesOf(file, named), named);
}

/** Reads and parses a file, synchronously. */
export function readXmlSync(path: Path, options: ParseOptions = {}): Document {
  const file = toPath(path);
  const named = optionsFor(file, checkOptions(options, PARSE_OPTIONS));
  checkSize(file, named);
  return parseXml(readFileSync(file), named);
}

/** Serializes the document and resolves the path at once, so that later changes to either do not affect the save. */
function prepareWrite(
  path: Path,
  doc: Document,
  options: WriteOptions,
): { name: string; file: string; steps: IoSteps } {
  const name = toPath(path);
  if (!(doc instanceof Document)) {
    const advice = 'for an element, pass new Document(element.clone())';
    throw new XmlError('INVALID_INPUT', `expected a Document to save but got ${describeValue(doc)}; ${advice}`);
  }
  const { atomic: _, ...format } = checkOptions(options, WRITE_OPTIONS, 'refuse');
  const bytes = doc.toBytes(format);
  const file = realPathOf(name);
  const edit = Turn.around(file);
  if (edit?.isDryRun) return { name, file, steps: NO_TARGET.commit() };
  const precondition = edit && {
    // A checkpoint of the edit's own document must not replace another process's change, any more than the edit may.
    check: () => doc === edit.document && edit.version?.check(),
    onSaved() {
      edit.innerSave = { doc, format, bytes };
      edit.version?.replaceWith(bytes);
    },
  };
  return { name, file, steps: save(file, name, [bytes], booleanOption(options, 'atomic', true), precondition) };
}

/**
 * Saves a document atomically, after any earlier edits and saves of that file. The file keeps its mode, a symbolic link
 * is followed, and a read-only file is refused. A device or a pipe is written to.
 */
export async function writeXml(path: Path, doc: Document, options: WriteOptions = {}): Promise<void> {
  const { name, file, steps } = prepareWrite(path, doc, options);
  const edit = Turn.around(file);
  if (!edit) return Turn.take(file, name, () => run(steps));
  const saving = edit.innerSavesDone.then(() => run(steps));
  edit.innerSavesDone = saving.catch(() => {});
  await saving;
}

/** Saves a document as `writeXml` does, synchronously, and so without waiting for other calls. */
export function writeXmlSync(path: Path, doc: Document, options: WriteOptions = {}): void {
  runSync(prepareWrite(path, doc, options).steps);
}

/**
 * Reads a file, awaits `edit`, and saves as `writeXml` does if the bytes changed. Resolves to whether they did.
 * Calls for one file take turns, so none loses another's change. If another process changes the file meanwhile, that
 * version stays and the call rejects with `FILE_CHANGED`.
 */
export async function editXml(
  path: Path,
  edit: (doc: Document) => unknown,
  options: EditOptions = {},
): Promise<boolean> {
  const name = toPath(path);
  checkCallback(edit);
  const named = optionsFor(name, checkOptions(options, EDIT_OPTIONS));
  const atomic = booleanOption(options, 'atomic', true);
  const isDryRun = booleanOption(options, 'dryRun', false);
  const beforeParsing = (options as { [BEFORE_PARSING]?: (bytes: Uint8Array) => Uint8Array })[BEFORE_PARSING];
  const file = realFileOf(name);
  return Turn.take(file, name, async (turn) => {
    const version = isDryRun ? null : FileVersion.beforeReading(file, name);
    const before = await bytesOf(file, named);
    version?.setBytes(before);
    const doc = await explainingTornRead(version, () => parseKeepingBytes(beforeParsing?.(before) ?? before, named));
    turn.version = version;
    turn.document = doc;
    turn.isDryRun = isDryRun;
    await turn.edit(() => edit(doc));
    const after = chunksOf(doc, options.format);
    const hasChanged = !hasSameBytes(after, before);
    if (isDryRun) return hasChanged;
    const { innerSave } = turn;
    // An edit that was undone after a checkpoint leaves the document as it was read, but not the file.
    const isUndone =
      !hasChanged && innerSave?.doc === doc && !hasSameBytes(chunksOf(doc, innerSave.format), innerSave.bytes);
    if (!hasChanged && !isUndone) return false;
    if (innerSave && innerSave.doc !== doc && !hasSameBytes(after, innerSave.bytes)) throw innerSaveConflict(name);
    await run(save(file, name, after, atomic, version ?? undefined));
    return hasChanged;
  });
}
