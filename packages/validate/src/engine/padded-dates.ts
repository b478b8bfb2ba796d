import type { Diagnostic, Engine } from './instance.js';
import { childrenOf, ELEMENT_TYPE, NODE, readField } from './structs.js';

/** A value is not of its built-in type. A facet that fails, for which spaces can count, has another code. */
const NOT_OF_ATOMIC_TYPE = 1824;
const DATE_FAULT =
  /^Element '[^']*'(?:, attribute '(?:\{(.*?)\})?([^']*)')?: '([ \t\r\n]*([-+:.\dPYMDTHSZ]+)[ \t\r\n]*)' is not a valid/;

/**
 * XSD ignores the spaces around a date, a time or a duration, and libxml2 does not. This trims the values that it has
 * refused, in the engine's copy, and tells whether there were any, in which case the copy must be checked again.
 */
export function trimPaddedDates(engine: Engine, faults: readonly Diagnostic[]): boolean {
  let hasTrimmed = false;
  for (const { code, message, node: element } of faults) {
    const [, uri, attribute, padded, value] = (code === NOT_OF_ATOMIC_TYPE && DATE_FAULT.exec(message)) || [];
    if (value === undefined || value === padded) continue;
    const node = attribute ? attributeOf(engine, element, attribute, uri) : element;
    if (!node || holdsElements(engine, node)) continue;
    engine.withText(value, (text, length) => engine.lib._xmlNodeSetContentLen(node, text, length));
    hasTrimmed = true;
  }
  return hasTrimmed;
}

const attributeOf = (engine: Engine, element: number, name: string, uri = ''): number =>
  engine.withText(name, (namePointer) =>
    engine.withText(uri, (uriPointer) => engine.lib._xmlHasNsProp(element, namePointer, uri ? uriPointer : 0) >>> 0),
  );

const holdsElements = ({ lib }: Engine, node: number): boolean =>
  [...childrenOf(lib, node)].some((child) => readField(lib, child, NODE.type) === ELEMENT_TYPE);
