import { tutorials } from '../inputs.js';
import { compare, printTable, ratio, runSubject, time } from '../measure.js';

const SUBJECTS = ['xmlwright', 'libxml2-wasm'];

const EXPRESSIONS = [
  "//*[@tutId='4000']",
  '/tutorials/tutorial/title',
  '//title',
  "//tutorial[pages='7']",
  "//tutorial[contains(title, '99')]",
  '/tutorials/tutorial[last()]',
  '//title | //pages',
  '//pages/..',
  '//title/following-sibling::*[1]',
];

const COLD_EXPRESSIONS = ['//title', '//tutorial[last()]', "//tutorial[contains(description,'99')]/@tutId"];

function measureQueries(title: string, expressions: readonly string[], state: 'built' | 'cold'): void {
  let product = 1;
  const rows = expressions.map((expression) => {
    const results = compare(SUBJECTS, 3, (subject) =>
      runSubject('xpath', [subject, tutorials(5000), expression, state]),
    );
    const [ours = 0, theirs = 0] = results.map(({ ms }) => ms);
    product *= ours / theirs;
    return [`\`${expression.replace('|', '\\|')}\``, ratio(ours, theirs), time(ours), time(theirs)];
  });
  const mean = ['Geometric mean', ratio(product ** (1 / rows.length), 1), '', ''];
  printTable(title, ['Expression', 'Ratio', ...SUBJECTS], [...rows, mean]);
}

export function xpathSuite(): void {
  measureQueries('XPath on a built tree of 5,000 tutorials', EXPRESSIONS, 'built');
  measureQueries('XPath in the first ten runs after a parse', COLD_EXPRESSIONS, 'cold');
}
