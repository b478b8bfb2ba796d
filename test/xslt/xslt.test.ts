import { existsSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import SaxonJS from 'saxon-js';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Comment, parseXml, Text } from 'xmlwright';
import { compileStylesheet } from 'xmlwright/xslt';
import { folder } from '../validate/support.js';
import { doc, main, printing, replaceCompiler, sheet, TEXT } from './support.js';

const run = async (input, source, { baseUrl, ...options } = {}) =>
  (await compileStylesheet(source, { baseUrl })).transform(input, options);

describe.each(['with xslt3', 'without xslt3'])('%s', (installation) => {
  beforeEach(() => {
    if (installation === 'without xslt3') replaceCompiler(null);
  });

  test('1.0 and 3.0 each have their own rules', async () => {
    expect(await run(doc, printing('//n', '', '1.0'))).toBe('1');
    expect(await run(doc, printing('//n ! (. * 2)'))).toBe('2 4');
  });

  test('the input is the tree as it is now, with its entities and defaults', async () => {
    const xml = '<!DOCTYPE a [<!ENTITY e "<b>é</b>"><!ATTLIST b x CDATA "1">]><?pi here?><a>&e;</a>';
    const input = parseXml(parseXml(xml).toBytes({ encoding: 'UTF-16' }));
    input.getRootElement().addElement('b').setText('new');
    expect(await run(input, printing('/processing-instruction(), //b, //b[1]/@x'))).toBe('here é new 1');
    expect(await run(input.requireElement('//b'), printing('name(/*)'))).toBe('b');
  });

  test('imports and includes are read once, in any encoding and with their entities', async () => {
    const url = folder({
      'main.xsl': sheet(`<xsl:import href="lib/base ü.xsl"/>${TEXT}${main('[<xsl:apply-imports/>]')}`, '1.0'),
      'lib/base ü.xsl': `<!DOCTYPE x [<!ENTITY % e SYSTEM "e.ent">%e;]>${sheet(`<xsl:include href="sign.xsl"/>${main('&word;<xsl:value-of select="$sign"/>')}`)}`,
      'lib/e.ent': '<!ENTITY word "<xsl:text>price </xsl:text>">',
      'lib/sign.xsl': parseXml(sheet('<xsl:variable name="sign">€</xsl:variable>')).toBytes({
        encoding: 'windows-1252',
      }),
    });
    const compiled = await compileStylesheet(url('main.xsl'));
    rmSync(url('lib'), { recursive: true });
    expect([compiled.transform(doc), compiled.transform(doc)]).toEqual(['[price €]', '[price €]']);
  });

  test('text needs a baseUrl to reach files', async () => {
    const url = folder({ 'data.xml': '<d>found</d>' });
    const source = printing("document('data.xml')");
    await expect(run(doc, source)).rejects.toThrow(/baseUrl/);
    expect(await run(doc, source, { baseUrl: url('main.xsl') })).toBe('found');
  });

  test("a stylesheet can be bytes or a Document, and can read itself with document('')", async () => {
    const source = parseXml(printing("name(document('')/*)"));
    for (const form of [source, source.toBytes()]) expect(await run(doc, form)).toBe('xsl:stylesheet');
  });

  test.each([
    [`'"] | {//n} <&`, 'xs:string', `'"] | {//n} <&`],
    ['', 'xs:string', ''],
    [false, 'xs:boolean', 'false'],
    [-3, 'xs:integer', '-3'],
    [7n, 'xs:integer', '7'],
    [3, 'xs:double', '3'],
    [9.99, 'xs:decimal', '9.99'],
    [-Infinity, 'xs:double', '-INF'],
    [[1, 'a'], 'item()+', '1 a'],
    [null, 'item()?', ''],
    [parseXml('<x>y</x>'), 'document-node()', 'y'],
    [doc.selectNodes('//@id'), 'attribute()+', 'a b'],
    [doc.selectSingleNode('/list/text()'), 'text()', 'mid'],
    [new Text('alone'), 'text()', 'alone'],
    [new Comment('alone'), 'comment()', 'alone'],
  ])('the parameter %s stays a value of type %s', async (p, type, expected) => {
    expect(await run(doc, printing('$p', `<xsl:param name="p" as="${type}"/>`), { params: { p } })).toBe(expected);
  });

  test('a node keeps its place in its tree', async () => {
    const params = { p: doc.requireElement('//n[2]') };
    expect(
      await run(doc, printing('$p/preceding-sibling::n/@id, name($p/..)', '<xsl:param name="p"/>'), { params }),
    ).toBe('a list');
  });

  test('parameters can be static or in a namespace, and do not outlive a run', async () => {
    const top = '<xsl:param name="s" static="yes" select="0"/><xsl:param xmlns:q="urn:q" name="q:p" select="0"/>';
    const compiled = await compileStylesheet(printing('$s, $Q{urn:q}p', top));
    expect(compiled.transform(doc, { params: { s: 1, 'Q{urn:q}p': 2 } })).toBe('1 2');
    expect(compiled.transform(doc, { params: { 'Q{urn:q}p': 3 } })).toBe('0 3');
    expect(compiled.transform(doc, { params: { s: undefined } })).toBe('0 0');
  });

  test('a result can be a Document, whatever the output method', async () => {
    const html = await compileStylesheet(sheet(`<xsl:output method="html"/>${main('<html><br/></html>')}`));
    expect(html.transform(doc)).toContain('<br>');
    expect(html.transformToDocument(doc).getRootElement().asXML()).toBe('<html><br/></html>');
    const text = await compileStylesheet(printing('1'));
    expect(() => text.transformToDocument(doc)).toThrow(expect.objectContaining({ code: 'RESULT_NOT_A_DOCUMENT' }));
  });

  test('further results go to the caller, and to no file', async () => {
    const file = folder({})('absolute.txt');
    const results = ['out/é 1.txt', 'output', file.href].map(
      (href) => `<xsl:result-document href="${href}" method="text">more</xsl:result-document>`,
    );
    const compiled = await compileStylesheet(sheet(TEXT + main(`first${results.join('')}`)));
    const received = {};
    const onResultDocument = (href, content) => Object.assign(received, { [href]: content });
    expect(compiled.transform(doc, { onResultDocument })).toBe('first');
    expect(received).toEqual({ 'out/é 1.txt': 'more', output: 'more', [file.href]: 'more' });
    expect(() => compiled.transform(doc)).toThrow(expect.objectContaining({ code: 'UNCLAIMED_RESULT' }));
    expect([file, 'out', 'output'].filter(existsSync)).toEqual([]);
  });

  test('a result document with no href is the principal result', async () => {
    expect(await run(doc, sheet(main('<xsl:result-document method="text">x</xsl:result-document>')))).toBe('x');
  });

  test('a simplified stylesheet and an xml:base keep their meaning', async () => {
    const simplified = `<p xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:value-of select="document('sub/data.xml')"/></p>`;
    const url = folder({ 'sub/data.xml': '<d>found</d>', 'sub/part.xsl': printing("doc('data.xml')") });
    expect(await run(doc, simplified, { baseUrl: url('main.xsl') })).toMatch(/\?><p>found<\/p>$/);
    const based = sheet('<xsl:include href="part.xsl"/>').replace(' ', ' xml:base="sub/" ');
    expect(await run(doc, based, { baseUrl: url('main.xsl') })).toBe('found');
  });

  test('stripping the space from the input leaves a parameter as it is', async () => {
    const p = parseXml('<a> <b/> </a>');
    const source = printing(
      'count(/a/node()), count($p/a/node())',
      '<xsl:strip-space elements="*"/><xsl:param name="p"/>',
    );
    expect(await run(p, source, { params: { p } })).toBe('1 3');
  });

  test('a missing or broken module matters only if it is used', async () => {
    const url = folder({ 'broken.xsl': '<a>' });
    const unused = ['absent', 'broken'].map((name) => `<xsl:include href="${name}.xsl" use-when="false()"/>`);
    const options = { baseUrl: url('main.xsl') };
    expect(await run(doc, printing('1', unused.join('')), options)).toBe('1');
    await expect(run(doc, sheet('<xsl:include href="absent.xsl"/>'), options)).rejects.toMatchObject({
      xsltCode: 'XTSE0165',
      sourceName: fileURLToPath(options.baseUrl),
      line: 2,
    });
  });

  test.each([
    ['<xsl:value-of select="1 +"/>', 'INVALID_STYLESHEET', 'XPST0003'],
    ['<xsl:valu-of/>', 'INVALID_STYLESHEET', 'XTSE0010'],
    ['<unclosed>', 'INVALID_STYLESHEET', null],
    ['<xsl:value-of select="xs:integer(name(*))"/>', 'TRANSFORM_FAILED', 'FORG0001'],
  ])('the error for %s names its place', async (body, code, xsltCode) => {
    const broken = `<?xml version="1.0"?>\n${sheet(main(`\n${body}`))}`;
    const url = folder({ 'main.xsl': sheet('<xsl:import href="pärt 1.xsl"/>'), 'pärt 1.xsl': broken });
    const sourceName = fileURLToPath(url('pärt 1.xsl'));
    await expect(run(doc, url('main.xsl'))).rejects.toMatchObject({ code, xsltCode, sourceName, line: 4 });
    // With a line for each attribute of the root, which moves the fault down by three.
    const spread = broken.replace(/ (?=xmlns|exclude)/g, '\n  ');
    const early = code === 'INVALID_STYLESHEET' ? compileStylesheet(spread) : run(doc, spread);
    await expect(early).rejects.toMatchObject({ code, sourceName: '<stylesheet>', line: 7 });
  });

  test('nothing is fetched, and a document causes no read', async () => {
    const onRequest = vi.fn((_, response) => response.end('<a/>'));
    const server = createServer(onRequest);
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => server.close());
    const address = `http://127.0.0.1:${server.address().port}/`;
    const background = `<i:schedule-action xmlns:i="http://saxonica.com/ns/interactiveXSLT" xsl:extension-element-prefixes="i"
    document="${address}"><xsl:call-template name="later"/></i:schedule-action>`;
    for (const source of [
      printing(`doc('${address}')`),
      printing(`unparsed-text('${address}')`),
      sheet(`<xsl:import href="${address}"/>`),
      sheet(`${main(background)}<xsl:template name="later"/>`),
    ]) {
      await expect(run(doc, source)).rejects.toMatchObject({ name: 'XsltError' });
    }
    const file = folder({ file: 'content' })('file');
    const input = parseXml(`<!DOCTYPE a SYSTEM "${address}" [<!ENTITY e SYSTEM "${file}">]><a>&e;</a>`);
    await expect(run(input, printing('.'))).rejects.toMatchObject({ code: 'UNREAD_ENTITY' });
    expect(onRequest).not.toHaveBeenCalled();
  });

  test('a failure prints nothing, and leaves no file and no change to saxon-js', async () => {
    const temporary = fileURLToPath(folder({})(''));
    vi.stubEnv('TMPDIR', temporary);
    const printers = ['log', 'warn', 'error'].map((name) => vi.spyOn(console, name));
    onTestFinished(() => {
      vi.unstubAllEnvs();
      for (const printer of printers) printer.mockRestore();
    });
    const level = SaxonJS.getLogLevel();
    await expect(run(doc, printing('error()'))).rejects.toMatchObject({ xsltCode: 'FOER0000' });
    await expect(run(doc, printing('1 +'))).rejects.toMatchObject({ xsltCode: 'XPST0003' });
    expect(printers.flatMap((printer) => printer.mock.calls)).toEqual([]);
    expect([readdirSync(temporary), SaxonJS.getLogLevel()]).toEqual([[], level]);
  });

  test.each([
    ['<a/>', printing('1'), {}, 'INVALID_INPUT'],
    [doc, undefined, {}, 'INVALID_INPUT'],
    [doc, 'sheet.xsl', {}, 'INVALID_STYLESHEET'],
    [doc, '<not-xslt/>', {}, 'INVALID_STYLESHEET'],
    [doc, new URL('absent.xsl', import.meta.url), {}, 'STYLESHEET_NOT_FOUND'],
    [doc, printing('1'), { title: 'x' }, 'INVALID_OPTION'],
    [doc, printing('1'), { params: { p: {} } }, 'INVALID_PARAMETER'],
    [doc, printing('1'), { params: { 'q:p': 1 } }, 'INVALID_PARAMETER'],
    [parseXml('<a>'.repeat(15_000) + '</a>'.repeat(15_000)), printing('count(//a)'), {}, 'TRANSFORM_FAILED'],
  ])('bad input %# gets its code', async (input, source, options, code) => {
    await expect(run(input, source, options)).rejects.toMatchObject({ code });
  });
});
