import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { parseXml, XmlLimitError } from 'xmlwright';
import { compileStylesheet } from 'xmlwright/xslt';
import { folder } from '../validate/support.js';
import { evaluate, printed, root, run, sheet1 } from './builtin.js';

const failure = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

test.each([
  [root('\n<xsl:value-of select="a &lt; (1 +)"/>'), 'XPST0003', 'expected an expression', 34],
  [root('<xsl:variable name="title"/>\n<a k="x {$titel}"/>'), 'XPST0008', 'did you mean $title?', 10],
  [root('\n<xsl:if test="p:a"/>'), 'XPST0081', 'xmlns:p', 15],
  [root('\n<xsl:if test="strng(.)"/>'), 'XPST0017', 'no function strng()', 15],
  [root('\n<xsl:if test="key(1)"/>'), 'XPST0017', 'takes 2 arguments', 15],
  [root('\n<xsl:valu-of/>'), 'XTSE0010', 'did you mean xsl:value-of?', 1],
  [root('\n<xsl:apply-templates selct="a"/>'), 'XTSE0090', 'did you mean select?', 22],
  [root('\n<xsl:call-template name="none"/>'), 'XTSE0650', 'no template named "none"', 1],
  [root('\n<a k="{x"/>'), 'XTSE0350', 'write "{{"', 7],
  [root('<a/>\n<xsl:param name="late"/>'), 'XTSE0010', 'not allowed at this place', 1],
  ['\n<xsl:template match="a/.."/>', 'XTSE0340', 'parent axis', 24],
  ['<xsl:variable name="v"/>\n<xsl:variable name="v"/>', 'XTSE0630', 'already declared', 1],
  ['\n<xsl:attribute-set name="s" use-attribute-sets="s"/>', 'XTSE0720', 'uses itself', 49],
  ['\n<xsl:import href="lib.xsl"/>', 'XTSE0165', 'baseUrl', 19],
])('%s does not compile', async (declarations, xsltCode, advice, column) => {
  const error = await failure(compileStylesheet(sheet1(declarations)));
  expect(error).toMatchObject({ name: 'XsltError', code: 'INVALID_STYLESHEET', xsltCode, line: 3, column });
  expect(error.message).toContain(advice);
  expect(error.message.split('\n').at(-1)).toBe(`    | ${' '.repeat(column - 1)}^`);
});

test('an error at run time has its place, the input node and the chain of templates', async () => {
  const url = folder({
    'main.xsl': sheet1(
      '<xsl:import href="lib.xsl"/>\n<xsl:template match="a"><xsl:call-template name="t"/></xsl:template>',
    ),
    'lib.xsl': sheet1(
      `<xsl:template name="t"><xsl:param name="p" select="1"/>\n<xsl:if test="@k and $p/b"/></xsl:template>`,
    ),
  });
  const [main, lib] = ['main.xsl', 'lib.xsl'].map((name) => fileURLToPath(url(name)));
  const sheet = await compileStylesheet(url('main.xsl'));
  const error = await failure((async () => sheet.transform(parseXml('<r><a/><a k=""/></r>')))());
  expect(error).toMatchObject({ code: 'TRANSFORM_FAILED', sourceName: lib, line: 3 });
  expect(error.message.split('\n')).toEqual([
    `${lib}:3:22: "/" needs nodes, but this is a number (XPTY0004)`,
    '  3 | <xsl:if test="@k and $p/b"/></xsl:template></xsl:stylesheet>',
    '    |                      ^',
    '  at the node /r/a[2]',
    `  in <xsl:template name="t"> (${lib}:2)`,
    `  in <xsl:template match="a"> (${main}:3)`,
    '  in a built-in template rule, 2 times',
  ]);
});

test('a name that a library lacks is an error only if it is reached', async () => {
  const url = folder({
    'main.xsl': sheet1('<xsl:import href="lib.xsl"/><xsl:output method="text"/>'),
    'lib.xsl': sheet1(
      `<xsl:template match="a">${printed('$none')}</xsl:template><xsl:template match="b"><xsl:call-template name="none"/></xsl:template>`,
    ),
  });
  const sheet = await compileStylesheet(url('main.xsl'));
  expect(sheet.transform(parseXml('<c>ok</c>'))).toBe('ok');
  expect(() => sheet.transform(parseXml('<a/>'))).toThrow(/lib.xsl:2:\d+: there is no variable \$none/);
  expect(() => sheet.transform(parseXml('<b/>'))).toThrow(/no template named "none"/);
});

test.each([
  [root('<a><b/><xsl:attribute name="k"/></a>'), 'XTDE0410'],
  [root('<xsl:element name="{1}"/>'), 'XTDE0820'],
  [root('<xsl:for-each select="1"/>'), 'XPTY0004'],
  [root(printed("key('none', 1)")), 'XTDE1260'],
  [root(printed('str:none()')), 'XTDE1425'],
  [root('<exsl:none/>'), 'XTDE1450'],
  [root(printed("format-number(1, '0.0E0')")), 'XTDE1310'],
  [`<xsl:variable name="v" select="$v"/>${root(printed('$v'))}`, 'XTDE0640'],
  [`<xsl:key name="k" match="*" use="key('k', 1)"/>${root(printed("key('k', 1)"))}`, 'XTDE0640'],
])('%s fails as it runs', async (declarations, xsltCode) => {
  expect(await failure(run(declarations))).toMatchObject({ code: 'TRANSFORM_FAILED', xsltCode, line: 2 });
});

