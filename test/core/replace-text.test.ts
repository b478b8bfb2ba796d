import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseElement } from 'xmlwright';
import { runs } from '../support/generators.js';
import { edited } from '../support/helpers.js';

test.each([
  ['<t>Dear {na</t><x/><t>m</t><t>e}, hi</t>', '{name}', 'R&D', '<t>Dear R&amp;D</t><x/><t></t><t>, hi</t>', 1],
  ['<t>a</t><t>{n}</t>', '{n}', 7, '<t>a</t><t>7</t>', 1],
  ['a<!--ab-->b<![CDATA[ab]]><e k="ab"/>', 'ab', '<', '&lt;<!--ab--><![CDATA[<]]><e k="ab"/>', 2],
  ['&#233;t&#233; 1-<b>2</b>', /(\d)-(?<last>\d)/g, '$<last>-$1$$', '&#233;t&#233; 2-1$<b></b>', 1],
  ['{a}{<b>b</b>}', /\{(\w)\}/g, (_, key, at) => `$&${key}${at}`, '$&amp;a0$&amp;b3<b></b>', 2],
  ['a<b>b</b>', '', '-', '-a<b>-b-</b>', 3],
  ['<b/>', /^/g, 'x', '<b/>x', 1],
  ['abc', 'x', 'y', 'abc', 0],
])('in %s, replacing %s', (content, search, replacement, expected, count) => {
  const saved = edited(`<r>${content}</r>`, (r) => expect(r.replaceText(search, replacement)).toBe(count));
  expect(saved).toBe(`<r>${expected}</r>`);
});

test('the name of an entity that was never read is not text', () => {
  const around = (text) => `<!DOCTYPE r SYSTEM "r.dtd"><r>${text}</r>`;
  expect(edited(around('Ren&eacute;e'), (r) => expect(r.replaceText('e', 'E')).toBe(2))).toBe(around('REn&eacute;E'));
  expect(edited(around('Ren&eacute;e'), (r) => r.replaceText('&eacute;', 'é'))).toBe(around('Renée'));
});

test.each([
  [/a/, 'x', /the flag g, not \/a\//],
  [null, 'x', /not null/],
  ['a', undefined, /the replacement must be a string/],
  [/[ab]/g, (match) => ({ a: 'x' })[match], /not undefined/],
  ['b', '\0', /U\+0000/],
  [/a|\ud83d/g, '', /does not allow/],
])('replacing %s is refused, and nothing changes', (search, replacement, message) => {
  const r = parseElement('<r>a<i>b😀</i></r>');
  expect(() => r.replaceText(search, replacement)).toThrow(message);
  expect(r.asXML()).toBe('<r>a<i>b😀</i></r>');
});

test('the text comes out as String.replaceAll gives it, however it is split', () => {
  const content = fc.array(fc.constantFrom('a', 'b', ' ', '<i>a</i>', '<i><j>b</j>a</i>', '<e/>', '<![CDATA[b]]>'));
  const search = fc.constantFrom('a', 'ab', 'aba', '', /a+/g, /b*/g, /(a)(b)?/g, /(?<=a)b|$/g);
  fc.assert(
    fc.property(content, search, fc.constantFrom('', 'x', '[$&]', '$2$1', '$`', '$'), (pieces, sought, replacement) => {
      const r = parseElement(`<r>${pieces.join('')}</r>`);
      const [text, elements] = [r.getValue(), r.selectElements('.//*')];
      expect(r.replaceText(sought, replacement)).toBe([...text.matchAll(new RegExp(sought, 'g'))].length);
      expect(parseElement(r.asXML()).getValue()).toBe(text.replaceAll(sought, replacement));
      expect(r.selectElements('.//*').every((element, at) => element === elements[at])).toBe(true);
    }),
    runs(500),
  );
});
