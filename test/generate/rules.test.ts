import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseXml } from 'xmlwright';
import { loadSchema } from 'xmlwright/validate';
import { failure } from '../bind/support.js';
import { runs } from '../support/generators.js';
import { load, rootWith, roundTrip, xsd } from './support.js';

const validate = { validate: true };
const escaped = (text) => String(text).replace(/[&<"\t\n]/g, (character) => `&#${character.charCodeAt(0)};`);
const restriction = (base, facets) =>
  `<xs:restriction base="${base}">${Object.entries(facets)
    .flatMap(([name, values]) => [values].flat().map((value) => `<xs:${name} value="${escaped(value)}"/>`))
    .join('')}</xs:restriction>`;
const simple = (name, base, facets = {}) =>
  `<xs:simpleType name="${name}">${restriction(base, facets)}</xs:simpleType>`;
const element = (name, type, more = '') => `<xs:element name="${name}" type="${type}" ${more}/>`;
const sequence = (...parts) => `<xs:sequence>${parts.join('')}</xs:sequence>`;
const ANY = '<xs:any processContents="skip"/>';

function accepts(module, xml) {
  try {
    module.marshal(module.unmarshal(parseXml(xml), validate), validate);
    return true;
  } catch (error) {
    if (error.code !== 'INVALID_XML') throw error;
    return false;
  }
}

/** Both give one verdict on each document, and the documents get both verdicts. */
async function expectAgreement(schema, documents, needsBoth = true) {
  const [module, validator] = [await load(schema), await loadSchema(schema)];
  const expected = documents.map((xml) => [xml, validator.validate(parseXml(xml)).valid]);
  validator.dispose();
  expect(documents.map((xml) => [xml, accepts(module, xml)])).toEqual(expected);
  if (needsBoth) expect(new Set(expected.map(([, valid]) => valid)).size).toBe(2);
}

const NUMBERS =
  '0|-0|1|-1|+7|007|9|10|99|100|127|128|-129|255|256|65536|2147483648|-2147483649|1.5|1.50|1.55|0.05|12.3|x||1e2';
const LONG = '9223372036854775807|9223372036854775808|18446744073709551615|18446744073709551616|-9223372036854775809';
const WORDS = '|a|ab|abc|abcd| a |a  b|a\tb|A1|1a|a:b|é|😀😀|en-GB|DE12|^a$|a-b';
const DATES = '2023-12-31|2024-01-01|2024-06-30Z|2024-12-31|2025-01-02|2025-01-02+14:00|2024-02-30';

describe("validate gives libxml2's verdict", () => {
  test.each([
    ...'byte short int long unsignedByte unsignedShort unsignedInt unsignedLong positiveInteger negativeInteger nonPositiveInteger'
      .split(' ')
      .map((type) => [type, {}, `${NUMBERS.replace('|-0|', '|').replace('|+7', '')}|${LONG}`]),
    ...'language Name NCName NMTOKEN ID'.split(' ').map((type) => [type, {}, WORDS.replace('|😀😀', '')]),
    ['positiveInteger', { maxExclusive: 100 }, NUMBERS],
    ['integer', { totalDigits: 2 }, NUMBERS],
    ['int', { pattern: '\\d{3}', maxInclusive: 200 }, NUMBERS],
    ['decimal', { totalDigits: 3, fractionDigits: 1, minExclusive: '0.0' }, NUMBERS],
    ['decimal', { maxInclusive: '9223372036854775807.5' }, LONG],
    ['double', { minInclusive: 1.5, maxExclusive: '1e2' }, `${NUMBERS}|INF|-INF`],
    ['boolean', { pattern: 'true|false' }, 'true|false|1|0|maybe| true '],
    ['string', { minLength: 1, maxLength: 2 }, WORDS],
    ['string', { whiteSpace: 'collapse', length: 3 }, WORDS],
    ['normalizedString', { pattern: 'a b' }, WORDS],
    ['token', { pattern: ['[A-Z]{2}\\d+', '^a$', '\\p{IsLatin-1Supplement}', '[a-c-[b]]+'] }, WORDS],
    ['NMTOKENS', { maxLength: 1 }, 'a|a b| a |a,b'],
    ['hexBinary', { length: 2 }, '|00|00ff|00FF00|0g'],
    ['hexBinary', { enumeration: ['0a'] }, '0a|0A|0b'],
    ['base64Binary', { maxLength: 2 }, '|AA==|AAA=|AAAA'],
    ['date', { minInclusive: '2024-01-01', maxInclusive: '2024-12-31' }, DATES],
    ['date', { enumeration: ['2024-01-01'] }, DATES],
    ['gYear', { minExclusive: '2000' }, '1999|2000|2001|12000|-2001'],
    [
      'dateTime',
      { maxExclusive: '2024-01-01T00:00:00Z' },
      '2024-01-01T00:00:00Z|2024-01-01T00:30:00+01:00|2023-12-31T23:59:59.9Z',
    ],
    ['time', { minInclusive: '09:00:00' }, '08:59:59.99|09:00:00|23:00:00'],
    ['duration', { maxInclusive: 'P1M' }, 'P27D|P30D|P1M|P32D|-P1Y|PT1H|P1Y'],
  ])('on xs:%s with %o', async (base, facets, texts) => {
    const documents = texts.split('|').map((text) => `<v>${escaped(text)}</v>`);
    await expectAgreement(xsd(simple('T', `xs:${base}`, facets) + element('v', 'T')), documents);
  });

  test('on restrictions of restrictions, lists and unions', async () => {
    const types = [
      simple('A', 'xs:string', { pattern: '[a-c]*', maxLength: 3 }),
      simple('B', 'A', { pattern: '.b.*' }),
      simple('Small', 'xs:integer', { maxInclusive: 99 }),
      simple('Digit', 'Small', { minInclusive: 0, maxInclusive: 9 }),
      '<xs:simpleType name="L"><xs:list itemType="Digit"/></xs:simpleType>',
      '<xs:simpleType name="U"><xs:union memberTypes="Digit B"/></xs:simpleType>',
      '<xs:simpleType name="W"><xs:union memberTypes="Digit xs:date"/></xs:simpleType>',
    ];
    const names = ['B', 'Digit', 'L', 'U', 'W'];
    const texts = `${WORDS}|${NUMBERS}|1 2|1 20|2024-01-01`.split('|');
    const documents = names.flatMap((name) => texts.map((text) => `<${name}>${escaped(text)}</${name}>`));
    await expectAgreement(xsd(types.join('') + names.map((name) => element(name, name)).join('')), documents);
  });

  test('on fixed values, defaults and counts', async () => {
    const schema = xsd(`${simple('Code', 'xs:string', { length: 2 })}
      <xs:complexType name="Amount"><xs:simpleContent><xs:extension base="xs:decimal">
        <xs:attribute name="v" type="xs:double" fixed="4.0"/>
      </xs:extension></xs:simpleContent></xs:complexType>
      ${element('s', 'xs:string', 'fixed="x"')}${element('code', 'Code', 'default="DE"')}
      ${element('amount', 'Amount', 'fixed="1"')}<xs:element name="any" fixed="x"/>
      <xs:element name="r"><xs:complexType>${sequence(element('a', 'xs:string', 'minOccurs="2" maxOccurs="3"'))}</xs:complexType></xs:element>`);
    const texts = ['', 'x', 'y', 'DE', '1', '2'];
    await expectAgreement(schema, [
      ...['s', 'code', 'amount', 'any'].flatMap((name) => texts.map((text) => `<${name}>${text}</${name}>`)),
      ...['4', '4.00', '5'].map((text) => `<amount v="${text}">1</amount>`),
      ...[0, 1, 2, 3, 4].map((count) => `<r>${'<a/>'.repeat(count)}</r>`),
    ]);
  });

  test('on random patterns', async () => {
    const atom = fc.constantFrom(
      'a',
      'b',
      '1',
      '.',
      '^',
      '$',
      '\\d',
      '\\s',
      '\\w',
      '\\c',
      '\\.',
      '[ab]',
      '[^a]',
      '[a-c-[b]]',
      '\\p{Lu}',
    );
    const piece = fc.tuple(atom, fc.constantFrom('', '', '?', '*', '+')).map((parts) => parts.join(''));
    const branch = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(''));
    const text = fc.string({ unit: fc.constantFrom(...'abcB1٣. ^$_'), maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(
        fc.array(branch, { minLength: 1, maxLength: 2 }),
        fc.array(text, { minLength: 20 }),
        (branches, texts) =>
          expectAgreement(
            xsd(simple('T', 'xs:string', { pattern: branches.join('|') }) + element('v', 'T')),
            texts.map((each) => `<v>${each}</v>`),
            false,
          ),
      ),
      runs(60),
    );
  });
});

test('TSDoc shows the rules, and a fixed value is written as the schema spells it', async () => {
  const module = await load(
    rootWith(
      `${sequence(element('iban', 'Iban', 'maxOccurs="5"'), element('kind', 'xs:string', 'fixed="x"'), element('n', 'xs:unsignedByte'))}
       <xs:attribute name="version" type="xs:double" fixed="4.0" use="required"/>`,
      simple('Iban', 'xs:string', { pattern: '[A-Z]{2}\\d*/', maxLength: 34 }),
    ),
  );
  expect(module.text).toContain(
    '   * @minItems 1\n   * @maxItems 5\n   * @pattern [A-Z]{2}\\d*\\/\n   * @maxLength 34\n   */\n  iban:',
  );
  expect(module.text).toContain("/** @fixed '4.0' */\n  version:");
  expect(module.text).not.toContain('@defaultValue');
  const value = { version: 4, iban: ['DE1/'], kind: 'x', n: -300 };
  expect(module.R.marshal(value).getAttributeValue('version')).toBe('4.0');
  expect(failure(() => module.R.marshal(value, validate)).message).toBe('n: expected at least 0 but found -300');
});

test('a boolean with a pattern is a boolean', async () => {
  const types =
    simple('Word', 'xs:boolean', { pattern: 'true|false' }) + simple('Bit', 'xs:boolean', { pattern: '0|1' });
  const module = await load(rootWith(sequence(element('word', 'Word'), element('bit', 'Bit')), types));
  expect(roundTrip(module, '<r><word>false</word><bit>1</bit></r>')).toEqual({ word: false, bit: true });
  expect(failure(() => module.unmarshal(parseXml('<r><word>maybe</word><bit>1</bit></r>'))).code).toBe('INVALID_XML');
});

test.each([
  [[ANY, element('a', 'xs:int'), ANY], ['<a>1</a><a>2</a><z/>', '<z/><a>2</a><a>x</a>'], '<z/><a>x</a><z/>'],
  [[ANY, element('a', 'xs:int')], ['<a>x</a><a>1</a>', '<a k="1"><b/>2</a><a>1</a>'], '<a>1</a><a>x</a>'],
  [
    [ANY, element('a', 'xs:byte', 'minOccurs="0"'), element('b', 'xs:int'), ANY],
    ['<a>300</a><b>1</b><z/>'],
    '<z/><b>1</b>',
  ],
])('a wildcard before a declared element takes what stands in its place: %#', async (parts, valid, invalid) => {
  const module = await load(rootWith(sequence(...parts)));
  for (const content of valid) {
    roundTrip(module, `<r>${content}</r>`);
    expect(accepts(module, `<r>${content}</r>`)).toBe(true);
  }
  expect(accepts(module, `<r>${invalid}</r>`)).toBe(false);
});

test('declarations that differ only in their rules share a name, and each checks its own', async () => {
  const short = (max) =>
    `<xs:element name="a"><xs:simpleType>${restriction('xs:string', { maxLength: max })}</xs:simpleType></xs:element>`;
  const content = (max) => `<xs:choice>${short(max)}${element('b', 'xs:int')}</xs:choice>`;
  const module = await load(
    xsd(`<xs:complexType name="Wide">${content(2)}</xs:complexType>
    <xs:complexType name="Narrow"><xs:complexContent><xs:restriction base="Wide">${content(1)}</xs:restriction></xs:complexContent></xs:complexType>`),
  );
  expect(Object.keys(module).sort()).toEqual(['Narrow', 'Wide', 'WideChoice', 'text']);
  expect(module.text).toContain('interface Narrow extends Wide');
  const value = { aOrB: { kind: 'a', value: 'xx' } };
  expect(module.Wide.marshal(value, validate).getValue()).toBe('xx');
  expect(failure(() => module.Narrow.marshal(value, validate)).message).toContain('at most 1 character');
});

test('a bundler keeps only the declarations that are reached', async () => {
  const unused = `${simple('UnusedCode', 'xs:NCName', { pattern: 'unused' })}
    <xs:element name="unused" nillable="true"><xs:complexType><xs:choice>
      ${element('unusedA', 'UnusedCode')}${element('unusedB', 'xs:string', 'fixed="unused"')}
    </xs:choice></xs:complexType></xs:element>`;
  const { text } = await load(rootWith(sequence(element('kept', 'xs:int')), unused));
  const contents = `${text.replace(/^export /gm, '')}\nconsole.log(R);`;
  const { outputFiles } = buildSync({
    stdin: { contents, loader: 'ts' },
    bundle: true,
    format: 'esm',
    external: ['xmlwright/bind'],
    write: false,
  });
  expect(outputFiles[0].text).toContain('"kept"');
  expect(outputFiles[0].text).not.toMatch(/unused(?<!declareUnused)|NCName/i);
});

test('the elements of mixed content are counted, and a wildcard takes those that do not fit their declaration', async () => {
  const mixed = (content) => rootWith(content).replace('<xs:complexType>', '<xs:complexType mixed="true">');
  const counted = mixed(sequence(element('a', 'xs:int', 'maxOccurs="2"')));
  await expectAgreement(
    counted,
    [0, 1, 2, 3].map((count) => `<r>x${'<a>1</a>y'.repeat(count)}</r>`),
  );
  const { R } = await load(counted);
  expect(() => R.marshal({ content: ['x'] }, validate)).toThrow('content: expected at least 1 element but found 0');
  const documents = ['<r>t<a>x</a><a>1</a></r>', '<r>t<a>1</a><a>x</a></r>'];
  await expectAgreement(mixed(sequence(ANY, element('a', 'xs:int'))), documents);
});

test('an enumeration of qualified names is compared by namespace', async () => {
  const types = simple('Q', 'xs:QName', { enumeration: ['xs:int', 'plain'] }) + simple('P', 'Q', { maxLength: 1 });
  const prefixes = 'xmlns:p="http://www.w3.org/2001/XMLSchema" xmlns:xs="urn:other"';
  await expectAgreement(
    xsd(types + element('r', 'P')),
    ['p:int', 'xs:int', 'int', 'plain', 'p:plain'].map((name) => `<r ${prefixes}>${name}</r>`),
  );
});

test('the fixed text of an element with attributes is written in its spelling', async () => {
  const content = '<xs:extension base="xs:double"><xs:attribute name="unit"/></xs:extension>';
  const type = `<xs:complexType name="Size"><xs:simpleContent>${content}</xs:simpleContent></xs:complexType>`;
  const { R } = await load(xsd(type + element('r', 'Size', 'fixed="4.0"')));
  expect(R.marshal({ value: 4, unit: 'm' }).asXML()).toBe('<r unit="m">4.0</r>');
  expect(R.update(parseXml('<r>4</r>'), { value: 4 })).toBe(false);
});

test.each([
  [1e-7, '0.0000001'],
  [-1.5e21, '-1500000000000000000000'],
  [19.9, '19.9'],
])('a decimal that is held as the number %d is written with no exponent', async (value, text) => {
  const { R } = await load(xsd(element('r', 'xs:decimal')), { types: { 'xs:decimal': 'number' } });
  expect(R.marshal(value, validate).asXML()).toBe(`<r>${text}</r>`);
});
