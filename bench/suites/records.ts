import { kanjidic } from '../inputs.js';
import { compare, memory, printTable, ratio, runSubject, time } from '../measure.js';

const CASES = [
  ['`streamElements`, reading one child of each record', 'streamElements', 'character'],
  ['`editStream`, with one match', 'editStream', 'header'],
  ['`editStream`, setting an attribute of each record', 'editStream', 'character'],
] as const;

export function recordsSuite(): void {
  const file = kanjidic();
  const rows = CASES.flatMap(([label, subject, name]) => {
    const [ours, theirs] = compare([subject, 'saxes'], 15, (each) => runSubject('records', [each, file, name]));
    if (!ours || !theirs) return [];
    const cells = [ours, theirs].map(({ ms, peakMb }) => `${time(ms)}, ${memory(peakMb)}`);
    return [[label, ratio(ours.ms, theirs.ms), ...cells]];
  });
  printTable(
    "Records of kanjidic2.xml beside saxes counting events, whole process less Node's start",
    ['Work', 'Ratio', 'xmlwright', 'saxes'],
    rows,
  );
}
