import { Option } from 'commander';
import { compileXPath, type Document, type Item, streamElements, type XPath } from 'xmlwright';
import type { CommandDefinition } from '../command.js';
import { FRAGMENT_FLAG, INPUT_FLAGS, XPATH_FLAGS, type XPathFlags, xpathOptions } from '../flags.js';
import { inputsOf } from '../input.js';
import { type ResultFlags, ResultList } from '../results.js';
import type { Session } from '../session.js';
import { attributeSearch } from '../stream-attributes.js';

interface SelectFlags extends XPathFlags, ResultFlags {
  readonly stream?: boolean;
}

export const selectCommand: CommandDefinition = {
  name: 'select',
  operands: 'XPATH [FILE...]',
  summary: 'print nodes as XML, and values as text',
  flags: [
    new Option('--text', 'print the text of each node, not its XML'),
    new Option('--json', 'print the results as one JSON array'),
    new Option('--stream', 'find elements or attributes in input of any size, with little memory'),
    FRAGMENT_FLAG,
    new Option('-H, --with-filename', 'say which file each result is from'),
    ...XPATH_FLAGS,
    ...INPUT_FLAGS,
  ],
  examples: [
    'select --text /project/version pom.xml',
    "select --var id=junit '//dependency[artifactId=$id]' pom.xml",
    'select --json --text //artifactId pom.xml',
    "select --stream '//entry[price > 100]' huge.xml",
  ],
  run: select,
};

async function select(session: Session, source: string, files: readonly string[], flags: SelectFlags): Promise<void> {
  const isStream = flags.stream || flags.fragment;
  const options = xpathOptions(flags);
  const xpath = compileXPath(source, options);
  const searchAttributes = isStream ? attributeSearch(xpath, options) : null;
  // A pattern that cannot stream is refused at the call, so here it is refused once, not for each file.
  if (isStream && !searchAttributes) streamElements([], xpath);
  const { output } = session;
  const results = new ResultList(flags);
  session.isNegative = true;
  await session.forEach(await inputsOf(files, flags, session), async (input) => {
    const report = (item: Item): void => {
      session.isNegative = false;
      output.print(results.add(item, input.name));
    };
    if (searchAttributes) return searchAttributes(input, report);
    const items = isStream
      ? streamElements(input.stream(), xpath, input.streamOptions)
      : evaluate((await input.load()).doc, xpath, flags);
    for await (const item of items) {
      report(item);
      if (output.isFull) await output.flush();
    }
  });
  output.print(results.end());
}

/**
 * Some values are taken as XPath writes them: a `Date` forgets whether it was a day, a time or both, and JavaScript
 * gives a large or small number an exponent.
 */
function evaluate(doc: Document, xpath: XPath, { json }: SelectFlags): Item[] {
  const needsXPathSpelling = (item: Item): boolean =>
    item instanceof Date || (!json && typeof item === 'number' && String(item).includes('e'));
  const items = doc.evaluate(xpath);
  if (!items.some(needsXPathSpelling)) return items;
  const strings = doc.selectStrings(xpath);
  return items.map((item, index) => (needsXPathSpelling(item) ? (strings[index] ?? item) : item));
}
