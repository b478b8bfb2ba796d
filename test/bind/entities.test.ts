import { expect, test } from 'vitest';
import { Document, parseXml } from 'xmlwright';
import * as b from 'xmlwright/bind';
import { read, updated } from './support.js';

const DOCTYPE = '<!DOCTYPE lib SYSTEM "lib.dtd">';
const NAME = '<a>Ren&eacute;e &amp; co</a>';
const Lib = b.element('lib', {
  id: b.optional(b.attribute('id')),
  names: b.children('a'),
  note: b.optional(b.child('note', { content: b.mixed(b.choice({ i: b.element('i', b.string) })) })),
  others: b.children(b.anyElement()),
});
const file = (content, attributes = '') => `${DOCTYPE}<lib${attributes}>${content}</lib>`;
const refusal = expect.objectContaining({
  code: 'UNREAD_ENTITY',
  message: expect.stringMatching(/&eacute;.*entities/),
});

test.each([NAME, '<note>&eacute;<i>&eacute;</i> &eacute;</note>', '<x y="&eacute;">&eacute;</x>'])(
  'marshal writes the references in %s, and a document that cannot hold them is not saved',
  (content) => {
    const element = Lib.marshal(read(Lib, file(content)));
    expect(element.asXML()).toBe(`<lib>${content}</lib>`);
    expect(() => new Document(element).asXML()).toThrow(refusal);
  },
);

test('references survive in a plain string, and in a copy of the root of a choice', () => {
  const A = b.element('a', b.string);
  expect(A.marshal(read(A, DOCTYPE + NAME)).asXML()).toBe(NAME);
  expect(A.marshal(read(A, '<a>&amp;eacute;</a>')).asXML()).toBe('<a>&amp;eacute;</a>');
  const Root = b.choice({ lib: Lib });
  expect(Root.marshal(structuredClone(read(Root, file(NAME)))).asXML()).toBe(`<lib>${NAME}</lib>`);
});

test('references survive in a copy of the last value that was read', () => {
  const lib = read(Lib, file(NAME));
  expect(Lib.marshal({ ...lib, id: '1' }).asXML()).toBe(`<lib id="1">${NAME}</lib>`);
  expect(Lib.marshal(JSON.parse(JSON.stringify(lib))).asXML()).toBe(`<lib>${NAME}</lib>`);
  expect(() => Lib.update(parseXml('<lib/>'), structuredClone(lib))).toThrow(refusal);
  const literal = '<lib><a>Ren&amp;eacute;e &amp; co</a></lib>';
  expect(Lib.marshal({ ...read(Lib, literal) }).asXML()).toBe(literal);
});

test('text that only looks like a reference stays text', () => {
  read(Lib, file(NAME));
  expect(Lib.marshal({ names: ['&eacute;'], others: [] }).asXML()).toBe('<lib><a>&amp;eacute;</a></lib>');
  expect(updated(Lib, file(NAME), ({ names }) => names.push('&x;'))).toBe(file(`${NAME}<a>&amp;x;</a>`));
});

test('update writes a reference into edited, new and other elements', () => {
  const copy = ({ names }) => names.splice(1, 1, `${names[0]}!`, names[0]);
  expect(updated(Lib, file(`${NAME}<a>x</a>`), copy)).toBe(file(NAME + NAME.replace('co', 'co!') + NAME));
  const intoMixed = ({ names, note }) => note.content.push(names[0]);
  expect(updated(Lib, file(`${NAME}<note><i/></note>`), intoMixed)).toContain('<i/>Ren&eacute;e &amp; co</note>');
  const edit = (lib) => Object.assign(lib, { id: `${lib.id}s`, others: ['<x>&eacute;s</x>'] });
  expect(updated(Lib, file('<x>&eacute;</x>', ' id="&eacute;"'), edit)).toBe(
    file('<x>&eacute;s</x>', ' id="&eacute;s"'),
  );
});

test('a reference that cannot be written is refused, and nothing changes', () => {
  const target = parseXml('<lib><a>x</a></lib>');
  expect(() => Lib.update(target, read(Lib, file(NAME)))).toThrow(refusal);
  expect(target.asXML()).toBe('<lib><a>x</a></lib>');
  expect(() => Lib.marshal(read(Lib, file('', ' id="&eacute;"')))).toThrow(refusal);
  expect(() => Lib.marshal(read(Lib, file(`${NAME}<a>&amp;eacute;</a>`)))).toThrow(refusal);
});
