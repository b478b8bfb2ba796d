import { parseXml } from 'xmlwright';
import { transform } from 'xmlwright/xslt';

const EXSLT = {
  exsl: 'common',
  str: 'strings',
  set: 'sets',
  math: 'math',
  date: 'dates-and-times',
  dyn: 'dynamic',
  func: 'functions',
  regexp: 'regular-expressions',
};
const DECLARATIONS = Object.entries(EXSLT).map(([prefix, name]) => `xmlns:${prefix}="http://exslt.org/${name}"`);

/** A stylesheet of version 1.0 with EXSLT's prefixes. Its declarations start on line 2. */
export const sheet1 = (declarations, attributes = 'version="1.0"') =>
  `<xsl:stylesheet ${attributes} xmlns:xsl="http://www.w3.org/1999/XSL/Transform" ${DECLARATIONS.join(' ')} extension-element-prefixes="${Object.keys(EXSLT).join(' ')}">\n${declarations}</xsl:stylesheet>`;

export const root = (body) => `<xsl:template match="/">${body}</xsl:template>`;
export const printed = (select) => `<xsl:value-of select="${select}"/>`;

/** Runs declarations on the built-in engine, and gives the result with no XML declaration. */
export const run = (declarations, xml = '<r/>', options = {}) =>
  transform(parseXml(xml), sheet1(`${declarations}<xsl:output omit-xml-declaration="yes"/>`), {
    engine: 'builtin',
    ...options,
  });

/** The string value of an expression. */
export const evaluate = (select, xml = '<r/>', declarations = '') =>
  run(`${declarations}<xsl:output method="text"/>${root(printed(select))}`, xml);

export const listed = (select, xml = '<r/>', declarations = '') =>
  run(
    `${declarations}<xsl:output method="text"/>${root(`<xsl:for-each select="${select}">${printed('.')}|</xsl:for-each>`)}`,
    xml,
  );
