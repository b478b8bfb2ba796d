import { describe, expect, test } from 'vitest';
import { parseXml } from 'xmlwright';
import { compileStylesheet } from 'xmlwright/xslt';
import { folder } from '../validate/support.js';
import { evaluate, listed, printed, root, run, sheet1 } from './builtin.js';

const NUMBERS = '<r><p>12.5</p><q>3</q><a>1500000</a><a>500000</a></r>';

test.each([
  ["format-number(r/p, '0.00')", '12.50'],
  ['round(r/p)', '13'],
  ["substring('abcdef', r/q)", 'cdef'],
  ['sum(//a)', '2000000'],
  ['1 div 0', 'Infinity'],
  ["' 1.5E3' + '2e-1'", '1500.2'],
  ["system-property('xsl:version')", '1'],
  ["system-property('xsl:vendor')", 'xmlwright'],
  [
    "concat(function-available('key'), function-available('str:split'), function-available('str:none'))",
    'truetruefalse',
  ],
  [
    "concat(element-available('xsl:if'), element-available('exsl:document'), element-available('xsl:key'))",
    'truetruefalse',
  ],
  ['generate-id(//a) = generate-id(r/a[1]) and generate-id(//a[2]) != generate-id(//a[1])', 'true'],
  ["'2020-01-02' > '2020-01-01'", 'false'],
])('%s is %s', async (select, expected) => expect(await evaluate(select, NUMBERS)).toBe(expected));

test.each([
  ['1234567.891', '#,##0.00', '1,234,567.89'],
  ['-1234.5', '#,##0;(#)', '(1,235)'],
  ['0.256', '0.#%', '25.6%'],
  ['0.5', '#.00', '.50'],
  ['0.5', '#.##', '0.5'],
  ['7', '000', '007'],
  ['9.999', '0.00', '10.00'],
  ['1000000000 * 1000000000 * 1000', '#,###', '1,000,000,000,000,000,000,000'],
  ['-1 div 0', '0', '-Infinity'],
  ["'x'", '0', 'NaN'],
  ['1', '.##', '1.0'],
  ['0', '.#', '.0'],
])('format-number(%s, "%s") is %s', async (number, picture, expected) => {
  expect(await evaluate(`format-number(${number}, '${picture}')`)).toBe(expected);
});

test('a decimal format gives the symbols of both the picture and the result', async () => {
  const format = `<xsl:decimal-format name="ch" decimal-separator="," grouping-separator="'"/>`;
  expect(await evaluate("format-number(1234567.5, &quot;#'###'##0,00&quot;, 'ch')", '<r/>', format)).toBe(
    "1'234'567,50",
  );
});

describe('template rules', () => {
  const rules = (...patterns) =>
    patterns.map((pattern, index) => `<xsl:template ${pattern}>${index}</xsl:template>`).join('');

  test.each([
    [['match="a"', 'match="*"'], '0'],
    [['match="r/a"', 'match="a"'], '0'],
    [['match="a"', 'match="a"'], '1'],
    [['match="a" priority="-1"', 'match="node()|a[0]"'], '1'],
    [['match="a[@k][1]"', 'match="a[2]"'], '0'],
    [['match="/r//a"', 'match="a" mode="m"'], '0'],
    [[`match="key('k', 'x')"`, 'match="a"'], '0'],
  ])('of %j, the rule %s wins', async (patterns, winner) => {
    const top = `<xsl:key name="k" match="a" use="@k"/>${root('<xsl:apply-templates select="r/a"/>')}`;
    expect(await run(rules(...patterns) + top, '<r><a k="x"/></r>')).toBe(winner);
  });

  test('an unprefixed name is in no namespace, whatever the input declares', async () => {
    expect(await run(rules('match="a"'), '<a xmlns="urn:a">text</a>')).toBe('text');
  });

  test('imports rank by precedence, and apply-imports sees only what its own module imports', async () => {
    const rule = (name) => `<xsl:template match="r">${name}<xsl:apply-imports/></xsl:template>`;
    const url = folder({
      'main.xsl': sheet1(`<xsl:import href="a.xsl"/><xsl:import href="b.xsl"/><xsl:output method="text"/>${rule('M')}`),
      'a.xsl': sheet1(rule('A')),
      'b.xsl': sheet1(`<xsl:import href="c.xsl"/>${rule('B')}`),
      'c.xsl': sheet1(rule('C')),
    });
    expect((await compileStylesheet(url('main.xsl'))).transform(parseXml('<r>.</r>'))).toBe('MBC.');
  });
});

