import { describe, expect, test } from 'vitest';
import { parseXml, XmlLimitError, XmlParseError } from 'xmlwright';
import { repairXml } from 'xmlwright/repair';

const MADE_UP = 'urn:xmlwright:undeclared:';
const latin1 = (text) => Buffer.from(text, 'latin1');
const declared = (label, rest) => `<?xml version="1.0" encoding="${label}"?>${rest}`;

/** For each kind of repair, rows of input and output. */
const CASES = {
  unescaped: [
    ['<a>R&D & more</a>', '<a>R&amp;D &amp; more</a>'],
    ['<a href="?a=1&copy=2"/>', '<a href="?a=1&amp;copy=2"/>'],
    ['<a>&#; &#x; &#12 &;</a>', '<a>&amp;#; &amp;#x; &amp;#12 &amp;;</a>'],
    ['<a>a < b, 1<2, <3, <= <<</a>', '<a>a &lt; b, 1&lt;2, &lt;3, &lt;= &lt;&lt;</a>'],
    ['<a>x<y</a>', '<a>x&lt;y</a>'],
    ['<a>if (i<n && j>0)</a>', '<a>if (i&lt;n &amp;&amp; j>0)</a>'],
    ['<a>Jo <jo@example.org> <http://example.org/></a>', '<a>Jo &lt;jo@example.org> &lt;http://example.org/></a>'],
    ['<a>x <y and y > z</a>', '<a>x &lt;y and y > z</a>'],
    ['<a><![if x]><? </ 1</a>', '<a>&lt;![if x]>&lt;? &lt;/ 1</a>'],
    ['<a>x[y[0]]>1</a>', '<a>x[y[0]]&gt;1</a>'],
    ['<a t="1 < 2" u="<b>x</b>"/>', '<a t="1 &lt; 2" u="&lt;b>x&lt;/b>"/>'],
    ['<a t="say "hi" now" u="1"/>', '<a t="say &quot;hi&quot; now" u="1"/>'],
    ["<a t='it's'/>", "<a t='it&apos;s'/>"],
  ],
  entity: [
    ['<a t="&eacute;">&nbsp;&NotEqualTilde;&LT;</a>', '<a t="&#233;">&#160;&#8770;&#824;&#60;</a>'],
    ['<a>&nope; &constructor; &notit;</a>', '<a>&amp;nope; &amp;constructor; &amp;notit;</a>'],
    ['<a>&#X41;</a>', '<a>&#x41;</a>'],
    ...[
      ['<!ENTITY nbsp "own">', '&nbsp;&copy;', '&nbsp;&#169;'],
      ['<!ENTITY e "&e;">', '&e;', '&amp;e;'],
      ['<!ENTITY e "<b>"><!ENTITY f "&e;">', '&f;', '&amp;f;'],
      ['<!ENTITY e "<b/>">', '<c t="&e;">&e;</c>', '<c t="&amp;e;">&e;</c>'],
      ['<!ENTITY e "<p:b/>">', '<c xmlns:p="u">&e;</c>&e;', '<c xmlns:p="u">&e;</c>&amp;e;'],
    ].map(([dtd, ...contents]) => contents.map((content) => `<!DOCTYPE a [${dtd}]><a>${content}</a>`)),
  ],
  character: [
    ['<a>a\vb\fc&#11;d</a>', '<a>a b c d</a>'],
    ['<a t="\x01">\0\0a&#0;&#x110000;&#xD800;\ufffe\ud800</a>', '<a t="">a</a>'],
    ['<a\0><!--\x01--><![CDATA[\x02]]></\x03a>', '<a><!----><![CDATA[]]></a>'],
    ['<a>]]&#0;></a>', '<a>]]&gt;</a>'],
    ['<?xml version="1.1"?><a>&#1;\x80\x85</a>', '<?xml version="1.1"?><a>&#1;&#128;\x85</a>'],
  ],
  surrogates: [['<a t="&#xD83D;&#xDE00;">&#55357;&#56832;</a>', '<a t="&#x1F600;">&#128512;</a>']],
  'outside-root': [
    ['Warning: a < b & c\n<a/>', '<a/>'],
    ['\n<?xml version="1.0"?><a/>', '<?xml version="1.0"?><a/>'],
    ['<a/>\nCached in 0.2 s\n', '<a/>\n'],
    ['<a/><![CDATA[x]]>', '<a/>'],
    ...['<br />', '<br>'].map((br) => [
      `${br}\n<b>Warning</b>:  Oops in <b>/feed.php</b> on line <b>3</b>${br}\n<?xml version="1.0"?>\n<rss/>`,
      '<?xml version="1.0"?>\n<rss/>',
    ]),
    ['<br />\n<b>Notice</b>: Oops<br />\n<rss/>', '<rss/>'],
    ['<rss/>\n<br />\n<b>Fatal error</b>: Oops<br />\n', '<rss/>\n'],
    ['Content-Id: <rootpart>\r\n\r\n<?xml version="1.0"?><a/>\r\n--end--', '<?xml version="1.0"?><a/>\r\n'],
    ['<div><h4>Error</h4></div><?xml version="1.0"?><a/>', '<?xml version="1.0"?><a/>'],
    ['junk<a><![CDATA[<?xml version="1.0"?>]]></a>', '<a><![CDATA[<?xml version="1.0"?>]]></a>'],
    ['<rss/>\n<p>Cached by <b>us</b></p>\n', '<rss/>\n'],
    ['<rss/>\n<script>if (a<b) go("<c>")</script>', '<rss/>\n'],
  ],
  declaration: [
    ['<!--c--><?xml version="1.0"?><a/>', '<!--c--><a/>'],
    ['<a><?xml version="1.0"?><b/></a>', '<a><b/></a>'],
    ['<?XML encoding=utf-8 version="2"><a/>', '<?xml version="1.0" encoding="utf-8"?><a/>'],
  ],
  namespace: [
    ['<a><m:b/><m:c/></a>', `<a xmlns:m="${MADE_UP}m"><m:b/><m:c/></a>`],
    ['<a><b xlink:href="u"/></a>', `<a xmlns:xlink="${MADE_UP}xlink"><b xlink:href="u"/></a>`],
    ['<a xmlns:p="" xmlns:xml="u"/>', '<a/>'],
    ['<a:b:c d:="1"></a:b:c>', '<a_b_c d_="1"></a_b_c>'],
    [
      '<!DOCTYPE a [<!ATTLIST a p:k CDATA "1">]><a/>',
      `<!DOCTYPE a [<!ATTLIST a p:k CDATA "1">]><a xmlns:p="${MADE_UP}p"/>`,
    ],
  ],
  attribute: [
    ['<a k="1" j="2" k=3/>', '<a k="1" j="2"/>'],
    ['<a xmlns:p="u" xmlns:q="&#117;" p:k="1" q:k="2"/>', '<a xmlns:p="u" xmlns:q="&#117;" p:k="1"/>'],
    ['<a k=1 j = x/>', '<a k="1" j = "x"/>'],
    ['<a href=/docs/>text</a>', '<a href="/docs/">text</a>'],
    ['<a checked k= j="1" i=/>', '<a checked="" k="" j="1" i=""/>'],
    [`<a k="1"j='2'/>`, `<a k="1" j='2'/>`],
    ['<a k"1"/>', '<a k="1"/>'],
    ['<a k="1 j="2"/>', '<a k="1" j="2"/>'],
    ['<a k=one two"/>', '<a k="one two"/>'],
    [`<a k="1'>x</a>`, '<a k="1">x</a>'],
    ['<r><a k="1>x</a><a k="2">y</a></r>', '<r><a k="1">x</a><a k="2">y</a></r>'],
  ],
  tag: [
    ['<p>a<br>b<img src="i">c</p>', '<p>a<br/>b<img src="i"/>c</p>'],
    ['<item><link>http://example.org/</item>', '<item><link>http://example.org/</link></item>'],
    ['<ul><li>a<li>b</ul>', '<ul><li>a</li><li>b</li></ul>'],
    ['<r>\n <a>1\n <b>2</b>\n</r>', '<r>\n <a>1</a>\n <b>2</b>\n</r>'],
    ['<r><a xmlns:p="u">1<a><p:b/></a></r>', '<r><a xmlns:p="u">1<a><p:b/></a></a></r>'],
    ['<r>a</b>c]]</b>></r>', '<r>ac]]&gt;</r>'],
    ['<r><version>1</verison><b/></r>', '<r><version>1</version><b/></r>'],
    ['<p><b><i>a</b>b</i></p>', '<p><b><i>a</i></b>b</p>'],
    ['<r>a</r>b<c/></r>', '<r>ab<c/></r>'],
    ['<r></r></r>', '<r></r>'],
    ['<r><a k="1"text</a <b/ ></ r>', '<r><a k="1">text</a> <b/></r>'],
    ['<r a="1", b="2";></r x="1">', '<r a="1" b="2"></r>'],
    ['<r><a>cut sh', '<r><a>cut sh</a></r>'],
    ['<r><a>x</a><ite', '<r><a>x</a></r>'],
    ['<r><a>x</', '<r><a>x</a></r>'],
    ['<r><a k="1" cla', '<r><a k="1"></a></r>'],
    ['<r><a k="htt', '<r><a k="htt"></a></r>'],
    ['text</r>', '<r>text</r>'],
  ],
  roots: [
    ['<h1>a</h1><br/><p>b</p>', '<root><h1>a</h1><br/><p>b</p></root>'],
    ['<?xml version="1.0"?>x<a/><?xml version="1.0"?><b/>', '<?xml version="1.0"?><root><a/><b/></root>'],
    ['<a/><b/>', '<root><a/><b/></root>'],
    ['<a>1</a> and <b>2</b>\n', '<root><a>1</a> and <b>2</b></root>\n'],
    [
      '<?xml version="1.0"?>\n<a/>\n\ufeff<?xml version="1.0"?>\n<!DOCTYPE a>\n<a/>\n',
      '<?xml version="1.0"?>\n<root><a/>\n\n\n<a/></root>\n',
    ],
  ],
  comment: [
    ['<a><!-- a -- b ---></a>', '<a><!-- a - - b - --></a>'],
    ['<a><!-- x -><b>1</b><!-- y --></a>', '<a><!-- x --><b>1</b><!-- y --></a>'],
    ['<a><!-- x <b>1</b></a>', '<a><!-- x --><b>1</b></a>'],
    ['<a><!-- x <b>1</b><!-- y --></a>', '<a><!-- x --><b>1</b><!-- y --></a>'],
    ['<a><!-- <b/><!-- y --><c/> --></a>', '<a><!-- <b/><!- - y - -><c/> --></a>'],
    ['<a><!-- cut <b>1</b>', '<a><!-- cut <b>1</b>--></a>'],
  ],
  cdata: [
    ['<a><![CDATA[<p>cut', '<a><![CDATA[<p>cut]]></a>'],
    ['<r><a><![CDATA[<p>]></a><b/></r>', '<r><a><![CDATA[<p>]]></a><b/></r>'],
    ['<a><![cdata[x]]></a>', '<a><![CDATA[x]]></a>'],
  ],
  instruction: [
    ['<a><?xml:namespace prefix = o /><?b?></a>', '<a><?xml_namespace prefix = o /?><?b?></a>'],
    ['<?style href="s"><a/>', '<?style href="s"?><a/>'],
  ],
  doctype: [
    [
      '<!DOCTYPE a [\n<!ELEMENT a ANY>\n<!ATTLIST b\n  k CDATA #IMPLIED\n<!ENTITY e "x">\n>\n]><a>&e;</a>',
      '<!DOCTYPE a [\n<!ELEMENT a ANY>\n<!ENTITY e "x">\n\n]><a>&e;</a>',
    ],
    ['<!DOCTYPE a [<!ENTITY e "x>\n<!ENTITY f "y">]><a>&f;</a>', '<!DOCTYPE a [\n<!ENTITY f "y">]><a>&f;</a>'],
    ['<!DOCTYPE a [<!ATTLIST a k CDATA "&e;">]><a/>', '<!DOCTYPE a []><a/>'],
    ['<!DOCTYPE a [<!ENTITY % p "<!x>">%p;]><a/>', '<!DOCTYPE a [<!ENTITY % p "<!x>">]><a/>'],
    ['<!DOCTYPE a [<!ELEMENT a ANY><a/>', '<!DOCTYPE a [<!ELEMENT a ANY>]><a/>'],
    ['<!doctype html><html/>', '<!DOCTYPE html><html/>'],
    ['<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01//EN"><html/>', '<!DOCTYPE html><html/>'],
    ['<a><!DOCTYPE b [<!ELEMENT b ANY>]></a>', '<a></a>'],
  ],
};

