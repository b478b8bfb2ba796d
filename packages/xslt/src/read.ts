import { Document, type ExternalReference, parseXml, XmlError, XmlParseError } from 'xmlwright';
import { displayName, isUrl } from './addresses.js';
import { XsltError } from './errors.js';
import type { StylesheetSource } from './options.js';

/** Parses one file of a stylesheet, or the text that stands for it. */
export function parseModule(source: StylesheetSource, address: string): Document {
  if (source instanceof Document) return source;
  const sourceName = displayName(address);
  const content = isUrl(source) ? readFile(source) : source;
  if (typeof content !== 'string' && !ArrayBuffer.isView(content)) {
    const got = Object.prototype.toString.call(content).slice(8, -1);
    throw new XmlError('INVALID_INPUT', `a stylesheet is a string of its text, bytes, a Document or a URL, not ${got}`);
  }
  try {
    return parseXml(content, { sourceName, resolveExternal: localEntities(address) });
  } catch (cause) {
    if (!(cause instanceof XmlParseError)) throw cause;
    const isPath = typeof source === 'string' && !source.includes('<');
    const reason = isPath ? "a string is the stylesheet's text, so give a file as a URL" : cause.reason;
    throw new XsltError('INVALID_STYLESHEET', reason, { sourceName, line: cause.line, cause });
  }
}

/** Reads the entity files beside a stylesheet file, as DocBook's stylesheets need. */
function localEntities(address: string): (systemId: string, reference: ExternalReference) => Uint8Array | null {
  const addresses = new Map<string | null, string>();
  return (systemId, { base }) => {
    const from = addresses.get(base) ?? address;
    if (!address.startsWith('file:') || !URL.canParse(systemId, from)) return null;
    const url = new URL(systemId, from);
    addresses.set(systemId, url.href);
    return url.protocol === 'file:' ? readFile(url) : null;
  };
}

function readFile(url: URL): Uint8Array {
  if (url.protocol !== 'file:') {
    throw new XmlError('INVALID_INPUT', `${url} is not a file: URL, and nothing is fetched; pass its text or bytes`);
  }
  try {
    // Not an import, which a bundler for browsers would try to follow.
    return globalThis.process.getBuiltinModule('node:fs').readFileSync(url);
  } catch (cause) {
    const reason = `cannot read the file; ${(cause as Error).message}`;
    throw new XsltError('STYLESHEET_NOT_FOUND', reason, { sourceName: displayName(url.href), cause });
  }
}
