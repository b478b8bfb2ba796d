import { describe, expect, test } from 'vitest';
import { parseXml } from 'xmlwright';
import * as b from 'xmlwright/bind';
import { failure, read, updated, XSI } from './support.js';

const validate = { validate: true };
const byte = b.restrict(b.integer, { minInclusive: 0, maxInclusive: 255 });
const Order = b.element('order', {
  version: b.attribute('version', b.restrict(b.number, { fixed: '4.0' })),
  lines: b.children('line', { quantity: b.child('quantity', byte) }, { min: 1, max: 3 }),
  notes: b.children('note'),
});
const order = (...quantities) => ({ version: 4, lines: quantities.map((quantity) => ({ quantity })) });

describe('validate', () => {
  test('names the property when writing, updating and reading, and is off by default', () => {
    const message = 'lines[2].quantity: expected at most 255 but found 300';
    const xml = Order.marshal(order(1, 2, 300)).asXML();
    expect(failure(() => Order.marshal(order(1, 2, 300), validate))).toMatchObject({ code: 'INVALID_VALUE', message });
    const doc = parseXml('<order/>');
    expect(failure(() => Order.update(doc, order(1, 2, 300), validate)).message).toBe(message);
    expect(doc.asXML()).toBe('<order/>');
    expect(read(Order, xml).lines[2]).toEqual({ quantity: 300 });
    expect(failure(() => read(Order, xml, validate))).toMatchObject({
      code: 'INVALID_XML',
      message: `${message} (line 1)`,
      problems: [{ property: 'lines[2].quantity', path: '/order/line[3]/quantity', line: 1 }],
    });
  });

  test('checks counts and fixed values', () => {
    const messageOf = (value) => failure(() => Order.marshal(value, validate)).message;
    expect(messageOf(order())).toBe('lines: expected at least 1 item but found 0');
    expect(messageOf(order(1, 1, 1, 1))).toBe('lines: expected at most 3 items but found 4');
    expect(messageOf({ ...order(1), version: 5 })).toBe('version: expected 4.0 but found 5');
    expect(failure(() => read(Order, '<order version="4"/>', validate)).problems).toMatchObject([
      { property: 'lines' },
    ]);
  });

  test('refuses keys that nothing declares, in objects, choices and sequences', () => {
    const R = b.element('r', {
      one: b.child(b.choice({ a: b.element('a', {}) })),
      pairs: b.children(b.sequence({ k: b.child('k') })),
    });
    const value = { one: { kind: 'a', value: { x: 1 }, y: 1 }, pairs: [{ k: '', z: 1, gone: undefined }], w: 1 };
    expect(R.marshal(value).asXML()).toBe('<r><a/><k/></r>');
    const { problems } = failure(() => R.marshal(value, validate));
    expect(problems.map(({ property }) => property).sort()).toEqual(['one.value.x', 'one.y', 'pairs[0].z', 'w']);
  });

  test('gives the property of any problem in the XML', () => {
    const R = b.choice({
      r: b.element('r', {
        pairs: b.children(b.sequence({ k: b.child('k', byte), v: b.child('v') })),
        p: b.child('p', { content: b.mixed(b.choice({ n: b.element('n', b.integer) })) }),
      }),
    });
    const { problems } = failure(() => read(R, '<r><k>1</k><v/><k>-1</k><p>a<n>x</n></p></r>', validate));
    expect(problems.map(({ property }) => property)).toEqual([
      'value.pairs[1].k',
      'value.pairs[1].v',
      'value.p.content[1].value',
    ]);
  });

  test.each([
    [b.string, { pattern: '[A-Z]{2}\\d+' }, 'DE1', 'xDE1', 'text that matches [A-Z]{2}\\d+ but found "xDE1"'],
    [b.string, { pattern: ['a', '^b$'] }, '^b$', 'b', 'text that matches a or ^b$ but found "b"'],
    [b.string, { maxLength: 1 }, '😀', 'ab', 'at most 1 character but found 2'],
    [b.base64, { length: 1 }, Uint8Array.of(1), Uint8Array.of(), 'exactly 1 byte but found 0'],
    [b.list(byte), { minLength: 1 }, [1], [1, 256], 'at most 255 but found 256'],
    [b.decimal, { fractionDigits: 1 }, '1.50', '1.55', 'at most 1 digit after the point but found 1.55'],
    [b.bigint, { maxExclusive: 2n ** 63n }, 2n ** 63n - 1n, 2n ** 63n, `less than ${2n ** 63n} but found ${2n ** 63n}`],
    [
      b.dateTime,
      { minInclusive: new Date(0) },
      new Date(0),
      new Date(-1000),
      'at least 1970-01-01T00:00:00.000Z but found 1969-12-31T23:59:59Z',
    ],
    [b.token, { validAs: b.integer, maxInclusive: 9 }, '009', '010', 'at most 9 but found 010'],
  ])('the facets %2$o', (type, facets, good, bad, message) => {
    const V = b.element('v', b.restrict(type, facets));
    expect(V.unmarshal(V.marshal(good, validate), validate)).toEqual(good);
    expect(failure(() => V.marshal(bad, validate)).message).toBe(`/v: expected ${message}`);
    expect(failure(() => V.unmarshal(V.marshal(bad), validate)).message).toBe(`/v: expected ${message}`);
  });
});

