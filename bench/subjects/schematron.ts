import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { type Element, parseXml } from 'xmlwright';
import { argument, chosen, reportTimed } from './report.js';

/** Loads the rules, and gives a function that counts the issues of the document. */
type Load = () => Promise<() => number>;

const rulesUrl = pathToFileURL(argument(1));
const bytes = readFileSync(argument(2));

/** What a user would write: a query for each rule, and one for each assertion at each match. */
function naiveLoop(): () => number {
  const read = (url: URL): Element => parseXml(readFileSync(url)).getRootElement();
  const schema = read(rulesUrl);
  const included = schema.selectStrings('include/@href').map((href) => read(new URL(href, rulesUrl)));
  const patterns = [...schema.selectElements('pattern'), ...included];
  const prefixes = schema.selectElements('ns').map((ns) => [ns.selectString('@prefix'), ns.selectString('@uri')]);
  const options = { namespaces: Object.fromEntries(prefixes), version: '3.1' } as const;
  const ruleLists = patterns
    .filter((pattern) => !pattern.selectBoolean('@abstract'))
    .map((pattern) => {
      const body = patterns.find((each) => each.selectBoolean('@id = $p/@is-a', { variables: { p: pattern } }));
      const parameters = new Map(
        pattern.selectElements('param').map((each) => [each.selectString('@name').trim(), each.selectString('@value')]),
      );
      const expand = (text: string) => text.replace(/\$([\w-]+)/g, (written, name) => parameters.get(name) ?? written);
      return (body ?? pattern).selectElements('rule').map((rule) => ({
        context: expand(rule.selectString('@context')),
        tests: rule.selectStrings('assert/@test').map(expand),
      }));
    });
  return () => {
    const doc = parseXml(bytes);
    let issues = 0;
    for (const rules of ruleLists) {
      const matched = new Set();
      for (const { context, tests } of rules) {
        for (const node of doc.selectNodes(`//(${context})`, options).filter((each) => !matched.has(each))) {
          matched.add(node);
          issues += tests.filter((test) => !node.selectBoolean(test, options)).length;
        }
      }
    }
    return issues;
  };
}

const load = chosen<Load>({
  async xmlwright() {
    const schema = await (await import('xmlwright/validate')).loadSchema(rulesUrl);
    return () => {
      const { errors, warnings } = schema.validate(parseXml(bytes));
      return errors.length + warnings.length;
    };
  },
  'a loop of queries': async () => naiveLoop(),
});

if (argument(3) === 'first') await reportTimed(async () => (await load())(), 1, 0);
else await reportTimed(await load(), 5, 4);
