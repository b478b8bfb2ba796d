import type { Source } from '../../syntax/source.js';
import type { Parsed, RawNode } from '../nodes/raw.js';
import { loneChildAt } from './lone-child.js';

/** Goes from row to row of an untouched subtree, and reads only the nodes on the way. */
export class Descent {
  private at: RawNode;
  private readonly source: Source;

  constructor(private readonly top: Parsed) {
    this.at = top;
    this.source = top.source;
  }

  /** The row of the node that it has reached. */
  get row(): number {
    return this.at.row as number;
  }

  /**
   * Enters the next node on the way to a later row. It gives `null` only if the subtree has been edited meanwhile,
   * as a custom function can do, and the node has gone.
   */
  towards(row: number): RawNode | null {
    const { source, top } = this;
    let node: RawNode | null = this.at;
    if (source.next(this.row) > row) node = loneChildAt(node, row) ?? node.firstChild;
    else {
      while (node.parentNode?.source === source && source.next(node.parentNode.row as number) <= row)
        node = node.parentNode;
      node = loneChildAt(node.parentNode, row) ?? node.nextSibling;
    }
    while (node && (node.source !== source || source.next(node.row as number) <= row)) node = node.nextSibling;
    if (node && (node.row as number) > row) node = null;
    this.at = node ?? top;
    return node;
  }
}
