/** The built-in atomic types, without their prefix, each with the one that it is derived from. */
const BASES = {
  anyAtomicType: null,
  untypedAtomic: 'anyAtomicType',
  string: 'anyAtomicType',
  normalizedString: 'string',
  token: 'normalizedString',
  language: 'token',
  NMTOKEN: 'token',
  Name: 'token',
  NCName: 'Name',
  ID: 'NCName',
  IDREF: 'NCName',
  ENTITY: 'NCName',
  boolean: 'anyAtomicType',
  numeric: 'anyAtomicType',
  double: 'numeric',
  float: 'numeric',
  decimal: 'numeric',
  integer: 'decimal',
  nonPositiveInteger: 'integer',
  negativeInteger: 'nonPositiveInteger',
  long: 'integer',
  int: 'long',
  short: 'int',
  byte: 'short',
  nonNegativeInteger: 'integer',
  positiveInteger: 'nonNegativeInteger',
  unsignedLong: 'nonNegativeInteger',
  unsignedInt: 'unsignedLong',
  unsignedShort: 'unsignedInt',
  unsignedByte: 'unsignedShort',
  duration: 'anyAtomicType',
  yearMonthDuration: 'duration',
  dayTimeDuration: 'duration',
  dateTime: 'anyAtomicType',
  dateTimeStamp: 'dateTime',
  date: 'anyAtomicType',
  time: 'anyAtomicType',
  gYearMonth: 'anyAtomicType',
  gYear: 'anyAtomicType',
  gMonthDay: 'anyAtomicType',
  gMonth: 'anyAtomicType',
  gDay: 'anyAtomicType',
  hexBinary: 'anyAtomicType',
  base64Binary: 'anyAtomicType',
  anyURI: 'anyAtomicType',
  QName: 'anyAtomicType',
  NOTATION: 'anyAtomicType',
  error: 'anyAtomicType',
} as const;

export type AtomicType = keyof typeof BASES;

export function isAtomicType(name: string): name is AtomicType {
  return Object.hasOwn(BASES, name);
}

export function derivesFrom(type: AtomicType, ancestor: AtomicType): boolean {
  let above: AtomicType | null = type;
  while (above !== null && above !== ancestor) above = BASES[above];
  return above !== null;
}

export function primitiveOf(type: AtomicType): AtomicType {
  const base = BASES[type];
  return base === null || base === 'anyAtomicType' || base === 'numeric' ? type : primitiveOf(base);
}
