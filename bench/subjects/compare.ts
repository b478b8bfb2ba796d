import { readFileSync } from 'node:fs';
import { compareXml, parseXml } from 'xmlwright';
import { argument, chosen, reportTimed } from './report.js';

/** Each gives the second version of a file of tutorials. */
const change = chosen<(xml: string) => string>({
  'three changes': (xml) =>
    xml
      .replace('<pages>7<', '<pages>8<')
      .replace('<tutorial tutId="50"', '<new/>\n  $&')
      .replace(/<pages>\d+<\/pages>(?=\s*<\/tutorial>\s*<\/tutorials>)/, ''),
  'other layout': (xml) => xml.replace(/>\s+</g, '><'),
  'every record changed': (xml) => xml.replaceAll('<pages>', '<pages>1'),
});

const before = readFileSync(argument(1), 'utf8');
const after = change(before);
await reportTimed(() => compareXml(parseXml(before), parseXml(after)).length, 3);
