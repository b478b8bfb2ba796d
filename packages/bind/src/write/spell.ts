// The texts of a draft, once the prefixes of its place are known.
import { elementUri, type Name } from '../model/names.js';
import type { ValueMember } from '../model/shape.js';
import { splitAttributeKey } from '../model/wildcard.js';
import { printValue } from '../values/value-type.js';
import type { Draft } from './outline.js';
import type { Prefixes } from './prefixes.js';

export function spellValue(draft: Draft, member: ValueMember, text: string, prefixes: Prefixes): string {
  const named = draft.named?.find((entry) => entry.member === member);
  if (named) return printValue(member.type, named.value, prefixes.ofValue);
  prefixes.declareMentioned(text);
  return text;
}

/** The value of `xsi:type`, or `null` if there is to be none. */
export function spellType({ rule, declared, noted }: Draft, prefixes: Prefixes): string | null {
  if (!rule.variant) return noted?.type ? prefixes.ofValue(noted.type) : null;
  const { name } = rule.variant;
  const namespace = elementUri(name, declared);
  return namespace === undefined ? name.qualified : prefixes.ofValue({ namespace, localName: name.local });
}

/** The name for a key of `anyAttributes`. */
export function nameOfKey(key: string): Name {
  const [uri, local] = splitAttributeKey(key);
  return { qualified: local, prefix: '', local, uri };
}

/** The default namespace that a draft's values need or were read with, if any. */
export function defaultWantedBy({ named, noted, rule, declared }: Draft): string | undefined {
  if (noted?.type?.namespace === '') return '';
  if (rule.variant && elementUri(rule.variant.name, declared) === '') return '';
  if (!named) return undefined;
  const names = named.flatMap((entry) => entry.names);
  return (names.find(({ namespace }) => namespace === '') ?? names.find(({ prefix }) => prefix === ''))?.namespace;
}
