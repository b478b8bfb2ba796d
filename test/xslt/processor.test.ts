import { DOMParser, XMLSerializer } from '@xmldom/xmldom';
import * as slimdom from 'slimdom';
import { describe, expect, test } from 'vitest';
import { XSLTProcessor } from 'xmlwright/xslt';
import { printed, root, sheet1 } from './builtin.js';

describe.each([
  [
    'xmldom',
    (text) => new DOMParser().parseFromString(text, 'text/xml'),
    (node) => new XMLSerializer().serializeToString(node),
  ],
  ['slimdom', slimdom.parseXmlDocument, (node) => new slimdom.XMLSerializer().serializeToString(node)],
])('over %s', (_, parse, serialize) => {
  const input = parse('<r><a>1</a></r>');
  const processorOf = (declarations, options) => {
    const processor = new XSLTProcessor(options);
    processor.importStylesheet(parse(sheet1(declarations)));
    return processor;
  };

  test('the result is a document or a fragment of that DOM', () => {
    const document = processorOf(root(`<o xmlns="urn:o">${printed('r/a')}</o>`)).transformToDocument(input);
    expect([document instanceof input.constructor, serialize(document)]).toEqual([true, '<o xmlns="urn:o">1</o>']);
    const fragment = processorOf(root('a&lt;<xsl:copy-of select="*"/><b/>')).transformToFragment(
      input.documentElement.firstChild,
      input,
    );
    expect([fragment.nodeType, fragment.ownerDocument === input, serialize(fragment)]).toEqual([
      11,
      true,
      'a&lt;<a>1</a><b/>',
    ]);
  });

  test('an XML result is indented as xsl:output asks, and only a document has its DOCTYPE', () => {
    const processor = processorOf(`<xsl:output indent="yes" doctype-system="a.dtd"/>${root('<a><b/></a>')}`);
    const document = processor.transformToDocument(input);
    const indented = '<a>\n  <b/>\n</a>';
    expect([document.firstChild.name, serialize(document.documentElement)]).toEqual(['a', indented]);
    expect(serialize(processor.transformToFragment(input, input))).toBe(indented);
  });

  test('text is a text node, or the pre of a page', () => {
    const processor = processorOf(`<xsl:output method="text"/>${root('&lt;b>')}`);
    expect(processor.transformToFragment(input, input).firstChild.data).toBe('<b>');
    expect(processor.transformToDocument(input).getElementsByTagName('pre')[0].textContent).toBe('<b>');
  });

  test('parameters are set, read, removed and cleared', () => {
    const processor = processorOf(
      `<xsl:param name="p">none</xsl:param><xsl:param name="str:q">none</xsl:param>${root(printed('concat($p, $str:q)'))}`,
    );
    const result = () => serialize(processor.transformToFragment(input, input));
    processor.setParameter(null, 'p', 'P');
    processor.setParameter('http://exslt.org/strings', 'q', input.documentElement);
    expect([result(), processor.getParameter('', 'p'), processor.getParameter(null, 'q')]).toEqual(['P1', 'P', null]);
    processor.removeParameter(null, 'p');
    expect(result()).toBe('none1');
    processor.clearParameters();
    expect(result()).toBe('nonenone');
    processor.reset();
    expect([processor.transformToDocument(input), processor.transformToFragment(input, input)]).toEqual([null, null]);
  });

  test('imports come from resolve, and a fault is thrown', () => {
    const importing = '<xsl:import href="lib.xsl"/>';
    expect(
      serialize(processorOf(importing, { resolve: () => sheet1(root('<lib/>')) }).transformToDocument(input)),
    ).toBe('<lib/>');
    expect(() => processorOf(importing)).toThrow(expect.objectContaining({ xsltCode: 'XTSE0165' }));
    expect(() => processorOf(root(printed('1 +')))).toThrow(expect.objectContaining({ xsltCode: 'XPST0003' }));
    expect(() => new XSLTProcessor().importStylesheet('<a/>')).toThrow(
      expect.objectContaining({ code: 'INVALID_INPUT' }),
    );
  });
});
