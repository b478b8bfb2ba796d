import { readFileSync } from 'node:fs';
import { argument, chosen, reportTimed } from './report.js';

type Read = (xml: string) => unknown;

const ours = (style?: 'xml2js' | 'fast-xml-parser') => async (): Promise<Read> => {
  const { toObject } = await import('xmlwright/objects');
  return (xml) => toObject(xml, { style });
};

const prepare = chosen<() => Promise<Read>>({
  xmlwright: ours(),
  'style xml2js': ours('xml2js'),
  'style fast-xml-parser': ours('fast-xml-parser'),
  async xml2js() {
    const { parseStringPromise } = (await import('xml2js')).default;
    return parseStringPromise;
  },
  async 'fast-xml-parser'() {
    const { XMLParser } = await import('fast-xml-parser');
    const options = { ignoreAttributes: false, parseTagValue: false };
    return (xml) => new XMLParser(options).parse(xml);
  },
});

/** The total length of the titles and descriptions, which is the same in every style. */
function checksum(value: unknown): number {
  const { tutorials } = value as { tutorials: { tutorial: { title: unknown; description: unknown }[] } };
  return tutorials.tutorial.reduce((sum, { title, description }) => sum + `${title}${description}`.length, 0);
}

const text = readFileSync(argument(1), 'utf8');
const runs = Number(argument(2));
const read = await prepare();
await reportTimed(async () => checksum(await read(text)), runs, 0);
