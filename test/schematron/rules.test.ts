import { describe, expect, test } from 'vitest';
import { Element, parseXml } from 'xmlwright';
import { loadSchema, XmlValidationError } from 'xmlwright/validate';
import { RAW } from '../../packages/core/src/tree/raw-key.js';
import { messages, rule, say, schemaOf, valueIn } from './helpers.js';

describe.each(['xslt', 'xslt2'])('with the binding %s', (binding) => {
  const run = (body, xml, options?) => messages(body, xml, binding, options);

  test('an issue has the labels of its assertion, and its element and line', async () => {
    const body = rule(
      'a',
      '<assert test=" @n " id="A1" flag="fatal" role="size">An  a\nneeds <emph>n</emph>.</assert>',
    );
    const schema = await loadSchema(schemaOf(body, binding));
    const doc = parseXml('<r>\n<a n="1"/>\n<a/></r>');
    const { valid, errors, warnings } = schema.validate(doc);
    expect([schema.kind, valid, warnings]).toEqual(['schematron', false, []]);
    const [{ element, ...rest }] = errors;
    expect(rest).toEqual({ message: 'An a needs n.', line: 3, id: 'A1', flag: 'fatal', role: 'size', test: '@n' });
    expect(element).toBe(doc.requireElement('/r/a[2]'));
    expect(() => schema.assertValid(doc)).toThrow(XmlValidationError);
    element.setAttribute('n', 2);
    expect(schema.validate(doc).valid).toBe(true);
  });

  test('warnings leave a document valid', async () => {
    const labels = ['flag="warning"', 'role="WARN"', 'role="info"', 'flag="information"'];
    const body = `${rule('r', labels.map((label) => `<report test="1" ${label}>w</report>`).join(''))}
      <pattern><rule context="*" role="warning">${say('inherited')}<report test="b" role="error">own</report></rule></pattern>`;
    const schema = await loadSchema(schemaOf(body, binding));
    const { valid, warnings } = schema.validate(parseXml('<r/>'));
    expect([valid, warnings.length, warnings[4].role]).toEqual([true, 5, 'warning']);
    expect(schema.validate(parseXml('<r><b/></r>')).errors).toMatchObject([{ message: 'own' }]);
  });

  test('only the first matching rule of each pattern applies', async () => {
    const first = `<rule context="a[@x]">${say('x')}</rule><rule context="b"/><rule context="r/*">${say('any')}</rule>`;
    const found = await run(`<pattern>${first}</pattern>${rule('a', say('a'))}`, '<r><a x=""/><a/><b/></r>');
    expect(found).toEqual(['x', 'a', 'any', 'a']);
  });

  test.each([
    ['/', ['=12']],
    ['/r | //b', ['r=12', 'b=2']],
    ['@*', ['k=v']],
    ['a[2] | r/a[1]/text()', ['=1', 'a=2']],
    ['r//b[1] | /a', ['b=2']],
    ['comment() | processing-instruction()', ['=c', 'p=d']],
  ])('the context %s', async (context, expected) => {
    const xml = '<r xmlns:x="urn:x"><a k="v">1</a><a><b>2</b></a><!--c--><?p d?></r>';
    expect(await run(rule(context, say(`<name/>=${valueIn('.')}`)), xml)).toEqual(expected);
  });

  test('names follow the ns elements alone', async () => {
    const body = `<ns prefix="p" uri="urn:d"/>${rule('a', say('plain'))}${rule('p:r', say(valueIn('concat(count(a), count(p:a))')))}`;
    expect(await run(body, '<r xmlns="urn:d" xmlns:p="urn:other"><a/><p:a/></r>')).toEqual(['01']);
  });

  test('variables of the schema, a pattern and a rule', async () => {
    const lets = '<let name="n" value="@n"/><let name="n" value="$n * $rate"/>';
    const body = `<let name="total" value="$count + 1"/><let name="count" value="count(r/a)"/>
      <let name="codes"><code xmlns="">x</code><code xmlns="">y</code></let>
      <pattern><let name="rate" value="$total * 10"/><rule context="a[@n &lt; $total]">${lets}${say(valueIn('$n'))}</rule></pattern>
      ${rule('r', say(valueIn('concat($rate, $codes/code[2])')))}`;
    expect(await run(body, '<r><a n="1"/><a n="2"/><a n="9"/></r>')).toEqual(['40y', '40', '80']);
  });

  test('abstract patterns and rules', async () => {
    const body = `<pattern abstract="true" id="list">
        <rule abstract="true" id="named"><let name="item-count" value="count($item)"/><assert test="@name">no name</assert></rule>
        <rule context="$list"><extends rule="named"/>${say(`$item: ${valueIn('$item-count')}`)}</rule>
      </pattern>
      <pattern is-a="list"><param name="list " value="ul"/><param name="item" value="li"/></pattern>
      <pattern is-a="list"><param name="list" value="tr"/><param name="item" value="td"/></pattern>`;
    expect(await run(body, '<r><ul name=""><li/><li/></ul><tr><td/></tr></r>')).toEqual(['li: 2', 'no name', 'td: 1']);
  });

  test('phases', async () => {
    const source = schemaOf(
      `<phase id="one"><active pattern="p1"/></phase><phase id="two"><let name="v" value="2"/><active pattern="p2"/></phase>
      <let name="v" value="0"/>
      <pattern id="p1"><rule context="r">${say('p1')}</rule></pattern>
      <pattern id="p2"><rule context="r">${say(`p2 ${valueIn('$v')}`)}</rule></pattern>`,
      binding,
    ).replace('<schema', '<schema defaultPhase="one"');
    const inPhase = async (phase) =>
      (await loadSchema(source, { phase })).validate(parseXml('<r/>')).errors.map(({ message }) => message);
    expect(await Promise.all([undefined, 'two', '#ALL'].map(inPhase))).toEqual([['p1'], ['p2 2'], ['p1', 'p2 0']]);
    await expect(inPhase('three')).rejects.toThrow('there is no phase "three"; the schema has one, two, #ALL');
  });

  test('diagnostics follow the message, and subject moves the blame', async () => {
    const body = `${rule('r', '<let name="n" value="count(a)"/><report test="a" subject="a[2]" diagnostics="d e">In <name path="a/.."/>.</report>')}
      <diagnostics><diagnostic id="d">Has ${valueIn('$n')}.</diagnostic><diagnostic id="e">Remove them.</diagnostic></diagnostics>`;
    const [issue] = (await loadSchema(schemaOf(body, binding))).validate(parseXml('<r><a/><a/></r>')).errors;
    expect([issue.message, issue.element.getUniquePath()]).toEqual(['In r. Has 2. Remove them.', '/r/a[2]']);
  });

  test('current(), key(), generate-id() and format-number()', async () => {
    const body = `<xsl:key name="byId" match="a | b" use="@id"/>
      ${rule('ref', say(valueIn("concat(//a[@id = current()/@to], count(key('byId', @to | @or)))")))}
      ${rule("a[generate-id() != generate-id(key('byId', @id)[1])]", say(valueIn("format-number(1234.5, '#,##0.00')")))}
      ${rule("key('byId', '3')", say('<name/>'))}`;
    const xml = '<r><a id="1">x</a><a id="2">y</a><b id="3"/><ref to="1" or="3"/><ref to="2"/><a id="3"/></r>';
    expect(await run(body, xml)).toEqual(['b', 'x3', 'y1', '1,234.50', 'a']);
  });

  test.each([
    ['a', 'count(//a[@id = current()/@ref]) = 1', [0]],
    ['a', 'count(../a[@id = $ref]) = 1', [0]],
    ['a[position() > 1]', '@id > 0', []],
  ])('the rule for %s with the test %s takes linear time', async (context, assertion, failing) => {
    const body = rule(context, `<let name="ref" value="@ref"/><assert test="${assertion}">${valueIn('@id')}</assert>`);
    const stepsFor = async (count) => {
      const doc = parseXml(
        `<r>${Array.from({ length: count }, (_, n) => `<a id="${n}" ref="${n - 1}"/>`).join('')}</r>`,
      );
      let steps = 0;
      for (const { [RAW]: raw } of doc.getRootElement().getChildren()) {
        const next = raw.nextSibling;
        Object.defineProperty(raw, 'nextSibling', { get: () => ++steps && next });
      }
      expect(await run(body, doc)).toEqual(failing.map(String));
      return steps;
    };
    expect((await stepsFor(1200)) / (await stepsFor(600))).toBeLessThan(3);
  });

  test('a search does not read a variable that a test guards', async () => {
    const variable = `<let name="unreadable" value="document('missing.xml')"/>`;
    const body = rule('b', `${variable}<assert test="not(//a[@missing and @id = $unreadable])"/>`);
    expect(await run(body, `<r>${'<a id="1"/>'.repeat(600)}${'<b/>'.repeat(10)}</r>`)).toEqual([]);
  });

  test('a context can count positions among the nodes that are like the current one', async () => {
    const body = rule('a[@k = current()/@k][2]', say(valueIn('@n')));
    expect(await run(body, '<r><a k="x"/><a k="y"/><a k="y" n="3"/><a k="x" n="4"/></r>')).toEqual(['3', '4']);
  });

  test('an expression that throws is an issue, and the other rules run', async () => {
    const body = `<pattern><rule context="a" id="R"><assert test="key('none', .)" id="A"/>${say('next')}</rule></pattern>`;
    expect(await run(body, '<a/>')).toEqual([
      expect.stringMatching(/^cannot evaluate A in the rule R for "a" \(<schema>:1\): .*no xsl:key named "none"/),
      'next',
    ]);
    const circle = `<let name="a" value="$b"/><let name="b" value="$a"/>${rule('a', '<assert test="$a"/>')}`;
    expect(await run(circle, '<a/>')).toEqual([expect.stringContaining('the variable $a depends on itself')]);
  });

  test('an element is checked as the root of a document', async () => {
    const schema = await loadSchema(schemaOf(rule('/a/b', '<report test="not(../../x)"/>'), binding));
    const inner = parseXml('<r><x/><a><b/></a></r>').requireElement('//a');
    const detached = new Element('a').addContent(new Element('b'));
    for (const root of [inner, detached]) {
      const { errors } = schema.validate(root);
      expect(errors.map(({ message }) => message)).toEqual(['not(../../x) is true']);
      expect(errors[0].element).toBe(root.getChild('b'));
    }
  });

  test('one schema gives each document its own verdict', async () => {
    const body = `<let name="all" value="//a"/>${rule('r', say(valueIn('count($all) + count(//a)')))}`;
    const schema = await loadSchema(schemaOf(body, binding));
    const counts = ['<r/>', '<r><a/></r>'].map((xml) => schema.validate(parseXml(xml)).errors[0].message);
    expect(counts).toEqual(['0', '2']);
  });
});

