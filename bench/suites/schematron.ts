// SCHEMATRON_RULES and SCHEMATRON_DOCUMENT name a rule set and a document to measure in place of the generated ones.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compare, OUT, printTable, ratio, runSubject, time } from '../measure.js';

const SECTIONS = 100;
const LINES = 20;

const repeat = (count: number, text: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => text(index)).join('\n');

function written(name: string, text: string): string {
  writeFileSync(join(OUT, name), text);
  return join(OUT, name);
}

/** As in the rules for e-invoices, most assertions forbid an element, and the rest check codes, digits and sums. */
function rules(): string {
  const tests = (n: number): string[] => [
    ...Array.from({ length: 5 }, (_, other) => `not(i:extra${n}/i:part${other})`),
    `normalize-space(i:code${n}) = ('A', 'B', 'C')`,
    `string-length(substring-after(i:amount${n}, '.')) &lt;= 2`,
    `xs:decimal(i:amount${n}) = round(sum(../i:line/xs:decimal(i:net)) * 100) div 100`,
  ];
  const rule = (context: string, all: string[]): string =>
    `<rule context="${context}">${all.map((test) => `<assert test="${test}">Not so.</assert>`).join('')}</rule>`;
  return `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2"><ns prefix="i" uri="urn:invoice"/>
    <pattern>${repeat(SECTIONS, (n) => rule(`i:invoice/i:section${n}`, tests(n)))}</pattern>
    <pattern>${rule('i:line[i:net]', ['xs:decimal(i:net) = i:count * xs:decimal(i:price)', 'i:name'])}</pattern>
  </schema>`;
}

function invoice(): string {
  const section = (n: number): string =>
    `<section${n}><code${n}>${n % 10 === 0 ? 'X' : 'A'}</code${n}><amount${n}>${3 * LINES}.00</amount${n}></section${n}>`;
  const line = (): string => '<line><name>Item</name><count>2</count><price>1.50</price><net>3.00</net></line>';
  return `<invoice xmlns="urn:invoice">${repeat(SECTIONS, section)}${repeat(LINES, line)}</invoice>`;
}

export function schematronSuite(): void {
  const files = [
    process.env.SCHEMATRON_RULES ?? written('rules.sch', rules()),
    process.env.SCHEMATRON_DOCUMENT ?? written('invoice.xml', invoice()),
  ];
  const cases = { first: 'Loading the rules, and the first document', later: 'A later document' };
  const rows = Object.entries(cases).map(([mode, label]) => {
    const [ours, loop] = compare(['xmlwright', 'a loop of queries'], 3, (subject) =>
      runSubject('schematron', [subject, ...files, mode]),
    );
    return ours && loop ? [label, ratio(ours.ms, loop.ms), time(ours.ms), time(loop.ms)] : [label];
  });
  printTable('Schematron', ['Work', 'Ratio', 'xmlwright', 'A loop of queries'], rows);
}
