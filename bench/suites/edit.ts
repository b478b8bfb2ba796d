import { copyFileSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { XmlDocument } from 'libxml2-wasm';
import { gio, kanjidic, tutorials } from '../inputs.js';
import { compare, type Measurement, memory, OUT, printTable, ratio, runSubject, TOO_SLOW, time } from '../measure.js';
import { median } from '../subjects/report.js';

const SUBJECTS = ['xmlwright', 'libxml2-wasm', 'slimdom', 'xmldom', 'fast-xml-parser'];

const GIVE_UP_MS = 30_000;

function editOnce(subject: string, input: string, xpath: string): Measurement {
  const file = join(OUT, 'edited.xml');
  copyFileSync(input, file);
  const measurement = runSubject(`edit/${subject}`, [file, xpath], { timeout: GIVE_UP_MS });
  if (measurement === TOO_SLOW) return measurement;
  const saved = XmlDocument.fromBuffer(readFileSync(file));
  const result = `${saved.eval('count(//*)')} elements, ${saved.eval(`count(${xpath}[@checked='yes'])`)} edited`;
  saved.dispose();
  return { ...measurement, result };
}

/** fast-xml-parser's job writes the file plainly, so here xmlwright does too, without the lock and the flushes. */
function printPlainWrite(): void {
  const starts: number[] = [];
  const results = compare(['plain-write', 'fast-xml-parser'], 61, (subject) => {
    starts.push(runSubject('edit/bare', []).processMs);
    return editOnce(subject, tutorials(56), "//*[@tutId='40']");
  });
  const [ours, peer] = results.map(({ processMs }) => processMs - median(starts)) as [number, number];
  printTable(
    'The edit job with a plain write',
    ['Input', 'Ratio', 'xmlwright', 'fast-xml-parser'],
    [['tutorials, 10 KB', ratio(ours, peer), time(ours), time(peer)]],
  );
}

export function editSuite(): void {
  const jobs = [
    ['tutorials', tutorials(56), "//*[@tutId='40']"],
    ['tutorials', tutorials(5000), "//*[@tutId='4000']"],
    ['tutorials', tutorials(54_000), "//*[@tutId='40000']"],
    ['Gio-2.0.gir', gio(), "//*[@name='unix_mounts_get']"],
    ['kanjidic2.xml', kanjidic(), "//character[literal='龠']"],
  ] as const;
  const rows = jobs.map(([name, input, xpath]) => {
    const { size } = statSync(input);
    const label = `${name}, ${size < 9e5 ? `${Math.round(size / 1e3)} KB` : `${Math.round(size / 1e6)} MB`}`;
    // fast-xml-parser refuses Gio's <constructor> elements.
    const able = input === gio() ? SUBJECTS.filter((subject) => subject !== 'fast-xml-parser') : SUBJECTS;
    const starts: number[] = [];
    const close = compare(able.slice(0, 2), size < 2e6 ? 21 : 9, (subject) => {
      if (subject === 'xmlwright') starts.push(runSubject('edit/bare', []).processMs);
      return editOnce(subject, input, xpath);
    });
    // The other peers are far behind, and would take most of the time.
    const [, ...far] = compare(able.toSpliced(1, 1), 3, (subject) => editOnce(subject, input, xpath));
    const results = [...close, ...far];
    return { label, start: median(starts), results: SUBJECTS.map((subject) => results[able.indexOf(subject)]) };
  });
  type Row = (typeof rows)[number];
  const print = (title: string, figureOf: (result: Measurement, row: Row) => number, show: typeof time): void => {
    const ratios = rows.map((row) => {
      const [ours, libxml2] = row.results as [Measurement, Measurement];
      return figureOf(ours, row) / figureOf(libxml2, row);
    });
    const cellsOf = (row: Row): string[] =>
      row.results.map((result) => {
        if (!result) return 'refuses it';
        return result === TOO_SLOW ? `stopped at ${GIVE_UP_MS / 1000} s` : show(figureOf(result, row));
      });
    const mean = ratios.reduce((product, each) => product * each) ** (1 / ratios.length);
    printTable(
      title,
      ['Input', 'Ratio to libxml2-wasm', ...SUBJECTS],
      [
        ...rows.map((row, index) => [row.label, ratio(ratios[index] as number, 1), ...cellsOf(row)]),
        ['Geometric mean', ratio(mean, 1), ...SUBJECTS.map(() => '')],
      ],
    );
  };
  const bareStart = time(median(rows.map(({ start }) => start)));
  print(`The edit job, less the ${bareStart} of a bare Node`, ({ processMs }, { start }) => processMs - start, time);
  print('Its peak memory', ({ peakMb }) => peakMb, memory);
  printPlainWrite();
}