describe.each(Object.entries(CASES))('%s', (kind, rows) => {
  test.each(rows)('%j', (input, expected) => {
    const { output, repairs } = repairXml(input);
    expect(output).toBe(expected);
    expect(repairs.map((repair) => repair.kind)).toContain(kind);
    expect(Buffer.from(repairXml(Buffer.from(input)).output).toString()).toBe(
      input.isWellFormed() ? expected : expected.replace('</a>', '\ufffd</a>'),
    );
  });
});

describe('bytes', () => {
  test.each([
    [
      'wholly in Windows-1252',
      '<a>caf\xe9 \x80 \x93NESTL\xc9\x94 \xab\xe9t\xe9\xa0\xbb</a>',
      'café € “NESTLÉ” «été\xa0»',
    ],
    ['Windows-1252 in places', '<a>\xc3\xa9 \xe9 \xe6\x97\xa5 \x92</a>', 'é é 日 ’'],
    ['CESU-8', '<a>\xed\xa0\xbd\xed\xb8\x80</a>', '😀'],
    ['cut inside a character', '<a>\xc3\xa9\xe6\x97', 'é'],
    ['UTF-8 declared as ASCII', declared('US-ASCII', '<a>\xc3\xa9</a>'), 'é'],
    ['Windows-1252 declared as ASCII', declared('US-ASCII', '<a>\xe9<![CDATA[\x80]]></a>'), 'é€'],
    ['UTF-8 declared as UTF-16', declared('UTF-16', '<a>\xc3\xa9</a>'), 'é'],
    ['UTF-8 with an unknown label', declared('ANSI-X', '<a>\xc3\xa9</a>'), 'é'],
    ['half a character of Shift_JIS', declared('Shift_JIS', '<a>\x93\xfa\x93</a>'), '日\ufffd'],
    ['a declaration after a comment', `<!--c-->${declared('KOI8-R', '<a>\xc4\xc1</a>')}`, 'да'],
    ['UTF-16 with a lone surrogate', '\xff\xfe<\0a\0>\0\0\xd8x\0<\0/\0a\0>\0\n', 'x'],
  ])('%s', (_, input, text) => {
    const { output, repairs } = repairXml(latin1(input));
    expect(parseXml(output, { strict: true }).selectString('/a')).toBe(text);
    expect(repairs.map(({ kind }) => kind)).toContain('encoding');
  });

  test.each([
    declared('ISO-8859-1', '<a>\xe9 & \xff</a>'),
    // Shift_JIS has two spellings of this character, and the second byte of the next one is a bracket.
    declared('Shift_JIS', '<a>\x87\x90\x81\xe0\x83]]> & </a>'),
    '\xef\xbb\xbf<a>\xc3\xa9 &\r\n</a>',
  ])('outside a repair, they stay as they were: %j', (input) => {
    expect(Buffer.from(repairXml(latin1(input)).output).toString('latin1')).toBe(input.replace('&', '&amp;'));
  });

  test('the encoding option gives the real encoding, which the output declares', () => {
    const { output } = repairXml(latin1(declared('UTF-8', '<a>\xc4\xc1</a>')), { encoding: 'KOI8-R' });
    expect(Buffer.from(output)).toEqual(latin1(declared('KOI8-R', '<a>\xc4\xc1</a>')));
  });
});

