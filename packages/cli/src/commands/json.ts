import type { ObjectStyle } from '@xmlwright/objects';
import { Option } from 'commander';
import { type Document, type Element, streamElements } from 'xmlwright';
import { unreadEntityError } from 'xmlwright/internal';
import type { CommandDefinition } from '../command.js';
import { FRAGMENT_FLAG, INPUT_FLAGS, XPATH_FLAGS, type XPathFlags, xpathOptions } from '../flags.js';
import { inputsOf } from '../input.js';
import { jsonChunks } from '../json-text.js';
import type { Session } from '../session.js';

export interface ObjectFlags {
  readonly arrays?: readonly string[];
  readonly style?: ObjectStyle;
}

interface JsonFlags extends XPathFlags, ObjectFlags {
  readonly compact?: boolean;
  readonly stream?: string;
}

/** Splits at the commas that are outside a predicate. */
const addPatterns = (text: string, earlier: readonly string[] = []): string[] => [
  ...earlier,
  ...(text === 'true' ? ['*'] : text.split(/,(?![^[]*\])/)),
];

export const OBJECT_FLAGS: readonly Option[] = [
  new Option('--arrays <PATTERNS>', "children that are always arrays, as in item,link, or '*' (repeatable)").argParser(
    addPatterns,
  ),
  new Option('--style <NAME>', "another package's shape").choices(['xml2js', 'fast-xml-parser']),
];

export const jsonCommand: CommandDefinition = {
  name: 'json',
  operands: '[FILE...]',
  summary: 'print documents or records as JSON',
  flags: [
    ...OBJECT_FLAGS,
    new Option('--stream <PATTERN>', 'print a line for each matching element, from input of any size'),
    FRAGMENT_FLAG,
    new Option('--compact', 'print one line, as is done for each of several files'),
    ...XPATH_FLAGS,
    ...INPUT_FLAGS,
  ],
  examples: ['json --arrays dependency pom.xml', 'json --stream entry huge.xml'],
  run: json,
};

async function json(session: Session, files: readonly string[], flags: JsonFlags): Promise<void> {
  const { toObject } = await import('@xmlwright/objects');
  const { stream: pattern, arrays, style } = flags;
  const options = { arrays, style, namespaces: flags.ns };
  if (flags.fragment && pattern === undefined) throw new Error('--fragment needs --stream PATTERN');
  // A bad pattern is refused here, once and not for each file.
  toObject('<probe/>', options);
  if (pattern !== undefined) streamElements([], pattern, xpathOptions(flags));

  const { output } = session;
  const inputs = await inputsOf(files, flags, session);
  const indent = pattern !== undefined || flags.compact || inputs.length > 1 ? '' : '  ';
  session.isNegative = pattern !== undefined;
  await session.forEach(inputs, async (input) => {
    // The patterns of --arrays may name a record's ancestors.
    const recordOptions = { ...xpathOptions(flags), ...input.streamOptions, ancestors: arrays !== undefined };
    const trees =
      pattern === undefined ? [(await input.load()).doc] : streamElements(input.stream(), pattern, recordOptions);
    for await (const tree of trees) {
      session.isNegative = false;
      for (const chunk of jsonChunks(toObject(tree, options), indent, refuseUnreadEntities(tree))) {
        output.print(chunk);
        if (output.isFull) await output.flush();
      }
    }
  });
}

/** In JSON, a reference to an unread entity could not be told from the same text. Only `#xml` can hold one. */
function refuseUnreadEntities(tree: Document | Element): (text: string, key?: string) => void {
  const names = tree.getUnreadEntities();
  return (text, key) => {
    const name = key === '#xml' ? undefined : names.find((each) => text.includes(`&${each};`));
    if (name !== undefined) throw unreadEntityError(name, 'JSON');
  };
}
