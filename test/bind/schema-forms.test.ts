import { describe, expect, test } from 'vitest';
import { Document, parseXml } from 'xmlwright';
import * as b from 'xmlwright/bind';
import { failure, read, updated, XSI } from './support.js';

const set = (changes) => (value) => Object.assign(value, changes);

describe('wildcards', () => {
  const Pom = b.element('project', {
    properties: b.wrapped('properties', b.children(b.anyElement())),
    others: b.optional(b.anyAttributes()),
    id: b.optional(b.attribute('id')),
  });
  const pom = `<project xmlns="urn:m" xmlns:x="urn:x" id="1" x:a='2'>
  <properties>
    <!-- the JDK -->
    <java k='v'>17</java>
    <x:deep><a>1</a> <b>&#50;</b></x:deep>
  </properties>
</project>`;
  const edit = (change) => {
    const doc = parseXml(pom);
    const value = Pom.unmarshal(doc);
    change(value);
    Pom.update(doc, value);
    expect(Pom.update(doc, value)).toBe(false);
    return doc.asXML();
  };

  test('are read as XML that stands alone', () => {
    const { properties, others } = read(Pom, pom, { strict: true });
    expect(properties.map((xml) => parseXml(xml).getRootElement().getNamespaceURI())).toEqual(['urn:m', 'urn:x']);
    expect(others).toEqual({ '{urn:x}a': '2' });
  });

  test('an edited string changes only what differs', () => {
    const replace = (from, to) => (value) => {
      value.properties = value.properties.map((xml) => xml.replace(from, to));
    };
    expect(edit(replace('17', '21'))).toBe(pom.replace('17', '21'));
    expect(edit(replace('>1<', '>3<'))).toBe(pom.replace('>1<', '>3<'));
    expect(edit(replace("k='v'", ''))).toBe(pom.replace(" k='v'", ''));
    expect(edit(replace(/java/g, 'jdk'))).toBe(pom.replace(/java/g, 'jdk'));
    expect(edit(set({ others: { '{urn:x}a': '3' } }))).toBe(pom.replace("'2'", "'3'"));
    expect(edit(set({ others: undefined }))).toBe(pom.replace(" x:a='2'", ''));
  });

  test('a new string is read where it lands', () => {
    expect(edit(({ properties }) => properties.push('<n>1</n>'))).toContain('</x:deep>\n    <n>1</n>\n');
  });

  test('an element in no namespace stays in none', () => {
    const R = b.element('r', { all: b.children(b.anyElement()) }, { namespace: 'urn:r' });
    expect(R.marshal(read(R, '<p:r xmlns:p="urn:r"><a/></p:r>')).asXML()).toBe('<r xmlns="urn:r"><a xmlns=""/></r>');
  });

  test('the default namespace is kept, since a value may be in it', () => {
    const R = b.element('r', { all: b.children(b.anyElement()) }, { namespace: 'urn:r' });
    const value = read(R, '<p:r xmlns:p="urn:r" xmlns="urn:t"><p:a type="T"/></p:r>');
    expect(R.marshal(value).getChildren()[0].getNamespacesInScope()['']).toBe('urn:t');
  });

  const Strict = b.element(
    'r',
    {
      id: b.optional(b.attribute('id')),
      any: b.children(b.anyElement({ only: ['urn:a'] })),
      rest: b.anyAttributes({ except: ['urn:a'] }),
    },
    { namespace: '' },
  );

  test.each([
    ['expected the XML of one element in urn:a', { any: ['<a'] }],
    ['expected the XML of one element', { any: ['<a xmlns="urn:a"/><b/>'] }],
    ['it is in no namespace', { any: ['<a/>'] }],
    ['use the property id', { rest: { id: '1' } }],
    ['an attribute not in urn:a', { rest: { '{urn:a}b': '1' } }],
    ['a key such as name', { rest: { 'xmlns:a': '1' } }],
  ])('a bad one changes nothing: %s', (message, changes) => {
    const doc = parseXml('<r/>');
    expect(failure(() => Strict.update(doc, { id: 'new', any: [], rest: {}, ...changes })).message).toContain(message);
    expect(doc.asXML()).toBe('<r/>');
  });
});

