// Expands a FILE argument that is a pattern, since Windows shells expand none, and many others lack `**`.
import * as fs from 'node:fs';
import { join, sep } from 'node:path';
import { identityOf, withoutParentSteps } from './paths.js';

const SKIPPED_FOLDERS = ['node_modules', '.git'];

/** The files that a pattern matches, sorted, or `null` if the argument is no pattern or is the name of a file. */
export async function expandPattern(argument: string): Promise<string[] | null> {
  if (!/[*?[{(]/.test(argument) || fs.existsSync(argument)) return null;
  const { globSync, isDynamicPattern } = await import('tinyglobby');
  const steps = argument.replaceAll(sep, '/').split('/');
  // The leading folders that exist are taken as they are, even with a name such as `Program Files (x86)` or `[id]`.
  let literalCount = 0;
  while (fs.existsSync(`${steps.slice(0, literalCount + 1).join('/')}/`)) literalCount++;
  const folder = steps
    .slice(0, literalCount)
    .map((step) => `${step}/`)
    .join('');
  const pattern = steps.slice(literalCount).join('/');
  if (!isDynamicPattern(pattern)) return null;
  const skipped = SKIPPED_FOLDERS.filter((name) => !steps.slice(literalCount).includes(name));
  // As in a shell, a link to a file matches, and a link to a folder is not entered. The package has one switch for both.
  const readdirSync = (path: string): fs.Dirent[] =>
    fs
      .readdirSync(path, { withFileTypes: true })
      .filter(({ name }) => !skipped.includes(name))
      .map((entry) => {
        if (!entry.isSymbolicLink() || !identityOf(join(path, entry.name))) return entry;
        return Object.assign(entry, { isFile: () => true, isSymbolicLink: () => false });
      });
  return globSync(pattern, {
    cwd: withoutParentSteps(`${folder}.`),
    dot: true,
    expandDirectories: false,
    followSymbolicLinks: false,
    fs: { readdirSync: readdirSync as unknown as typeof fs.readdirSync },
  })
    .map((path) => folder + path)
    .sort();
}
