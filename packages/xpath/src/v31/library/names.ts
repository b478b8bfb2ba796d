import { isQualifiedName } from '@xmlwright/base';
import { specError } from '../../errors.js';
import type { DomElement } from '../../model/dom.js';
import { namespacesInScope } from '../../model/namespaces.js';
import { resolveName } from '../data/cast.js';
import { qName, string } from '../data/items.js';
import type { CallContext, Library } from './call.js';
import { addressOf, anyUri, hasScheme, isUriReference, resolveUri } from './uris.js';

function checkedName(name: string): string {
  if (isQualifiedName(name)) return name;
  throw specError('FOCA0002', `"${name}" is not a name`);
}

/** An expression has no file of its own, so it takes the address of the document that it runs on. */
const staticBaseUri = ({ state: { env } }: CallContext) => addressOf(env.context, env.host);

export const NAMES: Library = {
  'QName(string?, string)'(uri: string, name: string) {
    if (uri === '' && name.includes(':')) throw specError('FOCA0002', `the prefix of "${name}" needs a namespace`);
    return qName(uri, checkedName(name));
  },
  'resolve-QName(string!, element)'(name: string, element: DomElement) {
    return resolveName(checkedName(name), (prefix) => namespacesInScope(element, this.state.env.host).get(prefix));
  },
  'in-scope-prefixes(element)'(element: DomElement) {
    return [...namespacesInScope(element, this.state.env.host).keys()].map(string);
  },
  'namespace-uri-for-prefix(string?, element)'(prefix: string, element: DomElement) {
    return anyUri(namespacesInScope(element, this.state.env.host).get(prefix));
  },
  'static-base-uri()'() {
    return anyUri(staticBaseUri(this));
  },
  'resolve-uri(string! | string)'(reference: string, givenBase?: string) {
    const base = givenBase ?? staticBaseUri(this) ?? '';
    const invalid = [reference, base].find((uri) => !isUriReference(uri));
    if (invalid !== undefined) throw specError('FORG0002', `"${invalid}" is not a URI`);
    if (hasScheme(reference) || hasScheme(base)) return anyUri(resolveUri(reference, base));
    const code = givenBase === undefined ? 'FONS0005' : 'FORG0002';
    throw specError(code, `resolve-uri() needs an absolute URI as its second argument to resolve "${reference}"`);
  },
  'escape-html-uri(string?)': (uri: string) => uri.replace(/[^ -~]+/g, encodeURIComponent),
};
