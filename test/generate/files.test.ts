import { describe, expect, test } from 'vitest';
import { parseXml } from 'xmlwright';
import { generateBindings, XmlGenerateError } from 'xmlwright/generate';
import { from, inNamespace, load, rootWith, roundTrip, xsd } from './support.js';

const typed = (name, type) => `<xs:sequence><xs:element name="${name}" type="${type}"/></xs:sequence>`;
const complexType = (name, body) => `<xs:complexType name="${name}">${body}</xs:complexType>`;
const include = (file) => `<xs:include schemaLocation="${file}"/>`;

test('a file with no namespace takes that of each file which includes it', async () => {
  const files = {
    'lib/other.xsd': xsd(include('../common.xsd'), inNamespace('urn:b')),
    'common.xsd': xsd(
      `${complexType('T', typed('v', 'N'))}<xs:simpleType name="N"><xs:list itemType="xs:int"/></xs:simpleType>`,
      'elementFormDefault="qualified"',
    ),
  };
  const schema = rootWith(
    '<xs:sequence><xs:element name="x" type="T"/><xs:element name="y" type="b:T"/></xs:sequence>',
    `${include('common.xsd')}<xs:import namespace="urn:b" schemaLocation="lib/other.xsd"/>`,
    `${inNamespace('urn:a')} xmlns:b="urn:b"`,
  );
  const xml = '<r xmlns="urn:a"><x><v>1</v></x><y><v xmlns="urn:b">2</v></y></r>';
  expect(roundTrip(await load(schema, from(files)), xml)).toEqual({ x: { v: [1] }, y: { v: [2] } });
});

test('files may name each other', async () => {
  const main = rootWith(typed('v', 'T'), include('https://example.org/b.xsd'));
  const files = {
    'https://example.org/a.xsd': main,
    'https://example.org/b.xsd': xsd(include('a.xsd') + complexType('T', '')),
  };
  expect(roundTrip(await load(main, { resolve: async (address) => files[address] }), '<r><v/></r>')).toEqual({ v: {} });
});

test('a redefinition builds on what it replaces, and replaces it everywhere', async () => {
  const base = rootWith(
    '<xs:group ref="G"/><xs:attributeGroup ref="A"/>',
    `<xs:group name="G">${typed('t', 'T')}</xs:group>${complexType('T', typed('a', 'xs:int'))}
    <xs:attributeGroup name="A"><xs:attribute name="x"/></xs:attributeGroup>`,
  );
  const schema = xsd(`<xs:redefine schemaLocation="base.xsd">
    ${complexType('T', `<xs:complexContent><xs:extension base="T">${typed('b', 'xs:int')}</xs:extension></xs:complexContent>`)}
    <xs:group name="G"><xs:sequence><xs:group ref="G"/><xs:element name="u" type="xs:int"/></xs:sequence></xs:group>
    <xs:attributeGroup name="A"><xs:attributeGroup ref="A"/><xs:attribute name="y"/></xs:attributeGroup>
  </xs:redefine>`);
  const module = await load(schema, from({ 'base.xsd': base }));
  expect(roundTrip(module, '<r x="1" y="2"><t><a>3</a><b>4</b></t><u>5</u></r>')).toEqual({
    x: '1',
    y: '2',
    t: { a: 3, b: 4 },
    u: 5,
  });
});

test('qualified and unqualified forms, and the xml: attributes with no file', async () => {
  const model = `<xs:sequence><xs:element name="a" type="xs:int"/><xs:element name="a" type="xs:int" form="qualified"/></xs:sequence>
    <xs:attribute name="k" form="qualified"/><xs:attribute ref="xml:lang"/>`;
  const xmlImport =
    '<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/xml.xsd"/>';
  const module = await load(rootWith(model, xmlImport, 'targetNamespace="urn:s" xmlns:s="urn:s"'));
  expect(
    roundTrip(module, '<r xmlns="urn:s" xmlns:p="urn:s" p:k="v" xml:lang="fr"><a xmlns="">1</a><a>2</a></r>'),
  ).toEqual({
    k: 'v',
    lang: 'fr',
    a: 1,
    sA: 2,
  });
});

test('an import needs no file of its own if resolve knows its namespace, or another import gives it', async () => {
  const files = { 'urn:b': xsd(complexType('T', ''), inNamespace('urn:b')) };
  const imports = '<xs:import namespace="urn:b" schemaLocation="gone.xsd"/><xs:import namespace="urn:b"/>';
  const module = await load(rootWith(typed('v', 'b:T'), imports, 'xmlns:b="urn:b"'), from(files));
  expect(roundTrip(module, '<r><v/></r>')).toEqual({ v: {} });
});

test('text, bytes and a document give the same module', async () => {
  const schema = rootWith(typed('v', 'xs:int'));
  const text = await generateBindings(schema);
  expect(await generateBindings(Buffer.from(schema))).toBe(text);
  expect(await generateBindings(parseXml(schema))).toBe(text);
});