test('well-formed input comes back itself', () => {
  for (const input of ['<!DOCTYPE a SYSTEM "a.dtd"><a>&nbsp;<br></br></a>', Buffer.from('<a/>')]) {
    const { output, repairs } = repairXml(input);
    expect(output).toBe(input);
    expect(repairs).toEqual([]);
  }
});

test('each repair has its place in the input, and says what was done', () => {
  expect(repairXml('<r>\r\n  \x01\x02R&D <m:a>&nbsp;<br>\n</r> bye').repairs).toEqual([
    { kind: 'character', line: 2, column: 3, message: 'removed U+0001 and 1 more, which XML does not allow' },
    { kind: 'unescaped', line: 2, column: 6, message: 'wrote a bare & as &amp;' },
    { kind: 'namespace', line: 2, column: 10, message: `declared the prefix m with xmlns:m="${MADE_UP}m"` },
    { kind: 'entity', line: 2, column: 14, message: "wrote HTML's &nbsp; as &#160;" },
    { kind: 'tag', line: 2, column: 20, message: 'closed <br> as an empty element' },
    { kind: 'tag', line: 3, column: 1, message: 'added the missing </m:a>' },
    { kind: 'outside-root', line: 3, column: 6, message: 'removed text after the root element: "bye"' },
  ]);
});