describe('variables', () => {
  test('an expression that is bound once sees each new value', async () => {
    const body = `<xsl:for-each select="//a"><xsl:variable name="v" select="@k"/>${printed('count(//a[@k = $v])')}${printed('count(//a[@k = current()/@k])')}${printed('(//a)[number($v)]/@k')},</xsl:for-each>`;
    expect(await run(root(body), '<r><a k="1"/><a k="3"/><a k="1"/></r>')).toBe('221,111,221,');
  });

  test('parameters do not overwrite each other, and a default may read an earlier one', async () => {
    const callee = `<xsl:template name="t"><xsl:param name="a"/><xsl:param name="b"/><xsl:param name="c" select="concat($a, $b)"/>${printed('$c')}</xsl:template>`;
    const call = `<xsl:call-template name="t"><xsl:with-param name="a" select="1"/><xsl:with-param name="b"><xsl:variable name="x" select="2"/>${printed('$x')}</xsl:with-param></xsl:call-template>`;
    expect(await run(callee + root(call))).toBe('12');
  });

  test('a fragment is true even when it is empty, and keeps its text and elements', async () => {
    const variables =
      '<xsl:variable name="e"><xsl:if test="false()"/></xsl:variable><xsl:variable name="f">a<b>c</b>d</xsl:variable>';
    const body = `${printed('boolean($e)')} <xsl:copy-of select="$f"/>${printed('concat($f, count(exsl:node-set($f)/text()))')}`;
    expect(await run(variables + root(body))).toBe('truea<b>c</b>dacd2');
  });

  test('a global that only checks a parameter runs without being read', async () => {
    const check = '<xsl:variable name="check"><xsl:message terminate="yes">no</xsl:message></xsl:variable>';
    await expect(run(check, '<r/>', { onMessage() {} })).rejects.toMatchObject({ xsltCode: 'XTMM9000' });
  });
});

test.each([
  ['', '1|10|9|B|a|b|é|'],
  ['lang="en"', '1|10|9|a|b|B|é|'],
  ['lang="en" case-order="upper-first" order="descending"', 'é|b|B|a|9|10|1|'],
  ['data-type="number"', 'b|é|B|a|1|9|10|'],
])('xsl:sort %s gives %s', async (attributes, expected) => {
  const xml = `<r>${['b', '10', 'é', 'B', '9', 'a', '1'].map((text) => `<a>${text}</a>`).join('')}</r>`;
  expect(
    await run(root(`<xsl:for-each select="r/a"><xsl:sort ${attributes}/>${printed('.')}|</xsl:for-each>`), xml),
  ).toBe(expected);
});

test.each([
  ['', '1|2|1|2|1|'],
  ['level="multiple" count="c|s" format="I.a)"', 'I.a)|I.b)|I.b.a)|I.b.b)|II.a)|'],
  ['level="any" format="01"', '01|02|03|04|05|'],
  ['level="any" from="c"', '1|2|3|4|1|'],
  ['level="any" count="s[@k = $k]"', '1|1|2|2|3|'],
  ['value="position() * 1000" grouping-separator="," grouping-size="3"', '1,000|2,000|3,000|4,000|5,000|'],
  ['value="position() + 24" format="A"', 'Y|Z|AA|AB|AC|'],
  ['value="position()" format="&#x661;"', '١|٢|٣|٤|٥|'],
])('xsl:number %s gives %s, in either order', async (attributes, expected) => {
  const xml = '<r><c><s k="x"/><s k="y"><s k="x"/><s k="y"/></s></c><c><s k="x"/></c></r>';
  const numbered = (sort) =>
    run(
      root(
        `<xsl:for-each select="//s">${sort}<xsl:variable name="k" select="string(@k)"/><xsl:number ${attributes}/>|</xsl:for-each>`,
      ),
      xml,
    );
  expect(await numbered('')).toBe(expected);
  const backwards = await numbered('<xsl:sort select="position()" data-type="number" order="descending"/>');
  expect(backwards).toBe(
    attributes.includes('position()') ? expected : `${expected.split('|').slice(0, -1).reverse().join('|')}|`,
  );
});

test('keys group, take node-sets, and belong to the tree of the context node', async () => {
  const xml = '<r><a k="x">1</a><a k="y">2</a><a k="x">3</a></r>';
  const top = '<xsl:key name="k" match="a" use="@k"/><xsl:variable name="f"><a k="x">f</a></xsl:variable>';
  expect(await listed("//a[count(. | key('k', @k)[1]) = 1]", xml, top)).toBe('1|2|');
  expect(await listed("key('k', //@k)", xml, top)).toBe('1|2|3|');
  expect(
    await run(top + root(`<xsl:for-each select="exsl:node-set($f)">${printed("key('k', 'x')")}</xsl:for-each>`), xml),
  ).toBe('f');
});

