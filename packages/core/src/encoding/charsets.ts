// The legacy encodings: their labels, and where Java 17 or libxml2 with glibc's iconv depart from our tables.
import { labelKey } from './codec.js';
import { loadLabels } from './load-legacy.cjs';

export interface Charset {
  /** The label to write. */
  readonly name: string;
  /** The Encoding Standard's name for the table, or the number of a DOS code page. */
  readonly table: string | number;
  /** The codes, as hexadecimal ranges, that another parser refuses. */
  readonly refused?: string;
  /** The codes that another parser reads as a different character. */
  readonly disputed?: string;
  /** Other parsers also refuse a code with a byte below 0xA1. */
  readonly isEuc?: boolean;
}

const JIS_SIGNS = '815c 8160-8161 817c';
const GBK_GAPS =
  '80 a2ab-a2b0 a2e4 a2ef-a2f0 a2fd-a39f a440-a4a0 a4f4-a5a0 a5f7-a6a0 a6b9-a6c0 a6d9-a6df a6ec-a6ed a6f3 a6f6-a7a0 ' +
  'a7c2-a7d0 a7f2-a7fe a896-a8a0 a8bc a8bf a8c1-a8c4 a8ea-a8fe a958 a95b a95d-a95f a989-a995 a997-a9a3 a9f0-a9fe ' +
  'a140-a1a0 a240-a2a0 aaa1-aafe aba1-abfe aca1-acfe ada1-adfe aea1-aefe afa1-affe d7fa-d7fe f8a1-f8fe f9a1-f9fe ' +
  'faa1-fafe fba1-fbfe fca1-fcfe fda1-fdfe fe50-fefe';
const BIG5_SIGNS = 'a145 a14e a15a a1c2 a1e3 a1f2-a1f3 a1fe-a242 a244 a246-a247';

/** Each row starts with its labels, as `labelKey` spells them. The first row of a table is its default. */
const namedCharsets = (): [labels: string, charset: Charset][] => [
  ['(us)?ascii7?|us|iso646us|isoir6|ansix3419[68][68]|(cp|ibm)367', { name: 'US-ASCII', table: 'us-ascii' }],
  ['tis620(2533)?', { name: 'TIS-620', table: 'iso-8859-11', refused: '80-a0' }],
  ['koi8r?', { name: 'KOI8-R', table: 'koi8-r' }],
  ['koi8u', { name: 'KOI8-U', table: 'koi8-u', disputed: 'ae be' }],
  ['mac(roman|intosh)?', { name: 'macintosh', table: 'macintosh', disputed: 'bd c6 db f0' }],
  ['mac(cyrillic|ukraine)', { name: 'x-mac-cyrillic', table: 'x-mac-cyrillic', disputed: 'a2 b6 ff' }],
  [
    's(hift)?jis|mskanji',
    {
      name: 'Shift_JIS',
      table: 'shift_jis',
      refused: '80 8740-87fc ed40-fcfc',
      disputed: `5c 7e-7f ${JIS_SIGNS} 8191-8192 81ca`,
    },
  ],
  ['windows31j|(ms|windows)932', { name: 'Windows-31J', table: 'shift_jis', refused: '80' }],
  // Java takes cp932, cp949 and cp950 for IBM's code pages, and iconv for Microsoft's.
  [
    '(cp|ibm)932',
    {
      name: 'Windows-31J',
      table: 'shift_jis',
      refused: '80',
      disputed:
        `${JIS_SIGNS} 81ca 81e6 8740-87fc 88b1 89a7 8a61 8a68 8a96 8ac1 8ad0 8bc4 8c7a 8d56 8d7b 8ec7 9078 9147 92d9 ` +
        '9376 938e 9393 93f4 9488 954f 968a 9699 96f7 9779 9855 98d4 9ae2 9d98 9e77 9e8d 9fb7 9ff3 e086 e0f4 e1e6 e1e8 ' +
        'e27d e2c4 e541 e54d e579 e5a2 e67c e6cb e78e e8d5 e8f2 e9cb e9f2 ea9f-eaa4 fa55 fad0',
    },
  ],
  [
    'eucj(p|is)|ujis|eucpkdfmtjapanese|extendedunixcodepackedformatforjapanese',
    { name: 'EUC-JP', table: 'euc-jp', refused: 'ada1-adfe f5a1-fefe', disputed: 'a1bd a1c1-a1c2 a1dd a1f1-a1f2 a2cc' },
  ],
  ['euckr|ksc5601(198[79])?', { name: 'EUC-KR', table: 'euc-kr', isEuc: true }],
  ['(ms|windows)949|uhc', { name: 'EUC-KR', table: 'euc-kr' }],
  [
    '(cp|ibm)949',
    { name: 'EUC-KR', table: 'euc-kr', isEuc: true, disputed: '5c a1a4 a1a9-a1aa a1ad a2a6 a2c1 a2e6-a2e7' },
  ],
  [
    'gb2312(80|1980)?|euccn|cngb',
    {
      name: 'GB2312',
      table: 'gbk',
      isEuc: true,
      refused: `${GBK_GAPS} a2a1-a2aa a2e3 a6e0-a6f5 a8bb-a8c0`,
      disputed: 'a1a4 a1aa',
    },
  ],
  ['gbk|(cp|ms|mswin|windows)936', { name: 'GBK', table: 'gbk', refused: `${GBK_GAPS} a2e3`, disputed: 'a892' }],
  ['gb18030(20\\d\\d)?', { name: 'GB18030', table: 'gb18030', disputed: 'fe51-fe53 fe6c fe76 fe91' }],
  [
    'big(5|five)',
    {
      name: 'Big5',
      table: 'big5',
      refused: 'a1c3 a1c5 a3c0-a3e1 c7fd-c8fe f9d6-fefe',
      disputed: `${BIG5_SIGNS} c6a1-c7fc`,
    },
  ],
  [
    'big5hk(scs)?',
    {
      name: 'Big5-HKSCS',
      table: 'big5',
      refused: 'a15a a1c3 a1c5 a1fe-a240 a3c0-a3e1 c6cf c6d3 c6d5 c6d7 c6df fb48 fbf9 fc6c fe52',
      disputed: BIG5_SIGNS,
    },
  ],
  [
    '(cp|ibm|ms|windows)950',
    {
      name: 'Big5',
      table: 'big5',
      refused: 'a3c0-a3e1',
      disputed: 'a155-a158 a1c2 a1e3 a1fd c255 c6a1-c8fe f9d6-fefe',
    },
  ],
];

