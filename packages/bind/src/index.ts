export { type BindProblem, XmlBindError } from 'xmlwright';
export { complexType, extend, subtypes } from './declare/complex-types.js';
export { choice, element, lazy, sequence } from './declare/elements.js';
export { attribute, child, children, mixed, text, wrapped } from './declare/fields.js';
export type { Input, RequiredList, Writable, WritableChoice } from './declare/input.js';
export { nillable, nillableObject, optional, withDefault } from './declare/modifiers.js';
export { restrict } from './declare/restrict.js';
export type {
  AnyTypeKey,
  Binding,
  Choice,
  Field,
  FieldsOf,
  Infer,
  Instance,
  ListOptions,
  MarshalOptions,
  NamespaceOptions,
  Nillable,
  Sequence,
  UnmarshalOptions,
  WildcardOptions,
} from './declare/types.js';
export { anyAttributes, anyElement } from './declare/wildcards.js';
export type { AsWritten } from './model/as-written.js';
export {
  date,
  dateTimeString,
  decimal,
  duration,
  gDay,
  gMonth,
  gMonthDay,
  gYear,
  gYearMonth,
  hex,
  time,
} from './values/checked-strings.js';
export { list, orEmpty, union } from './values/combined.js';
export { custom, refine } from './values/custom.js';
export type { Facets } from './values/facets.js';
export { oneOf } from './values/one-of.js';
export { qName } from './values/q-name.js';
export { base64, bigint, boolean, dateTime, integer, number, string, token } from './values/simple.js';
export type { QName, ValueType } from './values/value-type.js';
