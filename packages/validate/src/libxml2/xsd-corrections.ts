// Works around two faults of libxml2's XSD validator, by editing its copy of the document and validating again.
// A valid document pays for neither.
import { trimSpace, XSI_NAMESPACE } from '@xmlwright/base';
import type { Diagnostic, Libxml2, Pointer } from './internals.js';

/** A value is not of its built-in type. No string type gives this error, and a facet that fails gives another. */
const NOT_OF_ATOMIC_TYPE = 1824;
const DIFFERS_FROM_FIXED_VALUE = 1858;
const NOT_OF_ANY_TYPE_BUT_STRING = '% %A';
const ATTRIBUTE_AT_FAULT = /^Element '[^']*', attribute '(?:\{(.*?)\})?([^']*)':/;
const VALUE_AT_FAULT = /: '([^']*)' is not a valid/;
/** libxml2 gives 0 and 65535 other meanings. */
const LINE_NUMBERS = 65_534;

/** The errors of a document. `validate` runs libxml2's validator on it. */
export function correctedXsdErrors(libxml2: Libxml2, document: Pointer, validate: () => Diagnostic[]): Diagnostic[] {
  let errors = validate();
  while (trimPaddedValues(libxml2, errors, validate)) errors = validate();
  return errors.every(({ node }) => node) ? errors : withNodes(libxml2, document, errors, validate);
}

/**
 * XSD ignores the spaces around a value of any type but a string. libxml2 does not for dates, durations, `INF` and
 * `NaN`, for `xsi:type`, or when it compares an element with its fixed value. Tells whether any value was trimmed.
 */
function trimPaddedValues(libxml2: Libxml2, errors: readonly Diagnostic[], validate: () => Diagnostic[]): boolean {
  const fixedValues = new Map<Pointer, string>();
  let hasTrimmed = false;
  for (const { code, message, node: element } of errors) {
    const [, uri = '', attribute] = ATTRIBUTE_AT_FAULT.exec(message) ?? [];
    const isFixed = code === DIFFERS_FROM_FIXED_VALUE;
    if (!element || !(code === NOT_OF_ATOMIC_TYPE || isFixed || (uri === XSI_NAMESPACE && attribute === 'type')))
      continue;
    const node = attribute ? libxml2.attribute(element, attribute, uri) : element;
    if (!node || libxml2.childElements(node).length > 0) continue;
    // An empty element has the schema's default value, which only the message shows.
    const value = libxml2.textOf(node) || (VALUE_AT_FAULT.exec(message)?.[1] ?? '');
    if (value === trimSpace(value) || fixedValues.has(node)) continue;
    if (isFixed) fixedValues.set(node, value);
    else hasTrimmed = true;
    libxml2.setText(node, isFixed ? NOT_OF_ANY_TYPE_BUT_STRING : trimSpace(value));
  }
  if (fixedValues.size === 0) return hasTrimmed;
  // The error for a fixed value does not name the type, so a trial value shows which of those elements are strings.
  const refused = validate().filter(
    ({ code, message }) => code === NOT_OF_ATOMIC_TYPE && !ATTRIBUTE_AT_FAULT.test(message),
  );
  const nonStrings = new Set(refused.map(({ node }) => node));
  for (const [node, value] of fixedValues) {
    libxml2.setText(node, nonStrings.has(node) ? trimSpace(value) : value);
    hasTrimmed ||= nonStrings.has(node);
  }
  return hasTrimmed;
}

/**
 * The error for an `xs:keyref` has a line but no node, and elements can share a line. So each element is given its
 * index as its line. That field has 16 bits, so a large document takes one validation for each digit of the index.
 */
function withNodes(
  libxml2: Libxml2,
  document: Pointer,
  errors: Diagnostic[],
  validate: () => Diagnostic[],
): Diagnostic[] {
  const elements = libxml2.childElements(document);
  for (const element of elements) for (const child of libxml2.childElements(element)) elements.push(child);
  let indexes = errors.map(() => 0);
  for (let unit = 1; unit < elements.length; unit *= LINE_NUMBERS) {
    for (const [index, element] of elements.entries())
      libxml2.setLine(element, (Math.floor(index / unit) % LINE_NUMBERS) + 1);
    const lines = validate().map(({ line }) => line);
    indexes = indexes.map((index, position) => index + ((lines[position] || 1) - 1) * unit);
  }
  return errors.map((error, position) => ({
    ...error,
    node: error.node || (elements[indexes[position] as number] ?? 0),
  }));
}
