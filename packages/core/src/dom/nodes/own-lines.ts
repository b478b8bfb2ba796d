// Markup that is freed from a comment is parsed as a fragment, but the file's authors laid it out.
import type { Source } from '../../syntax/source.js';

/** The fragments whose lines are only shifted to their place, like the document's own, and not indented anew. */
export const keepOwnLines = new WeakSet<Source>();