describe('mixed content', () => {
  const P = b.element('p', { content: b.mixed(b.choice({ b: b.element('b', b.string) })) });
  const bold = (value) => ({ kind: 'b', value });
  const xml = "<p>Caf&#233; <b k='v'>one</b> and<!--c--> <![CDATA[<]]></p>";

  test('is read in order', () => {
    expect(read(P, xml).content).toEqual(['Café ', bold('one'), ' and <']);
  });

  test.each([
    [(content) => content.splice(0, 1, 'Tea '), xml.replace('Caf&#233;', 'Tea')],
    [(content) => content.splice(1, 1, bold('two')), xml.replace('one', 'two')],
    [(content) => content.unshift(bold('x')), xml.replace('<p>', '<p><b>x</b>')],
    [(content) => content.splice(0, 3, 'Café  and <'), xml.replace(/<b.*b>/, '')],
    [(content) => content.shift(), xml.replace('Caf&#233; ', '')],
  ])('keeps what an edit does not touch %#', (change, expected) => {
    expect(updated(P, xml, ({ content }) => change(content))).toBe(expected);
  });

  test('a text keeps its spelling when an element comes after it', () => {
    expect(updated(P, '<p><b/>&#233;</p>', ({ content }) => content.push(bold('x')))).toBe('<p><b/>&#233;<b>x</b></p>');
  });

  test('is never indented', () => {
    const doc = new Document(P.marshal({ content: [bold('a'), bold('b')] }));
    expect(doc.asXML({ layout: 'pretty' })).toContain('<p><b>a</b><b>b</b></p>');
  });
});

describe('sequences', () => {
  const Dict = b.element('dict', {
    entries: b.children(b.sequence({ key: b.child('key'), values: b.children('int', b.integer) })),
    line: b.optional(b.child(b.sequence({ from: b.child('point', b.integer), to: b.child('point') }))),
  });
  const xml = '<dict><key>a</key><int>01</int><key>b</key><point>02</point><point>03</point></dict>';

  test('tell their fields apart by order', () => {
    expect(read(Dict, xml)).toEqual({
      entries: [
        { key: 'a', values: [1] },
        { key: 'b', values: [] },
      ],
      line: { from: 2, to: '03' },
    });
  });

  test('are updated element by element', () => {
    expect(updated(Dict, xml, ({ entries }) => entries.unshift({ key: 'n', values: [5] }))).toBe(
      xml.replace('<key>', '<key>n</key><int>5</int><key>'),
    );
    expect(updated(Dict, xml, ({ line }) => Object.assign(line, { to: 'x' }))).toBe(xml.replace('03', 'x'));
  });

  test.each([
    ['<int>1</int>', '/dict/int (line 1): expected <key> in the sequence that starts here'],
    ['<point>1</point>', 'expected <point> in the sequence'],
    ['<point>1</point>'.repeat(4), '/dict/point[3] (line 1): expected one'],
  ])('refuse %s', (content, message) => {
    expect(failure(() => read(Dict, `<dict>${content}</dict>`)).message).toContain(message);
  });
});

