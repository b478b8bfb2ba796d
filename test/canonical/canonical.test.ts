import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createDocument, Element, parseXml, streamElements } from 'xmlwright';
import { canonicalXml } from 'xmlwright/canonical';
import { runStep, scripts } from '../support/edits.js';
import { documents, lists, runs } from '../support/generators.js';
import { collect, errorOf } from '../support/helpers.js';
import { scratchFolder } from '../support/scratch.js';

const isMissing = (program) => spawnSync(program, ['--version']).error !== undefined;
const EXCLUSIVE = { exclusive: true };

test.each([
  ['<?xml version="1.0"?>\n<?a  b ?>\n<!--1-->\n<!DOCTYPE r>\n<r/>\n<?z?>\n<!--2-->\n', {}, '<?a b ?>\n<r></r>\n<?z?>'],
  ['<!--1--><r><!--2--></r><!--3-->', { comments: true }, '<!--1-->\n<r><!--2--></r>\n<!--3-->'],
  [
    '<r k="&#9;&#10;&#13;>&lt;\'&quot;">\r\n&#13;"<![CDATA[<&>]]></r>',
    {},
    '<r k="&#x9;&#xA;&#xD;>&lt;\'&quot;">\n&#xD;"&lt;&amp;&gt;</r>',
  ],
  [
    '<r xmlns:a="urn:2" xmlns:b="urn:1" a:k="" b:k="" 𐐀="" ﬁ=""/>',
    {},
    '<r xmlns:a="urn:2" xmlns:b="urn:1" ﬁ="" 𐐀="" b:k="" a:k=""></r>',
  ],
  [
    '<r xmlns=""><a xmlns="urn:a"><b xmlns=""><c xmlns=""/></b></a></r>',
    {},
    '<r><a xmlns="urn:a"><b xmlns=""><c></c></b></a></r>',
  ],
  [
    '<r xmlns:p="urn:p" xmlns:u="urn:u"><p:a/><b p:k=""/></r>',
    EXCLUSIVE,
    '<r><p:a xmlns:p="urn:p"></p:a><b xmlns:p="urn:p" p:k=""></b></r>',
  ],
  [
    '<!DOCTYPE r [<!ENTITY e "<a/>"><!ATTLIST r d CDATA "1" t NMTOKENS #IMPLIED>]><r t=" x  y ">&e;</r>',
    {},
    '<r d="1" t="x y"><a></a></r>',
  ],
])('%j with %j', (xml, options, canonical) => {
  expect(canonicalXml(parseXml(xml), options)).toBe(canonical);
});

describe('a subtree', () => {
  const XML =
    '<r xmlns="urn:d" xmlns:p="urn:p" xmlns:u="urn:u" xml:lang="en" xml:space="default" k=""><x><p:a/></x><g xml:lang="de"><p:a xml:space="preserve"><b/></p:a></g></r>';
  const FORMS = [
    [{}, '<p:a xmlns="urn:d" xmlns:p="urn:p" xmlns:u="urn:u" xml:lang="de" xml:space="preserve"><b></b></p:a>'],
    [EXCLUSIVE, '<p:a xmlns:p="urn:p" xml:space="preserve"><b xmlns="urn:d"></b></p:a>'],
    [
      { exclusive: true, inclusivePrefixes: ['u', '#default', 'absent'] },
      '<p:a xmlns="urn:d" xmlns:p="urn:p" xmlns:u="urn:u" xml:space="preserve"><b></b></p:a>',
    ],
  ];

  test.each(FORMS)('inherits from its ancestors, in a tree and in a stream, with %j', async (options, canonical) => {
    expect(canonicalXml(parseXml(XML).requireElement('//g/p:a'), options)).toBe(canonical);
    const [record] = await collect(streamElements(XML, 'g/*', { ancestors: true }));
    expect(canonicalXml(record, options)).toBe(canonical);
  });

  test('that is detached is taken as asXML writes it', () => {
    const b = new Element('a', 'urn:a').addElement('b');
    expect(canonicalXml(b)).toBe('<b xmlns="urn:a"></b>');
  });
});

test('has the whitespace that the save adds, and reads as the document was read', () => {
  const options = { entities: { e: 'é' }, namespaces: { p: 'urn:p' }, ignoreComments: true };
  const doc = parseXml('<r>\n  <p:a>&e;<!--c--></p:a>\n</r>', options);
  const b = doc.getRootElement().addElement('b');
  b.addElement('c');
  expect(canonicalXml(b)).toBe('<b>\n    <c></c>\n  </b>');
  expect(canonicalXml(doc, { comments: true })).toBe(`<r>\n  <p:a xmlns:p="urn:p">é</p:a>\n  ${canonicalXml(b)}\n</r>`);
});

test('an unread entity in an attribute that is not inherited does no harm', () => {
  const doc = parseXml('<!DOCTYPE r SYSTEM "r.dtd"><r k="&k;" xml:lang="&lang;"><a xml:lang="en"/><b/></r>');
  expect(canonicalXml(doc.requireElement('//a'))).toBe('<a xml:lang="en"></a>');
  expect(canonicalXml(doc.requireElement('//b'), { exclusive: true })).toBe('<b></b>');
});

