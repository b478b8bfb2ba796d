import { describe, expect, test } from 'vitest';
import { parseXml } from 'xmlwright';
import { loadSchema, validateDtd } from 'xmlwright/validate';
import { xsd } from './support.js';

const latin1 = (text) => Buffer.from(text, 'latin1');
const check = async (schema, xml) => (await loadSchema(schema)).validate(parseXml(xml));
const attribute = (declaration) => `<!ELEMENT r EMPTY><!ATTLIST r ${declaration}>`;

describe('a DTD', () => {
  test('takes names and tokens beyond ASCII', async () => {
    const dtd = attribute('k (grün|rot) #IMPLIED id ID #IMPLIED ref IDREF #IMPLIED');
    expect((await check(dtd, '<r k="grün" id="é" ref="é"/>')).errors).toEqual([]);
    expect((await check(dtd, '<r k="grön"/>')).errors).toMatchObject([{ message: expect.stringContaining('"grön"') }]);
  });

  test.each([
    ['ISO-8859-1', '\xa9', '©'],
    ['windows-1252', '\x80', '€'],
    ['Shift_JIS', '\x82\xa0', 'あ'],
  ])('is read in %s if it says so', async (encoding, bytes, text) => {
    const dtd = latin1(`<?xml encoding="${encoding}"?><!--${bytes}-->${attribute(`k CDATA #FIXED "${bytes}"`)}`);
    const doc = parseXml(`<!DOCTYPE r SYSTEM "r.dtd"><r k="${text}"/>`);
    expect((await loadSchema(dtd)).validate(doc).errors).toEqual([]);
    expect((await validateDtd(doc, { resolve: () => dtd })).errors).toEqual([]);
  });

  test.each(['k', 'xmlns', 'xmlns:p'])('compares a fixed %s by its value, not its spelling', async (name) => {
    const value = 'a&amp;&lt;>&quot;&#9;&#10;&#13;b';
    const schema = await loadSchema(attribute(`${name} CDATA #FIXED "${value}"`));
    const isValid = (spelling) => schema.validate(parseXml(`<r ${name}="${spelling}"/>`)).valid;
    const spellings = [value, value.replace('&amp;', '&#38;'), value.replace('&amp;', '&amp;amp;')];
    expect(spellings.map(isValid)).toEqual([true, true, false]);
    schema.dispose();
  });
});

test('RELAX NG blames each element that refers to an unknown ID', async () => {
  const optional = (name, type) => `<optional><attribute name="${name}"><data type="${type}"/></attribute></optional>`;
  const schema = `<element name="r" xmlns="http://relaxng.org/ns/structure/1.0"
    datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes"><zeroOrMore><element name="a">
    ${optional('id', 'ID')}${optional('ref', 'IDREF')}${optional('refs', 'IDREFS')}</element></zeroOrMore></element>`;
  const { errors } = await check(schema, '<r><a id="x" ref="x"/>\n<a ref="é"/>\n<a ref=" é "/>\n<a refs="x z"/></r>');
  expect(errors.map(({ line, message }) => `${line} ${message}`).sort()).toEqual([
    '2 Element a: IDREF attribute ref references an unknown ID "é"',
    '3 Element a: IDREF attribute ref references an unknown ID "é"',
    '4 Element a: IDREFS attribute refs references an unknown ID "z"',
  ]);
});

describe('XSD', () => {
  test.each([
    ['date', '2020-02-29', '2021-02-29'],
    ['dateTime', '2020-01-01T10:00:00.5+01:00', '2020-01-01T25:00:00Z'],
    ['time', '10:00:00', '10:00'],
    ['duration', '-P1Y2M3DT4H5M6S', 'P1S'],
    ['gMonthDay', '--12-31', '--12 -31'],
  ])('ignores the spaces around a %s', async (type, good, bad) => {
    const schema = xsd(
      `<xs:element name="r"><xs:complexType><xs:simpleContent><xs:extension base="xs:${type}">
        <xs:attribute name="a" type="xs:${type}"/><xs:attribute name="a" type="xs:${type}" form="qualified"/>
      </xs:extension></xs:simpleContent></xs:complexType></xs:element>`,
      'targetNamespace="urn:p"',
    );
    const padded = (value) => `<p:r xmlns:p="urn:p" a=" ${value}" p:a="${value} ">\n  ${value}<!--c-->\n</p:r>`;
    expect((await check(schema, padded(good))).errors).toEqual([]);
    expect((await check(schema, padded(bad))).errors).toHaveLength(3);
  });

  test.each([
    ['string', '<xs:pattern value="[0-9-]+"/>'],
    ['date', '<xs:minInclusive value="2021-01-01"/>'],
  ])('still applies the facets of a %s', async (type, facet) => {
    const restriction = `<xs:simpleType><xs:restriction base="xs:${type}">${facet}</xs:restriction></xs:simpleType>`;
    const { errors } = await check(xsd(`<xs:element name="r">${restriction}</xs:element>`), '<r> 2020-01-01 </r>');
    expect(errors).toMatchObject([{ message: expect.stringContaining('[facet ') }]);
  });
});

describe('the spaces around an XSD value', () => {
  const element = (attributes) => xsd(`<xs:element name="r" ${attributes}/>`);

  test.each(['double', 'float'].flatMap((type) => ['INF', '-INF', 'NaN'].map((value) => [type, value])))(
    'are ignored for the %s %s',
    async (type, value) => {
      const schema = xsd(`<xs:element name="r"><xs:complexType><xs:simpleContent><xs:extension base="xs:${type}">
        <xs:attribute name="a" type="xs:${type}"/></xs:extension></xs:simpleContent></xs:complexType></xs:element>`);
      expect((await check(schema, `<r a=" ${value} ">\n ${value}\n</r>`)).errors).toEqual([]);
      expect((await check(schema, `<r a=" ${value}&amp; "> ${value} 1 </r>`)).errors).toHaveLength(2);
    },
  );

  test.each([
    ['decimal', '1.5', true],
    ['boolean', 'true', true],
    ['double', 'INF', true],
    ['NCName', 'a', true],
    ['base64Binary', 'QQ==', true],
    ['string', 'a', false],
    ['normalizedString', 'a', false],
  ])('beside a fixed %s', async (type, value, isValid) => {
    const schema = element(`type="xs:${type}" fixed="${value}"`);
    expect((await check(schema, `<r> ${value} </r>`)).valid).toBe(isValid);
    expect((await check(schema, '<r> 0 </r>')).errors).toMatchObject([{ message: expect.stringContaining('0') }]);
  });

  test.each(['type="xs:date" default=" 2020-01-01 "', 'type="xs:float" default=" INF "'])(
    'are ignored in %s',
    async (attributes) => {
      expect((await check(element(attributes), '<r/>')).errors).toEqual([]);
    },
  );

  test('are ignored in xsi:type, and then in a value of that type', async () => {
    const names = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:s="http://www.w3.org/2001/XMLSchema"';
    expect((await check(element(''), `<r ${names} i:type=" s:double "> INF </r>`)).errors).toEqual([]);
  });
});

describe('an identity constraint', () => {
  const constraint = (kind, name, path, more = '') =>
    `<xs:${kind} name="${name}" ${more}><xs:selector xpath="${path}"/><xs:field xpath="@k"/></xs:${kind}>`;
  const keyed = (name) =>
    `<xs:element name="${name}"><xs:complexType><xs:attribute name="k"/></xs:complexType></xs:element>`;
  const schema = xsd(`<xs:element name="r"><xs:complexType><xs:choice maxOccurs="unbounded">
      ${['key', 'unique', 'ref'].map(keyed).join('')}<xs:element ref="r"/></xs:choice></xs:complexType>
    ${constraint('key', 'K', 'key')}${constraint('unique', 'U', 'unique')}${constraint('keyref', 'R', 'ref', 'refer="K"')}
  </xs:element>`);
  const paths = async (xml) => (await check(schema, xml)).errors.map(({ element }) => element.getUniquePath());

  test.each([
    ['<r><key k="1"/><ref k="1"/><ref k="2"/><ref k="1"/><ref k="2"/></r>', ['/r/ref[2]', '/r/ref[4]']],
    ['<r><key k="1"/><key k="1"/><key/></r>', ['/r/key[2]', '/r/key[3]']],
    ['<r><unique k="1"/><unique k="2"/><unique k="1"/><ref k="1"/></r>', ['/r/unique[3]', '/r/ref']],
    ['<r><key k="1"/><r><key k="2"/><ref k="2"/><ref k="1"/></r></r>', ['/r/r/ref[2]']],
  ])('blames the element at fault in %s', async (xml, expected) => {
    expect(await paths(xml)).toEqual(expected);
  });

  test('does so among more elements than libxml2 has line numbers', async () => {
    const xml = `<r><key k="1"/>${'<unique/>'.repeat(70_000)}<ref k="1"/><ref k="2"/></r>`;
    expect(await paths(xml)).toEqual(['/r/ref[2]']);
  });
});

describe('an entity that was never read', () => {
  const doc = parseXml('<!DOCTYPE r SYSTEM "r.dtd"><r><a k="gr&uuml;n">&nbsp;</a><a k="rot">&amp;nbsp;</a></r>');
  const dtd = '<!ELEMENT r (a*)><!ELEMENT a (#PCDATA)><!ATTLIST a k (grün|rot) #REQUIRED><!ENTITY uuml "ü">';
  const refusal = (name) => ({
    element: doc.requireElement('//a'),
    message: expect.stringMatching(`&${name};.*entities or resolveExternal`),
  });

  test('is an error at its element, and is not checked as literal text', async () => {
    const schema = await loadSchema(xsd('<xs:element name="r"/><xs:element name="a"/>'));
    expect(schema.validate(doc).errors).toMatchObject([refusal('uuml'), refusal('nbsp')]);
    expect(schema.validate(doc.requireElement('//a[2]')).valid).toBe(true);
  });

  test('has the text that the DTD gives it', async () => {
    const whole = `${dtd}<!ENTITY nbsp "&#160;">`;
    expect((await loadSchema(whole)).validate(doc).errors).toEqual([]);
    expect((await validateDtd(doc, { resolve: () => whole })).errors).toEqual([]);
    expect((await validateDtd(doc, { resolve: () => whole.replace('"ü"', '"u"') })).valid).toBe(false);
  });

  test.each(['', '<!ENTITY nbsp "<b/>">'])('is an error if the DTD has no plain text for it: %s', async (more) => {
    expect((await loadSchema(dtd + more)).validate(doc).errors).toMatchObject([refusal('nbsp')]);
    expect((await validateDtd(doc, { resolve: () => dtd + more })).errors).toMatchObject([refusal('nbsp')]);
  });
});