/** The parts of ISO 8859 that are Latin-0 to Latin-10. */
const LATIN_PARTS = [15, 1, 2, 3, 4, 9, 10, 13, 14, 15, 16];

function isoPart(key: string): number | undefined {
  const [, part, latin] = /^(?:iso8859(\d\d??)(?:19\d\d|fdis)?|(?:isolatin|latin|l)(\d+))$/.exec(key) ?? [];
  if (part) return Number(part) > 0 && Number(part) <= 16 && part !== '12' ? Number(part) : undefined;
  if (latin) return LATIN_PARTS[Number(latin)];
  const others = new Map(Object.entries({ isoir100: 1, isoir148: 9, isoir179: 13, isoir199: 14, isoir226: 16 }));
  const ibmPages: Record<string, number> = {
    819: 1,
    912: 2,
    913: 3,
    914: 4,
    915: 5,
    1089: 6,
    813: 7,
    916: 8,
    920: 9,
    923: 15,
  };
  return others.get(key) ?? ibmPages[/^(?:cp|ibm)(\d+)$/.exec(key)?.[1] ?? 0];
}

/** Windows leaves these bytes unassigned, and the Encoding Standard makes control characters of them. */
const WINDOWS_GAPS: Readonly<Record<number, string>> = {
  874: '81-84 86-90 98-9f',
  1250: '81 83 88 90 98',
  1251: '98',
  1252: '81 8d 8f-90 9d',
  1253: '81 88 8a 8c-90 98 9a 9c-9f',
  1254: '81 8d-90 9d-9e',
  1255: '81 8a 8c-90 9a 9c-9f ca',
  1256: '',
  1257: '81 83 88 8a 8c 90 98 9a 9c 9f',
  1258: '81 8a 8d-90 9a 9d-9e',
};

/** iconv joins these marks to the letter before them. */
const COMBINING_MARKS: Readonly<Record<number, string>> = { 1255: 'c4 c7-c9 cc cf d1-d2', 1258: 'cc d2 de ec f2' };

const DOS_PAGES = [437, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 865, 869];

function codePage(key: string): Charset | null {
  const page = Number(/^(?:cp|ibm|ms|windows|dos|ansi|ccsid|pcp?|pc8codepage)(\d+)[a-z]*$/.exec(key)?.[1]);
  const refused = WINDOWS_GAPS[page];
  if (refused !== undefined)
    return { name: `windows-${page}`, table: `windows-${page}`, refused, disputed: COMBINING_MARKS[page] ?? '' };
  if (page === 866) return { name: 'IBM866', table: 'ibm866' };
  return DOS_PAGES.includes(page) ? { name: page === 858 ? 'IBM00858' : `IBM${page}`, table: page } : null;
}

/** Gives `null` for a label that is unknown or names a stateful encoding. */
export function charsetFor(label: string): Charset | null {
  const key = labelKey(label);
  const part = isoPart(key);
  // The Encoding Standard reads some of these labels as Windows code pages. In XML they mean the ISO tables.
  if (part) return { name: `ISO-8859-${part}`, table: `iso-8859-${part}` };
  const charsets = namedCharsets();
  const known = codePage(key) ?? charsets.find(([labels]) => new RegExp(`^(?:${labels})$`).test(key))?.[1];
  if (known) return known;
  const table = loadLabels().normalizeEncoding(label);
  if (table === 'iso-8859-8-i') return { name: 'ISO-8859-8-I', table };
  if (table === null || table === label.toLowerCase()) return null;
  return charsets.find(([, charset]) => charset.table === table)?.[1] ?? charsetFor(table);
}
