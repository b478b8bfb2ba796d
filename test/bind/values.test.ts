import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import * as b from 'xmlwright/bind';
import { z } from 'zod';
import { failure, read, updated } from './support.js';

const types = { ...b };
const parse = (type, text) => read(b.element('v', type), `<v>${text}</v>`);
const print = (type, value) => b.element('v', type).marshal(value).getText();

describe('lexical forms', () => {
  test.each([
    ['string', ' 007 ', ' 007 '],
    ['integer', '\n +007\t', 7],
    ['integer', '-0', 0],
    ['integer', '-9007199254740991', Number.MIN_SAFE_INTEGER],
    ['bigint', '+09007199254740993', 9007199254740993n],
    ['number', '1.', 1],
    ['number', '-.5E+2', -50],
    ['number', '-INF', -Infinity],
    ['number', 'NaN', Number.NaN],
    ['boolean', ' 1 ', true],
    ['boolean', 'false', false],
    ['dateTime', '2024-02-29T10:00:00.1239+05:30', new Date('2024-02-29T04:30:00.123Z')],
    ['dateTime', '2024-12-31T24:00:00', new Date('2025-01-01T00:00:00Z')],
    ['dateTime', '0042-01-01T00:00:00-14:00', new Date('0042-01-01T14:00:00Z')],
    ['base64', 'AQ\n ID /w==', Uint8Array.of(1, 2, 3, 255)],
    ['base64', '', new Uint8Array()],
  ])('%s reads %j', (type, text, value) => {
    expect(parse(types[type], text)).toEqual(value);
  });

  test.each(
    Object.entries({
      integer: ['', ' ', '3x', '1.0', '1e3', '0x10', '1 2', '\u00a01', '9007199254740992'],
      bigint: ['', '1n', '0b1'],
      number: ['', '.', 'Infinity', 'inf', '1,5', '1e', '0x1'],
      boolean: ['', 'True', 'yes'],
      dateTime: [
        '2024-01-01',
        '2023-02-29T00:00:00Z',
        '2024-13-01T00:00:00Z',
        '2024-01-00T00:00:00Z',
        '2024-01-01T24:00:01Z',
        '2024-01-01T00:00:00+14:01',
        '2024-01-01 00:00:00',
        '999999-01-01T00:00:00Z',
      ],
      base64: ['AQ', 'AR==', 'A===', 'AQ==AQ==', 'a-_b'],
    }).flatMap(([type, texts]) => texts.map((text) => [type, text])),
  )('%s refuses %j', (type, text) => {
    expect(failure(() => parse(types[type], text)).problems).toMatchObject([{ path: '/v', actual: text }]);
  });

  test.each([
    ['number', Infinity, 'INF'],
    ['number', -0, '-0'],
    ['dateTime', new Date('2024-05-31T09:30:00Z'), '2024-05-31T09:30:00Z'],
    ['dateTime', new Date('+012345-01-01T00:00:00.5Z'), '12345-01-01T00:00:00.500Z'],
    ['dateTime', new Date('-000001-01-01T00:00:00Z'), '-0001-01-01T00:00:00Z'],
    ['base64', Buffer.from('hi'), 'aGk='],
  ])('%s writes %s', (type, value, text) => {
    expect(print(types[type], value)).toBe(text);
  });

  test.each([
    ['string', 1],
    ['string', 'a\u0000'],
    ['string', '\ud800'],
    ['integer', 1.5],
    ['integer', '1'],
    ['integer', 2 ** 53],
    ['bigint', 1],
    ['number', null],
    ['boolean', 'true'],
    ['dateTime', new Date(Number.NaN)],
    ['base64', 'aGk='],
  ])('%s does not write %j', (type, value) => {
    expect(failure(() => print(types[type], value)).code).toBe('INVALID_VALUE');
  });

  test('base64 of megabytes', () => {
    const bytes = Buffer.alloc(6_000_001, 'xyz');
    expect(Buffer.compare(b.base64.parse(b.base64.print(bytes)), bytes)).toBe(0);
  });

  test('oneOf ignores surrounding whitespace and lists its values', () => {
    expect(parse(b.oneOf('a', 'b'), '\n b ')).toBe('b');
    expect(failure(() => parse(b.oneOf('a', 'b'), 'c')).message).toBe(
      '/v (line 1): expected one of "a", "b" but found "c"',
    );
  });
});

describe('custom', () => {
  const url = b.custom({ expected: 'a URL', parse: (text) => new URL(text), print: (value) => value.href });

  test('reads and writes', () => {
    expect(print(url, parse(url, 'HTTP://Example.org'))).toBe('http://example.org/');
  });

  test('what it throws becomes a problem', () => {
    expect(failure(() => parse(url, 'no')).message).toBe('/v (line 1): expected a URL but found "no": Invalid URL');
  });

  test('a parse or print that returns nothing is a problem', () => {
    const broken = b.custom({ parse: () => undefined, print: () => undefined });
    expect(failure(() => parse(broken, 'x')).message).toContain('parse returned undefined');
    expect(failure(() => print(broken, 'x')).message).toContain('print returned undefined');
  });
});

