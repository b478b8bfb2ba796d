import { isBlank } from '@xmlwright/base';
import type { Content, Element } from 'xmlwright';

/** The comments that are about an element. */
export interface Remarks {
  /** Those directly above it, with no blank line between. */
  readonly leading: Content[];
  /** Those that end its line. */
  readonly trailing: Content[];
}

/** The remarks on each child element. */
export function remarksIn(parent: Element): Map<Element, Remarks> {
  const remarks = new Map<Element, Remarks>();
  let pending: Content[] = [];
  // What a comment would trail, until the line ends: an element, or the parent's start tag.
  let trailed: Content[] | null = [];
  const endLine = (): void => {
    if (trailed) for (const comment of pending.splice(0)) trailed.push(comment);
    trailed = null;
  };
  for (const node of parent.getContent()) {
    if (node.kind === 'comment') {
      pending.push(node);
    } else if (node.kind === 'element') {
      trailed = [];
      remarks.set(node, { leading: pending, trailing: trailed });
      pending = [];
    } else if (node.kind === 'text' && isBlank(node.getText())) {
      const lineEnds = node.getText().split('\n').length - 1;
      if (lineEnds > 0) endLine();
      if (lineEnds > 1) pending = [];
    } else {
      pending = [];
      trailed = null;
    }
  }
  endLine();
  return remarks;
}
