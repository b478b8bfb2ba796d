import { describe, expect, test } from 'vitest';
import { Document, parseXml, XmlError } from 'xmlwright';
import { loadSchema, XmlValidationError } from 'xmlwright/validate';
import { loadLibxml2 } from '../../packages/validate/src/libxml2/internals.js';
import { folder, LIST, LIST_DTD, LIST_RNG, nested, xsd } from './support.js';

const list = await loadSchema(xsd(LIST));
const values = (result) => result.errors.map(({ element }) => element.getValue());
const failure = (code: string) => expect.objectContaining({ code });

describe.each([
  ['xsd', xsd(LIST)],
  ['relaxng', LIST_RNG],
  ['dtd', LIST_DTD],
])('%s', (kind, source) => {
  test('follows edits, and points to the element at fault', async () => {
    const schema = await loadSchema(source);
    const doc = parseXml('<list><n>1</n><!-- c --><list><n>2</n><n>3</n></list></list>');
    expect(schema.kind).toBe(kind);
    expect(schema.validate(doc)).toEqual({ valid: true, errors: [] });
    const last = doc.requireElement('//n[.=3]').setAttribute('bad', 1);
    expect(schema.validate(doc).errors[0].element).toBe(last);
    expect(schema.validate(last.getParent()).errors[0].element).toBe(last);
    last.removeAttribute('bad');
    expect(schema.validate(doc).valid).toBe(true);
  });

  test('gives back its memory', async () => {
    const { lib } = await loadLibxml2();
    const doc = parseXml(`<list>${'<n>1</n>'.repeat(500)}<bad/></list>`);
    const padded = `${source}<!--${'x'.repeat(50_000)}-->`;
    const churn = async (times: number) => {
      for (let i = 0; i < times; i++) {
        const schema = await loadSchema(padded);
        expect(schema.validate(doc).valid).toBe(false);
        schema.dispose();
      }
      return lib.HEAPU8.length;
    };
    const settled = await churn(10);
    expect(await churn(500)).toBe(settled);
  });

  test('refuses a document that is too deep, and goes on working', async () => {
    const schema = await loadSchema(source);
    const limit = kind === 'relaxng' ? 256 : 2048;
    expect(() => schema.validate(parseXml(nested(limit + 1)))).toThrow(failure('DOCUMENT_TOO_DEEP'));
    expect(schema.validate(parseXml(nested(limit))).valid).toBe(true);
  });
});

test('lines are those of the source, also past 65,535, and null for a new element', () => {
  const doc = parseXml(`<list><n>1</n>${'\n'.repeat(70_000)}<n>x</n></list>`);
  doc.requireElement('//n').detach();
  doc.getRootElement().addElement('n').setText('y');
  expect(list.validate(doc).errors.map(({ line }) => line)).toEqual([70_001, null]);
});

test('each of thousands of errors has its own element', () => {
  const texts = Array.from({ length: 5000 }, (_, i) => `x${i}`);
  const doc = parseXml(`<list>${texts.map((text) => `<n>1</n><n>${text}</n>`).join('')}</list>`);
  expect(values(list.validate(doc))).toEqual(texts);
});

test('elements from entities are found', () => {
  const doc = parseXml('<!DOCTYPE list [<!ENTITY e "<n>1</n><n>x</n>">]><list>&e;<n>y</n>&e;</list>');
  const found = list.validate(doc).errors.map(({ element }) => doc.getRootElement().indexOf(element));
  expect(found).toEqual([1, 2, 4]);
});

test('elements are found whatever their prefixes', async () => {
  const schema = await loadSchema(xsd(LIST, 'targetNamespace="urn:l" xmlns="urn:l"'));
  const doc = parseXml('<list xmlns="urn:l" xmlns:a="urn:l"><a:n>1</a:n><n>x</n><b:n xmlns:b="urn:l">y</b:n></list>');
  expect(values(schema.validate(doc))).toEqual(['x', 'y']);
});

