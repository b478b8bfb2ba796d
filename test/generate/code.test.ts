import { expect, test } from 'vitest';
import { compile, from, inNamespace, load, roundTrip, xsd } from './support.js';

const HOSTILE = `*/ throw 1; /* ' " \\ \${x} \` @internal`;
const escaped = HOSTILE.replace('"', '&quot;');
const doc = `<xs:annotation><xs:documentation>${HOSTILE}</xs:documentation></xs:annotation>`;
const strings = (...names) =>
  names.map((name) => `<xs:element name="${name}" type="xs:string" minOccurs="0"/>`).join('');

const other = xsd(
  '<xs:element name="item" type="xs:boolean"/><xs:complexType name="Record"/>',
  inNamespace('urn:other'),
);
const schema = xsd(
  `<xs:import namespace="urn:other" schemaLocation="other.xsd"/>
  <xs:element name="item" type="item">${doc}</xs:element>
  <xs:element name="Item" type="xs:int" nillable="true" default="1"/>
  <xs:element name="root" type="xs:QName"/><xs:element name="class"/><xs:element name="b" type="xs:base64Binary"/>
  <xs:element name="__proto__" type="xs:string"/><xs:element name="名前" type="xs:string"/><xs:element name="_1" type="o:Record"/>
  <xs:complexType name="item">${doc}
    <xs:sequence>
      ${strings('class', 'constructor', '__proto__', 'scale', 'Scale', 'USPrice', 'system-out')}
      <xs:choice minOccurs="0" maxOccurs="9"><xs:element ref="item"/><xs:element ref="o:item"/></xs:choice>
      <xs:sequence minOccurs="0" maxOccurs="9"><xs:element name="k" type="word"/><xs:element name="v" type="item" nillable="true"/></xs:sequence>
    </xs:sequence>
    <xs:attribute name="scale" type="word" default="${escaped}"/><xs:attribute name="toString"/><xs:anyAttribute/>
  </xs:complexType>
  <xs:complexType name="big"><xs:complexContent><xs:extension base="item">
    <xs:attribute name="class" type="xs:long"/>
  </xs:extension></xs:complexContent></xs:complexType>
  <xs:simpleType name="word"><xs:restriction base="xs:string">
    <xs:enumeration value="${escaped}">${doc}</xs:enumeration><xs:enumeration value="a&#10;&#x2028;b"/>
  </xs:restriction></xs:simpleType>
  <xs:simpleType name="words"><xs:union memberTypes="xs:int"><xs:simpleType><xs:list><xs:simpleType>
    <xs:restriction base="xs:token"><xs:enumeration value="x">${doc}</xs:enumeration></xs:restriction>
  </xs:simpleType></xs:list></xs:simpleType></xs:union></xs:simpleType>`,
  `${inNamespace('urn:main')} xmlns:o="urn:other"`,
);
const module = await load(schema, from({ 'other.xsd': other }));

test('names that clash are settled by the stated rule', () => {
  expect(Object.keys(module).sort().join(' ')).toBe(
    'AnyItemType AnyType AnyTypeChild B Big Class Item Item2 ItemChoice ItemType OItem ORecord Proto Root RootElement Word Words ' +
      '_1 marshal text unmarshal update 名前',
  );
  const xml = `<item xmlns="urn:main" scale="${escaped}" toString="t" __proto__="p"><class>1</class><constructor>2</constructor>
    <__proto__>3</__proto__><scale>4</scale><Scale>5</Scale><USPrice>6</USPrice><system-out>7</system-out>
    <item xmlns="urn:other">true</item></item>`;
  expect(roundTrip(module, xml)).toEqual({
    scaleAttribute: HOSTILE,
    toStringAttribute: 't',
    otherAttributes: JSON.parse('{ "__proto__": "p" }'),
    class: '1',
    constructorElement: '2',
    proto: '3',
    scale: '4',
    scale2: '5',
    usPrice: '6',
    systemOut: '7',
    item: [{ kind: 'o:item', value: true }],
    kAndV: [],
  });
  expect(roundTrip(module, '<__proto__ xmlns="urn:main">x</__proto__>')).toBe('x');
});

test('documentation becomes TSDoc, and stays text', () => {
  expect(module.text).toContain(`/** *\\/ throw 1; /* ' " \\ \${x} \` \\@internal */\nexport type Item = `);
  expect(module.Word.parse('a\n\u2028b')).toBe('a\n\u2028b');
});

test('the module compiles under strict settings, with types that catch mistakes', async () => {
  const files = {
    'bindings.ts': module.text,
    'empty.ts': (await load(xsd(''))).text,
    'use.ts': `import { type Item, marshal } from './bindings.js';
      const empty = { item: [], kAndV: [] };
      export const big = (item: Item): bigint | undefined => (item.$type === 'big' ? item.classAttribute : undefined);
      marshal({ kind: 'item', value: { ...empty, kAndV: [{ k: 'a\\n\\u2028b', v: { $nil: true } }] } });
      // @ts-expect-error
      marshal({ kind: 'item', value: { ...empty, scaleAttribute: 'c' } });
      // @ts-expect-error
      marshal({ kind: 'item', value: { ...empty, $type: 'small' } });
      // @ts-expect-error
      marshal({ kind: 'o:item', value: 1 });`,
  };
  expect(compile(files)).toMatchObject({
    stdout: '',
    status: 0,
  });
});
