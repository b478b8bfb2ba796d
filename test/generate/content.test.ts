import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareXml, parseXml } from 'xmlwright';
import { loadSchema } from 'xmlwright/validate';
import { runs } from '../support/generators.js';
import { inNamespace, load, rootWith, roundTrip, XSI, xsd } from './support.js';

const el = (name, more = '') => `<xs:element name="${name}" type="xs:int" ${more}/>`;
const MANY = 'minOccurs="0" maxOccurs="unbounded"';
const group = (tag, more, ...parts) => `<xs:${tag} ${more}>${parts.join('')}</xs:${tag}>`;
const sequence = (...parts) => group('sequence', '', ...parts);
const tagged = (kind, value) => ({ kind, value });

test.each([
  ['a sequence', sequence(el('a'), el('b', 'minOccurs="0"'), el('c', MANY)), '<a>1</a>', { a: 1, c: [] }],
  ['all', group('all', '', el('a'), el('b', 'minOccurs="0"')), '<a>1</a><b>2</b>', { a: 1, b: 2 }],
  ['a choice', group('choice', '', el('a'), el('b')), '<b>1</b>', { aOrB: tagged('b', 1) }],
  [
    'a repeating choice',
    group('choice', MANY, el('a'), el('b')),
    '<b>1</b><a>2</a><b>3</b>',
    { aOrB: [tagged('b', 1), tagged('a', 2), tagged('b', 3)] },
  ],
  [
    'a repeating sequence',
    group('sequence', MANY, el('a'), el('b', 'minOccurs="0"')),
    '<a>1</a><a>2</a><b>3</b>',
    { aAndB: [{ a: 1 }, { a: 2, b: 3 }] },
  ],
  [
    'one name twice',
    sequence(el('x'), el('a'), el('b'), el('a')),
    '<x>0</x><a>1</a><b>2</b><a>3</a>',
    { x: 0, aOrB: [tagged('a', 1), tagged('b', 2), tagged('a', 3)] },
  ],
  [
    'branches that share elements',
    group('choice', '', sequence(el('a'), el('z')), sequence(el('b'), el('y')), sequence(el('y'), el('z'))),
    '<y>1</y><z>2</z>',
    { y: 1, z: 2 },
  ],
  [
    'a wildcard that takes a declared name',
    sequence(el('a', 'minOccurs="0"'), el('b'), `<xs:any ${MANY}/>`),
    '<b>1</b><a>x</a><b/>',
    { b: 1, otherElements: ['<a>x</a>', '<b/>'] },
  ],
  [
    'one name with two types',
    sequence(el('a'), '<xs:element name="a" type="xs:token"/>'),
    '<a>1</a><a>x</a>',
    { a: ['1', 'x'] },
  ],
  ['an element that cannot occur', sequence(el('a', 'minOccurs="0" maxOccurs="0"')), '', {}],
  ['an empty element with a default', sequence(el('a', `default="5" ${MANY}`)), '<a/><a>6</a>', { a: ['', 6] }],
  ['an attribute with a default', '<xs:attribute name="a" type="xs:int" default="5"/>', '', {}],
])('%s', async (_, model, content, value) => {
  expect(roundTrip(await load(rootWith(model)), `<r>${content}</r>`)).toEqual(value);
});

test('mixed content is one array, and a save adds no whitespace to it', async () => {
  const module = await load(
    xsd(`<xs:element name="p"><xs:complexType mixed="true">
      <xs:choice ${MANY}><xs:element ref="p"/><xs:element name="b" type="xs:string"/></xs:choice>
    </xs:complexType></xs:element>`),
  );
  expect(roundTrip(module, '<p>a <b>c</b><p><b>d</b><b>e</b></p> </p>').content).toEqual([
    'a ',
    tagged('b', 'c'),
    tagged('p', { content: [tagged('b', 'd'), tagged('b', 'e')] }),
    ' ',
  ]);
});

