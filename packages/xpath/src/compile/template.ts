import type { XPathValue } from '../context/options.js';
import { faultAt } from '../errors.js';
import { maskLiterals } from '../syntax/mask-literals.js';
import { XPath } from './xpath.js';

/**
 * Builds an expression whose `${values}` are bound as variables. They are never spliced into the text, so no value
 * needs quoting and none can change the query. A value cannot stand for a name or a part of a path.
 *
 * @example
 * doc.selectElement(xpath`//tutorial[title = ${title}]`);
 */
export function xpath(parts: TemplateStringsArray, ...values: XPathValue<object>[]): XPath {
  const { source, names, offsets } = templateOf(parts, values.length);
  const missing = offsets[(values as unknown[]).indexOf(undefined)];
  if (missing !== undefined) throw faultAt('UNKNOWN_VARIABLE', 'this template value is undefined', source, missing);
  const variables: Record<string, unknown> = {};
  for (const [index, name] of names.entries()) variables[name] = values[index];
  return new XPath(source, { variables });
}

interface ParsedTemplate {
  readonly source: string;
  /** The variable that stands for each value, and its place in the source. */
  readonly names: readonly string[];
  readonly offsets: readonly number[];
}

/** A template in a loop passes the same frozen parts each time. */
const templates = new WeakMap<TemplateStringsArray, ParsedTemplate>();

function templateOf(parts: TemplateStringsArray, count: number): ParsedTemplate {
  const known = templates.get(parts);
  if (known?.names.length === count) return known;
  const textAt = (index: number) => parts[index] ?? parts.raw[index] ?? '';
  const names = Array.from({ length: count }, (_, index) => `_${index + 1}`);
  const offsets: number[] = [];
  let source = textAt(0);
  for (const [index, name] of names.entries()) {
    const rest = textAt(index + 1);
    offsets.push(source.length);
    // Without the space, `${n}-1` would read as one name.
    source += `$${name}${/^[\s\]),/[=]|^$/.test(rest) ? '' : ' '}${rest}`;
  }
  const code = maskLiterals(source);
  const quoted = offsets.find((offset) => code[offset] !== '$');
  if (quoted !== undefined) {
    const message = 'a value in the xpath template is bound as a variable, so it must not be put in quotes';
    throw faultAt('XPATH_SYNTAX', message, source, quoted);
  }
  const template = { source, names, offsets };
  if (typeof parts === 'object' && Object.isFrozen(parts)) templates.set(parts, template);
  return template;
}
