// Bindings for UBL's invoice, which is too large a schema to keep in the project.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { compare, memory, OUT, printTable, ratio, runSubject, time } from '../measure.js';

const UBL = 'urn:oasis:names:specification:ubl:schema:xsd';

/** About 600 bytes. */
const invoiceLine = (n: number): string => `  <cac:InvoiceLine>
    <cbc:ID>${n}</cbc:ID>
    <cbc:InvoicedQuantity unitCode="C62">${(n % 9) + 1}</cbc:InvoicedQuantity>
    <cbc:LineExtensionAmount currencyID="EUR">${n % 900}.50</cbc:LineExtensionAmount>
    <cac:Item>
      <cbc:Description>An article of kind ${n % 997} &amp; its case</cbc:Description>
      <cbc:Name>Article ${n}</cbc:Name>
      <cac:ClassifiedTaxCategory>
        <cbc:Percent>20</cbc:Percent>
        <cac:TaxScheme><cbc:ID>VAT</cbc:ID></cac:TaxScheme>
      </cac:ClassifiedTaxCategory>
    </cac:Item>
    <cac:Price><cbc:PriceAmount currencyID="EUR">${n % 100}.25</cbc:PriceAmount></cac:Price>
  </cac:InvoiceLine>
`;

const invoice = (lines: number): string => `<?xml version="1.0" encoding="UTF-8"?>
<Invoice xmlns="${UBL}:Invoice-2"
    xmlns:cac="${UBL}:CommonAggregateComponents-2"
    xmlns:cbc="${UBL}:CommonBasicComponents-2">
  <cbc:ID>1</cbc:ID>
  <cbc:IssueDate>2024-05-31</cbc:IssueDate>
  <cac:AccountingSupplierParty/>
  <cac:AccountingCustomerParty/>
  <cac:LegalMonetaryTotal><cbc:PayableAmount currencyID="EUR">0</cbc:PayableAmount></cac:LegalMonetaryTotal>
${Array.from({ length: lines }, (_, n) => invoiceLine(n + 1)).join('')}</Invoice>
`;

export function generateSuite(lines = 15_000, rounds = 9): void {
  const schema = process.env.UBL_INVOICE_XSD;
  if (schema === undefined || !existsSync(schema)) {
    console.log('\nThe suite generate is skipped: set UBL_INVOICE_XSD to the path of UBL-Invoice-2.1.xsd.');
    return;
  }
  const [module, document] = [join(OUT, 'ubl.js'), join(OUT, 'invoice.xml')];
  const text = invoice(lines);
  writeFileSync(document, text);
  const measure = (...subjects: string[]) =>
    compare(subjects, rounds, (subject) => runSubject('generate', [subject, schema, module, document]));

  const [generated] = measure('generate');
  writeFileSync(module, transformSync(readFileSync(join(OUT, 'ubl.ts'), 'utf8'), { loader: 'ts' }).code);
  const [imported] = measure('import');
  const [ours, theirs] = measure('xmlwright', 'fast-xml-parser');
  if (!generated || !imported || !ours || !theirs) return;
  printTable(
    "Bindings for UBL's invoice",
    ['Job', 'xmlwright', 'fast-xml-parser', 'Ratio'],
    [
      [`Generate ${generated.result} complex types`, time(generated.ms), '', ''],
      ['Import the module and the library', time(imported.ms), '', ''],
      [
        `Parse and unmarshal ${Math.round(text.length / 1e6)} MB`,
        `${time(ours.ms)}, ${memory(ours.peakMb)}`,
        `${time(theirs.ms)}, ${memory(theirs.peakMb)}`,
        ratio(ours.ms, theirs.ms),
      ],
    ],
  );
}
