import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, inject, onTestFinished, test } from 'vitest';
import { BUNDLERS, USE_LAZY_PARTS } from '../support/bundle.js';
import { scratchFolder } from '../support/scratch.js';

const { bare } = inject('installed');
const FEED = `<feed>\n${Array.from({ length: 5000 }, (_, n) => `  <item n="${n}">é</item>\n`).join('')}</feed>`;

const PROGRAM = `
import { editStream, parseXml, streamElements, XmlStreamWriter } from 'xmlwright';
import * as b from 'xmlwright/bind';

async function work() {
  const violations = [];
  addEventListener('securitypolicyviolation', ({ blockedURI }) => violations.push(blockedURI));
  ${USE_LAZY_PARTS}
  const doc = parseXml('<r>\\n  <a k="1"/>\\n</r>');
  doc.requireElement('//a[@k=1]').addElement('b').addText('<');

  const Item = b.element('item', { n: b.attribute('n', b.integer) });
  let sum = 0;
  for await (const item of streamElements((await fetch('/feed')).body, 'item')) sum += Item.unmarshal(item).n;

  const parts = [];
  for await (const bytes of editStream((await fetch('/feed')).body, 'item[@n > 0]', (item) => item.detach())) parts.push(bytes);

  const { readable, writable } = new TransformStream();
  const [written] = await Promise.all([
    new Response(readable).text(),
    new XmlStreamWriter(writable, { declaration: false }).startElement('w').endElement().close(),
  ]);
  const result = { lazyResult, edited: doc.asXML(), sum, filtered: await new Blob(parts).text(), written, violations: [...violations] };
  try {
    new Function('')();
  } catch {
    result.isEvalForbidden = true;
  }
  return result;
}

globalThis.outcome = work();
`;

function findChromium() {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser'].map((name) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!found) throw new Error('no Chromium is on the PATH; install it, or set CHROMIUM to its path');
  return found;
}

