import { Option } from 'commander';
import type { CommandDefinition } from '../command.js';
import { EDIT_FLAGS, type EditFlags, editMatches } from '../edit.js';
import { LocatedError } from '../messages.js';
import type { Session } from '../session.js';

export const removeCommand: CommandDefinition = {
  name: 'remove',
  operands: 'XPATH [FILE...]',
  summary: 'remove nodes',
  flags: [new Option('--with-comments', 'remove the comments that belong to each, too'), ...EDIT_FLAGS],
  examples: [`remove -i '//dependency[scope="test"]' pom.xml`, "remove '//comment()' icon.svg"],
  run: remove,
};

function remove(
  session: Session,
  path: string,
  files: readonly string[],
  flags: EditFlags & { readonly withComments?: boolean },
): Promise<void> {
  return editMatches(session, path, files, flags, (doc, xpath) => {
    const root = doc.getRootElement();
    const count = doc.removeAll(xpath, { withComments: flags.withComments });
    if (!doc.hasRootElement()) throw new LocatedError('the root element cannot be removed', root.getLocation());
    return count;
  });
}
