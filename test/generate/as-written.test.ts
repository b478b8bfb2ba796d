import { describe, expect, it } from 'vitest';
import { parseXml } from 'xmlwright';
import { inNamespace, load, rootWith, roundTrip, XSI, xsd } from './support.js';

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const many = (name, type, more = '') =>
  `<xs:element name="${name}" type="${type}" minOccurs="0" maxOccurs="unbounded" ${more}/>`;
const listOf = (name, item) => `<xs:simpleType name="${name}"><xs:list itemType="${item}"/></xs:simpleType>`;

describe('spellings', async () => {
  const module = await load(
    rootWith(
      `<xs:sequence>${many('d', 'xs:double')}${many('ds', 'Doubles')}${many('bs', 'Flags')}${many('i', 'xs:long')}
      ${many('s', 'xs:string')}</xs:sequence><xs:attribute name="at" type="xs:float"/>`,
      listOf('Doubles', 'xs:double') + listOf('Flags', 'xs:boolean'),
    ),
  );

  it('keeps long numbers, leading zeros and lists, beside clean values', () => {
    const xml = `<r at="2.544443745170814e-013"><d>40.557507339504803</d><ds>1.0 2.0</ds><bs>1 false</bs><i>007</i></r>`;
    expect(roundTrip(module, xml)).toEqual({
      at: 2.544443745170814e-13,
      d: [40.5575073395048],
      ds: [[1, 2]],
      bs: [[true, false]],
      i: [7n],
      s: [],
    });
  });

  it('tells apart the spellings of one value', () => {
    roundTrip(module, '<r><ds>1 2</ds><ds>1.0 2.0</ds><ds>1 2</ds><ds>1.00 2</ds><s>1 2</s></r>');
  });

  it('keeps a number that is out of range, and a list of one', () => {
    expect(roundTrip(module, '<r><d>1e400</d><ds>1.0</ds></r>')).toMatchObject({ d: [Infinity], ds: [[1]] });
  });

  it('keeps one prefix that two strings use for two namespaces', () => {
    const root = module.unmarshal(parseXml('<r><s xmlns:p="urn:1">p:a</s><s xmlns:p="urn:2">p:a</s></r>'));
    const children = module.marshal(structuredClone(root)).getChildren();
    expect(children.map((child) => child.getNamespacesInScope().p)).toEqual(['urn:1', 'urn:2']);
  });

  it('adds nothing where there is nothing worth keeping', () => {
    const root = module.unmarshal(parseXml('<r><d>1.0</d><d>40.5575073395048</d><ds> 1\n2 </ds></r>'));
    expect(Object.keys(root)).toEqual(['kind', 'value']);
  });

  it('follows a value that moves, and leaves one that changes', () => {
    const root = module.unmarshal(parseXml('<r><ds>1.0 2.0</ds><ds>3.0 4.0</ds></r>'));
    root.value.ds = [[0, 0], root.value.ds[1], [1, 5]];
    expect(module.marshal(root).asXML()).toBe('<r><ds>0 0</ds><ds>3.0 4.0</ds><ds>1 5</ds></r>');
  });

  it('never lets a note change a value, and refuses one that is malformed', () => {
    const root = module.unmarshal(parseXml('<r><i>007</i></r>'));
    const noting = (note) => ({ ...root, asWritten: { [Object.keys(root.asWritten)[0]]: [note] } });
    expect(module.marshal(noting({ text: '008' })).asXML()).toBe('<r><i>7</i></r>');
    expect(() => module.marshal(noting({ attributes: { 'a b': '' } }))).toThrow('"a b" names no attribute');
    expect(() => module.marshal({ ...root, asWritten: 3 })).toThrow('expected what unmarshal gave');
  });

  it('reads a number that has a pattern as a string, and keeps the spelling of such a boolean', async () => {
    const attribute = (name, base, pattern) => `<xs:attribute name="${name}"><xs:simpleType>
      <xs:restriction base="${base}"><xs:pattern value="${pattern}"/></xs:restriction></xs:simpleType></xs:attribute>`;
    const patterned = await load(
      rootWith(attribute('must', 'xs:boolean', '0|1') + attribute('v', 'xs:float', '.\\..')),
    );
    expect(roundTrip(patterned, '<r must="1" v="1.0"/>')).toEqual({ must: true, v: '1.0' });
  });
});

describe('the attributes of an element that has no object', async () => {
  const schema = (attributes) =>
    rootWith(
      `<xs:sequence>${many('n', 'xs:decimal', 'nillable="true"')}${many('box', 'Box', 'nillable="true"')}</xs:sequence>`,
      `<xs:complexType name="Box"><xs:sequence>${many('s', 'xs:string')}</xs:sequence></xs:complexType>
      <xs:complexType name="Money"><xs:simpleContent><xs:extension base="xs:decimal">
        <xs:attribute name="unit" type="xs:QName"/></xs:extension></xs:simpleContent></xs:complexType>`,
      attributes,
    );
  const module = await load(schema(inNamespace('urn:a')));

  it('keeps xsi:type, and the attributes that the type adds', () => {
    const xml = `<r xmlns="urn:a" ${XSI} ${XS} xmlns:u="urn:u">
      <n>1</n><n xsi:type="xs:int">1</n><n xsi:type="Money" unit="u:eur">1</n></r>`;
    expect(roundTrip(module, xml)).toEqual({ n: ['1', '1', '1'], box: [] });
    const written = module.marshal(module.unmarshal(parseXml(xml)));
    expect(written.getChildren()[2].getNamespacesInScope().u).toBe('urn:u');
  });

  it('keeps xsi:nil="false", and the type of a nil element', () => {
    const xml = `<r xmlns="urn:a" ${XSI} ${XS}><n xsi:nil="false">1</n><n xsi:nil="true"/>
      <n xsi:nil="true" xsi:type="xs:int"/><box/><box xsi:nil="false"/><box xsi:type="Box" xsi:nil="true"/></r>`;
    expect(roundTrip(module, xml)).toEqual({ n: ['1', null, null], box: [{ s: [] }, { s: [] }, null] });
  });

  it('keeps a type that is in no namespace', async () => {
    roundTrip(await load(schema('')), `<r ${XSI}><n xsi:type="Money">1</n></r>`);
  });

  it('keeps the prefixes and the schema location of a simple root', async () => {
    const { marshal, unmarshal } = await load(xsd('<xs:element name="path" type="xs:string"/>'));
    const root = unmarshal(parseXml(`<path ${XSI} xmlns:p="urn:p" xsi:noNamespaceSchemaLocation="a.xsd">/p:a</path>`));
    const written = marshal(structuredClone(root));
    expect(written.getNamespacesInScope().p).toBe('urn:p');
    expect(written.getAttributeValue('xsi:noNamespaceSchemaLocation')).toBe('a.xsd');
    expect(unmarshal(parseXml('<path>a</path>'))).toEqual({ kind: 'path', value: 'a' });
  });
});