async function serve(folder) {
  const server = createServer(({ url }, response) => {
    response.setHeader('Content-Security-Policy', "default-src 'self'");
    if (url === '/feed') response.end(FEED);
    else if (url.endsWith('.js'))
      response.setHeader('Content-Type', 'text/javascript').end(readFileSync(join(folder, url)));
    else response.setHeader('Content-Type', 'text/html').end('<script type="module" src="/main.js"></script>');
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

async function outcomeOf(program, bundler) {
  const outDir = scratchFolder();
  writeFileSync(join(bare, 'page.js'), program);
  await BUNDLERS[bundler](bare, 'page.js', outDir, 'browser');
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(await serve(outDir));
  return page.evaluate(() => globalThis.outcome);
}

test.each(Object.keys(BUNDLERS))(
  'bundled by %s, it parses, queries, edits and streams without eval',
  async (bundler) => {
    expect(await outcomeOf(PROGRAM, bundler)).toEqual({
      lazyResult: '日本',
      edited: '<r>\n  <a k="1">\n    <b>&lt;</b>\n  </a>\n</r>',
      sum: (4999 * 5000) / 2,
      filtered: '<feed>\n  <item n="0">é</item>\n</feed>',
      written: '<w/>',
      violations: [],
      isEvalForbidden: true,
    });
  },
);

const LARGE = `
import { parseEvents, parseXml } from 'xmlwright';

const violations = [];
addEventListener('securitypolicyviolation', ({ blockedURI }) => violations.push(blockedURI));
globalThis.outcome = (async () => {
  const xml = await (await fetch('/feed')).text();
  const counts = [parseXml(xml).selectElements('//item').length, [...parseEvents(xml)].length];
  // Reports come later and in order, so one that is certain marks the end.
  const reported = new Promise((resolve) => addEventListener('securitypolicyviolation', ({ blockedURI }) => blockedURI === 'eval' && resolve()));
  try {
    new Function('')();
  } catch {}
  await reported;
  return { counts, violations };
})();
`;

test('a large document makes no attempt at WebAssembly, which the policy would report', async () => {
  expect(await outcomeOf(LARGE, 'esbuild')).toEqual({ counts: [5000, 20_005], violations: ['eval'] });
});

const COPIES = `
import { compareXml, fromDom, parseXml, toDom } from 'xmlwright';

const xml = '<!DOCTYPE r SYSTEM "r.dtd"><r xmlns="u" xmlns:p="v">\\n\\t<p:a p:k="1"><![CDATA[<]]><!--c--></p:a>\\n</r>';
const doc = fromDom(new DOMParser().parseFromString(xml, 'text/xml'));
doc.getRootElement().addElement('b');
const copied = new XMLSerializer().serializeToString(toDom(doc, document));

const icon = parseXml('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><title><![CDATA[<]]></title></svg>');
const svg = document.body.appendChild(toDom(icon.getRootElement(), document));
document.body.insertAdjacentHTML('beforeend', '<P xml:lang=en>a<BR>b');

globalThis.outcome = {
  edited: doc.asXML(),
  differences: [...compareXml(copied, doc, { comments: true }), ...compareXml(fromDom(svg), icon)],
  drawnWidth: svg.viewBox.baseVal.width,
  html: fromDom(document.querySelector('p')).asXML(),
};
`;

test("it copies trees from and to the browser's own DOM", async () => {
  expect(await outcomeOf(COPIES, 'esbuild')).toEqual({
    edited:
      '<!DOCTYPE r SYSTEM "r.dtd"><r xmlns="u" xmlns:p="v">\n\t<p:a p:k="1"><![CDATA[<]]><!--c--></p:a>\n\t<b/>\n</r>',
    differences: [],
    drawnWidth: 8,
    html: '<p xmlns="http://www.w3.org/1999/xhtml" xml:lang="en">a<br/>b</p>',
  });
});

const SCHEMATRON = `
import { parseXml } from 'xmlwright';
import { loadSchema } from 'xmlwright/validate';

const ISO = 'xmlns="http://purl.oclc.org/dsdl/schematron"';
const rules = '<schema ' + ISO + ' queryBinding="xslt2"><include href="items.sch"/></schema>';
const items = '<pattern ' + ISO + '><rule context="item"><assert test="xs:integer(@n) lt 4999">high</assert></rule></pattern>';

globalThis.outcome = (async () => {
  const schema = await loadSchema(rules, { resolve: async () => items });
  const { errors } = schema.validate(parseXml(await (await fetch('/feed')).text()));
  return errors.map(({ message, line }) => [message, line]);
})();
`;

test.each(Object.keys(BUNDLERS))('bundled by %s, Schematron needs no other package', async (bundler) => {
  expect(await outcomeOf(SCHEMATRON, bundler)).toEqual([['high', 5001]]);
});

const STYLESHEETS = `
const sheet = (output, body) =>
  '<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:output ' + output +
  '/><xsl:param name="p"/><xsl:template match="/">' + body + '</xsl:template></xsl:stylesheet>';
`;

const TRANSFORM = `
import { parseXml } from 'xmlwright';
import { transform } from 'xmlwright/xslt';
${STYLESHEETS}
globalThis.outcome = (async () => {
  const feed = await (await fetch('/feed')).text();
  const total = sheet('method="text"', '<xsl:value-of select="sum(document(&quot;feed.xml&quot;)//@n) + *"/>');
  return transform(parseXml('<r>1</r>'), total, { resolve: () => feed });
})();
`;

test.each(Object.keys(BUNDLERS))('bundled by %s, XSLT 1.0 needs no other package', async (bundler) => {
  expect(await outcomeOf(TRANSFORM, bundler)).toBe(String((4999 * 5000) / 2 + 1));
});

const PROCESSOR = `
import { XSLTProcessor } from 'xmlwright/xslt';
${STYLESHEETS}
const parse = (text) => new DOMParser().parseFromString(text, 'text/xml');
const write = (node) => new XMLSerializer().serializeToString(node).replaceAll('http://www.w3.org/1999/xhtml', 'H');

function resultsOf(Processor) {
  const input = parse('<r><a>1</a></r>');
  const processorOf = (output, body) => {
    const processor = new Processor();
    processor.importStylesheet(parse(sheet(output, body)));
    processor.setParameter(null, 'p', 'P');
    return processor;
  };
  const html = processorOf('method="html"', '<p><xsl:value-of select="$p"/><br/><xsl:text disable-output-escaping="yes">&amp;nbsp;</xsl:text></p>');
  const xml = processorOf('method="xml" indent="yes" cdata-section-elements="a"', '<xsl:copy-of select="."/>');
  const text = processorOf('method="text"', '&lt;<xsl:value-of select="."/>');
  const [htmlPage, xmlPage, textPage] = [html, xml, text].map((processor) => processor.transformToDocument(input));
  const fragment = input.createDocumentFragment();
  fragment.append(input.documentElement.cloneNode(true));
  return {
    types: [htmlPage, xmlPage, textPage].map(({ contentType }) => contentType),
    documents: [write(htmlPage.querySelector('body > p')), write(xmlPage.documentElement), textPage.querySelector('pre').textContent],
    htmlFragments: [document, input].map((owner) => write(html.transformToFragment(input, owner))),
    defaultFragments: [document, input].map((owner) => write(processorOf('', '<b/>').transformToFragment(input, owner))),
    xmlFragment: write(xml.transformToFragment(input.querySelector('a'), input)),
    textFragment: text.transformToFragment(fragment, document).textContent,
  };
}

globalThis.outcome = { ours: resultsOf(XSLTProcessor), native: globalThis.XSLTProcessor && resultsOf(globalThis.XSLTProcessor) };
`;

test("XSLTProcessor gives documents and fragments as Chromium's own class does", async () => {
  const { ours, native } = await outcomeOf(PROCESSOR, 'esbuild');
  const paragraph = '<p xmlns="H">P<br />\u00a0</p>';
  expect(ours).toEqual({
    types: ['text/html', 'application/xml', 'application/xhtml+xml'],
    documents: [paragraph, '<r>\n  <a><![CDATA[1]]></a>\n</r>', '<1'],
    htmlFragments: [paragraph, paragraph],
    defaultFragments: ['<b xmlns="H"></b>', '<b/>'],
    xmlFragment: '<a><![CDATA[1]]></a>',
    textFragment: '<1',
  });
  // Chromium is removing its own class.
  if (native) expect(ours).toEqual(native);
});