test('the namespaces option gives the URIs, which stay text', () => {
  const uri = 'urn:"<&é';
  const { output } = repairXml('<m:a/>', { namespaces: { m: uri, unused: 'u' } });
  expect(output).toBe('<m:a xmlns:m="urn:&#34;&#60;&amp;&#233;"/>');
});

test.each([
  ['', /empty/],
  ['Service unavailable', /no root/],
  ['{"error": "not found"}', /no root/],
  ['<?xml version="1.0"?><!-- nothing --></a>', /no root/],
  [latin1('PK\x03\x04<a/>'), /ZIP/],
  [latin1('\x1f\x8b\x08<a/>'), /gzip/],
  [latin1(declared('ISO-2022-KR', '<a/>')), /ISO-2022-KR/],
])('%j is an error', (input, message) => {
  expect(() => repairXml(input)).toThrow(XmlParseError);
  expect(() => repairXml(input)).toThrow(message);
});

test.each([
  [{ namespace: {} }, /did you mean namespaces/],
  [{ namespaces: 'u' }, /namespaces must be/],
  [{ limits: { deep: 1 } }, /limits.deep/],
  [null, /not null/],
])('the options %j are refused, even for well-formed input', (options, message) => {
  expect(() => repairXml('<a/>', options)).toThrow(message);
});

describe('limits', () => {
  const laughs = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('');

  test.each([
    ['depth', '<a>&<b><c>', { depth: 2 }],
    ['attributes', '<a b c d="1">&</a>', { attributes: 2 }],
    ['inputSize', '<a>&</a>', { inputSize: 5 }],
    ['tokenSize', `<a>&${'x'.repeat(20)}</a>`, { tokenSize: 10 }],
    ['entityCount', `<!DOCTYPE a [<!ENTITY e0 "">${laughs}<!x>]><a>&e12;</a>`, undefined],
  ])('%s is never repaired', (limit, input, limits) => {
    expect(() => repairXml(input, { limits })).toThrow(XmlLimitError);
    expect(() => repairXml(input, { limits })).toThrow(expect.objectContaining({ limit }));
  });

  test('open void elements do not count as depth', () => {
    expect(repairXml('<p><br><br><br></p>', { limits: { depth: 2 } }).output).toBe('<p><br/><br/><br/></p>');
  });
});