describe('with XPath 3.1', () => {
  const run = (body, xml) => messages(body, xml, 'xslt2');

  test('a variable keeps its type', async () => {
    const lets = `<let name="sum" value="sum(a/xs:decimal(.))"/><let name="day" value="@on" as="xs:date"/>
      <let name="twice" value="function($n) { 2 * $n }"/>`;
    const text = valueIn("$twice($sum), $day + xs:dayTimeDuration('P1D')");
    expect(await run(rule('r', lets + say(text)), '<r on="2024-02-28"><a>0.1</a><a>0.2</a></r>')).toEqual([
      '0.6 2024-02-29',
    ]);
  });

  test('a variable is computed only if it is read', async () => {
    const body = rule('a', '<let name="n" value="xs:integer(.)"/><assert test="if (@free) then true() else $n = 1"/>');
    expect(await run(body, '<r><a free="">x</a><a>y</a></r>')).toEqual([expect.stringContaining('"y" is not a valid')]);
  });

  test('key() searches the tree of the context item', async () => {
    const body = `<xsl:key name="k" match="c" use="."/>
      ${rule('a', say(valueIn("count(key('k', 'x')), (doc('c.xml'), .) ! count(key('k', 'x'))")))}`;
    expect(await messages(body, '<a/>', 'xslt2', { resolve: () => '<l><c>x</c></l>' })).toEqual(['0 1 0']);
  });

  test('what is kept from one node to the next does not depend on the node', async () => {
    const parts = [
      'count(//a[@n = current()/@n])',
      'count(//a[@n = $n])',
      'sum(for $a in $all return $a/@n * $n)',
      'sum(../a/@n)',
      'string((//a)[$n]/@n)',
      'count(//a[let $n := 2 return @n = $n])',
    ];
    const body = `<let name="all" value="//a"/>${rule('a', `<let name="n" value="number(@n)"/>${say(valueIn(parts.join(', ')))}`)}`;
    expect(await run(body, '<r><g><a n="1"/><a n="2"/></g><g><a n="2"/></g></r>')).toEqual([
      '1 1 5 3 1 2',
      '2 2 10 3 2 2',
      '2 2 10 2 2 2',
    ]);
  });

  test('a predicate of a context can throw only where its path leads', async () => {
    const body = rule('a[@typed]/b[xs:integer(.) = 1] | c', say('one'));
    const xml = '<r><b>x</b><a><b>y</b></a><a typed=""><b>1</b><b>z</b></a></r>';
    expect(await run(body, xml)).toEqual(['one', expect.stringMatching(/^cannot evaluate the context of .*"z"/)]);
  });

  test.each([
    ['a/(b | c)', ['b', 'c']],
    ['(a | c)[b]', ['a']],
    ['/r/(a | c)', ['a', 'c']],
    ['*[matches(name(), "[bc]") and position() = last()]'.replaceAll('"', "'"), ['c', 'c']],
    ['r/* except r/a', ['c']],
  ])('the context %s', async (context, expected) => {
    expect(await run(rule(context, say('<name/>')), '<r><a><b/><c/></a><c/></r>')).toEqual(expected);
  });
});

test.each([
  ['xslt', '1'],
  ['xpath', '1'],
  ['xslt3', '1 2'],
  ['XPath31', '1 2'],
])('value-of with the binding %s writes %s', async (binding, expected) => {
  expect(await messages(rule('r', say(valueIn('a'))), '<r><a>1</a><a>2</a></r>', binding)).toEqual([expected]);
});

test('an entity that was never read is an error', async () => {
  const xml = '<!DOCTYPE r SYSTEM "r.dtd"><r>&eacute;</r>';
  expect(await messages(rule('r', ''), xml)).toEqual([expect.stringContaining('&eacute; was never read')]);
});

test('other kinds of schema have no warnings, and take the same options', async () => {
  const schema = await loadSchema('<!ELEMENT r EMPTY>', { phase: 'one' });
  expect(schema.validate(parseXml('<r/>')).warnings).toEqual([]);
});
