import { expect, test } from 'vitest';
import { compileXPath, createDocument, parseElement, parseXml, xpath } from 'xmlwright';
import { edited, errorOf } from '../support/helpers.js';

test.each([
  ["a[@k='1']/b", '<a k="2"/>', '<a k="2"/><a k="1"><b/></a>'],
  ["a[@k='1']/b", '<a/><a k="1"/>', '<a/><a k="1"><b/></a>'],
  [`a[g='x' and n="y/]"][@p:k = 'z']`, '', '<a p:k="z"><g>x</g><n>y/]</n></a>'],
  ["a[n='1']/n", '', '<a><n>1</n></a>'],
  ["a[n='1'][n='2']", '', '<a><n>1</n><n>2</n></a>'],
  ["a[f/@n='x' and f/c='y']", '', '<a><f n="x"><c>y</c></f></a>'],
  ["m[.='b']", '<m>a</m>', '<m>a</m><m>b</m>'],
  ["m[text()='a']", '<m>a</m>', '<m>a</m>'],
  ['a[@port=80]', '<a port="80.0"/>', '<a port="80.0"/>'],
  ["g/i[@k='2']/v", '<g><i k="1"/></g><g><i k="2"/></g>', '<g><i k="1"/></g><g><i k="2"><v/></i></g>'],
  ["g/i[@k='2']", '<g/><g><i k="1"/></g>', '<g/><g><i k="1"/><i k="2"/></g>'],
  ['/r/g/v', '<g/><g><v/></g>', '<g/><g><v/></g>'],
  ['g/v', '<g/><g><v/></g>', '<g><v/></g><g><v/></g>'],
  ['p:a/p:b', '', '<p:a><p:b/></p:a>'],
  [xpath`a[n=${`'"<`} and @k=${7}]`, '', `<a k="7"><n>'"&lt;</n></a>`],
  [
    compileXPath('q:a[@q:k=$v]', { namespaces: { q: 'urn:q' }, variables: { v: 'x' } }),
    '',
    '<q:a xmlns:q="urn:q" q:k="x"/>',
  ],
])('makeElement finds or creates %s in %j', (path, before, after) => {
  const around = (content) => `<r xmlns="urn:d" xmlns:p="urn:p">${content}</r>`;
  const saved = edited(around(before), (r) => {
    const made = r.makeElement(path);
    expect(r.makeElement(path)).toBe(made);
    expect(r.selectElement(path)).toBe(made);
  });
  expect(saved).toBe(around(after));
});

test('a path may start with ./, as in XPath', () => {
  const r = parseElement('<r/>');
  expect(r.makeElement('./a/b')).toBe(r.makeElement('a/b'));
  expect(r.asXML()).toBe('<r><a><b/></a></r>');
});

test('from a document, or with a slash, the first step is the root', () => {
  const doc = createDocument();
  expect(doc.makeElement("r[@v='1']/a")).toBe(doc.makeElement('/r/a'));
  expect(doc.asXML({ declaration: false })).toBe('<r v="1"><a/></r>');
  expect(errorOf(() => doc.makeElement('a/b')).message).toMatch(/a\/b cannot be created: .* which is <r>/);
  expect(parseElement('<r><a/></r>').requireChild('a').makeElement('/r/b').getUniquePath()).toBe('/r/b');
});

test.each([
  ['x//y', /"" is not a valid element name.*\n.*x\/\/y\n {4}\| {3}\^$/],
  ['x/*', /"\*" is not a valid element name/],
  ['x/../y', /"\.\." is not/],
  ['.//y', /"" is not/],
  ["x[@xmlns='urn:a']", /a namespace declaration is no key/],
  ["x[y/@xmlns:p='urn:a']", /a namespace declaration is no key/],
  ['x/@k', /"@k" is not/],
  ['x/y[2]', /"2" is not/],
  ['x[@k]', /expected "="/],
  ["x[@k!='1']", /expected "="/],
  ["x[@k='1' or @k='2']", /expected "and" or "\]"/],
  ['x[@k=y]', /expected a string/],
  ['x[@k=$v]', /\$v has no value/],
  ["x[@k='1'] | y", /expected "\/" or "\["/],
  ["x/y[@k='1'][@k='2']", /no new <y> meets all/],
  ["x[.='1']/y[.='2']", /no new <x> meets all/],
  ["x/y[@u:k='1']", /prefix of u:k is not in scope/],
  [xpath`x/y[@k=${'\0'}]`, /U\+0000/],
  [xpath`x/y[@k=${null}]`, /not null/],
  [null, /must be a string/],
])('%s is refused, and nothing is added', (path, message) => {
  const r = parseXml('<r/>').getRootElement();
  expect(errorOf(() => r.makeElement(path)).message).toMatch(message);
  expect(r.asXML()).toBe('<r/>');
});

test.each([
  ['a[@v=1.10]', '<a v="1.10"/>'],
  ['a[@v=-2]', '<a v="-2"/>'],
  [' div / text [ b/text() = "/" ] / or ', '<div><text><b>/</b><or/></text></div>'],
])('%s is read as XPath reads it', (path, content) => {
  expect(edited('<r/>', (r) => r.makeElement(path))).toBe(`<r>${content}</r>`);
});

test.each(['', '/', '.', 'a b', '(a/b)', 'a[b[c]="x"]', 'a[@k=1+1]', 'a[@*="1"]', 'a = 1', '$v/a', 'f(a)', 'p:*'])(
  '%j is not a path to create',
  (path) => {
    expect(errorOf(() => parseElement('<r/>').makeElement(path)).code).toBe('INVALID_NAME');
  },
);

test.each([
  ['t', { before: ['alt', 'note'] }, '<s/><note/><alt/>', '<s/><t/><note/><alt/>'],
  ['t', { before: 'note' }, '<s/>', '<s/><t/>'],
  ['t', { before: 'note' }, '<note/><t/>', '<note/><t/>'],
  ['t', { before: 'q:n', namespaces: { q: 'urn:n' } }, '<n xmlns="urn:n"/>', '<t/><n xmlns="urn:n"/>'],
  ["u[note='x']/t", { before: 'note' }, '<note/>', '<note/><u><t/><note>x</note></u>'],
  ['c[@r=9]', { sortedBy: '@r' }, '<c r="2"/><c r="10"/>', '<c r="2"/><c r="9"/><c r="10"/>'],
  ['c[@r=1]', { sortedBy: '@r' }, '<h/><c r="2"/>', '<h/><c r="1"/><c r="2"/>'],
  ['c[@r=3]', { sortedBy: 'number(@r)' }, '<c r="2"/><ext/>', '<c r="2"/><c r="3"/><ext/>'],
  ['c[@r=3]', { sortedBy: '@r', before: 'ext' }, '<h/><ext/>', '<h/><c r="3"/><ext/>'],
  ["m[.='b']", { sortedBy: '.' }, '<x>z</x><m>a</m><m>c</m>', '<x>z</x><m>a</m><m>b</m><m>c</m>'],
  ['b', { sortedBy: 'name()' }, '<a/><c/>', '<a/><b/><c/>'],
  ["d[id='b']", { sortedBy: xpath`*[name()=${'id'}]` }, '<d><id>c</id></d>', '<d><id>b</id></d><d><id>c</id></d>'],
  [
    "c[@r='Z1']",
    { sortedBy: 'concat(string-length(@r), @r)' },
    '<c r="B1"/><c r="AA1"/>',
    '<c r="B1"/><c r="Z1"/><c r="AA1"/>',
  ],
  ['t', { before: 'n' }, '\n  <s/>\n  <!-- on n -->\n  <n/>\n', '\n  <s/>\n  <t/>\n  <!-- on n -->\n  <n/>\n'],
  ['b', { sortedBy: 'name()' }, '\n  <a/> <!-- on a -->\n', '\n  <a/> <!-- on a -->\n  <b/>\n'],
])('%s with %j takes its place in %j', (path, options, before, after) => {
  const around = (content) => `<r xmlns="urn:d">${content}</r>`;
  expect(edited(around(before), (r) => r.makeElement(path, options))).toBe(around(after));
});

test('a long list that is filled in any order comes out sorted', () => {
  const r = parseElement('<r><end/></r>');
  for (let i = 0; i < 701; i++) r.makeElement(xpath`row[@r=${(i * 263) % 701}]`, { sortedBy: '@r', before: 'end' });
  expect(r.getChildren().map((row) => row.getAttributeValue('r'))).toEqual([
    ...[...Array(701).keys()].map(String),
    null,
  ]);
});

test.each([
  [{ sortedBy: '@r' }, /new <c> has no value for sortedBy, @r/],
  [{ sortedBy: '@r[' }, /expected/],
  [{ sortedBy: () => 0 }, /sortedBy takes an XPath/],
  [{ before: ['a', 'b/c'] }, /before takes .* not "b\/c"/],
  [{ sortBy: '@r' }, /did you mean sortedBy/],
])('the options %j are refused, and nothing is added', (options, message) => {
  const r = parseElement('<r/>');
  expect(() => r.makeElement('b/c', options)).toThrow(message);
  expect(r.asXML()).toBe('<r/>');
});
