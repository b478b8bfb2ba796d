import { describe, expect, test, vi } from 'vitest';
import { Element, parseXml } from 'xmlwright';
import { readXml } from 'xmlwright/node';
import { compileStylesheet, transform } from 'xmlwright/xslt';
import { folder } from '../validate/support.js';
import { printed, root, run, sheet1 } from './builtin.js';

const doc = parseXml('<r><a>x</a><a>y</a></r>');
const printing = (select, top = '') => sheet1(`${top}<xsl:output method="text"/>${root(printed(select))}`);

describe('the choice of engine', () => {
  // `limits` is refused before saxon-js is loaded, which shows the choice without the cost of compiling.
  const engineFor = (source) =>
    compileStylesheet(source, { limits: {} }).then(
      ({ engine }) => engine,
      (error) => (/saxon-js cannot honour the option limits/.test(error.message) ? 'saxon' : error.code),
    );

  test.each([
    [printing('1'), 'builtin'],
    [sheet1('', 'version="1.1"'), 'builtin'],
    [sheet1(root(`<xsl:if test="function-available('upper-case')">${printed('upper-case(.)')}</xsl:if>`)), 'builtin'],
    [sheet1(root('<xsl:sequence select="1"><xsl:fallback/></xsl:sequence>')), 'builtin'],
    [sheet1('', 'version="2.0"'), 'saxon'],
    [printing('upper-case(.)'), 'saxon'],
    [sheet1(root(printed('upper-case(.)')), 'version="1.1"'), 'saxon'],
    [sheet1('<xsl:function name="str:f"/>', 'version="1.1"'), 'saxon'],
    [sheet1(root('<a xsl:version="2.0"><xsl:value-of select="a" separator=","/></a>')), 'saxon'],
    [sheet1(root('<xsl:unknown/><xsl:document href="a"/>'), 'version="1.1"'), 'builtin'],
    [sheet1(root('<xsl:number format="Ww."/>')), 'saxon'],
    [printing('if (a) then 1 else 2'), 'saxon'],
    [sheet1(root('<a b="{}"/>')), 'saxon'],
    [printing('round(1.25, 1)'), 'saxon'],
    [sheet1(root('<xsl:value-of select="a" separator=","/>')), 'saxon'],
    [sheet1(root('<xsl:value-of>x</xsl:value-of>')), 'saxon'],
    [sheet1(root('<xsl:for-each-group select="a" group-by="."/>')), 'saxon'],
    [sheet1(root('<a xmlns:xs="http://www.w3.org/2001/XMLSchema" k="{xs:date(.)}"/>')), 'saxon'],
    [sheet1('<xsl:template match="a" mode="#all"/>'), 'saxon'],
    [sheet1('<xsl:output method="xhtml"/>'), 'saxon'],
    [printing('1 +'), 'INVALID_STYLESHEET'],
  ])('stylesheet %# goes to %s', async (source, engine) => expect(await engineFor(source)).toBe(engine));

  test('a 1.0 stylesheet that needs saxon-js still runs, with messages and bytes', async () => {
    const body = `<xsl:message>hello</xsl:message><a>${printed("upper-case('é')")}</a>`;
    const sheet = await compileStylesheet(sheet1(`<xsl:output encoding="ISO-8859-1"/>${root(body)}`));
    const onMessage = vi.fn();
    const bytes = sheet.transformToBytes(doc, { onMessage });
    expect([sheet.engine, bytes.includes(0xc9), onMessage.mock.calls]).toEqual(['saxon', true, [['hello']]]);
  });

  test.each([{ functions: {} }, { readFiles: false }, { limits: { depth: 5 } }])('saxon-js refuses %j', (options) =>
    expect(compileStylesheet(printing('1'), { engine: 'saxon', ...options })).rejects.toMatchObject({
      code: 'INVALID_OPTION',
    }),
  );
});

test.each([
  { engine: 'other' },
  { limit: {} },
  { limits: { step: 1 } },
  { limits: { depth: '1' } },
  { functions: { f: 1 } },
  { readFiles: 'no' },
])('the option %j is refused', (options) =>
  expect(compileStylesheet(printing('1'), options)).rejects.toMatchObject({ code: 'INVALID_OPTION' }),
);

