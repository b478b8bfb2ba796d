import { expect, test } from 'vitest';
import * as b from 'xmlwright/bind';
import { z } from 'zod';
import { failure } from './support.js';

const A = b.element('a', b.string);

test.each([
  ['not a valid element name', () => b.child('a/b')],
  ['namespaces option', () => b.attribute('xmlns:a')],
  ['<a> is bound twice, by "x" and by "y"', () => b.element('r', { x: b.child('a'), y: b.children(A) })],
  ['the text is bound twice', () => b.element('r', { x: b.text(), y: b.text() })],
  ['"x" of <r> is not a field', () => b.element('r', { x: b.integer })],
  ["write ['__proto__']", () => b.element('r', { __proto__: b.child('a') })],
  ['use lazy', () => b.children(undefined)],
  ['use refine', () => b.attribute('a', z.string())],
  ['takes a value type, a binding or an object of fields', () => b.child('a', z.string())],
  ['optional takes a field', () => b.optional(b.integer)],
  ['only an element can be nil', () => b.nillable(b.attribute('a'))],
  ['make its alternatives nillable', () => b.element('r', { x: b.nillable(b.child(b.choice({ A }))) })],
  ['children takes no default', () => b.withDefault(b.children('a'), ['x'])],
  ['a name and a list', () => b.wrapped('w', b.child('a'))],
  ['one or more strings', () => b.oneOf()],
  ['no option "ns"', () => b.element('r', {}, { ns: 'urn:a' })],
  ['{ namespace: uri }', () => b.child('a', b.string, 'urn:a')],
  ['put them in a sequence', () => b.element('r', { x: b.child('a'), y: b.child('a') })],
  ['each made with child', () => b.sequence({ x: b.attribute('a') })],
  ['mixed takes a choice', () => b.mixed(A)],
  ['"y" has to be an item of the mixed "x"', () => b.element('r', { y: b.child('b'), x: b.mixed(b.choice({ A })) })],
  ['the key "id" is not a property', () => b.element('r', { x: b.children('a', {}, { key: 'id' }) }).marshal({})],
  ['either { only', () => b.anyElement({ only: 'urn:a' })],
  ['anyElement cannot be given the name', () => b.element('r', { x: b.child('a', b.anyElement()) })],
  ['takes a function that gives its fields', () => b.complexType('T', {})],
  ['already has a property "$type"', () => b.complexType('T', () => ({ $type: b.text() })).marshal({})],
  ['must come from complexType or extend', () => b.subtypes({ A }).marshal({})],
  ['has no fields to keep', () => b.nillableObject(A).marshal('')],
  ['must return a binding', () => b.lazy(() => undefined).marshal({})],
])('a mistaken declaration says: %s', (message, declare) => {
  const error = failure(declare);
  expect(error.code).toBe('INVALID_BINDING');
  expect(error.message).toContain(message);
});

test('the exports', () => {
  expect(Object.keys(b).sort().join(' ')).toBe(
    'XmlBindError anyAttributes anyElement attribute base64 bigint boolean child children choice complexType custom ' +
      'date dateTime dateTimeString decimal duration element extend gDay gMonth gMonthDay gYear gYearMonth hex ' +
      'integer lazy list mixed nillable nillableObject number oneOf optional orEmpty qName refine restrict sequence string ' +
      'subtypes text time token union withDefault wrapped',
  );
});
