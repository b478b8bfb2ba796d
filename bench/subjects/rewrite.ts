// Saves in which every record is written anew: a pretty save, and one after adding a child to each record.
import { readFileSync } from 'node:fs';
import { argument, chosen, reportTimed } from './report.js';

const text = readFileSync(argument(1), 'utf8');
const isPretty = argument(2) === 'pretty';

const prepare = chosen<() => Promise<() => string>>({
  async xmlwright() {
    const { parseXml } = await import('xmlwright');
    return () => {
      const doc = parseXml(text);
      if (isPretty) return doc.asXML({ layout: 'pretty', indent: 4 });
      for (const record of doc.getRootElement().getChildren()) record.addElement('rating').setText(5);
      return doc.asXML();
    };
  },
  async xmlbuilder2() {
    const { create } = await import('xmlbuilder2');
    return () => {
      const doc = create(text);
      if (!isPretty) doc.root().each((record) => void record.ele('rating').txt('5'));
      // Its parser drops the indentation, so both jobs have to print it again.
      return doc.end({ prettyPrint: true, indent: isPretty ? '    ' : '  ' });
    };
  },
});

const rewrite = await prepare();
await reportTimed(() => Buffer.from(rewrite().trimEnd()).length, 1, 0);
