import { tutorials } from '../inputs.js';
import { memory, printTable, ratio, runSubject, TOO_SLOW, time } from '../measure.js';

function measureCompare(change: string): string[] {
  const [small = TOO_SLOW, large = TOO_SLOW] = [8_600, 86_000].map((count) =>
    runSubject('compare', [change, tutorials(count)], { timeout: 120_000 }),
  );
  return [change, large.result, ratio(large.ms, small.ms), time(small.ms), time(large.ms), memory(large.peakMb)];
}

export function compareSuite(): void {
  printTable(
    'Parse two versions and compare them',
    ['The second has', 'Differences', 'Time grows', '1.6 MB', '16 MB', 'Memory'],
    ['three changes', 'other layout', 'every record changed'].map(measureCompare),
  );
}
