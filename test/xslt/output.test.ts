import { expect, test } from 'vitest';
import { parseXml } from 'xmlwright';
import { compileStylesheet, transform } from 'xmlwright/xslt';
import { root, run, sheet1 } from './builtin.js';

const doc = parseXml('<r/>');
const source = (output, body) => sheet1(`<xsl:output ${output}/>${root(body)}`);
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const META = '<meta http-equiv="Content-Type" content="text/html; charset=UTF-8">';
const unescaped = (text) => `<xsl:text disable-output-escaping="yes">${text}</xsl:text>`;

test.each([
  ['', '<a k="&lt;&quot;&#10;">&amp;&gt;&#13;</a>', `${DECLARATION}<a k="&lt;&quot;&#10;">&amp;&gt;&#13;</a>`],
  [
    'standalone="yes" doctype-public="P" doctype-system="s"',
    '<a/>',
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<!DOCTYPE a PUBLIC "P" "s">\n<a/>',
  ],
  [
    'indent="yes"',
    '<a><b><c/></b><p>x<i><c/></i></p></a>',
    `${DECLARATION}\n<a>\n  <b>\n    <c/>\n  </b>\n  <p>x<i><c/></i></p>\n</a>`,
  ],
  [
    'cdata-section-elements="a" encoding="ASCII" omit-xml-declaration="yes"',
    '<a>é]]&gt;<b>é</b></a>',
    '<a>&#233;<![CDATA[]]]]><![CDATA[>]]><b>&#233;</b></a>',
  ],
  ['method="text"', '<a k="v">&lt;<xsl:comment>c</xsl:comment></a>&amp;', '<&'],
  [
    'omit-xml-declaration="yes"',
    `<xsl:variable name="v">${unescaped('&lt;b/>')}&lt;</xsl:variable><a k="{$v}"><xsl:copy-of select="$v"/></a>`,
    '<a k="&lt;b/&gt;&lt;"><b/>&lt;</a>',
  ],
  [
    'method="html" version="1.0" indent="no"',
    '<html><head/><body><br/><p/></body></html>',
    `<html><head>${META}</head><body><br><p></p></body></html>`,
  ],
  [
    '',
    '<HTML><head><title>t</title></head><body><p><b>x</b><i>y</i></p><hr/></body></HTML>',
    `<HTML>\n<head>\n${META}\n<title>t</title>\n</head>\n<body>\n<p><b>x</b><i>y</i></p>\n<hr>\n</body>\n</HTML>`,
  ],
  [
    'method="html"',
    '<style xmlns="http://www.w3.org/1999/xhtml">a>b{}</style>',
    '<style xmlns="http://www.w3.org/1999/xhtml">a>b{}</style>',
  ],
  ['method="html"', `${unescaped('&lt;!DOCTYPE html>')}<html/>`, '<!DOCTYPE html><html></html>'],
  ['method="html" doctype-system="about:legacy-compat"', '<html/>', '<!DOCTYPE html>\n<html></html>'],
  [
    'method="html"',
    '<a href="é b?x&amp;y" onclick="&amp;{{x}}"/><input checked="checked"/><s:g xmlns:s="urn:s"/>',
    '<a href="%C3%A9%20b?x&amp;y" onclick="&{x}"></a><input checked><s:g xmlns:s="urn:s"></s:g>',
  ],
  [
    'method="html" encoding="ISO-8859-1"',
    '<head><meta charset="utf-8"/></head>',
    '<head><meta charset="ISO-8859-1">\n</head>',
  ],
])('with <xsl:output %s/>, %s is written right', async (output, body, expected) => {
  expect(await transform(doc, source(output, body))).toBe(expected);
});

test.each(['UTF-8', 'UTF-16', 'UTF-16BE', 'ISO-8859-1', 'windows-1251', 'Shift_JIS'])(
  'bytes in %s read back whole',
  async (encoding) => {
    const sheet = await compileStylesheet(source(`encoding="${encoding}"`, '<a k="éЖ">éЖあ😀</a>'));
    const result = parseXml(sheet.transformToBytes(doc));
    expect([result.getEncoding(), result.selectString('concat(a/@k, a)')]).toEqual([encoding, 'éЖéЖあ😀']);
  },
);

test.each([
  ['encoding="ASCII"', '<é/>', 'SERE0008'],
  ['encoding="ASCII"', '<html><script>é</script></html>', 'SERE0008'],
  ['encoding="ASCII" method="text"', 'é', 'SERE0008'],
  ['', `<a><xsl:value-of select="str:decode-uri('%0B')"/></a>`, 'SERE0006'],
])('with <xsl:output %s/>, %s is an error and not a wrong result', async (output, body, xsltCode) => {
  const sheet = await compileStylesheet(source(output, body));
  expect(() => sheet.transformToBytes(doc)).toThrow(expect.objectContaining({ xsltCode }));
});

test('an unknown encoding gives UTF-8 and a warning', async () => {
  const messages = [];
  expect(await transform(doc, source('encoding="klingon"', '<é/>'), { onMessage: (text) => messages.push(text) })).toBe(
    `${DECLARATION}<é/>`,
  );
  expect(messages).toEqual([expect.stringContaining('klingon')]);
});

test('further documents have their own settings, and start from the document around them', async () => {
  const inner = '<exsl:document href="b.txt" method="text" encoding="ISO-8859-1">é</exsl:document>';
  const sheet = await compileStylesheet(
    source('method="text"', `1<exsl:document href="{name(*)}/a.xml"><a/>${inner}</exsl:document>2`),
  );
  const received = [];
  const onResultDocument = (href, content) => received.push([href, content]);
  expect(sheet.transform(doc, { onResultDocument })).toBe('12');
  sheet.transformToBytes(doc, { onResultDocument });
  expect(received.toSpliced(2, 1)).toEqual([
    ['r/a.xml', `${DECLARATION}<a/>`],
    ['r/b.txt', 'é'],
    ['r/b.txt', Uint8Array.of(0xe9)],
  ]);
  expect(() => sheet.transform(doc)).toThrow(expect.objectContaining({ code: 'UNCLAIMED_RESULT' }));
});

test('under a DOCTYPE of XHTML 1.0, empty elements are written so that an HTML parser reads them too', async () => {
  const output = '<xsl:output doctype-public="-//W3C//DTD XHTML 1.0 Strict//EN" doctype-system="x"/>';
  const page = '<html xmlns="http://www.w3.org/1999/xhtml"><script/><br/></html>';
  expect(await run(output + root(page))).toContain('<script></script><br /></html>');
});

test('the html method gives an empty element of another namespace an end tag', async () => {
  const script = '<script xmlns="http://www.w3.org/TR/REC-html40"';
  expect(await run(`<xsl:output method="html"/>${root(`${script}/>`)}`)).toBe(`${script}></script>`);
});

test('xsl:document with an href, from the draft of XSLT 1.1, makes a further document', async () => {
  const documents = [];
  await run(root('<xsl:document href="a.txt" method="text">a</xsl:document>'), '<r/>', {
    onResultDocument: (...document) => documents.push(document),
  });
  expect(documents).toEqual([['a.txt', 'a']]);
});
