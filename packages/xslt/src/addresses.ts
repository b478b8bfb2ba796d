/** The address of a stylesheet that has none. */
export const UNNAMED = 'xmlwright:/stylesheet';

/** Not `instanceof`, since jsdom has a URL class of its own. */
export const isUrl = (value: unknown): value is URL => Object.prototype.toString.call(value) === '[object URL]';

/** An address as errors show it. */
export function displayName(address: string): string {
  if (address === UNNAMED) return '<stylesheet>';
  try {
    return globalThis.process.getBuiltinModule('node:url').fileURLToPath(address);
  } catch {
    return address;
  }
}

/** An address without its escapes, which the engine writes in its own way. */
export function unescaped(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** The URL of the working directory, with its final slash. */
export function workingDirectory(): string {
  return globalThis.process.getBuiltinModule('node:url').pathToFileURL('./').href;
}
