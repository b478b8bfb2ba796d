import { isNcName, prefixOf, trimSpace, XML_NAMESPACE } from '@xmlwright/base';
import { Element } from 'xmlwright';
import { checkNamespace } from '../names.js';
import { isObject } from '../report.js';
import { InvalidValueError, type QName, type ValueType } from './value-type.js';

/** A name in a form that needs no prefix. No whitespace is left in it, so it can be an item of a list. */
export const expandedName = ({ namespace, localName }: QName): string =>
  `{${namespace.replace(/[\s%]/g, encodeURIComponent)}}${localName}`;

/** `xs:QName` as its namespace and local name. Writing one declares its prefix where that is needed. */
export const qName: ValueType<QName> = {
  expected: 'a name such as xs:int',
  parse(text, element) {
    const name = trimSpace(text);
    const colon = name.indexOf(':');
    const [prefix, localName] = [prefixOf(name), name.slice(colon + 1)];
    if (!isNcName(localName) || (colon >= 0 && !isNcName(prefix))) throw new InvalidValueError(qName.expected, text);
    const namespace = element instanceof Element ? namespaceOf(prefix, element) : undefined;
    if (namespace === undefined && prefix !== '') {
      throw new InvalidValueError(qName.expected, text, `the prefix ${prefix} is not declared`);
    }
    return { namespace: namespace ?? '', localName, prefix };
  },
  print(value, spell) {
    const { namespace, localName, prefix } = isObject(value) ? value : ({} as Partial<QName>);
    if (typeof namespace !== 'string' || typeof localName !== 'string' || !isNcName(localName)) {
      throw new InvalidValueError('{ namespace, localName }', value);
    }
    if (namespace !== '') checkNamespace(prefix || (namespace === XML_NAMESPACE ? 'xml' : 'p'), namespace);
    return typeof spell === 'function' ? spell(value) : expandedName(value);
  },
};

export function namespaceOf(prefix: string, element: Element): string | undefined {
  if (prefix === 'xml') return XML_NAMESPACE;
  if (prefix === element.getNamespacePrefix()) return element.getNamespaceURI();
  const scope = element.getNamespacesInScope();
  return Object.hasOwn(scope, prefix) ? scope[prefix] : undefined;
}