test('an element alone keeps the namespaces that its values use', () => {
  const doc = parseXml(`<p:wrap xmlns:p="urn:p" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"
    xmlns:s="http://www.w3.org/2001/XMLSchema"><n i:type="s:short">1</n></p:wrap>`);
  expect(list.validate(doc.requireElement('//n')).errors).toEqual([]);
});

test('an element alone keeps a default namespace that only a value uses', async () => {
  const schema = await loadSchema(xsd(LIST, 'targetNamespace="urn:l" xmlns="urn:l"'));
  const doc = parseXml(`<l:list xmlns:l="urn:l" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"
    xmlns="http://www.w3.org/2001/XMLSchema"><l:n i:type="short">1</l:n></l:list>`);
  expect(schema.validate(doc.requireElement('//l:n')).errors).toEqual([]);
});

test('a DTD does not hold inherited namespaces against an element alone', async () => {
  const schema = await loadSchema(`${LIST_DTD}<!ATTLIST list xmlns CDATA #IMPLIED>`);
  expect(schema.validate(parseXml('<list xmlns="urn:l"><n/></list>').requireElement('//n')).valid).toBe(true);
  expect(schema.validate(parseXml('<list><n xmlns="urn:l"/></list>').requireElement('//n')).valid).toBe(false);
});

test.each(['UTF-16', 'windows-1252', 'Shift_JIS'])('a document in %s', (encoding) => {
  const doc = parseXml(parseXml('<!DOCTYPE list><list><n>§</n></list>').toBytes({ encoding }));
  expect(list.validate(doc).errors[0].message).toContain("'§'");
});

test('a text of 12 million characters', async () => {
  const doc = parseXml(`<list><n>${'x'.repeat(12_000_000)}</n></list>`);
  expect((await loadSchema(LIST_DTD)).validate(doc).valid).toBe(true);
});

test("attribute defaults count, from the document's internal or external DTD", () => {
  const declaration = '<!ATTLIST n bad CDATA "1">';
  const internal = parseXml(`<!DOCTYPE list [${declaration}]><list><n>1</n></list>`);
  const external = parseXml('<!DOCTYPE list SYSTEM "l.dtd"><list><n>1</n></list>', {
    resolveExternal: () => declaration,
  });
  for (const doc of [internal, external]) expect(list.validate(doc).errors[0].message).toContain("'bad'");
});

test('nothing is read because a document names it', () => {
  const url = folder({ one: '1', 'other.xsd': xsd('<xs:element name="other"/>') });
  const entity = parseXml(`<!DOCTYPE n [<!ENTITY e SYSTEM "${url('one')}">]><n>&e;</n>`);
  const hint = parseXml(
    `<other xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:noNamespaceSchemaLocation="${url('other.xsd')}"/>`,
  );
  expect([list.validate(entity).valid, list.validate(hint).valid]).toEqual([false, false]);
});

test('assertValid throws all the errors, and shows ten', () => {
  expect(list.assertValid(parseXml('<list/>'))).toBeUndefined();
  const act = () => list.assertValid(parseXml(`<list>${'\n<n>x</n>'.repeat(12)}</list>`));
  expect(act).toThrow(XmlValidationError);
  expect(act).toThrow(XmlError);
  expect(act).toThrow(/\/list\/n\[2\] \(line 3\): .*and 2 more$/s);
  expect(act).toThrow(expect.objectContaining({ errors: expect.objectContaining({ length: 12 }) }));
});

test('misuse gets a clear error', async () => {
  expect(() => list.validate('<list/>')).toThrow(/parseXml/);
  expect(() => list.validate(new Document())).toThrow(failure('NO_ROOT'));
  const schema = await loadSchema(LIST_DTD);
  schema.dispose();
  schema.dispose();
  expect(() => schema.validate(parseXml('<list/>'))).toThrow(failure('SCHEMA_DISPOSED'));
});
