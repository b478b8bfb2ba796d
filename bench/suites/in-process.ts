// Comparisons that time the work alone, without the start of the process, but for SAX.
import { gio, kanjidic, tutorials } from '../inputs.js';
import { compare, memory, printTable, ratio, runSubject, time } from '../measure.js';

type Case = readonly [label: string, ...args: string[]];

function comparePeers(
  title: string,
  script: string,
  peers: readonly string[],
  cases: readonly Case[],
  key: 'ms' | 'processMs' = 'ms',
  rounds = 9,
): void {
  const rows = cases.flatMap(([label, ...args]) => {
    const [ours, ...others] = compare(['xmlwright', ...peers], rounds, (subject) =>
      runSubject(script, [subject, ...args]),
    );
    if (!ours) return [];
    return others.map((theirs, i) => [
      label,
      String(peers[i]),
      ratio(ours[key], theirs[key]),
      `${time(ours[key])}, ${memory(ours.peakMb)}`,
      `${time(theirs[key])}, ${memory(theirs.peakMb)}`,
    ]);
  });
  printTable(title, ['Input', 'Peer', 'Ratio', 'xmlwright', 'The peer'], rows);
}

export function visitSuite(): void {
  const cases: Case[] = [
    ['tutorials, 1 MB', tutorials(5000)],
    ['Gio-2.0.gir', gio()],
    ['kanjidic2.xml', kanjidic()],
  ];
  comparePeers('Parse and visit every node', 'visit', ['slimdom', 'xmldom'], cases);
}

export function buildSuite(): void {
  comparePeers('Build records and write them', 'build', ['xmlbuilder2', 'xmldom'], [['100,000 records', '100000']]);
}

export function rewriteSuite(): void {
  const cases: Case[] = [
    ['A pretty save, 6 MB', tutorials(30_000), 'pretty'],
    ['A child added to each record, 6 MB', tutorials(30_000), 'add'],
  ];
  comparePeers('Parse, and write every record anew', 'rewrite', ['xmlbuilder2'], cases);
}

export function saxSuite(): void {
  comparePeers(
    'SAX with namespaces, whole process',
    'sax',
    ['saxes'],
    [['kanjidic2.xml', kanjidic()]],
    'processMs',
    21,
  );
}

export function bindSuite(): void {
  comparePeers('Parse and unmarshal', 'bind', ['fast-xml-parser'], [['tutorials, 10 MB', tutorials(54_000)]]);
}

export function validateSuite(): void {
  const cases: Case[] = [
    ['10 KB, 2,000 times', tutorials(56), '2000'],
    ['10 KB, 10,000 times', tutorials(56), '10000'],
    ['1 MB', tutorials(5000), '15'],
  ];
  comparePeers('One XSD validation of an edited tree', 'validate', ['libxml2-wasm'], cases);
}
