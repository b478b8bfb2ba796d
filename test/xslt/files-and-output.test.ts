import { fileURLToPath } from 'node:url';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { parseXml, readXml } from 'xmlwright/node';
import { compileStylesheet, transform } from 'xmlwright/xslt';
import { folder } from '../validate/support.js';
import { doc, main, printing, replaceCompiler, sheet } from './support.js';

const NO_DECLARATION = 'omit-xml-declaration="yes"';

describe.each(['with xslt3', 'without xslt3'])('%s', (installation) => {
  beforeEach(() => {
    if (installation === 'without xslt3') replaceCompiler(null);
  });

  test('addresses in a tree start from the file that it was read from', async () => {
    const url = folder({
      'a/in.xml': '<r href="data.xml"><s xml:base="../b/"><t href="data.xml"/></s></r>',
      'a/data.xml': '<d>A</d>',
      'b/in.xml': '<r href="data.xml"/>',
      'b/data.xml': '<d>B</d>',
    });
    const compiled = await compileStylesheet(
      printing('document(/*/@href), $p ! document(*/@href)', '<xsl:param name="p" select="()"/>'),
    );
    const [a, b] = [await readXml(fileURLToPath(url('a/in.xml'))), await readXml(url('b/in.xml'))];
    expect(compiled.transform(a.clone(), { params: { p: b } })).toBe('A B');
    expect(compiled.transform(a.requireElement('//t'))).toBe('B');
    expect(compiled.transform(parseXml(b.asXML(), { baseURI: url('a/').href }))).toBe('A');
    expect(() => compiled.transform(parseXml(b.asXML()))).toThrow(/XTDE1162/);
  });

  test('an entity from a character map is its character in a document', async () => {
    const map =
      '<xsl:character-map name="m"><xsl:output-character character="&#160;" string="&amp;nbsp;"/></xsl:character-map>';
    const output = `<xsl:output use-character-maps="m" cdata-section-elements="c" ${NO_DECLARATION}/>`;
    const compiled = await compileStylesheet(
      sheet(map + output + main('<p a="&#160;">&#160;&amp;nbsp;<c>&amp;nbsp;</c></p>')),
    );
    expect(compiled.transform(doc)).toBe('<p a="&nbsp;">&nbsp;&amp;nbsp;<c><![CDATA[&nbsp;]]></c></p>');
    const root = parseXml(compiled.transformToDocument(doc).toBytes()).getRootElement();
    expect([root.getAttributeValue('a'), root.getValue()]).toEqual(['\xa0', '\xa0&nbsp;&nbsp;']);
  });

  test('the output may be in windows-1252, by the import that counts', async () => {
    const url = folder({
      'main.xsl': sheet(
        `<xsl:import href="low.xsl"/><xsl:import href="high.xsl"/>${main('<p a="€Ж">€Ж😀<c>éЖ.</c></p>')}`,
      ),
      'low.xsl': sheet('<xsl:output encoding="KOI8-R" cdata-section-elements="c"/>'),
      'high.xsl': sheet('<xsl:output encoding="windows-1252"/><xsl:output name="other" encoding="UTF-16"/>'),
    });
    const compiled = await compileStylesheet(url('main.xsl'));
    const result = parseXml(compiled.transform(doc));
    expect([result.getEncoding(), result.getValue()]).toEqual(['windows-1252', '€Ж😀éЖ.']);
    expect(result.asXML()).toMatch(/<p a="€&#x?\w+;">€&#x?\w+;&#x?\w+;<c><!\[CDATA\[é\]\]>&#x?\w+;<!\[CDATA\[\.\]\]>/);
    expect(compiled.transformToDocument(doc).getValue()).toBe('€Ж😀éЖ.');
  });
});

describe('an encoding that the engine lacks', () => {
  const run = (output, body) => transform(doc, sheet(`<xsl:output ${output}/>${main(body)}`));

  test('is named in HTML, and changes nothing in text', async () => {
    const html = await run(
      'encoding="Shift_JIS" indent="no"',
      '<html><head><script>a &lt; "あ"</script></head>あŁ</html>',
    );
    expect(html).toContain('charset=Shift_JIS"><script>a < "あ"</script></head>あ&#321;</html>');
    expect(await run('encoding="windows-1252" method="text"', '&lt;€Ж')).toBe('<€Ж');
  });

  test.each(['<Ж/>', '<a><xsl:comment>Ж</xsl:comment></a>', '<html><script>Ж</script></html>'])(
    'is refused for %s',
    (body) => expect(run('encoding="windows-1252"', body)).rejects.toMatchObject({ xsltCode: 'SERE0008' }),
  );

  test('is refused if it is unknown to us too', async () => {
    await expect(run('encoding="klingon"', '<a/>')).rejects.toMatchObject({ xsltCode: 'SESU0007' });
  });
});

test('a stylesheet that was read as a tree finds its imports, and still reads itself as it is now', async () => {
  const url = folder({
    'main.xsl': sheet('<xsl:import href="lib.xsl"/>'),
    'lib.xsl': printing("'imported'"),
    'self.xsl': printing("document('')/*/@id"),
  });
  expect(await transform(doc, await readXml(url('main.xsl')))).toBe('imported');
  const edited = await readXml(url('self.xsl'));
  edited.getRootElement().setAttribute('id', 'new');
  expect(await transform(doc, edited)).toBe('new');
});

test('a stylesheet of one file runs with no temporary folder', async () => {
  vi.stubEnv('TMPDIR', fileURLToPath(folder({})('absent')));
  onTestFinished(() => vi.unstubAllEnvs());
  expect(await transform(doc, printing('count(//n)'))).toBe('2');
});

test('resolve supplies the modules and entities that are not local files', async () => {
  const files = {
    'mem://host/lib.xsl': `<!DOCTYPE x SYSTEM "words.ent">${sheet(`<xsl:include href="more.xsl"/>${main('&word;')}`)}`,
    'mem://host/words.ent': '<!ENTITY word "supplied">',
    'mem://host/more.xsl': sheet('<xsl:output method="text"/>'),
  };
  const resolve = async (address) => files[address];
  expect(await transform(doc, sheet('<xsl:import href="mem://host/lib.xsl"/>'), { resolve })).toBe('supplied');
});

describe('an entity that was never read', () => {
  const xml = '<!DOCTYPE lib SYSTEM "lib.dtd"><lib><a>Ren&eacute;e</a><b c="&copy;"/><d>plain</d></lib>';
  const refusal = (name) => ({ code: 'UNREAD_ENTITY', message: expect.stringMatching(`&${name};.*resolveExternal`) });

  test('is refused in the input and in a parameter', async () => {
    const input = parseXml(xml);
    await expect(transform(input, printing('.'))).rejects.toMatchObject(refusal('eacute'));
    await expect(transform(input.requireElement('//b'), printing('.'))).rejects.toMatchObject(refusal('copy'));
    const params = { p: input.requireElement('//a') };
    await expect(transform(doc, printing('1'), { params })).rejects.toMatchObject(refusal('eacute'));
  });

  test('does not matter outside the input, or once it is supplied', async () => {
    expect(await transform(parseXml(xml).requireElement('//d'), printing('.'))).toBe('plain');
    expect(await transform(parseXml(xml, { entities: { eacute: 'é', copy: '©' } }), printing('//a'))).toBe('Renée');
  });

  test('is refused in the stylesheet, with the file that is missing', async () => {
    const url = folder({ 'main.xsl': `<!DOCTYPE x SYSTEM "gone.ent">${sheet(main('&word;'))}` });
    const failure = { code: 'STYLESHEET_NOT_FOUND', message: expect.stringContaining('gone.ent') };
    await expect(transform(doc, url('main.xsl'))).rejects.toMatchObject(failure);
  });
});
