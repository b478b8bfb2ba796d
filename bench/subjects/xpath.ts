import { readFileSync } from 'node:fs';
import { argument, chosen, reportTimed } from './report.js';

const bytes = readFileSync(argument(1));
const expression = argument(2);
const isCold = argument(3) === 'cold';

const prepare = chosen<() => Promise<() => number>>({
  async xmlwright() {
    const doc = (await import('xmlwright')).parseXml(bytes);
    // Unless it is cold, the comparison is of queries on a tree that is already built.
    for (const node of isCold ? [] : doc.getDescendants()) if (node.kind === 'element') node.getAttributes();
    return () => doc.selectNodes(expression).length;
  },
  async 'libxml2-wasm'() {
    const doc = (await import('libxml2-wasm')).XmlDocument.fromBuffer(bytes);
    return () => doc.find(expression).length;
  },
});

await reportTimed(await prepare(), isCold ? 10 : 41, isCold ? 0 : 20);
