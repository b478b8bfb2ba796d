import { describe, expect, test } from 'vitest';
import { parseXml, streamElements, XmlError } from 'xmlwright';
import * as b from 'xmlwright/bind';
import { Employee, failure, Personnel, read, XSI } from './support.js';

test('a list is always an array, a string stays one, and an absent key is left out', () => {
  const value = read(Personnel, '<Personnel><Employee type="contract"><Name>007</Name></Employee></Personnel>');
  expect(value).toStrictEqual({ employees: [{ type: 'contract', name: '007', skills: [] }] });
});

test('children may come in any order, and keys are in the declared one', () => {
  const xml =
    '<Employee type="contract"><Skill>a</Skill><Age>3</Age><Name>x<!--c--><![CDATA[<]]></Name><Skill/></Employee>';
  expect(JSON.stringify(read(Employee, xml))).toBe('{"type":"contract","name":"x<","age":3,"skills":["a",""]}');
});

test('text beside attributes, inline fields, and a binding under another name', () => {
  const Price = b.element('price', { currency: b.attribute('currency'), amount: b.text(b.number) });
  const Offer = b.element('offer', { was: b.child('was', Price), by: b.children('by', { id: b.attribute('id') }) });
  expect(read(Offer, '<offer><was currency="EUR"> 9.50 </was><by id="1"/></offer>')).toEqual({
    was: { currency: 'EUR', amount: 9.5 },
    by: [{ id: '1' }],
  });
});

test('optional text is absent when it is empty, or blank and not a string', () => {
  const Count = b.element('n', { value: b.optional(b.text(b.integer)) });
  expect(['<n/>', '<n> </n>', '<n>1</n>'].map((xml) => read(Count, xml))).toStrictEqual([{}, {}, { value: 1 }]);
});

test('a default is for what is absent, and each result has its own copy', () => {
  const Server = b.element('s', {
    port: b.withDefault(b.attribute('port', b.integer), 80),
    tls: b.withDefault(b.child('tls', { ciphers: b.children('c') }), { ciphers: ['a'] }),
  });
  read(Server, '<s/>').tls.ciphers.push('b');
  expect(read(Server, '<s/>')).toEqual({ port: 80, tls: { ciphers: ['a'] } });
  expect(failure(() => read(Server, '<s port=""/>')).problems).toHaveLength(1);
});

test('a missing wrapper is an empty list, unless it is optional', () => {
  const list = b.wrapped('all', b.children('n', b.integer));
  expect(read(b.element('r', { list }), '<r><all><n>1</n></all><n>2</n></r>')).toEqual({ list: [1] });
  expect(read(b.element('r', { list }), '<r/>')).toEqual({ list: [] });
  expect(read(b.element('r', { list: b.optional(list) }), '<r/>')).toStrictEqual({});
});

test('a choice keeps the order of the document, and child takes exactly one', () => {
  const Step = b.choice({ wait: b.element('sleep', b.integer), say: b.element('echo', b.string) });
  expect(
    read(b.element('r', { steps: b.children(Step) }), '<r><echo>a</echo><sleep>1</sleep><echo/></r>').steps,
  ).toEqual([
    { kind: 'say', value: 'a' },
    { kind: 'wait', value: 1 },
    { kind: 'say', value: '' },
  ]);
  const One = b.element('r', { step: b.child(Step) });
  expect(failure(() => read(One, '<r><x/></r>')).message).toContain('a child <sleep> or <echo> but found only <x>');
  expect(failure(() => read(One, '<r><echo/><sleep>1</sleep></r>')).message).toContain('one <sleep> or <echo>');
});

test('xsi:nil goes by namespace, and a nil element must be empty', () => {
  const List = b.element('r', { n: b.nillable(b.children('n', b.integer)) });
  const list = (items) => read(List, `<r xmlns:i="${XSI}">${items}</r>`).n;
  expect(list('<n i:nil="1"/><n i:nil="false">2</n><n nil="true">3</n>')).toEqual([null, 2, 3]);
  expect(failure(() => list('<n i:nil="true">1</n><n i:nil="maybe"/>')).problems.map(({ path }) => path)).toEqual([
    '/r/n[1]',
    '/r/n[2]/@i:nil',
  ]);
});

test('keys and names that objects inherit are ordinary', () => {
  const Odd = b.element('constructor', {
    ['__proto__']: b.child('__proto__', { valueOf: b.attribute('valueOf') }),
    toString: b.optional(b.child('toString')),
  });
  const xml = '<constructor><__proto__ valueOf="1"/></constructor>';
  const value = read(Odd, xml);
  expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  expect(JSON.stringify(value)).toBe('{"__proto__":{"valueOf":"1"}}');
  expect(Odd.marshal(value).asXML()).toBe(xml);
});

