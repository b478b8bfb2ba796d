// Arguments: the subject, the schema, the generated module, and an invoice.
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { argument, chosen, reportTimed } from './report.js';

const [schema, module, invoice] = [argument(1), argument(2), argument(3)];

const total = (amounts: readonly unknown[]): number => amounts.reduce<number>((sum, amount) => sum + Number(amount), 0);

const prepare = chosen<() => Promise<() => unknown>>({
  generate: async () => async () => {
    const { generateBindings } = await import('xmlwright/generate');
    const text = await generateBindings(pathToFileURL(schema));
    writeFileSync(module.replace(/js$/, 'ts'), text);
    return text.match(/^export interface /gm)?.length;
  },
  import: async () => async () => Object.keys(await import(pathToFileURL(module).href)).length,
  async xmlwright() {
    const { parseXml } = await import('xmlwright');
    const { unmarshal } = await import(pathToFileURL(module).href);
    const text = readFileSync(invoice, 'utf8');
    return () => {
      const lines: { price: { priceAmount: { value: string } } }[] = unmarshal(parseXml(text)).value.invoiceLine;
      return total(lines.map(({ price }) => price.priceAmount.value));
    };
  },
  async 'fast-xml-parser'() {
    const { XMLParser } = await import('fast-xml-parser');
    const text = readFileSync(invoice, 'utf8');
    return () => {
      const lines: { 'cac:Price': { 'cbc:PriceAmount': { '#text': number } } }[] = new XMLParser({
        ignoreAttributes: false,
      }).parse(text).Invoice['cac:InvoiceLine'];
      return total(lines.map((line) => line['cac:Price']['cbc:PriceAmount']['#text']));
    };
  },
});

await reportTimed(await prepare(), 1, 0);
