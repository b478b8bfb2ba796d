import { Option } from 'commander';
import { type Node, xml } from 'xmlwright';
import type { CommandDefinition } from '../command.js';
import { asElement, changeEach, EDIT_FLAGS, type EditFlags, editMatches, wrongKind } from '../edit.js';
import type { Session } from '../session.js';

interface AddFlags extends EditFlags {
  readonly before?: boolean;
  readonly after?: boolean;
  readonly first?: boolean;
}

export const addCommand: CommandDefinition = {
  name: 'add',
  operands: 'XPATH XML [FILE...]',
  summary: 'add XML in elements, or beside nodes',
  flags: [
    new Option('--before', 'add it before each node').conflicts(['after', 'first']),
    new Option('--after', 'add it after each node').conflicts('first'),
    new Option('--first', 'add it at the start of each element, not at the end'),
    ...EDIT_FLAGS,
  ],
  examples: [
    "add --diff /project/modules '<module>docs</module>' pom.xml",
    "add -i --after /project/version '<name>Demo</name>' pom.xml",
  ],
  takesValue: true,
  run: add,
};

function add(session: Session, path: string, markup: string, files: readonly string[], flags: AddFlags): Promise<void> {
  // The argument is all markup, as the literal part of a template is.
  const fragment = xml(Object.assign([markup], { raw: [markup] }));
  const addAt = (node: Node): void => {
    if (flags.before) asChild(node, 'add --before').before(fragment);
    else if (flags.after) asChild(node, 'add --after').after(fragment);
    else if (flags.first) asElement(node, 'add --first').insertContent(0, fragment);
    else asElement(node, 'add').addContent(fragment);
  };
  return editMatches(session, path, files, flags, (doc, xpath) => changeEach(doc.selectNodes(xpath), addAt));
}

function asChild(node: Node, command: string): Node {
  if (['attribute', 'namespace', 'document'].includes(node.kind)) throw wrongKind(node, command, 'child nodes');
  return node;
}
