import { readFileSync } from 'node:fs';
import { compileXPath, XPathError } from '@xmlwright/xpath';
import { expect, test, vi } from 'vitest';
import { errorOf, items } from './helpers.js';

/** The functions of XPath and XQuery Functions and Operators 3.1. Each digit after a name is an arity. */
const SPECIFIED = `
  node-name#01 nilled#01 string#01 data#01 base-uri#01 document-uri#01 error#0123 trace#12
  abs#1 ceiling#1 floor#1 round#12 round-half-to-even#12 number#01 format-integer#23 format-number#23
  math:pi#0 math:exp#1 math:exp10#1 math:log#1 math:log10#1 math:pow#2 math:sqrt#1 math:sin#1 math:cos#1 math:tan#1
  math:asin#1 math:acos#1 math:atan#1 math:atan2#2 random-number-generator#01
  codepoints-to-string#1 string-to-codepoints#1 compare#23 codepoint-equal#2 collation-key#12 contains-token#23
  concat#239 string-join#12 substring#23 string-length#01 normalize-space#01 normalize-unicode#12 upper-case#1
  lower-case#1 translate#3 contains#23 starts-with#23 ends-with#23 substring-before#23 substring-after#23
  matches#23 replace#34 tokenize#123 analyze-string#23 resolve-uri#12 encode-for-uri#1 iri-to-uri#1 escape-html-uri#1
  true#0 false#0 boolean#1 not#1
  years-from-duration#1 months-from-duration#1 days-from-duration#1 hours-from-duration#1 minutes-from-duration#1
  seconds-from-duration#1 dateTime#2 year-from-dateTime#1 month-from-dateTime#1 day-from-dateTime#1
  hours-from-dateTime#1 minutes-from-dateTime#1 seconds-from-dateTime#1 timezone-from-dateTime#1 year-from-date#1
  month-from-date#1 day-from-date#1 timezone-from-date#1 hours-from-time#1 minutes-from-time#1 seconds-from-time#1
  timezone-from-time#1 adjust-dateTime-to-timezone#12 adjust-date-to-timezone#12 adjust-time-to-timezone#12
  format-dateTime#25 format-date#25 format-time#25 parse-ietf-date#1
  resolve-QName#2 QName#2 prefix-from-QName#1 local-name-from-QName#1 namespace-uri-from-QName#1
  namespace-uri-for-prefix#2 in-scope-prefixes#1
  name#01 local-name#01 namespace-uri#01 lang#12 root#01 path#01 has-children#01 innermost#1 outermost#1
  empty#1 exists#1 head#1 tail#1 insert-before#3 remove#2 reverse#1 subsequence#23 unordered#1 distinct-values#12
  index-of#23 deep-equal#23 zero-or-one#1 one-or-more#1 exactly-one#1 count#1 avg#1 max#12 min#12 sum#12
  id#12 element-with-id#12 idref#12 generate-id#01 doc#1 doc-available#1 collection#01 uri-collection#01
  unparsed-text#12 unparsed-text-lines#12 unparsed-text-available#12 environment-variable#1
  available-environment-variables#0 parse-xml#1 parse-xml-fragment#1 serialize#12
  position#0 last#0 current-dateTime#0 current-date#0 current-time#0 implicit-timezone#0 default-collation#0
  default-language#0 static-base-uri#0
  function-lookup#2 function-name#1 function-arity#1 for-each#2 filter#2 fold-left#3 fold-right#3 for-each-pair#3
  sort#123 apply#2 load-xquery-module#12 transform#1
  map:merge#12 map:size#1 map:keys#1 map:contains#2 map:get#2 map:find#2 map:put#3 map:entry#2 map:remove#2
  map:for-each#2
  array:size#1 array:get#2 array:put#3 array:append#2 array:subarray#23 array:remove#2 array:insert-before#3
  array:head#1 array:tail#1 array:reverse#1 array:join#1 array:for-each#2 array:filter#2 array:fold-left#3
  array:fold-right#3 array:for-each-pair#3 array:sort#123 array:flatten#1
  parse-json#12 json-doc#12 json-to-xml#12 xml-to-json#12`
  .trim()
  .split(/\s+/)
  .map((entry) => entry.split('#'))
  .map(([name, arities]) => ({ name, arities: [...arities].map(Number) }));

// trace() prints.
vi.spyOn(console, 'log').mockImplementation(() => {});

const callOf = (name, arity) => `${name}(${Array(arity).fill('()')})`;

/** An error about the arguments shows that the function is there. */
function isLacking(name, arity) {
  try {
    items('<r/>', callOf(name, arity), { version: '3.1' });
    return false;
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    return (
      error.code === 'UNKNOWN_FUNCTION' ||
      /not implemented|not supported|is not a function|undefined/i.test(error.message)
    );
  }
}

const manual = readFileSync(new URL('../../docs/xpath.md', import.meta.url), 'utf8');
const [table] = /(?<=### What 3\.1 lacks\n[^|]*)(\|.*\n)+/.exec(manual);
const rows = table.split('\n');
const codeIn = (lines) => [...lines.join().matchAll(/`(.+?)`/g)].map(([, code]) => code);
const isTypeRow = (row) => row.startsWith('| Type tests');

test('the manual lists exactly the functions that are lacking', () => {
  const lacking = SPECIFIED.flatMap(({ name, arities }) => {
    const missing = arities.filter((arity) => isLacking(name, arity));
    return missing.length === arities.length ? name : missing.map((arity) => `${name}#${arity}`);
  });
  expect(codeIn(rows.filter((row) => !isTypeRow(row))).sort()).toEqual(lacking.sort());
});

test('the manual lists exactly the type tests that throw', () => {
  const throwing = [
    'function(item()) as item()',
    'schema-element(a)',
    'schema-attribute(a)',
    'element(a, xs:anyType?)',
  ];
  const working = `item() node() text() comment() processing-instruction(a) namespace-node() empty-sequence() element(a)
    element(*,xs:untyped) attribute(a) document-node(element(a)) function(*) map(*) map(xs:int,item()) array(*)
    array(node()*) xs:numeric xs:anyAtomicType xs:error (xs:int)+`.split(/\s+/);
  expect(codeIn(rows.filter(isTypeRow))).toEqual(throwing);
  for (const type of throwing) expect(errorOf(() => items('<r/>', `1 instance of ${type}`)).code).toBe('XPATH_SYNTAX');
  const holding = working.filter((type) => items('<r/>', `1 instance of ${type}`)[0]);
  expect(holding).toEqual(['item()', 'xs:numeric', 'xs:anyAtomicType']);
});

test('function-lookup finds exactly the functions that can be called', () => {
  for (const { name, arities } of SPECIFIED) {
    const qName = `xs:QName('${name.includes(':') ? name : `fn:${name}`}')`;
    const found = items('<r/>', `(${arities}) ! exists(function-lookup(${qName}, .))`);
    expect(found, name).toEqual(arities.map((arity) => !isLacking(name, arity)));
  }
});

test('a call of any of them is known to be XPath, in one version or the other', () => {
  for (const { name, arities } of SPECIFIED) {
    for (const arity of arities) {
      const { version } = compileXPath(`${name}(${Array(arity).fill('.')})`);
      if (version === '1.0')
        expect(() => items('<r/>', `false() and ${name}(${Array(arity).fill('.')})`)).not.toThrow();
    }
  }
});
