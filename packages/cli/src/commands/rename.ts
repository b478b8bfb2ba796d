import type { CommandDefinition } from '../command.js';
import { changeEach, EDIT_FLAGS, type EditFlags, editMatches, wrongKind } from '../edit.js';
import { uriOfPrefix } from '../flags.js';
import type { Session } from '../session.js';

export const renameCommand: CommandDefinition = {
  name: 'rename',
  operands: 'XPATH NAME [FILE...]',
  summary: 'rename elements or attributes',
  flags: EDIT_FLAGS,
  examples: ['rename -i //b strong page.xhtml', 'rename --diff //@xlink:href href icon.svg'],
  run: rename,
};

function rename(
  session: Session,
  path: string,
  name: string,
  files: readonly string[],
  flags: EditFlags,
): Promise<void> {
  return editMatches(session, path, files, flags, (doc, xpath) =>
    changeEach(doc.selectNodes(xpath), (node) => {
      if (node.kind !== 'element' && node.kind !== 'attribute')
        throw wrongKind(node, 'rename', 'elements or attributes');
      node.setName(name, uriOfPrefix(name, flags));
    }),
  );
}
