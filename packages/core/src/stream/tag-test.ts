import type { StreamPattern, StreamState } from '@xmlwright/xpath';
import { newAttribute } from '../dom/nodes/build.js';
import type { RawNode } from '../dom/nodes/raw.js';
import { type Builder, LeanElement } from '../dom/nodes/slimdom-internals.js';
import type { Scope } from '../syntax/namespaces.js';
import type { Tokenizer } from '../syntax/tokenizer.js';

const NOTHING_TO_BUILD: Builder = { children() {}, attributes: () => [] };

/** An element of which only the start tag has been read. It notes any look at its content. */
class Shell extends LeanElement {
  wasEntered = false;

  override get firstChild(): RawNode | null {
    this.wasEntered = true;
    return null;
  }

  override get lastChild(): RawNode | null {
    return this.firstChild;
  }
}

/**
 * Tries the predicates on the current start tag alone. If they say no without a look at the content, that is final,
 * so `//*[@id='x']` does not hold the whole document in memory to test its root.
 */
export function isRefusedByTag(
  pattern: StreamPattern,
  state: StreamState,
  { tag, text }: Tokenizer,
  scope: Scope,
): boolean {
  const shell = new Shell(tag.name, null, 0, NOTHING_TO_BUILD);
  shell.carriedScope = scope;
  shell.attributeList = tag.attributes.slice(0, tag.attributeCount).map((attribute) => {
    const node = newAttribute(attribute.name, attribute.valueIn(text));
    node.ownerElement = shell;
    return node;
  });
  try {
    return !pattern.accepts(state, shell) && !shell.wasEntered;
  } catch (error) {
    if (shell.wasEntered) return false;
    throw error;
  }
}