test('id() and unparsed-entity-uri() read the DTD', async () => {
  const xml =
    '<!DOCTYPE r [<!ATTLIST a n ID #IMPLIED><!NOTATION g SYSTEM "g"><!ENTITY i SYSTEM "i.gif" NDATA g>]><r><a n="x">A</a></r>';
  expect(await evaluate("concat(id('x'), unparsed-entity-uri('i'), unparsed-entity-uri('none'))", xml)).toBe('Ai.gif');
});

test.each([
  [
    '<xsl:element name="p:e" namespace="urn:a"><xsl:attribute name="p:k" namespace="urn:b">v</xsl:attribute></xsl:element>',
    '<p:e xmlns:p="urn:a" xmlns:ns_1="urn:b" ns_1:k="v"/>',
  ],
  [
    '<a xmlns="urn:a"><xsl:element name="b" namespace=""/><xsl:element name="c"/></a>',
    '<a xmlns="urn:a"><b xmlns=""/><c/></a>',
  ],
  [
    '<a xmlns:p="urn:p" xmlns:q="urn:q" xsl:exclude-result-prefixes="p q" q:k="{{{1 + 1}}}"/>',
    '<a xmlns:q="urn:q" q:k="{2}"/>',
  ],
  ['<a k="1" xsl:use-attribute-sets="s"><xsl:attribute name="m">3</xsl:attribute></a>', '<a k="1" m="3" n="r"/>'],
  ['<a><xsl:copy-of select="r/namespace::* | r/@*"/></a>', '<a xmlns:i="urn:i" i:k="v"/>'],
  ['<o:if xmlns:o="urn:alias"/>', '<o:if xmlns:o="http://www.w3.org/1999/XSL/Transform"/>'],
  [
    '<xsl:comment>a--b-</xsl:comment><xsl:processing-instruction name="p">?></xsl:processing-instruction>',
    '<!--a- -b- --><?p ? >?>',
  ],
  ['<a xml:space="preserve"> </a><b> </b>x<!-- --> <xsl:text> </xsl:text>', '<a xml:space="preserve"> </a><b/>x  '],
  ['<exsl:none><xsl:fallback>1</xsl:fallback><xsl:fallback>2</xsl:fallback></exsl:none>', '12'],
])('%s builds %s', async (body, expected) => {
  const top = `<xsl:namespace-alias xmlns:o="urn:alias" stylesheet-prefix="o" result-prefix="xsl"/>
    <xsl:attribute-set name="s" use-attribute-sets="t"><xsl:attribute name="n">${printed('name(*)')}</xsl:attribute></xsl:attribute-set>
    <xsl:attribute-set name="t"><xsl:attribute name="k">0</xsl:attribute><xsl:attribute name="m">0</xsl:attribute></xsl:attribute-set>`;
  expect(await run(top + root(body), '<r xmlns:i="urn:i" i:k="v"/>')).toBe(expected);
});

test('the input is the tree as it is now, and stripping its space leaves it alone', async () => {
  const doc = parseXml('<r>\n  <a> </a>\n  <b> </b>\n  <c xml:space="preserve"> <![CDATA[<]]></c>\n</r>');
  doc.getRootElement().addElement('p:new', 'urn:p');
  const before = doc.asXML();
  const sheet = await compileStylesheet(
    sheet1(`<xsl:strip-space elements="*"/><xsl:preserve-space elements="b"/>${root('<xsl:copy-of select="."/>')}`),
  );
  expect(sheet.transformToDocument(doc).getRootElement().asXML()).toBe(
    '<r><a/><b> </b><c xml:space="preserve"> &lt;</c><p:new xmlns:p="urn:p"/></r>',
  );
  expect(doc.asXML()).toBe(before);
});

test('a later version runs in forwards-compatible mode, where only what runs can fail', async () => {
  const body = `<xsl:if test="r/bad">${printed('1 to 3')}<xsl:iterate/></xsl:if><xsl:try new="1"><xsl:fallback>ok</xsl:fallback></xsl:try>`;
  const sheet = await compileStylesheet(
    sheet1(`<xsl:mode/><xsl:output method="text"/>${root(body)}`, 'version="3.0"'),
    { engine: 'builtin' },
  );
  expect(sheet.transform(parseXml('<r/>'))).toBe('ok');
  expect(() => sheet.transform(parseXml('<r><bad/></r>'))).toThrow(expect.objectContaining({ xsltCode: 'XPST0003' }));
});
