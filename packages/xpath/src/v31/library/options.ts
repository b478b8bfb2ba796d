import type { MapItem } from '../data/collections.js';
import { specError } from '../data/failure.js';
import { type Atomic, type Item, string } from '../data/items.js';
import { coerce, itemTypeNamed } from '../data/sequence-type.js';

/** An entry of a function's map of options. */
export function option(options: MapItem | undefined, name: string, type: string): Item | undefined {
  const value = options?.get(string(name));
  return value && coerce(value, { item: itemTypeNamed(type), occurrence: '' }, `the option "${name}"`)[0];
}

/** What to do about a key that comes twice. The first choice is the default. */
export function duplicatesOption<Choice extends string>(
  options: MapItem | undefined,
  choices: readonly Choice[],
): Choice {
  const choice = ((option(options, 'duplicates', 'string') as Atomic | undefined)?.value ?? choices[0]) as Choice;
  if (choices.includes(choice)) return choice;
  throw specError('FOJS0005', `the option "duplicates" must be one of ${choices.join(', ')}`);
}