test.each([
  ['did you mean maxLength?', () => b.restrict(b.string, { maxLenght: 1 })],
  ["in XML Schema's syntax", () => b.restrict(b.string, { pattern: /a/ })],
  ['the facet length cannot be "1"', () => b.restrict(b.string, { length: '1' })],
  ['the pattern "[a" is not', () => b.element('v', b.restrict(b.string, { pattern: '[a' })).marshal('', validate)],
  ['min cannot be more than max', () => b.children('a', b.string, { min: 2, max: 1 })],
  ['come after its content', () => b.children('a', { min: 1 })],
])('a mistaken rule says: %s', (message, declare) => {
  expect(failure(declare)).toMatchObject({ code: 'INVALID_BINDING', message: expect.stringContaining(message) });
});

test('a fixed value keeps its spelling, and a list that may be empty can be left out', () => {
  expect(Order.marshal(order(1)).asXML()).toBe('<order version="4.0"><line><quantity>1</quantity></line></order>');
  expect(failure(() => Order.marshal({ version: 4 })).message).toContain('an array of at least 1 item');
  expect([order(1)].map(Order.marshal)).toHaveLength(1);
});

test('a boolean is written in a spelling that its pattern allows', () => {
  const bit = b.restrict(b.boolean, { pattern: '0|1' });
  const V = b.element('v', { on: b.attribute('on', bit), all: b.text(b.list(b.restrict(bit, {}))) });
  expect(V.marshal({ on: true, all: [false] }, validate).asXML()).toBe('<v on="1">0</v>');
  expect(updated(V, '<v on="1">0</v>', (value) => Object.assign(value, { on: false }))).toBe('<v on="0">0</v>');
  const Either = b.element('v', b.union(b.restrict(b.boolean, { pattern: 'true|false' }), b.integer));
  expect(['1', 'true'].map((text) => read(Either, `<v>${text}</v>`))).toEqual([1, true]);
});

describe('a key that would be lost', () => {
  const Party = b.complexType('Party', () => ({ name: b.child('name'), tags: b.children('tag') }));
  const Company = b.extend(Party, 'Company', () => ({ vat: b.child('vat') }));
  const R = b.element('r', { p: b.child('p', b.subtypes({ Party, Company }, 'Party')) });
  const xml = `<r xmlns:xsi="${XSI}"><p xsi:type="Company"><name>Acme</name><vat>DE1</vat></p></r>`;
  const p = { name: 'Acme', vat: 'DE1' };

  test("is refused if it is a subtype's, with the $type to add", () => {
    const refusal = { code: 'INVALID_VALUE', message: expect.stringContaining('add $type: "Company"') };
    expect(failure(() => R.marshal({ p }))).toMatchObject({ ...refusal, problems: [{ property: 'p.vat' }] });
    expect(failure(() => R.marshal({ p: { ...p, $type: 'Party' } }))).toMatchObject(refusal);
    const doc = parseXml(xml);
    expect(failure(() => R.update(doc, { p }))).toMatchObject(refusal);
    expect(doc.asXML()).toBe(xml);
  });

  test('is dropped when an update changes $type', () => {
    const doc = parseXml(xml);
    R.update(doc, { p: { ...p, $type: 'Party' } });
    expect(doc.asXML()).toContain('<p xsi:type="Party"><name>Acme</name></p>');
  });

  test('is refused if it is a near miss of a missing field, and otherwise ignored', () => {
    expect(failure(() => R.marshal({ p: { name: '', tag: ['a'] } })).message).toContain('did you mean tags?');
    expect(failure(() => b.element('r', { a: b.optional(b.child('a')) }).marshal({ A: '' })).code).toBe(
      'INVALID_VALUE',
    );
    expect(R.marshal({ p: { name: 'a', Name: 'b', id: 1 } }).asXML()).toBe('<r><p><name>a</name></p></r>');
  });
});

test('a plain value in place of an element with attributes says how to wrap it', () => {
  const Id = b.element('id', { scheme: b.optional(b.attribute('scheme')), value: b.text() });
  expect(failure(() => Id.marshal('7')).message).toContain('write { value: "7" }');
});
