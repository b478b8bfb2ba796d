import { readFileSync } from 'node:fs';
import { parseXml } from 'xmlwright';
import { repairStream, repairXml } from 'xmlwright/repair';
import { argument, chosen, reportTimed } from './report.js';

const sound = readFileSync(argument(1));
const text = sound.toString();
const damagedOnce = Buffer.from(text.replace('</tutorials>', '&$&'));
const damagedThroughout = Buffer.from(text.replaceAll('</title>', '&nbsp;&<br>$&'));

async function streamed(bytes: Uint8Array): Promise<number> {
  let count = 0;
  for await (const _ of repairStream(bytes, { onRepair: () => count++ }));
  return count;
}

/** Each gives the count of repairs. */
const work = chosen<() => number | Promise<number>>({
  parse: () => parseXml(sound).getWarnings().length,
  'repairXml, well-formed': () => repairXml(sound).repairs.length,
  'repairXml, one fault at the end': () => repairXml(damagedOnce).repairs.length,
  'repairXml, three faults in every record': () => repairXml(damagedThroughout).repairs.length,
  'repairStream, well-formed': () => streamed(sound),
  'repairStream, three faults in every record': () => streamed(damagedThroughout),
});

await reportTimed(work, 3);
