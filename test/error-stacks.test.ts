import { expect, test } from 'vitest';
import { compileXPath, Element, editStream, parseEvents, parseXml, streamElements, xml, xpath } from 'xmlwright';

const doc = parseXml('<r><a>1</a></r>');
const fail = () => {
  throw new Error('no');
};

test.each([
  ['an unknown variable', () => doc.requireElement('//a[b[c[not(. = $missing)]]]')],
  ['an unknown prefix', () => doc.selectElements('//a[count(p:b) > 0]')],
  ['a failing function', () => doc.removeAll('//a[.//text()[f()]]', { functions: { f: fail } })],
  ['a type error of 3.1', () => doc.evaluate('for $a in //a return xs:date($a)')],
  ['a syntax error', () => compileXPath('//a[((((1 +))))]')],
  ['a syntax error in a template', () => xpath`//a[(((${1} +)))]`],
  ['a path that cannot be made', () => doc.makeElement('/r/a[((1 +))]')],
  ['a bad pattern', () => doc.getRootElement().matches('a[b[$missing]]')],
  ['a bad stream pattern', () => streamElements('<r/>', 'a[b[c[$missing]]]')],
  ['a bad pattern of an edit', () => editStream('<r/>', 'a[b[c[/d]]]', () => {})],
  ['a mismatched tag', () => parseXml('<r><a></b></r>')],
  ['a bad declaration', () => parseXml('<!DOCTYPE r [<!ELEMENT r ((((a,|))))>]><r/>')],
  ['a bad attribute in an entity', () => parseXml('<!DOCTYPE r [<!ENTITY e "<a b=\'&f;\'/>">]><r>&e;</r>')],
  ['a bad fragment', () => new Element('r').addXml('<a b="&f;"/>')],
  ['a bad template', () => new Element('r').addContent(xml`<a b="&f;"/>`)],
  ['a bad event', () => [...parseEvents('<r><a b="&f;"/></r>')]],
  ['a name in a part', () => parseXml('<r><a><ж/></a></r>').requireElement('//a').asXML({ encoding: 'ascii' })],
  ['a name that the encoding lacks', () => parseXml('<r><a><ж/></a></r>').toBytes({ encoding: 'ISO-8859-1' })],
])("the stack of the error for %s reaches the caller's line within Node's ten frames", (_, action) => {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 10;
  try {
    expect(action).toThrow(expect.objectContaining({ stack: expect.stringContaining('error-stacks.test.ts') }));
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
});
