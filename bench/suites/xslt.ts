import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromDebian, tutorials } from '../inputs.js';
import { compare, type Measurement, OUT, printTable, ratio, runSubject, time } from '../measure.js';
import { median } from '../subjects/report.js';

const RESULT = join(OUT, 'result.out');

/** The two engines spell a result differently, so they are compared by the number of elements in it. */
const summary = (): string => `${readFileSync(RESULT, 'latin1').match(/<\w/g)?.length} elements`;

function run(subject: string, sheet: string, input: string): Measurement {
  if (subject !== 'xsltproc') return { ...runSubject('xslt', [subject, sheet, input, RESULT]), result: summary() };
  const start = performance.now();
  execFileSync('xsltproc', ['--nonet', '--output', RESULT, sheet, input], { stdio: 'ignore' });
  const ms = performance.now() - start;
  return { result: summary(), ms, processMs: ms, peakMb: Number.NaN };
}

function stylesheet(name: string, declarations: string): string {
  const file = join(OUT, `${name}.xsl`);
  const root = 'xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';
  writeFileSync(file, `<${root}>${declarations}</xsl:stylesheet>`);
  return file;
}

const IDENTITY = `<xsl:template match="@*|node()"><xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy></xsl:template>`;
const GROUPING = `<xsl:key name="k" match="tutorial" use="pages"/>
  <xsl:template match="/"><r><xsl:for-each select="*/tutorial[generate-id() = generate-id(key('k', pages)[1])]">
    <g><xsl:for-each select="key('k', pages)"><xsl:sort select="title"/><t id="{@tutId}"/></xsl:for-each></g>
  </xsl:for-each></r></xsl:template>`;
const NUMBERING = `<xsl:template match="/"><r><xsl:apply-templates select="//title"/></r></xsl:template>
  <xsl:template match="title"><n><xsl:number level="any"/>/<xsl:number count="tutorial"/></n></xsl:template>`;

export function xsltSuite(): void {
  const docbook = (name: string): string =>
    fromDebian(`/usr/share/xml/docbook/stylesheet/docbook-xsl/${name}/docbook.xsl`, 'docbook-xsl');
  const page = fromDebian('/usr/share/doc/docbook-xsl/examples/foo.1.example_manpage.xml', 'docbook-xsl');
  const manual = fromDebian('/usr/share/help/C/gtk-doc-manual/index.docbook', 'gtk-doc-tools');
  const jobs = [
    ['DocBook to HTML, 13 KB', docbook('html'), page],
    ['DocBook to HTML, 100 KB', docbook('html'), manual],
    ['DocBook to FO, 100 KB', docbook('fo'), manual],
    ['A copy by templates, 10 MB', stylesheet('identity', IDENTITY), tutorials(54_000)],
  ] as const;
  const rows = jobs.map(([label, sheet, input]) => {
    const starts: number[] = [];
    const [first, peer] = compare(['first', 'xsltproc'], 9, (subject) => {
      if (subject === 'first') starts.push(runSubject('edit/bare', []).processMs);
      return run(subject, sheet, input);
    }) as [Measurement, Measurement];
    const whole = first.processMs - median(starts);
    const later = run('later', sheet, input).ms;
    return [label, time(peer.ms), time(whole), ratio(whole, peer.ms), time(later), ratio(later, peer.ms)];
  });
  printTable('XSLT', ['Work', 'xsltproc', "A whole process, less Node's start", 'Ratio', 'A later run', 'Ratio'], rows);

  const growth = Object.entries({ 'Grouping by key': GROUPING, 'xsl:number': NUMBERING }).map(
    ([label, declarations]) => {
      const sheet = stylesheet('growth', declarations);
      const [small = 0, large = 0] = [5000, 50_000].map((count) => run('later', sheet, tutorials(count)).ms);
      return [label, ratio(large, small), time(small), time(large)];
    },
  );
  printTable('Its growth', ['Work', 'Time grows', '5,000', '50,000'], growth);
}
