// Each test names a private detail of fontoxpath that packages/xpath/src/v31/fontoxpath-internals.ts relies on.
// CONTRIBUTING.md says what to do when one fails.
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { items, parse } from './helpers.js';

const require = createRequire(new URL('../../packages/xpath/package.json', import.meta.url));
const fontoxpath = require('fontoxpath');
const { evaluateXPath, domFacade, createTypedValueFactory } = fontoxpath;

test('fontoxpath is the version whose private members were checked', () => {
  const pinned = require('./package.json').dependencies.fontoxpath;
  expect(pinned, 'follow "Upgrading fontoxpath" in CONTRIBUTING.md').toBe('3.34.0');
});

/** The arguments with which fontoxpath calls a function item, given the items of `expression` as the first. */
function callWith(expression, read) {
  const any = { type: 59, g: 2 };
  let result: unknown;
  const value = (dynamic, parameters, names, sequence) => {
    result = read({ dynamic, parameters, names, sequence });
    return sequence;
  };
  const probe = { type: 60, value, o: [any], v: 1, s: any, l: null, D: '', bb: () => true };
  const variable = { ...createTypedValueFactory('item()*')([], domFacade), zb: [probe] };
  const options = { currentContext: 'ours' };
  evaluateXPath(`$f(${expression})`, parse('<r/>'), null, { f: variable }, evaluateXPath.ALL_RESULTS_TYPE, options);
  return result;
}

const itemOf = (expression) => callWith(expression, ({ sequence }) => sequence.N()[0]);

describe("fontoxpath's private members", () => {
  test('a typed variable keeps its items in zb', () => {
    expect(createTypedValueFactory('xs:string*')(['a'], domFacade).zb).toMatchObject([{ type: 1, value: 'a' }]);
  });

  test('a sequence has N() for its items, Ra(true) for its known length, and its factory in v', () => {
    const read = ({ sequence }) => [sequence.Ra(true), sequence.N().length, typeof sequence.v.create];
    expect(callWith('7', read)).toEqual([1, 1, 'function']);
  });

  test('a call is given the context item in L, the currentContext option in o, and the functions in ua()', () => {
    const read = ({ dynamic, parameters, names }) => {
      const { j, callFunction } = names.ua('http://www.w3.org/2005/xpath-functions', 'upper-case', 1);
      return [dynamic.L.value.node.nodeType, parameters.o, j, typeof callFunction];
    };
    expect(callWith('7', read)).toEqual([9, 'ours', [{ type: 1, g: 0 }], 'function']);
  });

  test('a function has its parameters in o, its arity in v, its result in s, and its name in l, D and bb()', () => {
    const item = itemOf('upper-case#1');
    expect(item).toMatchObject({ o: [{ type: 1, g: 0 }], v: 1, s: { type: 1, g: 3 }, D: 'upper-case' });
    expect([item.l, item.bb()]).toEqual(['http://www.w3.org/2005/xpath-functions', false]);
  });

  test('an array has members, and a map has its entries in h', () => {
    expect(itemOf('[5]').members[0]().N()).toMatchObject([{ value: 5 }]);
    expect(itemOf('map{5: 6}').h).toMatchObject([{ key: { value: 5 }, value: expect.any(Function) }]);
  });

  test('the codes of the types are in the order of TYPE_NAMES', () => {
    const codes = ['true()', '1e0', '1', 'xs:QName("a")', 'xs:token("a")', '/r', '/', 'true#0', 'map{}', '[]'];
    expect(codes.map((expression) => itemOf(expression).type)).toEqual([0, 3, 5, 23, 52, 54, 55, 60, 61, 62]);
    // `head` and `data` are fontoxpath's own functions, so each value goes there and back.
    const typed = ['xs:short(1)', "xs:gDay('---01')", "xs:anyURI('a')", "xs:language('en')", 'xs:unsignedByte(1)'];
    const kept = typed.map((value) => `data(head(${value})) instance of ${value.split('(')[0]}`);
    expect(items('<r/>', kept.join(', '))).toEqual(typed.map(() => true));
  });
});