test('an enveloped signature leaves no line behind in an element that keeps its layout', () => {
  const root = parseXml('<r>\n  <a/>\n</r>').getRootElement().keepLayout();
  const unsigned = canonicalXml(root);
  root.addElement('Signature');
  expect(canonicalXml(root).replace('<Signature></Signature>', '')).toBe(unsigned);
});

test.each([
  [() => canonicalXml('<r/>'), 'INVALID_VALUE', /parseXml first/],
  [() => canonicalXml(createDocument()), 'NO_ROOT', /root/],
  [
    () => canonicalXml(parseXml('<!DOCTYPE r SYSTEM "r.dtd"><r>&nbsp;</r>')),
    'UNREAD_ENTITY',
    /&nbsp;.*resolveExternal/,
  ],
  [
    () => canonicalXml(parseXml('<!DOCTYPE r SYSTEM "r.dtd"><r xml:lang="&lang;"><a/></r>').requireElement('//a')),
    'UNREAD_ENTITY',
    /&lang;/,
  ],
  [
    () =>
      canonicalXml(parseXml('<!DOCTYPE r SYSTEM "r.dtd"><r xmlns:p="urn:&v;"><g><a/></g></r>').requireElement('//a')),
    'UNREAD_ENTITY',
    /&v;/,
  ],
  [() => canonicalXml(parseXml('<r xmlns="here"/>')), 'INVALID_NAMESPACE', /relative namespace URI "here"/],
  [() => canonicalXml(parseXml('<?xml version="1.1"?><r>&#1;</r>')), 'INVALID_CHARACTER', /XML 1.1/],
  [() => canonicalXml(parseXml('<r/>'), { comment: true }), 'INVALID_OPTION', /did you mean comments/],
  [() => canonicalXml(parseXml('<r/>'), { inclusivePrefixes: ['p'] }), 'INVALID_OPTION', /needs exclusive/],
  [() => canonicalXml(parseXml('<r/>'), { exclusive: true, inclusivePrefixes: 'p q' }), 'INVALID_OPTION', /array/],
])('%s is refused', (call, code, message) => {
  expect(errorOf(call)).toMatchObject({ code, message: expect.stringMatching(message) });
});

describe.skipIf(isMissing('xmllint'))('agrees with xmllint (from libxml2-utils)', () => {
  function expectAgreement(doc) {
    for (const [flag, exclusive] of [
      ['--c14n', false],
      ['--exc-c14n', true],
    ]) {
      const options = { input: doc.toBytes(), encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' };
      expect(canonicalXml(doc, { exclusive, comments: true })).toBe(
        execFileSync('xmllint', ['--nonet', flag, '-'], options),
      );
    }
  }

  test('on the saved bytes of any edited document', () => {
    fc.assert(
      fc.property(fc.oneof(documents, lists), scripts, (xml, script) => {
        const doc = parseXml(xml);
        for (const step of script) runStep(doc, step);
        expectAgreement(doc);
      }),
      runs(100),
    );
  });

  const MIME = '/usr/share/mime/packages/freedesktop.org.xml';
  test.skipIf(!existsSync(MIME))('on the database of shared-mime-info', () =>
    expectAgreement(parseXml(readFileSync(MIME))),
  );
});

test("an element's form is that of the same element in the reloaded file", () => {
  fc.assert(
    fc.property(documents, scripts, fc.nat(), fc.boolean(), (xml, script, index, exclusive) => {
      const doc = parseXml(xml);
      for (const step of script) runStep(doc, step);
      const [edited, reloaded] = [doc, parseXml(doc.toBytes())].map((each) => {
        const elements = each.selectElements('//*');
        return elements[index % elements.length];
      });
      // Written alone, an element means the same, and the exclusive form does not show where it stood.
      const expected = exclusive ? parseXml(reloaded.asXML()) : reloaded;
      expect(canonicalXml(edited, { exclusive })).toBe(canonicalXml(expected, { exclusive }));
    }),
    runs(150),
  );
});

describe.skipIf(isMissing('xmlsec1'))("the manual's signature, checked by xmlsec1", () => {
  const page = readFileSync(join(import.meta.dirname, '../../docs/canonical.md'), 'utf8');
  const [, program] = /^## Signing.*?^```ts\n(.*?)^```/ms.exec(page);
  const [, ...verifyArguments] = /`(xmlsec1 --verify .*?)`/.exec(page)[1].split(' ');
  const isAccepted = () => spawnSync('xmlsec1', verifyArguments).status === 0;

  async function run(source) {
    const home = process.cwd();
    process.chdir(scratchFolder());
    onTestFinished(() => process.chdir(home));
    const body = transformSync(source, { loader: 'ts' }).code.replace(
      /^import (.*) from (.*);/gm,
      'const $1 = await load($2);',
    );
    const printed = [];
    await new (async () => {}).constructor('load', 'console', body)((name) => import(name), {
      log: (line) => printed.push(line),
    });
    return printed;
  }

  test('holds, until the signed element is changed', async () => {
    expect([await run(program), isAccepted()]).toEqual([[true, true], true]);
    writeFileSync('signed.xml', readFileSync('signed.xml', 'utf8').replace('10.00', '99.00'));
    expect(isAccepted()).toBe(false);
  });

  test('needs keepLayout', async () => {
    expect([await run(program.replaceAll('.keepLayout()', '')), isAccepted()]).toEqual([[false, false], false]);
  });
});
