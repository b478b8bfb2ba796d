import { describe, expect, test, vi } from 'vitest';
import { generateBindings } from 'xmlwright/generate';
import { parseXml, readXml } from 'xmlwright/node';
import { loadSchema } from 'xmlwright/validate';
import { folder, xsd } from './support.js';

const int = (name) => `<xs:element name="${name}" type="xs:int"/>`;
const parent = (name, ref, more = '') =>
  `<xs:element name="${name}"><xs:complexType><xs:sequence><xs:element ref="${ref}"/></xs:sequence>${more}</xs:complexType></xs:element>`;
const imports = (uri, location) => `<xs:import namespace="${uri}"${location ? ` schemaLocation="${location}"` : ''}/>`;
const D = xsd(int('v'), 'targetNamespace="urn:d"');
const usingD = (top) => xsd(top + parent('r', 'd:v'), 'xmlns:d="urn:d"');
const IN_D = '<r><v xmlns="urn:d">1</v></r>';

/** Both calls must find the declaration of the integer in `xml`. */
async function expectBoth(source, options, xml) {
  const schema = await loadSchema(source, options);
  expect(schema.validate(parseXml(xml)).errors).toEqual([]);
  expect(schema.validate(parseXml(xml.replace('>1<', '>x<'))).errors).toMatchObject([
    { message: expect.stringContaining('xs:int') },
  ]);
  expect(await generateBindings(source, options)).toContain('number');
}

async function expectBothRefuse(source, options, failure) {
  await expect(loadSchema(source, options)).rejects.toMatchObject(failure);
  await expect(generateBindings(source, options)).rejects.toMatchObject(failure);
}

describe('loadSchema and generateBindings', () => {
  test('ask resolve for the namespace of an import with no location', async () => {
    await expectBoth(usingD(imports('urn:d')), { resolve: async (address) => ({ 'urn:d': D })[address] }, IN_D);
    const message = '<schema>:2: cannot read urn:d; supply it through the resolve option';
    await expectBothRefuse(usingD(imports('urn:d')), {}, { code: 'SCHEMA_NOT_FOUND', message });
  });

  test('need no file for an import that another gives, or that nothing uses', async () => {
    const url = folder({
      'a.xsd': usingD(imports('urn:d') + imports('urn:d', 'gone.xsd') + imports('urn:d', 'd.xsd')),
      'd.xsd': D,
    });
    await expectBoth(url('a.xsd'), {}, IN_D);
    const resolve = (address) => new URL(`not a URL, for ${address}`);
    await expectBoth(xsd(imports('urn:unused') + int('r')), { resolve }, '<r>1</r>');
    await expectBoth(xsd(imports('urn:unused') + int('r')), { resolve: () => '<html/>' }, '<r>1</r>');
    await expectBothRefuse(usingD(imports('urn:d')), { resolve: () => xsd('') }, { code: 'INVALID_SCHEMA', line: 2 });
  });

  test.each([
    imports('http://www.w3.org/XML/1998/namespace'),
    imports('http://www.w3.org/XML/1998/namespace', 'http://www.w3.org/2001/xml.xsd'),
    '',
  ])('need no file for the xml: attributes: %s', async (top) => {
    const source = xsd(top + int('v') + parent('r', 'v', '<xs:attribute ref="xml:space"/>'));
    await expectBoth(source, {}, '<r xml:space="preserve"><v>1</v></r>');
    expect((await loadSchema(source)).validate(parseXml('<r xml:space="x"><v>1</v></r>')).valid).toBe(false);
  });

  test('join two files of one namespace, and take a file that repeats a name for a copy', async () => {
    const url = folder({
      'a.xsd': usingD(['other', 'd', 'copy'].map((name) => imports('urn:d', `${name}.xsd`)).join('')),
      'other.xsd': xsd(int('w'), 'targetNamespace="urn:d"'),
      'd.xsd': D,
      'copy.xsd': D.replace('xs:int', 'xs:string'),
    });
    await expectBoth(url('a.xsd'), {}, IN_D);
  });

  test('read the neighbours of a file that resolve gives', async () => {
    const url = folder({
      'd.xsd': xsd('<xs:include schemaLocation="part.xsd"/>', 'targetNamespace="urn:d"'),
      'part.xsd': xsd(int('v')),
    });
    const resolve = vi.fn(() => url('d.xsd'));
    await expectBoth(usingD(imports('urn:d', 'mem://host/d.xsd')), { resolve }, IN_D);
    expect(new Set(resolve.mock.calls.flat())).toEqual(new Set(['mem://host/d.xsd']));
  });

  test('read the neighbours of a tree, unless resolve has them', async () => {
    const url = folder({ 'a.xsd': usingD(imports('urn:d', 'd.xsd')), 'd.xsd': D });
    const tree = await readXml(url('a.xsd'));
    const before = tree.asXML();
    await expectBoth(tree, {}, IN_D);
    const schema = await loadSchema(tree, { resolve: () => D.replace('xs:int', 'xs:date') });
    expect([schema.validate(parseXml(IN_D)).valid, tree.asXML()]).toEqual([false, before]);
  });

  test("read the entities of a schema's own DTD, and name the one that is missing", async () => {
    const url = folder({
      'a.xsd': `<!DOCTYPE xs:schema SYSTEM "types.ent">${xsd('<xs:element name="r" type="&type;"/>')}`,
      'types.ent': '<!ENTITY type "xs:int">',
      'b.xsd': `<!DOCTYPE xs:schema SYSTEM "gone.ent">${xsd('<xs:element name="r" fixed="&type;"/>')}`,
    });
    await expectBoth(url('a.xsd'), {}, '<r>1</r>');
    await expectBothRefuse(
      url('b.xsd'),
      {},
      { code: 'UNREAD_ENTITY', message: expect.stringMatching(/&type;.*gone\.ent/) },
    );
  });
});

