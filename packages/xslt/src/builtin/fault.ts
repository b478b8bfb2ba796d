import type { TreeNode } from './tree/node.js';

/** An error in a stylesheet. It becomes an `XsltError`, with its file and line, where it leaves the engine. */
export class StylesheetFault extends Error {
  /** The element or attribute at fault. Code that does not know it leaves that to the instruction that is running. */
  node: TreeNode | null = null;
  /** The offset of the fault in the attribute's value. */
  offset: number | null = null;

  constructor(
    /** The code that XSLT 2.0 gives the error, since 1.0 has none. */
    readonly xsltCode: string | null,
    reason: string,
    options?: { cause: unknown },
  ) {
    super(reason, options);
  }

  at(node: TreeNode, offset: number | null = null): this {
    this.node = node;
    this.offset = offset;
    return this;
  }
}

/** Something that XSLT 1.0 lacks and a later version has. saxon-js may be able to run the stylesheet. */
export class NewerFeature extends StylesheetFault {}

/** A transformation has passed one of its `limits`. */
export class LimitFault extends StylesheetFault {
  constructor(
    readonly limit: 'depth' | 'output' | 'steps',
    reason: string,
  ) {
    super(null, reason);
  }
}
