// released/shop.ts.txt is what release 498732c generated from released/shop.xsd. It must never be generated again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseXml } from 'xmlwright';
import { compile, evaluate, load, roundTrip, XSI } from './support.js';

const fixture = (name) => readFileSync(join(import.meta.dirname, 'released', name), 'utf8');
const released = evaluate(fixture('shop.ts.txt'));
const current = await load(fixture('shop.xsd'));

test('a released module still works, and generating it again gives the same names and values', () => {
  const xml = `<order ${XSI} tags="a b"><buyer xsi:type="Company" country="DE"><name>Acme</name><vat>DE1</vat></buyer>
    <quantity>300</quantity><card>7</card></order>`;
  expect(Object.keys(current).sort()).toEqual(Object.keys(released).sort());
  for (const module of [released, current]) {
    expect(roundTrip(module, xml)).toEqual({
      tags: ['a', 'b'],
      buyer: { $type: 'Company', country: 'DE', name: 'Acme', vat: 'DE1' },
      quantity: [300],
      cardOrCash: { kind: 'card', value: 7n },
      note: [],
    });
    const doc = parseXml(xml);
    const root = module.unmarshal(doc);
    root.value.quantity[0] = 2;
    module.update(doc, root);
    expect(doc.asXML()).toBe(xml.replace('300', '2'));
  }
});

const releasedProgram = (module) => `import type { Document } from 'xmlwright';
  import { type Company, marshal, Order, type Party, type Root, unmarshal, update } from './${module}.js';
  const label = (party: Party): string => party.name + (party.$type ?? '');
  export function edit(doc: Document, company: Company): number {
    const root: Root = unmarshal(doc);
    const order: Order = root.value;
    order.quantity = order.quantity.filter((quantity) => quantity > 0);
    order.note.push(label(order.buyer), label(company));
    if (order.buyer.$type === 'Company') order.note.push(order.buyer.vat);
    if ('vat' in order.buyer) order.note.push(order.buyer.vat);
    order.buyer = { ...company, $type: 'Company' };
    update(doc, root);
    Order.update(doc, order);
    marshal({ kind: 'order', value: order, asWritten: {} });
    return [unmarshal(doc)].map(marshal).length + order.tags.length;
  }`;

const NEW_PROGRAM = `import { marshal, Order, type Party } from './current.js';
  const buyer: Party = { name: 'Ines' };
  const rest = { tags: ['a'], quantity: [1], cardOrCash: { kind: 'cash', value: null } as const };
  export const order: Order = { ...rest, buyer, note: [] };
  marshal({ kind: 'order', value: { ...rest, buyer } }, { validate: true });
  // @ts-expect-error: vat needs $type
  Order.marshal({ ...rest, note: [], buyer: { name: 'Acme', vat: 'DE1' } });
  // @ts-expect-error: vat needs $type
  marshal({ kind: 'order', value: { ...rest, note: [], buyer: { name: 'Acme', vat: 'DE1' } } });
  // @ts-expect-error: there must be a quantity
  Order.marshal({ tags: ['a'], cardOrCash: rest.cardOrCash, buyer });
  // @ts-expect-error: the attribute is required, though it is a list
  Order.marshal({ quantity: [1], cardOrCash: rest.cardOrCash, buyer });`;

test('a released program compiles with both modules, and the new one catches more mistakes', () => {
  const files = {
    'released.ts': fixture('shop.ts.txt'),
    'current.ts': current.text,
    'with-released.ts': releasedProgram('released'),
    'with-current.ts': releasedProgram('current'),
    'new.ts': NEW_PROGRAM,
  };
  expect(compile(files)).toMatchObject({ stdout: '', status: 0 });
});