describe('xsi:type', () => {
  const Shape = b.complexType('Shape', () => ({ id: b.attribute('id') }));
  const Circle = b.extend(Shape, 'Circle', () => ({ radius: b.child('r', b.integer) }));
  const Square = b.extend(Shape, 'Square', () => ({ side: b.attribute('side', b.integer) }));
  const Root = b.element('shape', b.subtypes({ Shape, Circle, Square }, 'Shape'));
  const xml = `<shape xmlns:i="${XSI}" i:type="Circle" id='1' x="y"><!--c--><r>2</r></shape>`;

  test('chooses the type, and a type by itself reads any element', () => {
    expect(read(Root, xml)).toEqual({ $type: 'Circle', id: '1', radius: 2 });
    expect(read(Root, '<shape id="1"/>')).toEqual({ id: '1' });
    expect(read(Circle, xml).radius).toBe(2);
  });

  test('changes in place, and keeps what no type declares', () => {
    const doc = parseXml(xml);
    Root.update(doc, { $type: 'Square', id: '1', side: 3 });
    expect(doc.asXML()).toMatch(/ i:type="Square" id='1' x="y" side=.3.><!--c--><\/shape>$/);
    Root.update(doc, { id: '1' });
    expect(doc.asXML()).toBe(`<shape xmlns:i="${XSI}" id='1' x="y"><!--c--></shape>`);
  });

  test('has to name a type, and is required where there is no usual one', () => {
    const Abstract = b.element('shape', b.subtypes({ Circle, Square }));
    expect(failure(() => read(Root, xml.replace('Circle', 'Oval'))).message).toContain('Shape or Circle or Square');
    expect(failure(() => read(Abstract, '<shape id="1"/>')).message).toContain('but found none');
    expect(failure(() => Abstract.marshal({ id: '1', radius: 1 })).message).toContain('the $type "Circle" or "Square"');
  });

  test('null leaves it', () => {
    const nil = `<shape xmlns:i="${XSI}" i:type="Square" i:nil="true" side="1"/>`;
    expect(b.nillable(Root).update(parseXml(nil), null)).toBe(false);
  });

  test('a schema location that the value lacks is left', () => {
    const located = `<shape xmlns:i="${XSI}" i:noNamespaceSchemaLocation="s.xsd" id="1"/>`;
    expect(Root.update(parseXml(located), { id: '1' })).toBe(false);
    expect(updated(Root, located, set({ $noNamespaceSchemaLocation: 't.xsd' }))).toBe(located.replace('s.x', 't.x'));
  });
});

test('a nil element keeps its attributes', () => {
  const Price = b.nillableObject(b.element('price', { why: b.optional(b.attribute('why')), n: b.text(b.decimal) }));
  const nil = `<price xmlns:i="${XSI}" why="free" i:nil="true"/>`;
  expect(read(Price, nil)).toEqual({ $nil: true, why: 'free' });
  expect(read(Price, Price.marshal({ $nil: true, why: 'free' }).asXML())).toEqual({ $nil: true, why: 'free' });
  expect(updated(Price, nil, set({ why: 'gift' }))).toBe(nil.replace('free', 'gift'));
  expect(updated(Price, nil, set({ $nil: undefined, n: '1.0' }))).toBe(
    `<price xmlns:i="${XSI}" why="free">1.0</price>`,
  );
});

describe('names in values', () => {
  const R = b.element('r', { refs: b.children('ref', b.qName) }, { namespace: 'urn:r' });
  const name = (namespace, prefix?) => ({ namespace, localName: 'n', prefix });
  const marshal = (...refs) => R.marshal({ refs }).asXML();

  test('keep their prefixes, or their lack of one', () => {
    expect(marshal(name('urn:a', 'p'), name('urn:b', 'p'), name('urn:r'))).toBe(
      '<r xmlns="urn:r" xmlns:p="urn:a"><ref>p:n</ref><ref xmlns:p="urn:b">p:n</ref><ref>n</ref></r>',
    );
    const refs = [name('', ''), name('urn:a', ''), name('urn:r', '')];
    expect(read(R, marshal(...refs))).toEqual({ refs });
  });

  test('are compared by meaning, and use or declare a prefix when they change', () => {
    const xml = '<r xmlns="urn:r" xmlns:a="urn:a"><ref>a:n</ref></r>';
    const written = (ref) => {
      const doc = parseXml(xml);
      R.update(doc, { refs: [ref] });
      return doc.asXML();
    };
    expect(written(name('urn:a', 'z'))).toBe(xml);
    expect(written({ namespace: 'urn:a', localName: 'm' })).toBe(xml.replace('a:n', 'a:m'));
    expect(written(name('urn:b', 'a'))).toContain('<ref xmlns:ns1="urn:b">ns1:n</ref>');
    expect(failure(() => written(name(''))).message).toContain('where the default namespace is urn:r');
    expect(failure(() => read(R, xml.replace('a:n', 'z:n'))).message).toContain('the prefix z is not declared');
  });

  test('the prefixes that a string uses are kept beside it', () => {
    const Rule = b.element(
      'rule',
      b.complexType(null, () => ({ test: b.child('test') })),
    );
    const value = read(Rule, '<rule xmlns:a="urn:a" xmlns:z="urn:z"><test>a:b = "http://x"</test></rule>');
    expect(value.$namespaces).toEqual({ a: 'urn:a' });
    expect(Rule.marshal(value).asXML()).toBe('<rule xmlns:a="urn:a"><test>a:b = "http://x"</test></rule>');
    const doc = parseXml('<rule><test/></rule>');
    Rule.update(doc, value);
    expect(Rule.unmarshal(parseXml(doc.asXML()))).toEqual(value);
  });
});

