import { readFileSync, writeFileSync } from 'node:fs';
import { parseXml } from 'xmlwright';
import { argument, report } from '../report.js';

const doc = parseXml(readFileSync(argument(0)));
doc.requireElement(argument(1)).setAttribute('checked', 'yes');
writeFileSync(argument(0), doc.toBytes());
report('');