describe('refine', () => {
  test.each([
    ['zod', z.number().min(18, 'too young')],
    ['valibot', v.pipe(v.number(), v.minValue(18, 'too young'))],
  ])('checks both ways with %s', (_, schema) => {
    const adult = b.refine(b.integer, schema);
    expect(parse(adult, '018')).toBe(18);
    expect(failure(() => parse(adult, '17')).message).toContain('"17": too young');
    expect(failure(() => parse(adult, 'x')).message).toContain('expected an integer but');
    expect(failure(() => print(adult, 17)).message).toContain('17: too young');
  });

  test("reading gives the schema's output", () => {
    expect(parse(b.refine(b.string, z.string().trim()), ' a ')).toBe('a');
  });

  test('an asynchronous schema is refused', () => {
    const schema = z.string().refine(async () => true);
    expect(failure(() => parse(b.refine(b.string, schema), 'a')).message).toContain('asynchronous');
  });
});

test('a value type of your own gets one argument, so functions such as JSON.parse can be used as they are', () => {
  const json = { expected: 'JSON', parse: JSON.parse, print: JSON.stringify };
  const calls = [];
  const spy = {
    expected: 'anything',
    parse: (...given) => calls.push(given) && given[0],
    print: (...given) => calls.push(given) && given[0],
  };
  const Item = b.element('a', {
    json: b.attribute('json', json),
    whole: b.attribute('whole', { expected: 'digits', parse: Number.parseInt, print: String }),
    many: b.attribute('many', b.list(b.union(b.orEmpty(json)))),
    spied: b.text(b.list(spy)),
  });
  const xml = '<a json="[1,2]" whole="12" many="1 [2]">x</a>';
  expect(read(Item, xml)).toEqual({ json: [1, 2], whole: 12, many: [1, [2]], spied: ['x'] });
  expect(Item.marshal(read(Item, xml)).asXML()).toBe(xml);
  expect(updated(Item, xml, (item) => item.json.push(3))).toBe(xml.replace('1,2', '1,2,3'));
  expect(new Set(calls.map(({ length }) => length))).toEqual(new Set([1]));
});

test('a parse or print that names a second parameter gets the context that a qualified name needs', () => {
  const type = {
    expected: 'a name',
    parse: (text, element) => b.qName.parse(text, element).namespace,
    print: (namespace, spell) => spell({ namespace, localName: 'n', prefix: 'p' }),
  };
  const Item = b.element('a', type);
  expect(read(Item, '<a xmlns:q="urn:q">q:n</a>')).toBe('urn:q');
  expect(Item.marshal('urn:q').asXML()).toBe('<a xmlns:p="urn:q">p:n</a>');
});

test('a second parameter that means something else gets no argument', () => {
  const hex = {
    expected: 'hexadecimal',
    parse: (text, radix) => Number.parseInt(text, radix ?? 16),
    print: (value, radix) => value.toString(radix ?? 16),
  };
  const json = {
    expected: 'JSON',
    parse: (text, reviver) => (reviver ? reviver(text) : JSON.parse(text)),
    print: (value, replacer) => JSON.stringify(value, replacer),
  };
  const words = {
    expected: 'words',
    parse: (text, options) => text.split((options ?? { separator: ',' }).separator),
    print: (value, separator) => value.join(separator),
  };
  const Item = b.element('a', { n: b.attribute('n', b.list(hex)), j: b.attribute('j', json), w: b.text(words) });
  const xml = '<a n="ff 10" j="[1]">x,y</a>';
  expect(read(Item, xml)).toEqual({ n: [255, 16], j: [1], w: ['x', 'y'] });
  expect(Item.marshal(read(Item, xml)).asXML()).toBe(xml);
});

test('a parse that asks the element a question, or only keeps it, gets the element', () => {
  const valueBy = (parse) => read(b.element('a', { expected: 'a text', parse, print: String }), '<a unit="m">5</a>');
  expect(valueBy((text, element) => text + (element?.getAttributeValue('unit') ?? ''))).toBe('5m');
  expect(valueBy((text, element) => [text, element])[1].getName()).toBe('a');
});

test('the built-in parse and print can be given to map', () => {
  expect(['1', '2'].map(b.integer.parse)).toEqual([1, 2]);
  expect(['a', 'b'].flatMap(b.list(b.qName).parse).map(b.qName.print)).toEqual(['{}a', '{}b']);
});