test('a choice picks the binding by the root', () => {
  const Root = b.choice({ one: b.element('a', b.integer), two: b.element('b', b.string) });
  expect(updated(Root, '<b>x</b>', set({ value: 'y' }))).toBe('<b>y</b>');
  expect(failure(() => read(Root, '<c/>')).message).toContain('expected <a> or <b> but found <c>');
  expect(failure(() => Root.update(parseXml('<b/>'), { kind: 'one', value: 1 })).message).toContain('expected <a>');
});

test.each([
  ['decimal', ['0.00000010', '-.5', '+12345678901234567890.'], ['1e-7', '', '.']],
  ['date', ['2024-02-29', '2000-02-29Z', '-0044-03-15+14:00'], ['2023-02-29', '1900-02-29', '2024-04-31', '24-01-01']],
  ['time', ['09:30:00.123456789-05:00', '24:00:00'], ['24:00:01', '9:30:00', '09:30:00+14:01']],
  ['dateTimeString', ['2024-05-31T09:30:00', '2024-05-31T09:30:00.10+02:00'], ['2024-05-31', '2024-06-31T00:00:00']],
  ['duration', ['P1Y2M3DT4H5M6.5S', '-PT0S'], ['P', 'P1DT', 'P1S', 'PT1D']],
  ['gYear', ['2024Z'], ['202']],
  ['gYearMonth', ['2024-05'], ['2024-13']],
  ['gMonth', ['--05'], ['05']],
  ['gMonthDay', ['--02-29'], ['--02-30']],
  ['gDay', ['---31'], ['---32']],
  ['hex', ['', '00fF'], ['0', 'zz']],
])('%s is a checked string', (name, good, bad) => {
  const type = { ...b }[name];
  for (const text of good) expect(type.print(type.parse(` ${text}\n`))).toBe(text);
  for (const text of bad) expect(() => type.parse(text), text).toThrow('expected');
  for (const value of [...bad, 1]) expect(() => type.print(value)).toThrow('expected');
});

test('lists, unions and enumerations of other types', () => {
  const sizes = b.list(b.union(b.integer, b.oneOf('auto')));
  expect(sizes.parse(' 01\nauto ')).toEqual([1, 'auto']);
  expect(sizes.print([1, 'auto'])).toBe('1 auto');
  expect(() => sizes.parse('1 x')).toThrow('expected an integer, or one of "auto" but found "x"');
  expect(() => b.list(b.string).print(['a b'])).toThrow('cannot be empty or hold whitespace');
  expect(b.oneOf(b.integer, 1, 2).parse('02')).toBe(2);
  expect(b.oneOf(b.decimal, '1.0', '-0.5').parse('-.50')).toBe('-0.5');
  expect(() => b.oneOf(b.decimal, '1.0').parse('10')).toThrow('one of "1.0"');
  expect(b.token.parse(' a \n b ')).toBe('a b');
  expect([b.orEmpty(b.integer).parse(' '), b.orEmpty(b.integer).print('')]).toEqual(['', '']);
});
