import { readdirSync, readFileSync } from 'node:fs';
import { checkOptions } from '@xmlwright/base';
import { describe, expect, test } from 'vitest';
import {
  compileXPath,
  editStream,
  parseElement,
  parseEvents,
  parseSax,
  parseXml,
  streamElements,
  streamEvents,
} from 'xmlwright';
import { errorOf } from '../support/helpers.js';

const root = () => parseXml('<r><!--c--><a/></r>').getRootElement();

describe('a near miss of an option', () => {
  test.each([
    ['ignoreComment', 'ignoreComments'],
    ['ignoreWhiteSpace', 'ignoreWhitespace'],
    ['ignore_whitespace', 'ignoreWhitespace'],
    ['ingoreComents', 'ignoreComments'],
    ['allowDocType', 'allowDoctype'],
    ['entity', 'entities'],
    ['limit', 'limits'],
    ['namespace', 'namespaces'],
    ['baseUri', 'baseURI'],
    ['stirct', 'strict'],
    ['encodng', 'encoding'],
  ])('%s is refused by every parse, which names %s', (key, name) => {
    const options = { [key]: true };
    for (const call of [
      () => parseXml('<a/>', options),
      () => parseElement('<a/>', options),
      () => root().addXml('<a/>', options),
      () => root().setInnerXml('<a/>', options),
      () => root().setInnerXml(root().getInnerXml(), options),
    ]) {
      const message = `there is no option ${key}; did you mean ${name}?`;
      expect(errorOf(call)).toMatchObject({ code: 'INVALID_OPTION', message });
    }
  });

  test.each([
    'selectNodes',
    'selectSingleNode',
    'selectElements',
    'selectElement',
    'requireElement',
    'removeAll',
    'selectString',
    'valueOf',
    'selectStrings',
    'selectNumber',
    'selectBoolean',
    'evaluate',
    'matches',
    'makeElement',
  ])('is refused by %s', (method) => {
    expect(() => root()[method]('a', { namespace: {} })).toThrow('did you mean namespaces?');
    expect(() => root()[method]('a', { variable: {} })).toThrow('did you mean variables?');
    expect(() => root()[method]('a', null)).not.toThrow();
  });

  test('is refused by compileXPath', () => {
    expect(() => compileXPath('a', { function: {} })).toThrow('did you mean functions?');
  });

  test('is refused by the moves, before anything has moved', () => {
    const element = root();
    const options = { withComment: true };
    for (const call of [
      () => element.getChild('a').detach(options),
      () => element.getChild('a').clone(options),
      () => element.removeAll('a', options),
      () => element.sortChildren(undefined, options),
    ])
      expect(call).toThrow('did you mean withComments?');
    expect(element.asXML()).toBe('<r><!--c--><a/></r>');
  });
});

test('other keys are ignored, each time', () => {
  const shared = { baseUrl: 1, ignoreAttributes: 1, string: 1, session: 1, entries: 1, limit: undefined };
  for (let round = 0; round < 2; round++) expect(parseXml('<a/>', shared).selectNumber('count(a)', shared)).toBe(1);
  expect(['<a/>'].map(parseXml)).toHaveLength(1);
});

test("no call refuses a real option of another call, but a binding's namespace", () => {
  const packages = new URL('../../packages/', import.meta.url);
  const names = new Set();
  for (const folder of readdirSync(packages)) {
    const sources = new URL(`${folder}/src/`, packages);
    for (const file of readdirSync(sources, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
      const source = readFileSync(new URL(file, sources), 'utf8');
      for (const [body] of source.matchAll(/^export interface (?:\w+Options|Format)\b.*\{$[\s\S]*?^\}/gm))
        for (const [, name] of body.matchAll(/^ {2}(?:readonly )?(\w+)\?[:(]/gm)) names.add(name);
    }
  }
  const refused = [];
  for (const key of names) {
    for (const name of names) {
      try {
        checkOptions({ [key]: 1 }, { [name]: true });
      } catch {
        refused.push(key);
      }
    }
  }
  expect(refused.sort()).toEqual(['namespace']);
});

test('a call that refuses unknown keys lists its options', () => {
  expect(() => checkOptions({ x: 1 }, { only: true, except: true }, 'refuse')).toThrow('the options are only, except');
  expect(() => checkOptions({ x: 1 }, { key: true }, 'refuse')).toThrow('the only option is key');
  expect(() => checkOptions({ keys: 1 }, { key: true }, 'refuse')).toThrow('did you mean key?');
});

test('a near miss is refused by every stream, before anything is read', async () => {
  for (const [options, name] of [
    [{ ignoreComment: true }, 'ignoreComments'],
    [{ onprogress() {} }, 'onProgress'],
    [{ limits: { recordsize: 1 } }, 'recordSize'],
  ]) {
    const message = `did you mean ${name}?`;
    expect(() => parseEvents('<a/>', options)).toThrow(message);
    expect(() => streamEvents('<a/>', options)).toThrow(message);
    expect(() => streamElements('<a/>', 'a', options)).toThrow(message);
    expect(() => editStream('<a/>', 'a', () => {}, options)).toThrow(message);
    await expect(parseSax('<a/>', {}, options)).rejects.toThrow(message);
  }
  expect(() => streamElements('<a/>', 'a', { variable: {} })).toThrow('did you mean variables?');
});
