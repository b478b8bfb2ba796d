import { describe, expect, test } from 'vitest';
import { parseXml } from 'xmlwright';
import * as b from 'xmlwright/bind';
import { Employee, failure, Personnel, updated, XSI } from './support.js';

const set = (changes) => (value) => Object.assign(value, changes);

describe('values', () => {
  const xml = `<Employee  type='contract' x="1">
  <!-- legal name -->
  <Name>Ren&#233;e</Name>
  <Desk/>
  <Age> +034 </Age>
</Employee>`;

  test('an equal value changes nothing', () => {
    const doc = parseXml(xml);
    expect(Employee.update(doc, Employee.unmarshal(doc))).toBe(false);
    expect(doc.asXML()).toBe(xml);
  });

  test('only what differs is written', () => {
    expect(updated(Employee, xml, set({ type: 'permanent' }))).toBe(xml.replace('contract', 'permanent'));
    expect(updated(Employee, xml, set({ age: 35 }))).toBe(xml.replace('+034', '35'));
    expect(updated(Employee, xml, set({ age: undefined }))).toBe(xml.replace('  <Age> +034 </Age>\n', ''));
  });

  test('changed text keeps the comments, CDATA and elements around it', () => {
    const V = b.element('v', { s: b.text() });
    expect(updated(V, '<v>a<!--c-->b<i/></v>', set({ s: 'z' }))).toBe('<v>z<!--c--><i/></v>');
    expect(updated(V, '<v><!--c--><![CDATA[a]]></v>', set({ s: '<' }))).toBe('<v><!--c--><![CDATA[<]]></v>');
    expect(updated(V, '<v><!--c--></v>', set({ s: 'z' }))).toBe('<v><!--c-->z</v>');
    const N = b.element('v', { n: b.text(b.integer) });
    expect(updated(N, '<v>\n <!--c-->\n 1\n</v>', set({ n: 2 }))).toBe('<v>\n <!--c-->\n 2\n</v>');
  });

  test('the spelling of an equal date, number, boolean or base64 stays', () => {
    const R = b.element('r', {
      d: b.attribute('d', b.dateTime),
      n: b.attribute('n', b.number),
      t: b.attribute('t', b.boolean),
      x: b.text(b.base64),
      s: b.attribute('s'),
    });
    const spelled = '<r d="2024-01-01T01:00:00.000001+01:00" n="1.50" t="1" s="old">aG\nk=</r>';
    expect(updated(R, spelled, set({ s: 'new' }))).toBe(spelled.replace('old', 'new'));
  });

  test('a default is not added, and not taken away', () => {
    const R = b.element('r', {
      a: b.withDefault(b.attribute('a', b.integer), 1),
      c: b.withDefault(b.child('c', { n: b.child('n') }), { n: 'x' }),
      all: b.wrapped('all', b.children('i')),
    });
    expect(updated(R, '<r/>', set({ a: 2 }))).toBe('<r a="2"/>');
    expect(updated(R, '<r a="2"/>', set({ a: 1, all: ['x'] }))).toBe('<r a="1"><all><i>x</i></all></r>');
    expect(updated(R, '<r><all><i/><!--c--></all></r>', set({ all: [] }))).toBe('<r><all><!--c--></all></r>');
  });

  test('to nil and back', () => {
    const R = b.element('r', { n: b.nillable(b.child('n', b.integer)) });
    const [full, nil] = [`<r xmlns:i="${XSI}"><n u="m">1</n></r>`, `<r xmlns:i="${XSI}"><n u="m" i:nil="true"/></r>`];
    expect(updated(R, full, set({ n: null })).replace('></n>', '/>')).toBe(nil);
    expect(updated(R, nil, set({ n: 1 }))).toBe(full);
    expect(updated(R, '<r><n>1</n></r>', set({ n: null }))).toContain(`xmlns:xsi="${XSI}"`);
  });

  test('bad and missing values are repaired', () => {
    const doc = parseXml('<Employee><Age>3x</Age></Employee>');
    expect(Employee.update(doc, { type: 'contract', name: 'A', age: 3, skills: [] })).toBe(true);
    expect(doc.asXML()).toBe('<Employee type="contract"><Name>A</Name><Age>3</Age></Employee>');
  });
});

describe('new children', () => {
  const R = b.element('r', Object.fromEntries(['a', 'b', 'c', 'd'].map((name) => [name, b.optional(b.child(name))])));
  const all = set({ a: '', b: '', c: '', d: '' });

  test.each(['', '<a/>', '<b/>', '<d/>', '<a/><d/>', '<b/><c/>'])('go in the declared order around %j', (present) => {
    expect(updated(R, `<r>${present}</r>`, all)).toBe('<r><a/><b/><c/><d/></r>');
  });

  test('do not come between an element and its comments', () => {
    expect(updated(R, '<r>\n  <!-- b -->\n  <b/> <!-- also b -->\n  <!-- d -->\n  <d/>\n</r>', all)).toBe(
      '<r>\n  <a/>\n  <!-- b -->\n  <b/> <!-- also b -->\n  <c/>\n  <!-- d -->\n  <d/>\n</r>',
    );
  });

  test('replace another alternative in its place', () => {
    const One = b.element('r', { x: b.child(b.choice({ a: b.element('a', {}), c: b.element('c', {}) })) });
    expect(updated(One, '<r><!--x--><a/><z/></r>', set({ x: { kind: 'c', value: {} } }))).toBe(
      '<r><!--x--><c/><z/></r>',
    );
  });
});

