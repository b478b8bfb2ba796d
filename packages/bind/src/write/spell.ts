// Prints a draft's values once the prefixes in scope are known.
import type { ValueMember } from '../model/rules.js';
import { splitAttributeKey } from '../model/wildcard.js';
import { type DeclaredName, elementUri } from '../names.js';
import { canonical, printValue } from '../values/value-type.js';
import type { Draft } from './draft.js';
import type { Prefixes } from './prefixes.js';

export function spellValue(draft: Draft, member: ValueMember, text: string, prefixes: Prefixes): string {
  const qNameValues = draft.qNameValues?.find((entry) => entry.member === member);
  if (qNameValues) return printValue(member.type, qNameValues.value, prefixes.ofValue);
  prefixes.declarePrefixesIn(text);
  const { restrictText } = draft.rule;
  // A fixed value takes its declared spelling, unless `asWritten` has given it another.
  if (!restrictText || member.from !== 'text' || canonical(member.type, text) !== text) return text;
  return canonical(restrictText(member.type), text) ?? text;
}

/** The value of `xsi:type`, or `null` if there is to be none. */
export function spellType({ rule, declared, notedAttributes }: Draft, prefixes: Prefixes): string | null {
  if (!rule.variant) return notedAttributes?.type ? prefixes.ofValue(notedAttributes.type) : null;
  const { name } = rule.variant;
  const namespace = elementUri(name, declared);
  return namespace === undefined ? name.qualified : prefixes.ofValue({ namespace, localName: name.local });
}

/** The name for a key of `anyAttributes`. */
export function nameOfKey(key: string): DeclaredName {
  const [uri, local] = splitAttributeKey(key);
  return { qualified: local, prefix: '', local, uri };
}

/** The default namespace that a draft's values need or were read with, if any. */
export function defaultWantedBy({ qNameValues, notedAttributes, rule, declared }: Draft): string | undefined {
  if (notedAttributes?.type?.namespace === '') return '';
  if (rule.variant && elementUri(rule.variant.name, declared) === '') return '';
  if (!qNameValues) return undefined;
  const names = qNameValues.flatMap((entry) => entry.names);
  return (names.find(({ namespace }) => namespace === '') ?? names.find(({ prefix }) => prefix === ''))?.namespace;
}
