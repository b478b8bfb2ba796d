import type { DomNode } from '../../model/dom.js';
import type { Host } from '../../model/host.js';
import { topOf } from '../../model/navigate.js';
import { Atomic } from '../data/items.js';

export const anyUri = (uri: string | undefined): Atomic | undefined =>
  uri === undefined ? undefined : new Atomic('anyURI', uri);

/** The address of the document that a node was read from. */
export const addressOf = (node: DomNode, host: Host): string | undefined => host.baseUri?.(topOf(node));

// The `URL` class is not used, because it escapes and normalizes, and refuses a relative base.

const PARTS = /^([a-z][a-z\d+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/is;

const partsOf = (uri: string) => (PARTS.exec(uri) as RegExpExecArray).slice(1) as (string | undefined)[];

export const hasScheme = (uri: string): boolean => partsOf(uri)[0] !== undefined;

/** Whether a text can be a URI reference. Characters that would need escaping are accepted. */
export function isUriReference(uri: string): boolean {
  return !/%(?![\da-f]{2})|#.*#/is.test(uri) && (hasScheme(uri) || !/^[^/?#]*:/.test(uri));
}

function withoutDots(path: string): string {
  const kept: string[] = [];
  const segments = path.split('/');
  for (const segment of segments) {
    if (segment === '.') continue;
    if (segment !== '..' || kept.length === 0 || kept.at(-1) === '..') kept.push(segment);
    else if (kept.length > 1 || kept[0] !== '') kept.pop();
  }
  if (/^\.\.?$/.test(segments.at(-1) ?? '')) kept.push('');
  return kept.join('/');
}

/** Resolves a reference as RFC 3986 does. */
export function resolveUri(reference: string, base: string): string {
  const [scheme, authority, path = '', query, fragment = ''] = partsOf(reference);
  if (scheme !== undefined) return reference;
  const [baseScheme = '', baseAuthority = '', basePath = '', baseQuery = ''] = partsOf(base);
  const start = baseScheme + (authority ?? baseAuthority);
  if (authority === undefined && path === '') return start + basePath + (query ?? baseQuery) + fragment;
  const folder = basePath.slice(0, basePath.lastIndexOf('/') + 1) || (baseAuthority && '/');
  return (
    start +
    withoutDots(authority !== undefined || path.startsWith('/') ? path : folder + path) +
    (query ?? '') +
    fragment
  );
}
