import { expect, test } from 'vitest';
import { compileXPath, parseXml, XmlLimitError } from 'xmlwright';

const doc = parseXml(`<r>${'<a k="1"><b/></a>'.repeat(300)}</r>`);
const limits = { steps: 50_000 };

test.each([
  '//a[count(following::*[count(preceding::*) > 0]) > 0]',
  '//a[following::a[following::a[following::missing]]]',
  '//*[../a[../a[../a[../missing]]]]',
  '(//a)[(. | ../a)[(. | ../a)[(. | ../a)[name() = "x"]]]]',
  '//a[..//b[../..//b[../..//@missing]]]',
])('%s runs out of steps', (expression) => {
  expect(() => doc.selectNodes(expression, { limits })).toThrow(XmlLimitError);
  expect(() => doc.selectNodes(compileXPath(expression, { limits }))).toThrow(
    expect.objectContaining({ code: 'LIMIT_EXCEEDED', limit: 'steps' }),
  );
});

test.each(['//a[@k = 1]/b', '/r/a[290]', '//a[last()]', '//@k', '//b/ancestor::*', '//a[1]/following::b[2]'])(
  'a limit does not change the result of %s',
  (expression) => expect(doc.selectNodes(expression, { limits })).toEqual(doc.selectNodes(expression)),
);

test.each([
  '//a[contains(.., "z")]',
  '//a[.. = "z"]',
  '//a[(., ..) = "z"]',
  '//a[contains($long, name())]',
  '//a[$long < string(@k)]',
  '//a[id(concat(name(), $long))]',
  '//a[count(. | //a) = 1]',
  '//a[. = (. | //a)]',
  '//a[(. | /r/a[last()])[3]]',
])('the text and the nodes that %s reads in one test are counted', (expression) => {
  const wide = parseXml(`<r>${'<a k="1"/>'.repeat(2000)}</r>`);
  const options = { limits, variables: { long: '1'.repeat(10_000) } };
  expect(() => wide.selectNodes(expression, options)).toThrow(XmlLimitError);
});

test.each(['//a[lang("en")]', '//a[namespace::p]'])('the ancestors that %s reads are counted', (expression) => {
  const deep = parseXml('<a>'.repeat(900) + '</a>'.repeat(900));
  expect(() => deep.selectNodes(expression, { limits })).toThrow(XmlLimitError);
});

test.each([',', 'a'])('a picture of many "%s" is refused without backtracking', (sign) => {
  const variables = { picture: `${sign.repeat(500_000)}#0#` };
  expect(() => doc.selectString('format-number(1, $picture)', { variables, limits })).toThrow(/FODF1310/);
});

test.each([
  'normalize-unicode($marks)',
  'compare($marks, "a", "http://www.w3.org/2013/collation/UCA")',
  'matches("a", $words, "i")',
])('%s runs out of steps before work that cannot be interrupted', (expression) => {
  const variables = { marks: '\u0301\u0316'.repeat(50_000), words: '\\w'.repeat(50_000) };
  expect(() => doc.evaluate(expression, { variables, limits: { steps: 30_000 } })).toThrow(XmlLimitError);
});

test('the count of steps does not depend on earlier queries', () => {
  const query = (steps) => doc.selectNodes('//a[@k = 2]', { limits: { steps } });
  for (let round = 0; round < 20; round++) {
    doc.selectNodes('//a[@k = 2]');
    expect(() => query(600)).toThrow(XmlLimitError);
    expect(query(2000)).toEqual([]);
  }
});

test("the parser's limits may share the object, and a slip is refused", () => {
  expect(doc.selectNumber('count(//a)', { limits: { depth: 3 } })).toBe(300);
  for (const bad of [{ step: 5 }, { steps: -1 }, { steps: '5' }]) {
    expect(() => doc.selectNodes('//a', { limits: bad })).toThrow(expect.objectContaining({ code: 'INVALID_OPTION' }));
  }
});
