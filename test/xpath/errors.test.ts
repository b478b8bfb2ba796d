import { XmlError } from '@xmlwright/base';
import { compileXPath } from '@xmlwright/xpath';
import { expect, test } from 'vitest';
import { errorOf, items, select } from './helpers.js';

test('a syntax error shows the expression with a caret', () => {
  const error = errorOf(() => compileXPath('//a[@id = 1'));
  expect(error).toBeInstanceOf(XmlError);
  expect(error.name).toBe('XPathError');
  expect(error.message).toBe('expected "]" but found the end\n  //a[@id = 1\n             ^');
});

test('a fault in XPath 3.1 is shown on its own line', () => {
  expect(errorOf(() => compileXPath('for $a in 1\r\nreturn ]')).message).toBe('unexpected "]"\n  return ]\n         ^');
});

test.each([
  '',
  '/a/',
  '//',
  'a[]',
  '"open',
  'a b',
  'sideways::a',
  '@',
  '$',
  'a::b',
  'count()',
  'true(1)',
  'declare variable $a := 1; $a',
])('refuses %j', (source) => {
  expect(errorOf(() => compileXPath(source)).code).toBe('XPATH_SYNTAX');
});

test.each([
  ['/none[$x]', 'UNKNOWN_VARIABLE', '$x'],
  ['for $a in () return $x', 'UNKNOWN_VARIABLE', '$x'],
  ['(for $a in 1 return $a), $a', 'UNKNOWN_VARIABLE', '$a'],
  ['/none[nope()]', 'UNKNOWN_FUNCTION', 'nope()'],
  ['(1, my:nope())', 'UNKNOWN_FUNCTION', 'my:nope()'],
  ['upper-case()', 'UNKNOWN_FUNCTION', 'upper-case() with 0 arguments'],
  ['map:sort(map {}, 1)', 'UNKNOWN_FUNCTION', 'map:sort()'],
  ['idref("a")', 'UNKNOWN_FUNCTION', 'idref()'],
  ['1 treat as node()', 'XPATH_EVALUATION', 'expected node(), but found the xs:integer "1"'],
  ['(5, 6, 7)[1 to 2]', 'XPATH_TYPE', 'position() = (1, 3)'],
  ['format-date(current-date(), "[MNn]", "de", (), ())', 'XPATH_EVALUATION', 'only in English'],
  ['//t[@a eq 1', 'XPATH_SYNTAX', 'a "]" is missing'],
  ['if (a) then b', 'XPATH_SYNTAX', 'incomplete'],
  ['count(3)', 'XPATH_TYPE', 'count() needs nodes'],
  ['/r | "a"', 'XPATH_TYPE', '"|" needs nodes'],
  ['(1, 2)/a', 'XPATH_TYPE', 'needs nodes'],
  ['/r/(., 1)', 'XPATH_TYPE', 'needs nodes'],
  ['1 idiv 0', 'XPATH_EVALUATION', 'FOAR0001'],
  ['true#0', 'XPATH_TYPE', 'a function cannot leave'],
])('%s is %s', (source, code, text) => {
  const error = errorOf(() => items('<r/>', source));
  expect(error.code).toBe(code);
  expect(error.message).toContain(text);
});

test('selecting nodes from something else is an error in both versions', () => {
  expect(errorOf(() => select('<r/>', 'count(/r)')).code).toBe('NOT_NODES');
  expect(errorOf(() => select('<r/>', '/r, 1')).code).toBe('NOT_NODES');
});

test('a type error of XPath 3.1 says why it is 3.1 and what to write', () => {
  const { code, message } = errorOf(() => select('<r>a<b/>c</r>', '/r[ends-with(text(), "c")]'));
  expect(code).toBe('XPATH_TYPE');
  expect(message).toContain('XPath 3.1 because it calls ends-with()');
  expect(message).toContain('text()[1]');
  expect(errorOf(() => select('<r n="n/a"/>', '/r[@n = (1, 2)]')).message).toContain('number(');
});

test.each(['1.0', '3.1'])('XPath %s runs up to the limits on nesting, and refuses more', (version) => {
  const nested = (depth) => `${'self::node()['.repeat(depth - 1)}(1)${']'.repeat(depth - 1)}`;
  expect(select('<r/>', nested(100), { version })).toBe('/');
  expect(items('<r/>', `0${' + 1'.repeat(500)}`, { version })).toEqual([500]);
  for (const source of [nested(101), nested(50_000), `0${' + 1'.repeat(50_000)}`, `${'-'.repeat(50_000)}1`]) {
    expect(errorOf(() => compileXPath(source, { version })).code).toBe('XPATH_TOO_DEEP');
  }
});

test('nested sequences and long unions compile in XPath 3.1', () => {
  expect(items('<r/>', `${'(1, '.repeat(60)}1${')'.repeat(60)}`)).toHaveLength(61);
  expect(select('<r/>', `${'a | '.repeat(200)}*:r`)).toBe('r');
});

test('a long list of alternatives is no nesting', () => {
  const alternatives = Array.from({ length: 5000 }, (_, id) => `@id = ${id}`).join(' or ');
  expect(select('<r id="4999"/>', `/r[${alternatives}]`)).toBe('r#4999');
});

test('options of the wrong kind are refused', () => {
  expect(errorOf(() => compileXPath('a', { version: '2.0' })).code).toBe('INVALID_ARGUMENT');
  expect(errorOf(() => compileXPath(undefined)).code).toBe('INVALID_ARGUMENT');
  expect(errorOf(() => items('<r/>', '$day', { variables: { day: new Date(0) } })).message).toContain("version: '3.1'");
});
