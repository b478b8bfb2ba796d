import { isQualifiedName } from '@xmlwright/base';
import type { DomElement } from '../../model/dom.js';
import { namespacesInScope } from '../../model/namespaces.js';
import { resolveName } from '../data/cast.js';
import { specError } from '../data/failure.js';
import { Atomic, qName, string } from '../data/items.js';
import type { Library } from './call.js';
import { hasScheme, isUriReference, resolveUri } from './uris.js';

function checkedName(name: string): string {
  if (isQualifiedName(name)) return name;
  throw specError('FOCA0002', `"${name}" is not a name`);
}

export const NAMES: Library = {
  'QName(string?, string)'(uri: string, name: string) {
    if (uri === '' && name.includes(':')) throw specError('FOCA0002', `the prefix of "${name}" needs a namespace`);
    return qName(uri, checkedName(name));
  },
  'resolve-QName(string!, element)'(name: string, element: DomElement) {
    return resolveName(checkedName(name), (prefix) => namespacesInScope(element, this.run.env.host).get(prefix));
  },
  'in-scope-prefixes(element)'(element: DomElement) {
    return [...namespacesInScope(element, this.run.env.host).keys()].map(string);
  },
  'namespace-uri-for-prefix(string?, element)'(prefix: string, element: DomElement) {
    const uri = namespacesInScope(element, this.run.env.host).get(prefix);
    return uri === undefined ? undefined : new Atomic('anyURI', uri);
  },
  'static-base-uri()': () => undefined,
  'resolve-uri(string! | string)'(reference: string, base?: string) {
    const invalid = [reference, base ?? ''].find((uri) => !isUriReference(uri));
    if (invalid !== undefined) throw specError('FORG0002', `"${invalid}" is not a URI`);
    if (hasScheme(reference) || (base && hasScheme(base)))
      return new Atomic('anyURI', resolveUri(reference, base ?? ''));
    const code = base === undefined ? 'FONS0005' : 'FORG0002';
    throw specError(code, `resolve-uri() needs an absolute URI as its second argument to resolve "${reference}"`);
  },
  'escape-html-uri(string?)': (uri: string) => uri.replace(/[^ -~]+/g, encodeURIComponent),
};
