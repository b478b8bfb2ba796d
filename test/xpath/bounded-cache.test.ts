import { expect, test } from 'vitest';
import { BoundedCache } from '../../packages/xpath/src/context/bounded-cache.js';

/** The keys whose values had to be made, in order. A value in lower case is cheap. */
function madeFor(keys, capacity) {
  const cache = new BoundedCache(capacity, (value) => value === value.toLowerCase());
  let made = '';
  for (const key of keys) {
    const create = () => {
      made += key;
      return key;
    };
    expect(cache.get(key, create)).toBe(key);
  }
  return made;
}

test('a costly value is made once, and a cheap one twice', () => expect(madeFor('AbAbAbAb', 2)).toBe('Abb'));

test('a full cache starts again', () => expect(madeFor('ABCCA', 2)).toBe('ABCA'));
