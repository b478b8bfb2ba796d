// The engine tells us only resolved addresses. A schema file is therefore given one under this root, which relative
// references keep, and which absolute ones (`/etc/x`, `file:///etc/x`, `https://…`) lose.
const SCHEME = 'xmlwright-file:';
const RELATIVE_ROOT = `${SCHEME}///relative/`;

/** The address of a schema that has none. What it names by a relative path stays as written. */
export const UNNAMED = 'xmlwright-schema';

/** Not `instanceof`, since jsdom has a URL class of its own. */
export const isUrl = (value: unknown): value is URL => Object.prototype.toString.call(value) === '[object URL]';

/** The address by which the engine knows a schema file. */
export const addressOfFile = ({ host, pathname }: URL): string =>
  // libxml2 refuses some characters that a URL may leave unescaped.
  `${RELATIVE_ROOT}@${host}${pathname.replace(/[[\]|^]/g, encodeURIComponent)}`;

/** The file at an address that was reached from a schema file by relative paths alone, else `null`. */
export function relativeFile(address: string): URL | null {
  const root = `${RELATIVE_ROOT}@`;
  return address.startsWith(root) ? new URL(`file://${address.slice(root.length)}`) : null;
}

/** An address as the caller's resolver sees it. */
export const publicAddress = (address: string): string =>
  relativeFile(address)?.href ?? address.replace(SCHEME, 'file:');

/** An address as errors show it. */
export function displayName(address: string): string {
  if (address === UNNAMED) return '<schema>';
  const file = relativeFile(address);
  if (!file) return publicAddress(address);
  try {
    return globalThis.process.getBuiltinModule('node:url').fileURLToPath(file);
  } catch {
    return file.href;
  }
}

export const withDisplayNames = (message: string): string =>
  message.replace(/xmlwright-(?:file:[^\s'"]*|schema)/g, displayName);
