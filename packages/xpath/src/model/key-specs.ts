import { normalizeSpace, XMLNS_NAMESPACE } from '@xmlwright/base';
import type { DomElement } from './dom.js';
import { type DeferredTree, type IndexKey, type IndexSpec, type NameTest, passesNameTest } from './host.js';
import { isText, isVisible } from './navigate.js';
import { stringValue } from './string-value.js';
import { parseNumber } from './values.js';

/** The form in which values are compared. */
export type KeyForm = 'text' | 'normalized' | 'number';

/** An attribute, each text node, or with `null` the element's own string value. */
export type KeyPart = NameTest | 'text' | null;

const describe = ({ local, uri, unprefixed }: NameTest): string =>
  `${local ?? '*'} ${unprefixed ? 'unprefixed' : uri === null ? 'any' : `${uri.length}:${uri}`}`;

/** The only key in the index that `nameSpec` describes. */
export const NAMED = 'named';

/** The index of the elements with a name. */
export function nameSpec(name: NameTest): IndexSpec {
  return {
    name: `named ${describe(name)}`,
    filter: { name, conditions: [] },
    depth: null,
    readsContent: false,
    keysOf: (element) => (passesNameTest(name, element) ? [NAMED] : []),
  };
}

/** The index of the elements with a name, keyed by an attribute, their text nodes or their string value. */
export function valueSpec(
  name: NameTest,
  part: KeyPart,
  form: KeyForm,
  depth: number | null,
  deferred: DeferredTree | undefined,
): IndexSpec {
  const attribute = part === 'text' ? null : part;
  return {
    name: `${form} ${depth} ${describe(name)} ${attribute === null ? part : describe(attribute)}`,
    filter: { name, conditions: attribute === null ? [] : [{ children: [], attribute, accepts: null }] },
    depth,
    readsContent: attribute === null,
    keysOf(element): IndexKey[] {
      const values = passesNameTest(name, element) ? valuesOf(element, part, deferred) : [];
      if (form === 'text') return values;
      return form === 'number' ? values.map(parseNumber).filter(isNumber) : values.map(normalizeSpace);
    },
  };
}

const isNumber = (value: number): boolean => !Number.isNaN(value);

function valuesOf(element: DomElement, part: KeyPart, deferred: DeferredTree | undefined): string[] {
  if (part === null) return [stringValue(element, deferred)];
  const values: string[] = [];
  if (part === 'text') {
    for (let child = element.firstChild; child !== null; child = child.nextSibling) {
      if (isText(child) && isVisible(child)) values.push(stringValue(child, deferred));
    }
    return values;
  }
  for (const attribute of element.attributes) {
    if (attribute.namespaceURI !== XMLNS_NAMESPACE && passesNameTest(part, attribute)) values.push(attribute.value);
  }
  return values;
}
