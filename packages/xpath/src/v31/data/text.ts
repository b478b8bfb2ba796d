import { Decimal } from './decimal.js';
import type { Duration } from './duration.js';
import { Atomic, FunctionItem, type Item, type Numeric, type QName } from './items.js';

/** The number with the fewest digits that is the same `xs:float`. */
export function shortestFloat(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (value !== 0 && Math.fround(short) === value) return short;
  }
  return value && Number(value.toPrecision(9));
}

/**
 * The specification uses an exponent from a million. Scripts write such doubles into files, so we use one from 1e21.
 */
const EXPONENT_FROM = { float: 1e6, double: 1e21 };

function floatingText(value: number, type: keyof typeof EXPONENT_FROM): string {
  if (Object.is(value, -0)) return '-0';
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'INF');
  const written = Math.abs(value) < EXPONENT_FROM[type] ? String(value) : value.toExponential();
  const [mantissa = '', exponent] = written.split('e');
  if (exponent === undefined) return mantissa;
  return `${mantissa.includes('.') ? mantissa : `${mantissa}.0`}E${Number(exponent)}`;
}

function hexToBase64(hex: string): string {
  return btoa(hex.replace(/../g, (pair) => String.fromCharCode(Number.parseInt(pair, 16))));
}

/** The value as `string()` gives it. */
export function textOf({ type, value }: Atomic): string {
  if (typeof value === 'string') return type === 'base64Binary' ? hexToBase64(value) : value;
  if (type === 'double') return floatingText(value as number, type);
  if (type === 'float') return floatingText(shortestFloat(value as number), type);
  if (type === 'yearMonthDuration' && (value as Duration).months === 0) return 'P0M';
  if (type !== 'QName') return (typeof value === 'number' ? Decimal.of(value as Numeric) : value).toString();
  const { prefix, localName } = value as QName;
  return prefix ? `${prefix}:${localName}` : localName;
}

const EXCERPT_LENGTH = 60;

/** An item as an error message shows it. */
export function describe(item: Item): string {
  if (item instanceof FunctionItem) return 'members' in item ? 'an array' : 'entries' in item ? 'a map' : 'a function';
  if (!(item instanceof Atomic)) return `the node ${item.nodeName}`;
  const text = textOf(item);
  const excerpt = JSON.stringify(text.length > EXCERPT_LENGTH ? `${text.slice(0, EXCERPT_LENGTH)}…` : text);
  return item.type === 'untypedAtomic' ? excerpt : `the xs:${item.type} ${excerpt}`;
}
