import { Option } from 'commander';
import { compileXPath, type Node, type ParseOptions, parseXml, xml } from 'xmlwright';
import type { CommandDefinition } from '../command.js';
import { asElement, changeEach, EDIT_FLAGS, type EditFlags, editMatches, mapNodes, wrongKind } from '../edit.js';
import { xpathOptions } from '../flags.js';
import { catalogOf } from '../input.js';
import { identityOf } from '../paths.js';
import type { Session } from '../session.js';
import { decodeText, takeValue } from '../value.js';

interface AddFlags extends EditFlags {
  readonly before?: boolean;
  readonly after?: boolean;
  readonly first?: boolean;
  readonly unless?: string;
  readonly from?: string;
}

export const addCommand: CommandDefinition = {
  name: 'add',
  operands: 'XPATH XML [FILE...]',
  summary: 'add XML in elements, or beside nodes',
  flags: [
    new Option('--before', 'add it before each node').conflicts(['after', 'first']),
    new Option('--after', 'add it after each node').conflicts('first'),
    new Option('--first', 'add it at the start of each element, not at the end'),
    new Option('--unless <XPATH>', 'skip each match at which this is true'),
    new Option('--from <FILE>', 'read XML from this file, and leave the argument out'),
    ...EDIT_FLAGS,
  ],
  examples: [
    "add --diff /project/modules '<module>docs</module>' pom.xml",
    "add -i --after /project/version '<name>Demo</name>' pom.xml",
    "add -i /project --unless licenses --from licenses.xml '**/pom.xml'",
  ],
  takesValue: true,
  run: add,
};

async function add(session: Session, path: string, operands: string[], flags: AddFlags): Promise<void> {
  const catalog = await catalogOf(flags);
  const decode = (bytes: Buffer, sourceName: string): string => decodeMarkup(bytes, sourceName, catalog);
  const [markup, files] = await takeValue(session, 'XML', operands, flags.from, decode);
  if (flags.from === undefined && !markup.includes('<') && identityOf(markup) !== null) {
    session.note(
      `xmlwright: warning: the XML argument is added as the text "${markup}"; to add that file's content, write --from ${markup}`,
    );
  }
  const unless = flags.unless === undefined ? null : compileXPath(flags.unless, xpathOptions(flags));
  // The argument is all markup, as the literal part of a template is.
  const fragment = xml(Object.assign([markup], { raw: [markup] }));
  const addAt = (node: Node): void => {
    if (flags.before) asChild(node, 'add --before').before(fragment);
    else if (flags.after) asChild(node, 'add --after').after(fragment);
    else if (flags.first) asElement(node, 'add --first').insertContent(0, fragment);
    else asElement(node, 'add').addContent(fragment);
  };
  await editMatches(session, path, files, flags, (doc, xpath) => {
    const nodes = doc.selectNodes(xpath);
    const isSkipped = unless ? mapNodes(nodes, (node) => node.selectBoolean(unless)) : [];
    return changeEach(nodes, (node, index) => isSkipped[index] || addAt(node));
  });
}

/** A file with a declaration or a DOCTYPE is a document, and any other is a fragment. Its last line end is not content. */
function decodeMarkup(bytes: Buffer, sourceName: string, options: ParseOptions): string {
  const head = bytes.toString('latin1', 0, 64).replaceAll('\0', '');
  if (!/^[^<]{0,8}<(?:\?xml\s|!DOCTYPE)/.test(head)) return decodeText(bytes, sourceName).replace(/\r?\n$/, '');
  return parseXml(bytes, { ...options, sourceName })
    .setDocType(null)
    .asXML({ declaration: false })
    .trim();
}

function asChild(node: Node, command: string): Node {
  if (['attribute', 'namespace', 'document'].includes(node.kind)) throw wrongKind(node, command, 'child nodes');
  return node;
}
