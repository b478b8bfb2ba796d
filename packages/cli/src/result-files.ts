// The files that a transformation writes. The stylesheet chooses their names, so each is checked before any is written.
import { lstatSync, realpathSync, statSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { reasonOf } from './messages.js';
import { withoutParentSteps } from './paths.js';

/** Where a write to the path would go, once the symbolic links on the way are followed. A dangling link is an error. */
function realLocation(path: string): string {
  const exists = lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  return exists || dirname(path) === path ? realpathSync(path) : join(realLocation(dirname(path)), basename(path));
}

/** Equal for two names of one regular file, and `null` if there is no such file. */
function fileIdentity(path: string | URL): string | null {
  const stats = statSync(path, { throwIfNoEntry: false, bigint: true });
  return stats?.isFile() ? `${stats.dev}:${stats.ino}` : null;
}

export class ResultFiles {
  private readonly folder: string;
  private readonly sources: ReadonlySet<string | null>;

  /** `sources` are the stylesheet and the inputs, which no result may replace. */
  constructor(folder: string, sources: readonly (string | URL)[]) {
    this.folder = resolve(withoutParentSteps(folder));
    this.sources = new Set(sources.map(fileIdentity).filter((identity) => identity !== null));
  }

  /** The path of a further document. Throws if that is outside the output's folder. */
  pathOf(href: string): string {
    const isRemote = /^[a-z][a-z\d+.-]+:/i.test(href) && !href.startsWith('file:');
    const path = resolve(this.folder, href.startsWith('file:') ? fileURLToPath(href) : href);
    const inside = relative(realLocation(this.folder), realLocation(path));
    if (!isRemote && inside !== '' && !isAbsolute(inside) && inside.split(sep)[0] !== '..') return path;
    throw new Error(`the stylesheet writes ${href}, which is outside ${this.folder}; choose the folder with --output`);
  }

  async write(files: readonly (readonly [path: string, bytes: Uint8Array])[]): Promise<void> {
    const paths = new Set<string>();
    for (const [path] of files) {
      if (this.sources.has(fileIdentity(path))) throw new Error(`a result would replace ${path}, which is being read`);
      if (paths.size === paths.add(resolve(path)).size) throw new Error(`two results would both be written to ${path}`);
    }
    for (const [path, bytes] of files) {
      try {
        await mkdir(dirname(path), { recursive: true });
        await writeFile(path, bytes);
      } catch (cause) {
        throw new Error(`cannot write ${path}: ${reasonOf(cause)}`, { cause });
      }
    }
  }
}
