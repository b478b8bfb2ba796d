import type { DomNode } from './dom.js';
import type { DeferredTree } from './host.js';
import { spendOnText } from './step-budget.js';
import { stringValue } from './string-value.js';

export type Scalar = string | number | boolean;

/** An array is a node-set, in document order. */
export type Value = Scalar | DomNode[];

export type XPath1Type = 'string' | 'number' | 'boolean' | 'nodes';

/** The type that an expression is known to have before it runs, or `dynamic` if only running it tells. */
export type StaticType = XPath1Type | 'dynamic';

const NUMBER_SYNTAX = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)[ \t\r\n]*$/;
const WITH_EXPONENT = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?[ \t\r\n]*$/;
let numberSyntax = NUMBER_SYNTAX;

export function parseNumber(text: string): number {
  return numberSyntax.test(spendOnText(text)) ? Number(text) : Number.NaN;
}

/** XPath 1.0 reads `1.5E3` as NaN, but XSLT processors read the exponent, and their stylesheets rely on that. */
export function withExponents<T>(areRead: boolean, action: () => T): T {
  const outer = numberSyntax;
  numberSyntax = areRead ? WITH_EXPONENT : NUMBER_SYNTAX;
  try {
    return action();
  } finally {
    numberSyntax = outer;
  }
}

/** The shortest digits that identify the number, never with an exponent. */
export function numberToString(value: number): string {
  const text = String(value);
  if (!text.includes('e')) return text;
  const [mantissa = '', exponent = ''] = String(Math.abs(value)).split('e');
  const digits = mantissa.replace('.', '');
  const power = Number(exponent);
  const plain = power < 0 ? `0.${'0'.repeat(-power - 1)}${digits}` : digits.padEnd(power + 1, '0');
  return value < 0 ? `-${plain}` : plain;
}

export function valueToString(value: Value, deferred: DeferredTree | undefined): string {
  if (typeof value === 'object') return value[0] === undefined ? '' : stringValue(value[0], deferred);
  return typeof value === 'number' ? numberToString(value) : String(value);
}

export function valueToNumber(value: Value, deferred: DeferredTree | undefined): number {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  return parseNumber(valueToString(value, deferred));
}

export function valueToBoolean(value: Value): boolean {
  return typeof value === 'object' ? value.length > 0 : Boolean(value);
}
