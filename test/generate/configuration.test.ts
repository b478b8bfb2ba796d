import { expect, test } from 'vitest';
import { parseXml } from 'xmlwright';
import { generateBindings } from 'xmlwright/generate';
import { failure } from '../bind/support.js';
import { cli, folder } from '../cli/support.js';
import { load, roundTrip, XSI, xsd } from './support.js';

const schema = xsd(`
  <xs:simpleType name="money"><xs:restriction base="xs:decimal"><xs:fractionDigits value="2"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="id"><xs:restriction base="xs:long"><xs:minInclusive value="1"/></xs:restriction></xs:simpleType>
  <xs:complexType name="party"><xs:attribute name="lastchange" type="xs:dateTime"/><xs:attribute name="id" type="id"/></xs:complexType>
  <xs:complexType name="company"><xs:complexContent><xs:extension base="party">
    <xs:attribute name="capital" type="money"/>
  </xs:extension></xs:complexContent></xs:complexType>
  <xs:element name="order"><xs:complexType><xs:sequence>
    <xs:element name="buyer" type="party"/>
    <xs:choice><xs:element name="card" type="xs:long"/><xs:element name="cash" type="money"/></xs:choice>
    <xs:sequence minOccurs="0" maxOccurs="9"><xs:element name="k" type="xs:string"/><xs:element name="v" type="xs:string"/></xs:sequence>
  </xs:sequence></xs:complexType></xs:element>`);
const xml = `<order ${XSI}><buyer xsi:type="company" lastchange="2024-01-01T00:00:00Z" id="7" capital="1.5"/>
  <card>9</card><k>a</k><v>b</v></order>`;

test('names renames exports and properties, and leaves all other names as they were', async () => {
  const names = {
    Party: 'Customer',
    OrderTypeChoice: 'Payment',
    Root: 'Document',
    'Party.lastchange': 'lastChange',
    'Order.cardOrCash': 'payment',
    'OrderType.kAndV': 'extra-data',
    'OrderType.kAndV.k': 'key',
  };
  const module = await load(schema, { names });
  expect(Object.keys(module).sort().join(' ')).toBe(
    'AnyParty Company Customer Document Id Money Order OrderType Payment marshal text unmarshal update',
  );
  expect(roundTrip(module, xml)).toEqual({
    buyer: { $type: 'company', lastChange: '2024-01-01T00:00:00Z', id: 7n, capital: '1.5' },
    payment: { kind: 'card', value: 9n },
    'extra-data': [{ key: 'a', v: 'b' }],
  });
});

test('types changes a type and those derived from it, and keeps their rules', async () => {
  const module = await load(schema, { types: { 'xs:long': 'integer', money: 'number', 'xs:dateTime': 'dateTime' } });
  const value = roundTrip(module, xml);
  expect(value.buyer).toEqual({ $type: 'company', lastchange: new Date('2024-01-01Z'), id: 7, capital: 1.5 });
  expect(JSON.stringify(value.cardOrCash)).toBe('{"kind":"card","value":9}');
  Object.assign(value.buyer, { id: 0, capital: 0.125 });
  const { problems } = failure(() => module.Order.marshal(value, { validate: true }));
  expect(problems.map(({ property }) => property)).toEqual(['buyer.id', 'buyer.capital']);
  expect(failure(() => module.unmarshal(parseXml(xml.replace('>9<', '>9007199254740993<')))).message).toContain('safe');
});

test.each([
  [{ names: { Prty: 'X' } }, 'names["Prty"] matches nothing; did you mean Party?'],
  [{ names: { 'Company.id': 'x' } }, 'the type that declares it'],
  [{ names: { Party: 'Company' } }, 'names["Party"] is Company, which another export has'],
  [{ names: { Party: 'a; throw 1' } }, 'needs an identifier'],
  [{ names: { 'Company.capital': 'id' } }, 'which another property of Company has'],
  [{ names: { 'Party.id': '__proto__' } }, 'which is reserved'],
  [{ names: { Party: 1 } }, 'must be a name'],
  [{ names: [] }, 'must be an object'],
  [{ types: { 'xs:short': 'number' } }, 'types["xs:short"] matches nothing'],
  [{ types: { 'xs:long': 'int' } }, 'none of string, token, integer'],
  [{ type: {} }, 'did you mean types?'],
])('%j is refused', async (options, message) => {
  await expect(generateBindings(schema, options)).rejects.toMatchObject({
    code: 'INVALID_OPTION',
    message: expect.stringContaining(message),
  });
});

test('--config reads both from a JSON file', async () => {
  const config = { names: { Party: 'Customer' }, types: { 'xs:long': 'integer' } };
  const at = folder({ 'a.xsd': schema, 'good.json': JSON.stringify(config), 'bad.json': '{ "name": {} }' });
  const run = (file) => cli(['generate', at('a.xsd'), '--config', at(file)]);
  expect(await run('good.json')).toMatchObject({ code: 0, out: await generateBindings(schema, config) });
  expect(await run('bad.json')).toMatchObject({ code: 2, err: expect.stringMatching(/bad\.json.*did you mean names/) });
  expect(await run('none.json')).toMatchObject({ code: 2, err: expect.stringContaining('none.json') });
});
