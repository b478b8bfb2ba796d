import { Option } from 'commander';
import type { Node } from 'xmlwright';
import { splitAttributeStep } from '../attribute-step.js';
import type { CommandDefinition } from '../command.js';
import { asElement, changeEach, EDIT_FLAGS, type EditFlags, editMatches } from '../edit.js';
import { uriOfPrefix, xpathOptions } from '../flags.js';
import type { Session } from '../session.js';

interface SetFlags extends EditFlags {
  readonly attribute?: string;
  readonly create?: boolean;
}

export const setCommand: CommandDefinition = {
  name: 'set',
  operands: 'XPATH VALUE [FILE...]',
  summary: 'set the text of elements or attributes',
  flags: [
    new Option('--attribute <NAME>', 'set this attribute of each element, adding it if need be'),
    new Option('--create', 'follow a path from the root, and add what is missing'),
    ...EDIT_FLAGS,
  ],
  examples: [
    'set -i /project/version 2.0.0 pom.xml',
    'set --diff /svg/@width 48 icon.svg',
    'set -i //path --attribute fill red icon.svg',
    'set -i --create /project/properties/java.version 21 pom.xml',
  ],
  takesValue: true,
  run: set,
};

function set(session: Session, path: string, value: string, files: readonly string[], flags: SetFlags): Promise<void> {
  const lastStep = flags.create ? splitAttributeStep(path) : null;
  if (lastStep && flags.attribute !== undefined)
    throw new Error('the path ends in an attribute, so leave out --attribute');
  const attribute = lastStep?.attribute ?? flags.attribute;
  return editMatches(session, path, files, flags, (doc, xpath) => {
    const nodes = flags.create
      ? [doc.makeElement(lastStep?.owner ?? path, xpathOptions(flags))]
      : doc.selectNodes(xpath);
    return changeEach(nodes, (node) => {
      if (attribute === undefined) setValue(node, value);
      else asElement(node, 'set --attribute').setAttribute(attribute, value, uriOfPrefix(attribute, flags));
    });
  });
}

function setValue(node: Node, value: string): void {
  if (node.kind === 'document' || node.kind === 'namespace') throw new Error(`a ${node.kind} node cannot be set`);
  if (node.kind === 'element' && node.getChildren().length === 0) node.setValue(value);
  else node.setText(value);
}