describe('files', () => {
  const files = () =>
    folder({
      'main.xsl': `<!DOCTYPE x [<!ENTITY % e SYSTEM "lib/e.ent">%e;]>${printing("concat('&word;', $v, document(*/@href), document('data.xml#i'))", '<xsl:import href="lib/lib.xsl"/>')}`,
      'data.xml': '<d>no<e xml:id="i">4</e></d>',
      'lib/e.ent': '<!ENTITY word "1">',
      'lib/lib.xsl': sheet1(`<xsl:variable name="v" select="document('')/*/xsl:variable/@name"/>`),
      'in/in.xml': '<r href="data.xml"/>',
      'in/data.xml': '<d>3</d>',
    });

  test('each address starts from the file that holds it', async () => {
    const url = files();
    expect(await transform(await readXml(url('in/in.xml')), url('main.xsl'))).toBe('1v34');
  });

  test('with readFiles: false, nothing is read but through resolve', async () => {
    const url = files();
    const input = await readXml(url('in/in.xml'));
    const asked = [];
    const resolve = (address) => {
      asked.push(address.slice(url('').href.length).replace(/^\//, ''));
      return address.endsWith('data.xml') ? new URL(address) : Promise.resolve(new URL(address));
    };
    expect(await transform(input, url('main.xsl'), { readFiles: false, resolve })).toBe('1v34');
    expect(asked).toEqual(['lib/e.ent', 'lib/lib.xsl', 'in/data.xml', 'data.xml']);
    for (const source of [
      url('main.xsl'),
      printing(`document('${url('data.xml')}')`),
      printing('1', `<xsl:include href="${url('lib/lib.xsl')}"/>`),
    ]) {
      await expect(transform(input, source, { readFiles: false })).rejects.toThrow(/resolve option/);
    }
  });

  test('document() cannot wait for a promise', () =>
    expect(transform(doc, printing("document('d.xml')"), { resolve: async () => '<d/>' })).rejects.toThrow(
      /needed at once/,
    ));

  test('a missing or malformed document is no nodes and a warning', async () => {
    const onMessage = vi.fn();
    const baseUrl = folder({ 'bad.xml': '<a>' })('main.xsl');
    expect(
      await transform(doc, printing("count(document('none.xml') | document('bad.xml'))"), { baseUrl, onMessage }),
    ).toBe('0');
    expect(onMessage.mock.calls).toEqual([[expect.stringContaining('none.xml')], [expect.stringContaining('bad.xml')]]);
  });

  test('a stylesheet given as a tree is not changed by later edits', async () => {
    const tree = parseXml(printing("document('')/*/@id"));
    tree.getRootElement().setAttribute('id', 'first');
    const sheet = await compileStylesheet(tree);
    tree.getRootElement().setAttribute('id', 'second');
    expect(sheet.transform(doc)).toBe('first');
  });
});

test.each([
  [`'" ]`, '$p', `'" ]`],
  [false, 'not($p)', 'true'],
  [2n ** 64n, '$p', '18446744073709551616'],
  [null, 'count($p)', '0'],
  [['b', 'a', 2], "concat(count($p), $p[1], $p = 'a')", '3btrue'],
  [doc.selectNodes('//a[2]'), 'concat($p/preceding-sibling::a, count($p | //a))', 'x2'],
  [new Element('e').setAttribute('k', 'v').getAttribute('k').detach(), 'concat(name($p), $p)', 'kv'],
])('the parameter %s is a value', async (p, select, expected) => {
  expect(await transform(doc, printing(select, '<xsl:param name="p"/>'), { params: { p } })).toBe(expected);
});

test('extension functions take and give the values that those of XPath do', async () => {
  const functions = {
    'js:names': (nodes) => nodes.map((node) => node.getQualifiedName()).join(),
    'Q{urn:js}last': (nodes) => nodes.at(-1),
    xml: ([fragment]) => fragment.asXML(),
    make: (name) => new Element(name).setText('new'),
  };
  const select = "concat(js:names(//a), count(js:last(//a) | //a), xml($f), make('e'), function-available('make'))";
  const source = printing(select, '<xsl:variable name="f">t<b k="v"/></xsl:variable>').replace(
    ' ',
    ' xmlns:js="urn:js" ',
  );
  expect(await transform(doc, source, { functions })).toBe('a,a2<fragment>t<b k="v"/></fragment>newtrue');
  const cause = new Error('no');
  const failing = run(root(printed('f()')), '<r/>', {
    functions: {
      f: () => {
        throw cause;
      },
    },
  });
  await expect(failing).rejects.toMatchObject({ code: 'TRANSFORM_FAILED', line: 2, cause });
});

test('a run shares nothing with another, even one inside it', async () => {
  const functions = { inner: (depth) => (depth > 0 ? sheet.transform(doc, { params: { p: depth - 1 } }) : '') };
  const sheet = await compileStylesheet(
    printing('concat($p, inner($p), $p, generate-id(*))', '<xsl:param name="p" select="1"/>'),
    { functions },
  );
  expect([sheet.transform(doc), sheet.transform(doc)]).toEqual(['100id11id1', '100id11id1']);
});

test('a query inside an extension function reads numbers as XPath 1.0 does', async () => {
  const functions = { f: () => doc.selectNumber("number('1e3')") };
  expect(await transform(doc, printing("concat(f(), number('1e3'))"), { functions })).toBe('NaN1000');
});