describe('depth', () => {
  const loop = (test, next) => `<xsl:template name="loop"><xsl:param name="n" select="0"/><xsl:if test="${test}">
    <xsl:call-template name="loop"><xsl:with-param name="n" select="${next}"/></xsl:call-template>.</xsl:if></xsl:template>
    ${root('<xsl:call-template name="loop"/>')}`;

  test('a loop by recursion goes 10,000 deep', async () => {
    expect(await run(loop('$n &lt; 10000', '$n + 1'))).toBe('.'.repeat(10_000));
  });

  test('so does a document', async () => {
    const deep = `${'<a>'.repeat(10_000)}x${'</a>'.repeat(10_000)}`;
    const identity = '<xsl:template match="node()"><xsl:copy><xsl:apply-templates/></xsl:copy></xsl:template>';
    for (const rules of [identity, root('<xsl:copy-of select="."/>')]) expect(await run(rules, deep)).toBe(deep);
    expect(await run('', deep)).toBe('x');
  });

  test.each([
    [loop('true()', '$n'), {}, 'depth', 'name="loop"'],
    [loop('$n &lt; 20', '$n + 1'), { depth: 10 }, 'depth', 'name="loop"'],
    [loop('true()', 'concat($n, $n)'), {}, 'output', 'name="loop"'],
    [loop('$n &lt; 200', '$n + 1'), { output: 100 }, 'output', 'name="loop"'],
    [loop('$n &lt; 2000', '$n + 1'), { steps: 1000 }, 'steps', 'name="loop"'],
    [
      `<func:function name="str:f"><func:result select="str:f()"/></func:function>${root(printed('str:f()'))}`,
      {},
      'depth',
      'name="str:f"',
    ],
    [root(printed('str:padding(1000000000)')), { output: 1000 }, 'output', 'match="/"'],
    [root(printed('count(//*[../*[../*[../*[../none]]]])')), { steps: 10_000 }, 'steps', 'match="/"'],
    [root(printed("regexp:test(concat(str:padding(60, 'a'), '!'), '^(a+)+$')")), { steps: 1e6 }, 'steps', 'match="/"'],
  ])('a run past a limit names its template (%#)', async (declarations, limits, limit, template) => {
    const error = await failure(run(declarations, `<r>${'<a/>'.repeat(100)}</r>`, { limits }));
    expect(error).toBeInstanceOf(XmlLimitError);
    expect(error.limit).toBe(limit);
    expect(error.reason).toContain(template);
  });
});

test('grouping, numbering and positional patterns take steps in proportion to the input', async () => {
  const declarations = `<xsl:key name="k" match="a" use="@k"/>
    <xsl:template match="a[position() mod 2 = 0] | a[last()]"><xsl:number/><xsl:number level="any" count="a"/></xsl:template>
    ${root(`<xsl:variable name="all" select="//a"/><xsl:for-each select="$all[generate-id() = generate-id(key('k', @k)[1]) or count(. | key('k', @k)[last()]) = 1]">${printed('count(//a)')}</xsl:for-each>
      <xsl:for-each select="$all"><xsl:variable name="i" select="position()"/>${printed('$all[$i]')}</xsl:for-each><xsl:apply-templates/>`)}`;
  const xml = `<r>${Array.from({ length: 4000 }, (_, index) => `<a k="${index % 50}"/>`).join('')}</r>`;
  expect(await run(declarations, xml, { limits: { steps: 4000 * 60 } })).toMatch(/^(4000){100}2244.*40004000$/);
});

test.each([
  ['reading a long string', `<xsl:if test="contains($long, 'b')"/>`],
  ['passing a long string to a function', `<xsl:if test="str:align(concat($long, ''), 'a')"/>`],
  ['taking a string value', `<xsl:if test="parent::* = 'b'"/>`],
  ['uniting variables', '<xsl:if test="count($all | $all)"/>'],
  ['copying a long text', '<xsl:variable name="copy"><xsl:copy-of select="$tree"/></xsl:variable>'],
  ['adding one more to many attributes', '<xsl:attribute name="a{position()}"/>'],
])('%s counts against the limit on steps', async (_, body) => {
  const top = `<xsl:variable name="all" select="//a"/>
    <xsl:variable name="long" select="str:padding(10000)"/><xsl:variable name="tree">${printed('$long')}</xsl:variable>`;
  const repeating = (each) =>
    run(top + root(`<o><xsl:for-each select="//a">${each}</xsl:for-each></o>`), `<r>${'<a/>'.repeat(4000)}</r>`, {
      limits: { steps: 80_000 },
    });
  expect(await repeating('<xsl:attribute name="a"/>')).toBe('<o a=""/>');
  await expect(repeating(body)).rejects.toMatchObject({ limit: 'steps' });
});

test('an ordinary regular expression runs under a limit on steps', async () => {
  const select = "regexp:replace('2024-02-09', '(\\d+)-(\\d+)-(\\d+)', '', '$3.$2.$1')";
  expect(await run(root(printed(select)), '<r/>', { limits: { steps: 100_000 } })).toBe(await evaluate("'09.02.2024'"));
});
