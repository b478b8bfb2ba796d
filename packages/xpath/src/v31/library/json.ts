import { specError } from '../../errors.js';
import { ArrayItem, type MapEntry, MapItem } from '../data/collections.js';
import {
  Atomic,
  atomize,
  double,
  exactlyOne,
  type FunctionItem,
  type Item,
  type Sequence,
  string,
} from '../data/items.js';
import { coerce, itemTypeNamed } from '../data/sequence-type.js';
import { describe, textOf } from '../data/text.js';

/** An entry of a function's map of options. */
function option(options: MapItem | undefined, name: string, type: string): Item | undefined {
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

const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const NEEDS_ESCAPE = /[^ -[\]-~\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function escaped(character: string): string {
  const short = JSON.stringify(character).slice(1, -1);
  return /^\\.$/.test(short) ? short : `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** What the options `escape` and `fallback` do to the characters of a string. */
function characterRule(options: MapItem | undefined): (text: string) => string {
  const escapes = (option(options, 'escape', 'boolean') as Atomic | undefined)?.value;
  const fallback = option(options, 'fallback', 'function#1') as FunctionItem | undefined;
  if (escapes && fallback) throw specError('FOJS0005', 'parse-json() takes "escape" or "fallback", but not both');
  if (escapes) return (text) => text.replace(NEEDS_ESCAPE, escaped);
  if (fallback === undefined) return (text) => text.replace(NOT_XML, '\ufffd');
  const replace = (character: string) => atomize(fallback.call([string(escaped(character))]));
  return (text) => text.replace(NOT_XML, (character) => textOf(exactlyOne(replace(character), 'the fallback')));
}

/** The tokens of valid JSON, except commas and colons. */
function* tokensOf(json: string): Generator<string, undefined> {
  const start = /[[\]{}"]|[\w.+-]+/g;
  for (let match = start.exec(json); match !== null; match = start.exec(json)) {
    if (match[0] === '"') {
      while (json[start.lastIndex] !== '"') start.lastIndex += json[start.lastIndex] === '\\' ? 2 : 1;
      start.lastIndex++;
    }
    yield json.slice(match.index, start.lastIndex);
  }
}

export function parseJson(written: string, options?: MapItem): Sequence {
  option(options, 'liberal', 'boolean');
  const policy = duplicatesOption(options, ['use-first', 'use-last', 'reject']);
  const spell = characterRule(options);
  const json = written.replace(/^\ufeff/, '');
  // `JSON.parse` only checks the syntax. Its result would lose repeated keys and the order of numeric ones.
  try {
    JSON.parse(json);
  } catch (error) {
    throw specError('FOJS0001', `the text is not JSON: ${(error as Error).message}`);
  }
  const onDuplicate = (first: MapEntry, next: MapEntry) => {
    if (policy === 'reject') throw specError('FOJS0003', `the JSON has ${describe(next[0])} as a key twice`);
    return policy === 'use-last' ? next : first;
  };

  const outer: Sequence[][] = [];
  let values: Sequence[] = [];
  for (const token of tokensOf(json)) {
    if (token === '[' || token === '{') {
      outer.push(values);
      values = [];
    } else if (token === ']' || token === '}') {
      const item = token === ']' ? new ArrayItem(values) : MapItem.of(entriesOf(values), onDuplicate);
      values = outer.pop() as Sequence[];
      values.push([item]);
    } else {
      const value: string | number | boolean | null = JSON.parse(token);
      if (typeof value === 'string') values.push([string(spell(value))]);
      else
        values.push(value === null ? [] : [typeof value === 'number' ? double(value) : new Atomic('boolean', value)]);
    }
  }
  return values[0] as Sequence;
}

function* entriesOf(keysAndValues: readonly Sequence[]): Generator<MapEntry> {
  for (let index = 0; index < keysAndValues.length; index += 2) {
    yield [keysAndValues[index]?.[0] as Atomic, keysAndValues[index + 1] as Sequence];
  }
}