test('xml:lang must be a language or empty', async () => {
  const schema = await loadSchema(
    xsd('<xs:element name="r"><xs:complexType><xs:attribute ref="xml:lang"/></xs:complexType></xs:element>'),
  );
  const isValid = (language) => schema.validate(parseXml(`<r xml:lang="${language}"/>`)).valid;
  expect(['en-GB', '', 'en_GB'].map(isValid)).toEqual([true, true, false]);
});

describe.each([
  ['1.1', 'definitions', 'http://schemas.xmlsoap.org/wsdl/'],
  ['2.0', 'description', 'http://www.w3.org/ns/wsdl'],
])('WSDL %s', (_, name, uri) => {
  const wsdl = (types, top = '') =>
    `<${name} xmlns="${uri}" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:d="urn:d">${top}\n<types>${types}</types></${name}>`;
  const inline = (namespace, body) => `\n<xs:schema targetNamespace="${namespace}">${body}</xs:schema>`;
  const REPLY = '<r xmlns="urn:s"><v xmlns="urn:d">1</v></r>';

  test.each([imports('urn:d'), imports('urn:d', '#d'), ''])(
    'gives its schemas, which see each other: %s',
    async (top) => {
      const source = wsdl(
        inline('urn:s', top + parent('r', 'd:v')) + inline('urn:d', int('w')) + inline('urn:d', int('v')),
      );
      await expectBoth(source, {}, REPLY);
    },
  );

  test('gives one schema as an element', async () => {
    const doc = parseXml(wsdl(inline('urn:s', imports('urn:d') + parent('r', 'd:v')) + inline('urn:d', int('v'))));
    await expectBoth(doc.requireElement('//xs:schema'), {}, REPLY);
  });

  test('gives the schemas of the files that it imports', async () => {
    const url = folder({
      'a.wsdl': wsdl(inline('urn:s', imports('urn:d') + parent('r', 'd:v')), '<import location="sub/b.wsdl"/>'),
      'sub/b.wsdl': wsdl(`<xs:schema>${imports('urn:d', 'd.xsd')}</xs:schema>`, '<import location="../a.wsdl"/>'),
      'sub/d.xsd': D,
    });
    await expectBoth(url('a.wsdl'), {}, REPLY);
    await expectBoth(wsdl(imports('urn:d', 'd.xsd')), { resolve: () => D }, '<v xmlns="urn:d">1</v>');
  });

  test('has its faults placed in its own lines', async () => {
    const broken = wsdl(inline('urn:d', int('v')) + inline('urn:s', '\n<xs:element name="r" type="d:Nope"/>'));
    await expectBothRefuse(broken, {}, { code: 'INVALID_SCHEMA', sourceName: '<schema>', line: 5 });
    await expectBothRefuse(wsdl(''), {}, { code: 'INVALID_SCHEMA', message: expect.stringContaining('no XML Schema') });
  });
});
