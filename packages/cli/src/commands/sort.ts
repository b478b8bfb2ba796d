import { Option } from 'commander';
import { compileXPath, type Element, type XPath } from 'xmlwright';
import type { CommandDefinition } from '../command.js';
import { asElement, changeEach, EDIT_FLAGS, type EditFlags, editMatches } from '../edit.js';
import { addToList, xpathOptions } from '../flags.js';
import type { Session } from '../session.js';

export const sortCommand: CommandDefinition = {
  name: 'sort',
  operands: 'XPATH [FILE...]',
  summary: 'sort the children of elements',
  flags: [
    new Option('--by <XPATH>', 'sort by this value of each child, not its name (repeatable)').argParser(addToList),
    ...EDIT_FLAGS,
  ],
  examples: [
    'sort -i //dependencies --by groupId --by artifactId pom.xml',
    "sort /scores --by 'number(@points)' scores.xml",
  ],
  run: sort,
};

function sort(
  session: Session,
  path: string,
  files: readonly string[],
  flags: EditFlags & { readonly by?: readonly string[] },
): Promise<void> {
  const by = (flags.by ?? ['name()']).map((key) => compileXPath(key, xpathOptions(flags)));
  return editMatches(session, path, files, flags, (doc, xpath) =>
    changeEach(doc.selectNodes(xpath), (node) => {
      const parent = asElement(node, 'sort');
      const keys = new Map(parent.getChildren().map((child) => [child, by.map((key) => sortKey(child, key))]));
      parent.sortChildren((a, b) => compareKeys(keys.get(a) ?? [], keys.get(b) ?? []), { withComments: true });
    }),
  );
}

type SortKey = string | number;

/** A key that is NaN sorts first, as an empty string does. */
function sortKey(element: Element, key: XPath): SortKey {
  const [first] = element.evaluate(key);
  if (typeof first !== 'number') return element.selectString(key);
  return Number.isNaN(first) ? -Infinity : first;
}

function compareKeys(a: readonly SortKey[], b: readonly SortKey[]): number {
  const at = a.findIndex((key, index) => key !== b[index]);
  if (at < 0) return 0;
  const [first, second] = [a[at], b[at]] as [SortKey, SortKey];
  if (typeof first !== typeof second) return typeof first === 'string' ? -1 : 1;
  return first < second ? -1 : 1;
}
