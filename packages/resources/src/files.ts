// The only access to the file system. Node's modules are looked up at run time, because a bundler for browsers would
// try to follow an import.
import { XmlError } from 'xmlwright';
import { displayName } from './addresses.js';

/** A file that cannot be read, or may not be. Callers add the place of the reference, and their own code. */
export class ResourceError extends XmlError {
  constructor(
    /** The path or address of the file. */
    readonly resourceName: string,
    /** Why it was not read, and what to do about that. */
    readonly reason: string,
    options?: { cause?: unknown },
  ) {
    super('RESOURCE_NOT_FOUND', `cannot read ${resourceName}; ${reason}`, options);
  }
}

export const hasFileSystem = (): boolean => Boolean(globalThis.process?.getBuiltinModule?.('node:fs'));

/** Reads a URL that the caller's own code chose. Anything but a local file is the caller's mistake. */
export function readFile(url: URL): Uint8Array {
  if (url.protocol !== 'file:') {
    throw new XmlError('INVALID_INPUT', `${url} is not a file: URL, and nothing is fetched; pass its text or bytes`);
  }
  if (!hasFileSystem()) throw new XmlError('INVALID_INPUT', `only Node can read ${url}; pass its text or bytes`);
  return withPath(url, (path) => globalThis.process.getBuiltinModule('node:fs').readFileSync(path));
}

/** Whether a file lies under a folder, both by its name and once symbolic links are followed. */
export function isUnder(file: URL, folder: URL): boolean {
  const { realpathSync } = globalThis.process.getBuiltinModule('node:fs');
  const { isAbsolute, relative, sep } = globalThis.process.getBuiltinModule('node:path');
  const holds = (convert: (path: string) => string): boolean => {
    const path = relative(withPath(folder, convert), withPath(file, convert));
    return !isAbsolute(path) && path.split(sep)[0] !== '..';
  };
  // The name is tested first, so that the error does not tell whether a file outside the folder exists.
  return holds((path) => path) && holds((path) => realpathSync(path));
}

function withPath<T>(url: URL, action: (path: string) => T): T {
  try {
    return action(globalThis.process.getBuiltinModule('node:url').fileURLToPath(url.href));
  } catch (cause) {
    throw new ResourceError(displayName(url.href), (cause as Error).message, { cause });
  }
}
