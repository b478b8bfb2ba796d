import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { parseXml } from 'xmlwright';
import { readXml } from 'xmlwright/node';
import { loadSchema, XmlSchemaError } from 'xmlwright/validate';
import { ISO, messages, rule, say, schemaOf, valueIn } from './helpers.js';

const folder = mkdtempSync(join(tmpdir(), 'schematron-'));
afterAll(() => rmSync(folder, { recursive: true }));

function write(name, text) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return pathToFileURL(path);
}

const textsOf = ({ errors }) => errors.map(({ message }) => message);
const asserting = (expression) => rule('r', `<assert test="${expression}"/>`);

describe('a schema is refused with the line of its fault', () => {
  const eachBinding = (rows) => ['xslt', 'xslt2'].flatMap((binding) => rows.map((row) => [...row, binding]));

  test.each([
    ...eachBinding([
      ['<xsl:function name="f"/>', '<xsl:function> is not supported in <schema>'],
      [rule('r', '<asert test="a"/>'), '<asert> is not supported in <rule>'],
      [rule('r', say('<xsl:if test="a"/>')), '<xsl:if> is not supported in <report>'],
      [rule('r', '<let name="v"><b xmlns="urn:b"><xsl:copy-of select="."/></b></let>'), 'is not supported in <b>'],
      ['<pattern documents="a"/>', 'the attribute documents of <pattern> is not supported'],
      ['<pattern><rule/></pattern>', '<rule> needs the attribute context'],
      ['<pattern is-a="none"/>', 'there is no abstract pattern with the id "none"'],
      [rule('r', '<extends rule="none"/>'), 'there is no abstract rule with the id "none"'],
      [rule('r', '<assert test="a" diagnostics="none"/>'), 'there is no diagnostic with the id "none"'],
      [rule('r', '<extends rule="x"/></rule><rule abstract="true" id="x"><extends rule="x"/>'), 'extends itself'],
      [asserting('a['), 'a['],
      [asserting('p:a'), 'the prefix "p" is not declared; declare it with <ns>'],
      [asserting('a[$v]'), 'the variable $v has no value; declare it with <let>'],
      [asserting('frobnicate(a)'), 'there is no function frobnicate()'],
      [asserting('count(a, b)'), 'count()'],
      [rule('never', say(valueIn('unparsed-text(a)'))), 'there is no function unparsed-text()'],
      [rule('p:r', ''), 'the prefix "p" is not declared'],
    ]),
    [asserting('exists(a)'), 'unless the schema says queryBinding="xslt2"', 'xslt'],
    [asserting('for $n in a return p:b'), 'the prefix "p" is not declared', 'xslt2'],
    [asserting('a = b = c'), 'a = b = c', 'xslt2'],
  ])('%s: %s, in %s', async (body, reason, binding) => {
    const error = await loadSchema(schemaOf(`<pattern/>\n${body}`, binding)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(XmlSchemaError);
    expect([error.code, error.line]).toEqual(['INVALID_SCHEMA', 2]);
    expect(error.message).toContain(reason);
  });

  test('an unknown binding, and a schema with nothing to check', async () => {
    await expect(loadSchema(schemaOf('<pattern/>', 'xquery'))).rejects.toThrow('the queryBinding "xquery" is not one');
    await expect(loadSchema(schemaOf(''))).rejects.toThrow('the schema has no pattern');
  });
});

test('documentation and foreign elements are ignored', async () => {
  const body = `<title>T</title><p>P</p><x:fix xmlns:x="urn:x"><let/></x:fix>${rule('r', say('<b xmlns="urn:h">bold</b>'))}`;
  expect(await messages(body, '<r/>')).toEqual(['bold']);
});

test('Schematron 1.5', async () => {
  const schema = await loadSchema(
    `<schema xmlns="http://www.ascc.net/xml/schematron">${rule('r', say('old'))}</schema>`,
  );
  expect(textsOf(schema.validate(parseXml('<r/>')))).toEqual(['old']);
});

describe('other files', () => {
  test.each(['xslt', 'xslt2'])(
    'includes and document() are relative to the file that names them: %s',
    async (binding) => {
      write('parts/codes.xml', '<codes><code>x</code></codes>');
      write('parts/body.sch', `<rule ${ISO} abstract="true">${say(valueIn("document('codes.xml')//code"))}</rule>`);
      write('parts/pattern.sch', `<pattern ${ISO}><rule context="r"><extends href="body.sch"/></rule></pattern>`);
      write(
        'parts/many.sch',
        schemaOf(`<pattern id="b"><rule context="r">${say('b')}</rule></pattern>${asserting('0')}`),
      );
      const own = rule('r', say(valueIn("document('')/*/@queryBinding")));
      const url = write(
        'main.sch',
        schemaOf(`<include href="parts/pattern.sch"/><include href="parts/many.sch#b"/>${own}`, binding),
      );
      for (const source of [url, await readXml(url)]) {
        expect(textsOf((await loadSchema(source)).validate(parseXml('<r/>')))).toEqual(['x', 'b', binding]);
      }
    },
  );

  test('resolve may be asynchronous for includes and for literal addresses', async () => {
    const files = {
      'p.sch': `<pattern ${ISO}><rule context="r">${say(valueIn("doc('c.xml'), doc-available('no.xml')"))}</rule></pattern>`,
      'c.xml': '<c>1</c>',
    };
    const resolve = async (address) => files[address];
    expect(await messages('<include href="p.sch"/>', '<r/>', 'xslt2', { resolve })).toEqual(['1 false']);
  });

  test('a fault names the included file', async () => {
    const part = write('bad.sch', `<pattern ${ISO}>\n\n<rule/></pattern>`);
    const load = (href) => loadSchema(write('outer.sch', schemaOf(`\n<include href="${href}"/>`)));
    await expect(load('bad.sch')).rejects.toMatchObject({ sourceName: expect.stringMatching(/bad\.sch$/), line: 3 });
    await expect(load('missing.sch')).rejects.toMatchObject({ code: 'SCHEMA_NOT_FOUND', line: 2 });
    await expect(loadSchema(part)).rejects.toThrow('the root must be <schema>');
    write('loop.sch', `<pattern ${ISO}><include href="loop.sch"/></pattern>`);
    await expect(load('loop.sch')).rejects.toThrow('loop.sch includes itself');
  });

  test('a document can name only the files under its own folder', async () => {
    write('outside.xml', '<s>outside</s>');
    write('inbox/near.xml', '<s>near</s>');
    const doc = await readXml(write('inbox/doc.xml', '<r><a href="near.xml"/><a href="../outside.xml"/></r>'));
    expect(
      await messages(rule('a', `<report test="document(@href)">${valueIn('document(@href)')}</report>`), doc),
    ).toEqual(['near', expect.stringMatching(/^cannot evaluate .*only files under .*inbox/)]);
  });
});
