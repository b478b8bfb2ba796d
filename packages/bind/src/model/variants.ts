// The rules that `xsi:type` chooses between. Each is made once, since outlines are compared by their rules.
import { within, XSI_TYPE } from './names.js';
import type { Rule } from './shape.js';

const variants = new WeakMap<Rule, Map<string | null, Rule>>();

/** The rule for one of `rule.subtypes`. With `null`, it is for an `xsi:type` that names none of them. */
export function variantOf(rule: Rule, key: string | null): Rule {
  const known = variants.get(rule) ?? new Map<string | null, Rule>();
  const made = known.get(key);
  if (made) return made;
  const type = key === null ? undefined : rule.subtypes?.get(key);
  const variant: Rule = {
    ...rule,
    shape: type?.shape ?? rule.shape,
    namespaces: type ? within(rule.namespaces, type.namespaces) : rule.namespaces,
    variant: { of: rule, key: key ?? '', name: type?.name ?? XSI_TYPE },
  };
  variants.set(rule, known.set(key, variant));
  return variant;
}

/** The rule as it was declared. */
export const baseOf = (rule: Rule): Rule => rule.variant?.of ?? rule;
