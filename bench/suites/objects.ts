import { tutorials } from '../inputs.js';
import { compare, type Measurement, memory, printTable, ratio, runSubject, time } from '../measure.js';

const OURS = ['xmlwright', 'style xml2js', 'style fast-xml-parser'];
const PEERS = ['xml2js', 'fast-xml-parser'];

const CASES = [
  { label: '10 KB, the first call', count: 56, runs: 1 },
  { label: '10 KB, median of 2,000 calls', count: 56, runs: 2000 },
  { label: '10 MB', count: 54_000, runs: 1 },
];

export function objectsSuite(): void {
  const subjects = [...OURS, ...PEERS];
  const rows = CASES.flatMap(({ label, count, runs }) => {
    const results = compare(subjects, 5, (subject) => runSubject('objects', [subject, tutorials(count), String(runs)]));
    const faster = results.slice(OURS.length).sort((a, b) => a.ms - b.ms)[0] as Measurement;
    return results.map(({ ms, peakMb }, index) => [
      label,
      String(subjects[index]),
      ratio(ms, faster.ms),
      ratio(peakMb, faster.peakMb),
      time(ms),
      memory(peakMb),
    ]);
  });
  const head = ['Input', 'Reader', 'Time to the faster peer', 'Memory to it', 'Time', 'Memory'];
  printTable('Text to a plain object', head, rows);
}
