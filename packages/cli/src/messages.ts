// Errors and warnings, worded for someone at a shell.
import { getSystemErrorMap } from 'node:util';
import { type Location, XmlError } from 'xmlwright';

/** The library's advice names its options and methods. Here the reader has flags. */
const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/in the encoding option, such as \{ encoding: '([\w-]+)' \}/, 'with --encoding, such as --encoding $1'],
  [/in the encoding option/, 'with --encoding'],
  [/\$(\S+) has no value; give it one in the variables option/, '$$$1 has no value; give it one with --var $1=VALUE'],
  [/(choose|give the prefix) in the namespaces option/, '$1 with --ns PREFIX=URI'],
  [/or in the namespaces option/, 'or with --ns PREFIX=URI'],
  [/, or give its URI in the namespaces option/, ', or give its URI with --ns PREFIX=URI'],
  [/; supply it in the functions option/, ''],
  [/pass version: '3\.1' to compare strings/, 'compare strings with lt, le, gt or ge'],
  [/, or give its text in the entities option, as \{.*\}/, ', or declare the entity in the DOCTYPE'],
  [/; the entities or resolveExternal option can supply it/, '; --catalog or --local-entities can supply it'],
  [/supply its text with the parse option .*/, 'supply its text with --catalog or --local-entities'],
  [/(only files under .* are read); supply it through the resolve option/, '$1; name a local copy with --catalog'],
  [/; use selectString, .*/, ', and an edit needs nodes'],
  [/declare it with addNamespace\('(.*?)', uri\).*/, 'bind it with --ns $1=URI'],
  [/^.* is read-only; make it writable, or save to another path$/s, 'the file is read-only'],
  [
    /supply it through the resolve option/,
    'only files named relative to the schema are read; name a local copy with --catalog',
  ],
  [/the resolve option gave nothing for it/, 'the catalog has no entry for it'],
  [/; ENOENT: no such file or directory, open .*/, '; no such file or directory'],
  [/, which strict: true refuses/, ''],
  [/try repairXml from 'xmlwright\/repair'/, 'try xmlwright repair'],
  [/stream them with \{ fragment: true \}/, 'read them with select --fragment'],
  [/use streamElements or editStream for input/, 'only check and select --stream can read input'],
  [/use streamElements to read/, 'use select --stream to read'],
  [/; the option limits\.(?:depth|output) raises this limit(?=[\s\S]*\n {2}at the node)/, ''],
  [/the option limits\.(\w+) raises/, '--limit $1=VALUE raises'],
  [/^<xml template>/, '<XML argument>'],
  [
    /^.* cannot be replaced by a rename(: .*)pass \{ atomic: false \}$/s,
    'the file cannot be replaced by a rename$1use --no-atomic',
  ],
  [/^.* (is damaged|was (?:changed|removed) after it was read)/s, 'the file $1'],
  [/(cannot both be the root); .*/, '$1'],
  [/is the option style right/, 'is --style right'],
  [/, and use the format options declaration and encoding of the save/, ''],
  [/; makeElement can create/, '; set --create can create'],
];

/** An error at a known line and column of the file that is being worked on. */
export class LocatedError extends Error {
  constructor(
    message: string,
    readonly location: Location | null,
  ) {
    super(message);
  }
}

/** `file:line:column: cause`, or as much of the place as is known. */
export function placed(name: string, location: Location | null, cause: string): string {
  return location ? `${name}:${location.line}:${location.column}: ${cause}` : `${name}: ${cause}`;
}

export function reword(message: string): string {
  return REWORDINGS.reduce((text, [advice, instead]) => text.replace(advice, instead), message);
}

export function reasonOf(error: unknown): string {
  if (error instanceof XmlError) return reword(error.message);
  if (!(error instanceof Error)) return String(error);
  // Node's own message adds a code, a system call and perhaps the path of a temporary file.
  const { errno } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || error.message;
}

/** `name` is the file being worked on, or the command. */
export function describeError(error: unknown, name: string): string {
  // An error in a document or a schema starts with its own place.
  if (error instanceof XmlError && 'sourceName' in error) return reasonOf(error);
  return placed(name, error instanceof LocatedError ? error.location : null, reasonOf(error));
}