describe('lists', () => {
  const line = (name, age) =>
    `  <Employee type='contract' badge="${name}"><Name>${name}</Name><Age>${age}</Age></Employee>\n`;
  const entry = (name, age) => `  <!-- ${name} -->\n${line(name, age)}`;
  const file = (...lines) => `<Personnel>\n${lines.join('')}</Personnel>`;
  const [A, B, C] = [entry('A', '01'), entry('B', '02'), entry('C', '03')];
  // The objects that were read are matched by identity and copies by their values, with the same result.
  const edit = (change) => {
    const inPlace = updated(Personnel, file(A, B, C), ({ employees }) => change(employees));
    const copied = updated(Personnel, file(A, B, C), (value) => {
      value.employees = structuredClone(value.employees);
      change(value.employees);
    });
    expect(copied).toBe(inPlace);
    return inPlace;
  };
  const newcomer = { type: 'contract', name: 'N', skills: [] };
  const N = "  <Employee type='contract'><Name>N</Name></Employee>\n";
  const withEitherQuote = (xml) => xml.replace('type="contract"', "type='contract'");

  test('removing the first leaves the rest, and every comment', () => {
    expect(edit((list) => list.shift())).toBe(file('  <!-- A -->\n', B, C));
  });

  test.each([0, 1, 2, 3])('inserting at %i touches nothing else', (index) => {
    expect(withEitherQuote(edit((list) => list.splice(index, 0, newcomer)))).toBe(
      file(...[A, B, C].toSpliced(index, 0, N)),
    );
  });

  test('an edited item is told from a removed neighbour', () => {
    const xml = edit((list) => {
      list.shift();
      list[0].age = 9;
    });
    expect(xml).toBe(file('  <!-- A -->\n', entry('B', 9), C));
  });

  test('moved items take their comments and unknown content, even when edited', () => {
    expect(edit((list) => list.reverse())).toBe(file(C, B, A));
    expect(edit((list) => list.push({ ...list.shift(), age: 9 }))).toBe(file(B, C, entry('A', 9)));
  });

  test('a new item elsewhere inherits nothing from a removed one', () => {
    const xml = edit((list) => list.push({ ...list.shift(), name: 'N', age: 9 }));
    expect(xml).not.toContain('badge="A"');
  });

  test('items stay in place when each takes a value that its neighbour had', () => {
    const xml = edit((list) => {
      for (const employee of list) employee.age++;
    });
    expect(xml).toBe(file(entry('A', 2), entry('B', 3), entry('C', 4)));
  });

  test('an object that was read keeps its element, whatever becomes of its values', () => {
    const Ranks = b.element('r', { items: b.children('i', { n: b.attribute('n', b.integer) }) });
    const xml = updated(Ranks, '<r><i n="1" id="a"/><i n="2" id="b"/></r>', ({ items }) => {
      for (const item of items) item.n++;
      items.push(items[0]);
    });
    expect(xml).toBe('<r><i n="2" id="a"/><i n="3" id="b"/><i n="2"/></r>');
  });

  const Numbers = b.element('r', { n: b.children('n', b.integer) });

  test('equal items are not rewritten', () => {
    const xml = '<r><n>01</n><n>02</n><n>001</n><n>002</n></r>';
    expect(updated(Numbers, xml, set({ n: [2, 1, 2, 3] }))).toBe('<r><n>02</n><n>001</n><n>002</n><n>3</n></r>');
  });

  test('long lists of few distinct values', () => {
    const xml = `<r>${'<n>01</n><n>02</n>'.repeat(10_000)}</r>`;
    expect(updated(Numbers, xml, ({ n }) => n.reverse())).not.toMatch(/<n>[12]/);
  });
});

describe('a failed update changes nothing', () => {
  const xml = '<Employee type="contract"><Name>A</Name><Age>1</Age><Age>2</Age></Employee>';
  const good = { type: 'permanent', name: 'B', age: 1, skills: ['x'] };

  test.each([
    ['U+0001', Employee, { ...good, skills: ['x', '\u0001'] }],
    ['expected an object', Employee, undefined],
    ['expected one <Age> but found 2', Employee, good],
    ['expected <Personnel>', Personnel, { employees: [] }],
  ])('%s', (message, binding, value) => {
    const doc = parseXml(xml);
    expect(failure(() => binding.update(doc, value)).message).toContain(message);
    expect(doc.asXML()).toBe(xml);
  });
});
