import { compileStreamPattern, matches, selectNodes } from '@xmlwright/xpath';
import { describe, expect, test } from 'vitest';
import { errorOf, label, parse } from './helpers.js';

const xml = '<r xmlns:p="urn:p"><a id="1"><b>x</b><a id="2"/></a><c><a id="3"><b>y</b><b/></a><p:a id="4"/></c></r>';

describe('matches', () => {
  const matching = (pattern, context = parse(xml)) =>
    selectNodes('//node() | //@*', context, undefined, {})
      .filter((node) => matches(pattern, node, undefined, {}))
      .map(label)
      .join(' ');

  test.each([
    ['a', 'a#1 a#2 a#3'],
    ['/r/a | c/*[2]', 'a#1 p:a#4'],
    ['r//a[b]', 'a#1 a#3'],
    ['c//@id', '@id=3 @id=4'],
    ['b[1]/text()', "'x' 'y'"],
    ['a[matches(@id, "[23]")][1]', 'a#2 a#3'],
    ['a except a[b]', 'a#2'],
    ['(ancestor::b)/text()', "'x' 'y'"],
    ['@id = 2', 'a#2'],
  ])('%s', (pattern, expected) => {
    expect(matching(pattern)).toBe(expected);
  });

  test.each(['a[@id = 1]', '/a', 'a[1][b]', '//a[exists(b)]'])('%s matches the top of a detached tree', (pattern) => {
    const top = parse(xml).documentElement.firstChild;
    top.remove();
    expect(matching(pattern, top)).toBe('a#1');
  });
});

describe('stream patterns', () => {
  /** Drives the matcher as a stream would, but reports matches inside matches too. */
  function stream(pattern, options?, source = xml) {
    const matcher = compileStreamPattern(pattern, options, {});
    const found = [];
    const open = (element, outer) => {
      matcher.noticeScope((prefix) => element.lookupNamespaceURI(prefix) ?? undefined, outer === matcher.start);
      const state = matcher.step(outer, element, () => element);
      if (matcher.isCandidate(state) && matcher.accepts(state, element.cloneNode(true))) found.push(label(element));
      if (state.canDescend) for (const child of element.children) open(child, state);
    };
    open(parse(source).documentElement, matcher.start);
    matcher.finish();
    return found.join(' ');
  }

  test.each([
    ['a', 'a#1 a#2 a#3'],
    ['/a', ''],
    ['/r/a', 'a#1'],
    ['/r/*/a', 'a#2 a#3'],
    ['c//b', 'b b'],
    ['descendant::p:a | a/a', 'a#2 p:a#4'],
    ['a[b = "y"] | /r/a[@id = 1]', 'a#1 a#3'],
    ['a[@id = 1]/a | c/a[@id = 1]//b', 'a#2'],
    ['a[b[2]]', 'a#3'],
    ['a[b[last()]/preceding-sibling::b/../@id]', 'a#3'],
    ['*[p:a]', 'c'],
    ['*:a[matches(@id, "[24]")]', 'a#2 p:a#4'],
    ['a[some $b in b[position() = (1, 2)] satisfies $b = "x"]', 'a#1'],
  ])('%s', (pattern, expected) => {
    expect(stream(pattern)).toBe(expected);
  });

  test('takes variables, functions and namespaces', () => {
    const options = { variables: { id: '4' }, functions: { yes: () => true }, namespaces: { q: 'urn:p' } };
    expect(stream('q:a[@id = $id][yes()]', options)).toBe('p:a#4');
  });

  test('a prefix that the root does not declare must have one meaning', () => {
    const source = '<r><p:a xmlns:p="1" id="1"/><a xmlns:p="2" xmlns="2" id="2"/><a/></r>';
    expect(errorOf(() => stream('p:a', undefined, source)).code).toBe('AMBIGUOUS_PREFIX');
    expect(stream('p:a', undefined, source.replaceAll('"2"', '"1"'))).toBe('p:a#1 a#1');
  });

  test('a prefix that the input never declares is an error at the end', () => {
    expect(errorOf(() => stream('q:a')).code).toBe('UNKNOWN_PREFIX');
    expect(errorOf(() => stream('a[q:b]')).code).toBe('UNKNOWN_PREFIX');
  });

  test.each([
    ['a[1]', 'position'],
    ['a[$n]', 'position'],
    ['a[count(b)]', 'position'],
    ['a[@id and position() < 3]', 'position'],
    ['a[position() = (1, 2)]', 'position'],
    ['a[1 idiv 1]', 'position'],
    ['a[b]/a', 'only attributes'],
    ['a[@id and .//b]/a', 'only attributes'],
    ['a[1]/b', 'position'],
    ['a[../@id]/b', 'parent axis'],
    ['a[../@id]', 'parent axis'],
    ['a[b[../..]]', 'parent axis'],
    ['a[exists(b ! ../..)]', 'parent axis'],
    ['a[b/ancestor::c]', 'ancestor axis'],
    ['a[following-sibling::a]', 'following-sibling axis'],
    ['a[//b]', 'absolute path'],
    ['a[exists(/r)]', 'absolute path'],
    ['a[id("x")]', 'id()'],
    ['a[lang("en")]', 'lang()'],
    ['a[root()/r]', 'root()'],
    ['a/@id', 'attribute axis'],
    ['a/text()', 'must select elements'],
    ['/', 'must end in'],
    ['(a)[@id]', 'must be a name'],
    ['a except b', 'must be a name'],
  ])('refuses %s at once', (pattern, reason) => {
    const error = errorOf(() => compileStreamPattern(pattern, { variables: { n: 1 } }, {}));
    expect(error.code).toBe('NOT_STREAMABLE');
    expect(error.message).toContain(reason);
  });

  test('refuses an unknown variable at once, and a computed position when it appears', () => {
    expect(errorOf(() => compileStreamPattern('a[$x]', undefined, {})).code).toBe('UNKNOWN_VARIABLE');
    expect(errorOf(() => stream('a[one()]', { functions: { one: () => 1 } })).code).toBe('NOT_STREAMABLE');
  });
});