describe('problems', () => {
  const xml = `<Personnel>
  <Employee type="temp">
    <Name>A</Name>
    <Age>3x</Age>
  </Employee>
  <Employee><Nmae/><Age/></Employee>
  <Employee type="contract"><Name/>
    <Name/></Employee>
</Personnel>`;

  test('one error lists them all, in the order of the document', () => {
    const error = failure(() => read(Personnel, xml));
    expect(error).toBeInstanceOf(XmlError);
    expect(error.code).toBe('INVALID_XML');
    expect(error.message).toBe(`6 problems
  /Personnel/Employee[1]/@type (line 2): expected one of "permanent", "contract" but found "temp"
  /Personnel/Employee[1]/Age (line 4): expected an integer but found "3x"
  /Personnel/Employee[2] (line 6): expected an attribute type but found no attributes
  /Personnel/Employee[2] (line 6): expected a child <Name> but found only <Nmae>, <Age>
  /Personnel/Employee[2]/Age (line 6): expected an integer but found ""
  /Personnel/Employee[3]/Name[2] (line 8): expected one <Name> but found 2`);
    expect(error.problems[1]).toMatchObject({ line: 4, column: 5, expected: 'an integer', actual: '3x' });
  });

  test('paths start at the root when an inner element is read', () => {
    const third = parseXml(xml).requireElement('//Employee[3]');
    expect(failure(() => Employee.unmarshal(third)).problems[0].path).toBe('/Personnel/Employee[3]/Name[2]');
  });

  test('the wrong root, and what is not a node', () => {
    expect(failure(() => read(Personnel, '<Staff/>')).message).toBe(
      '/Staff (line 1): expected <Personnel> but found <Staff>',
    );
    expect(failure(() => Personnel.unmarshal('<Personnel/>')).message).toContain('parseXml');
  });

  test('unknown content matters only when strict', () => {
    const extra = `<Employee type="contract" x="1" xmlns:xsi="${XSI}" xsi:schemaLocation="a b">hi<Name y="2"><i/></Name><Z/><!--c--></Employee>`;
    expect(read(Employee, extra).name).toBe('');
    expect(failure(() => read(Employee, extra, { strict: true })).problems.map(({ path }) => path)).toEqual([
      '/Employee',
      '/Employee/@x',
      '/Employee/Name/@y',
      '/Employee/Name/i',
      '/Employee/Z',
    ]);
  });

  test('a great many are all kept, and the message stays short', () => {
    const List = b.element('r', { n: b.children('n', b.integer) });
    const error = failure(() => read(List, `<r>${'<n>x</n>\n'.repeat(30_000)}</r>`));
    expect(error.problems.at(-1)).toMatchObject({ path: '/r/n[30000]', line: 30_000 });
    expect(error.message.split('\n').at(-1)).toContain('and 29900 more');
  });
});

test('streamed elements are read, and their problems have lines', async () => {
  const chunks = ['<Personnel>\n<Employee type="contract"><Na', 'me>A</Name></Employee>\n<Employee/></Personnel>'];
  const elements = [];
  for await (const element of streamElements(chunks, 'Employee')) elements.push(element);
  expect(Employee.unmarshal(elements[0])).toEqual({ type: 'contract', name: 'A', skills: [] });
  expect(failure(() => Employee.unmarshal(elements[1])).problems.map(({ line }) => line)).toEqual([3, 3]);
  Employee.update(elements[0], { type: 'contract', name: 'B', skills: [] });
  expect(elements[0].asXML()).toBe('<Employee type="contract"><Name>B</Name></Employee>');
});

test('a misspelt option is refused with the right name, and other keys are ignored', () => {
  const A = b.element('a', b.string);
  const refusal = (name) => expect.objectContaining({ code: 'INVALID_OPTION', message: expect.stringContaining(name) });
  expect(() => read(A, '<a/>', { stict: true })).toThrow(refusal('did you mean strict?'));
  expect(() => b.custom({ parse: String, print: String, expcted: 'x' })).toThrow(refusal('did you mean expected?'));
  expect(() => b.element('a', {}, { declareUnsed: false })).toThrow('did you mean declareUnused?');
  expect(read(A, '<a>x</a>', { sourceName: 'a.xml' })).toBe('x');
  expect(read(A, '<a>x</a>', null)).toBe('x');
});
