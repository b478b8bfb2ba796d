// XML Schema's own types.
import { ANY, type ComplexType, type SimpleType } from './components.js';

/** The name of the value type in `xmlwright/bind`, and the types that it stands for. */
const VALUE_TYPES = {
  string: 'anySimpleType string normalizedString',
  token: 'token language Name NCName NMTOKEN ID IDREF ENTITY anyURI',
  tokens: 'NMTOKENS IDREFS ENTITIES',
  integer: 'int short byte unsignedInt unsignedShort unsignedByte',
  bigint: 'integer long unsignedLong nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger',
  number: 'float double',
  boolean: 'boolean',
  decimal: 'decimal',
  dateTimeString: 'dateTime dateTimeStamp',
  duration: 'duration dayTimeDuration yearMonthDuration',
  date: 'date',
  time: 'time',
  gYear: 'gYear',
  gYearMonth: 'gYearMonth',
  gMonth: 'gMonth',
  gMonthDay: 'gMonthDay',
  gDay: 'gDay',
  hex: 'hexBinary',
  base64: 'base64Binary',
  qName: 'QName NOTATION',
};

export const SIMPLE_TYPES: ReadonlyMap<string, SimpleType> = new Map(
  Object.entries(VALUE_TYPES).flatMap(([valueType, names]) =>
    names
      .split(' ')
      .map((name): [string, SimpleType] => [
        name,
        { kind: 'simple', name: null, documentation: '', definition: { by: 'built-in', name, valueType } },
      ]),
  ),
);

export const builtIn = (name: string): SimpleType => SIMPLE_TYPES.get(name) as SimpleType;

export const ANY_SIMPLE_TYPE: SimpleType = builtIn('anySimpleType');

export const ANY_TYPE: ComplexType = {
  kind: 'complex',
  name: null,
  path: ['AnyType'],
  documentation: 'An element that may have any attributes and content.',
  base: null,
  isAbstract: false,
  attributes: [],
  attributeWildcard: ANY,
  text: null,
  particles: [{ term: ANY, min: 0, max: Infinity, documentation: '' }],
  isMixed: true,
};