test('a substitution group is one array, with the members of its members', async () => {
  const members = `<xs:element name="head" type="xs:int" abstract="true"/><xs:element name="none" abstract="true"/>
    <xs:element name="b" substitutionGroup="a"/><xs:element name="a" substitutionGroup="head"/>`;
  const model = sequence(`<xs:element ref="head" ${MANY}/><xs:element ref="none" ${MANY}/>`);
  const module = await load(rootWith(model, members));
  expect(roundTrip(module, '<r><b>1</b><a>2</a></r>')).toEqual({ head: [tagged('b', 1), tagged('a', 2)] });
  expect(() => module.unmarshal(parseXml('<head>1</head>'))).toThrow('expected <b> in no namespace or');
});

test('extension, restriction, xsi:type and nil', async () => {
  const derived = (name, how, base, body) =>
    `<xs:complexType name="${name}"><xs:complexContent><xs:${how} base="${base}">${body}</xs:${how}></xs:complexContent></xs:complexType>`;
  const types = [
    `<xs:complexType name="Shape" abstract="true">${sequence(el('x', 'minOccurs="0"'))}<xs:attribute name="id"/></xs:complexType>`,
    derived('Circle', 'extension', 'Shape', sequence(el('radius'))),
    derived('Dot', 'restriction', 'Shape', '<xs:attribute name="id" use="prohibited"/>'),
  ];
  const model = sequence(
    `<xs:element name="s" type="Shape" nillable="true" ${MANY}/><xs:element name="c" type="Circle"/>`,
    el('n', 'nillable="true"'),
  );
  const module = await load(rootWith(model, types.join(''), inNamespace('urn:s')));
  const xml = `<r xmlns="urn:s" ${XSI} xsi:schemaLocation="urn:s s.xsd">
    <s xsi:type="Circle" id="1"><x>2</x><radius>3</radius></s><s xsi:type="Dot"/><s xsi:type="Circle" xsi:nil="true" id="4"/>
    <c xsi:type="Circle"><radius>5</radius></c><n xsi:nil="true"/></r>`;
  expect(roundTrip(module, xml)).toEqual({
    $schemaLocation: 'urn:s s.xsd',
    s: [{ $type: 'Circle', id: '1', x: 2, radius: 3 }, { $type: 'Dot' }, { $type: 'Circle', $nil: true, id: '4' }],
    c: { $type: 'Circle', radius: 5 },
    n: null,
  });
  expect(module.text).toContain('export interface Circle extends Shape {\n  radius: number;\n}');
  expect(module.text).toContain('export interface Dot extends b.Instance {}');
});

test('simple content, restricted and empty by default', async () => {
  const types = `<xs:complexType name="Money"><xs:simpleContent>
      <xs:extension base="xs:decimal"><xs:attribute name="unit"/></xs:extension></xs:simpleContent></xs:complexType>
    <xs:complexType name="Coin"><xs:simpleContent>
      <xs:restriction base="Money"><xs:enumeration value="0.5"/></xs:restriction></xs:simpleContent></xs:complexType>`;
  const module = await load(
    rootWith(sequence('<xs:element name="m" type="Money" default="1"/><xs:element name="c" type="Coin"/>'), types),
  );
  expect(roundTrip(module, '<r><m unit="EUR"/><c>0.5</c></r>')).toEqual({
    m: { unit: 'EUR', value: '' },
    c: { value: '0.5' },
  });
});

test('anyType and anyAttribute keep what they hold, with its prefixes', async () => {
  const model = `${sequence('<xs:element name="v"/>')}<xs:anyAttribute namespace="##other"/>`;
  const module = await load(rootWith(model, '', inNamespace('urn:s')));
  const xml = `<r xmlns="urn:s" xmlns:o="urn:o" xmlns:q="urn:q" ${XSI} o:to="q:b"><v xsi:type="o:T" k="1">a<i xmlns=""/></v></r>`;
  expect(roundTrip(module, xml)).toEqual({
    $namespaces: { q: 'urn:q' },
    otherAttributes: { '{urn:o}to': 'q:b' },
    v: {
      type: { namespace: 'urn:o', localName: 'T', prefix: 'o' },
      otherAttributes: { k: '1' },
      content: ['a', tagged('*', '<i xmlns=""/>')],
    },
  });
});

const restriction = (base, facets) => `<xs:restriction base="xs:${base}">${facets}</xs:restriction>`;
const options = (...values) => values.map((value) => `<xs:enumeration value="${value}"/>`).join('');
const inline = (definition) => `<xs:simpleType>${definition}</xs:simpleType>`;

