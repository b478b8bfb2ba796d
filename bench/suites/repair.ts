import { tutorials } from '../inputs.js';
import { type Measurement, printTable, ratio, runSubject, time } from '../measure.js';

const WORK = [
  'repairXml, well-formed',
  'repairXml, one fault at the end',
  'repairXml, three faults in every record',
  'repairStream, well-formed',
  'repairStream, three faults in every record',
];

const measure = (work: string, count: number): Measurement =>
  runSubject('repair', [work, tutorials(count)], { timeout: 120_000 });

export function repairSuite(): void {
  const parse = measure('parse', 86_000);
  const rows = WORK.map((work) => {
    const [small, large] = [measure(work, 8_600), measure(work, 86_000)];
    return [work, large.result, ratio(large.ms, parse.ms), ratio(large.ms, small.ms), time(small.ms), time(large.ms)];
  });
  printTable('Repair a document', ['Work', 'Repairs', 'Ratio to parseXml', 'Time grows', '1.6 MB', '16 MB'], rows);
}