describe('errors', () => {
  const element = (attributes, body = '') => `<xs:element name="e" ${attributes}>${body}</xs:element>`;
  const restricts = (name, base, body = '') =>
    `<xs:simpleType name="${name}"><xs:restriction base="${base}">${body}</xs:restriction></xs:simpleType>`;
  const files = { 'other.xsd': xsd('', inNamespace('urn:other')) };

  test.each([
    ['INVALID_SCHEMA', 'there is no type Nope in no namespace', element('type="Nope"')],
    ['INVALID_SCHEMA', 'there is no type strng in http://www.w3.org/2001/XMLSchema', element('type="xs:strng"')],
    ['INVALID_SCHEMA', 'the prefix of p:T is not declared', element('type="p:T"')],
    ['INVALID_SCHEMA', '<xs:element> cannot have the attribute tpye', element('tpye="xs:int"')],
    ['INVALID_SCHEMA', '<xs:element> cannot hold <xs:sequence>', element('', '<xs:sequence/>')],
    ['INVALID_SCHEMA', 'cannot have both type and <xs:complexType>', element('type="xs:int"', '<xs:complexType/>')],
    ['INVALID_SCHEMA', 'the element e is already defined, at <schema>:2', element('') + element('')],
    ['INVALID_SCHEMA', '"a b" is not a valid name', '<xs:element name="a b"/>'],
    ['INVALID_SCHEMA', 'nillable="yes" is none of', element('nillable="yes"')],
    ['INVALID_SCHEMA', 'maxOccurs="many" is not a whole number', complexType('T', '<xs:sequence maxOccurs="many"/>')],
    ['INVALID_SCHEMA', 'more than the maxOccurs of 1', complexType('T', '<xs:sequence minOccurs="2"/>')],
    ['INVALID_SCHEMA', 'A is defined in terms of itself', restricts('A', 'B') + restricts('B', 'A')],
    ['INVALID_SCHEMA', 'e is defined in terms of itself', element('substitutionGroup="e"')],
    [
      'INVALID_SCHEMA',
      'G is defined in terms',
      '<xs:group name="G"><xs:choice><xs:group ref="G"/></xs:choice></xs:group>',
    ],
    ['INVALID_SCHEMA', 'T is complex', complexType('T', '') + restricts('A', 'T')],
    ['INVALID_SCHEMA', 'the enumeration has "x"', restricts('A', 'xs:int', '<xs:enumeration value="x"/>')],
    ['INVALID_SCHEMA', 'a is declared twice', complexType('T', '<xs:attribute name="a"/><xs:attribute name="a"/>')],
    ['INVALID_SCHEMA', 'but other.xsd is for urn:other', include('other.xsd')],
    ['SCHEMA_NOT_FOUND', 'cannot read gone.xsd', include('gone.xsd')],
    [
      'SCHEMA_NOT_FOUND',
      'cannot read https://example.org/a',
      '<xs:import namespace="urn:a" schemaLocation="https://example.org/a"/>',
    ],
    ['SCHEMA_NOT_FOUND', 'no import gives a file for it', element('type="a:T" xmlns:a="urn:a"')],
    ['UNSUPPORTED_SCHEMA', '<xs:assert> is XSD 1.1', complexType('T', '<xs:assert test="true()"/>')],
    ['UNSUPPORTED_SCHEMA', '<xs:alternative> is XSD 1.1', element('', '<xs:alternative type="xs:int"/>')],
    ['UNSUPPORTED_SCHEMA', 'notQName on <xs:anyAttribute>', complexType('T', '<xs:anyAttribute notQName="a"/>')],
    ['UNSUPPORTED_SCHEMA', 'repeats in <xs:all>', complexType('T', `<xs:all>${element('maxOccurs="2"')}</xs:all>`)],
  ])('%s: %s', async (code, cause, body) => {
    const error = await generateBindings(xsd(body), from(files)).catch((error) => error);
    expect(error).toBeInstanceOf(XmlGenerateError);
    expect(error).toMatchObject({ code, sourceName: '<schema>', line: 2, message: expect.stringContaining(cause) });
  });

  test('a fault in another file is placed there', async () => {
    const generate = (text) => generateBindings(xsd(include('bad.xsd')), from({ 'bad.xsd': text }));
    await expect(generate(xsd('\n<xs:element/>'))).rejects.toThrow('bad.xsd:3: <xs:element> needs the attribute name');
    await expect(generate('<html/>')).rejects.toThrow('bad.xsd:1: expected <schema>');
    await expect(generate('<a>')).rejects.toMatchObject({ name: 'XmlParseError', sourceName: 'bad.xsd' });
  });

  test('what is marked as being for XSD 1.1 only is passed over', async () => {
    const assert = '<xs:assert xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1" test="1"/>';
    expect(roundTrip(await load(rootWith(assert)), '<r/>')).toEqual({});
  });

  test('bad arguments', async () => {
    await expect(generateBindings(42)).rejects.toMatchObject({ code: 'INVALID_INPUT' });
    await expect(generateBindings(new URL('https://example.org/a.xsd'))).rejects.toThrow('nothing is fetched');
    for (const options of [null, { resolver() {} }, { resolve: 'x' }]) {
      await expect(generateBindings(xsd(''), options)).rejects.toMatchObject({ code: 'INVALID_OPTION' });
    }
  });
});