test.each([
  [restriction('decimal', ''), '0.00000010', '0.00000010', 'string'],
  [restriction('dateTime', ''), '2024-05-31T09:30:00.123456+02:00', '2024-05-31T09:30:00.123456+02:00', 'string'],
  [restriction('long', ''), '9223372036854775807', 9223372036854775807n, 'bigint'],
  [restriction('positiveInteger', '<xs:maxExclusive value="100"/>'), '99', 99, 'number'],
  [restriction('integer', '<xs:totalDigits value="18"/>'), '-1', -1n, 'bigint'],
  [restriction('integer', options('1', '+02')), '2', 2, '1 | 2'],
  [restriction('token', options('a', ' b  c ')), 'b c', 'b c', "'a' | 'b c'"],
  [restriction('NMTOKENS', ''), 'a b', ['a', 'b'], 'string[]'],
  [`<xs:list>${inline(restriction('string', options('x', 'y')))}</xs:list>`, 'y x', ['y', 'x'], "('x' | 'y')[]"],
  [`<xs:union memberTypes="xs:int">${inline(restriction('string', options('')))}</xs:union>`, '', '', "number | ''"],
  ['<xs:union memberTypes="xs:int xs:string"/>', '007', '007', 'string'],
])('the simple type %s', async (definition, text, value, type) => {
  const module = await load(xsd(`<xs:element name="v">${inline(definition)}</xs:element>`));
  expect(roundTrip(module, `<v>${text}</v>`)).toEqual(value);
  expect(module.text).toContain(`export type V = ${type};`);
});

test('any content that a random model allows comes back in its order, and can replace any other', async () => {
  const occurs = fc.constantFrom([1, 1], [1, 1], [0, 1], [0, 3], [1, 3], [2, 2]);
  const leaf = fc.record({ name: fc.constantFrom(...'abcdef', 'a', '##other', '##any'), occurs });
  const model = (depth) =>
    fc.record({
      tag: fc.constantFrom('sequence', 'choice'),
      occurs,
      parts: fc.array(depth === 0 ? leaf : fc.oneof(leaf, leaf, model(depth - 1)), { minLength: 1, maxLength: 4 }),
    });
  const declare = ({ name, tag, parts, occurs: [min, max] }) => {
    const more = `minOccurs="${min}" maxOccurs="${max === 3 ? 'unbounded' : max}"`;
    if (tag) return group(tag, more, ...parts.map(declare));
    return name.startsWith('#') ? `<xs:any namespace="${name}" processContents="skip" ${more}/>` : el(name, more);
  };
  const instance = ({ name, tag, parts, occurs: [minLength, maxLength] }) => {
    const names = { '##other': ['o:x'], '##any': ['o:x', 'a', 'b'] }[name] ?? [name];
    const once = tag
      ? (tag === 'choice' ? fc.oneof : fc.tuple)(...parts.map(instance))
      : fc.tuple(fc.constantFrom(...names), fc.nat(3)).map(([name, n]) => `<${name}>${n}</${name}>`);
    return fc.array(once, { minLength, maxLength }).map((items) => items.flat().join(''));
  };
  const cases = model(2).chain((top) =>
    fc.tuple(fc.constant(top), fc.array(instance(top), { minLength: 4, maxLength: 4 })),
  );
  await fc.assert(
    fc.asyncProperty(cases, async ([top, contents]) => {
      const schema = rootWith(declare(top), '', inNamespace('urn:s'));
      // XML Schema allows only the models that libxml2 finds deterministic.
      const validator = await loadSchema(schema).catch(() => null);
      validator?.dispose();
      fc.pre(validator !== null);
      const module = await load(schema);
      const wrap = (content) => `<r xmlns="urn:s" xmlns:o="urn:o">${content}</r>`;
      const doc = parseXml(wrap(contents.at(-1)));
      for (const content of contents) {
        module.update(doc, tagged('r', roundTrip(module, wrap(content))), { validate: true });
        expect(compareXml(doc, wrap(content))).toEqual([]);
      }
    }),
    runs(60),
  );
});
