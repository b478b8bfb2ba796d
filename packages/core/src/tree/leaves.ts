import { CDATA_NODE, COMMENT_NODE, INSTRUCTION_NODE, TEXT_NODE } from '@xmlwright/base';
import type { Host } from '@xmlwright/xpath';
import type * as slimdom from 'slimdom';
import { newData, newInstruction } from '../dom/build.js';
import { setNodeValue } from '../dom/mutate.js';
import { isText, type RawData } from '../dom/raw.js';
import { checkData, textRun } from '../dom/text.js';
import { checkTarget, type Value } from '../dom/verify.js';
import { BaseNode } from './node.js';
import { RAW, takeAdopted } from './raw-key.js';
import { HOST } from './wrap.js';

/** A node that holds nothing but characters. */
export abstract class DataNode<Dom extends slimdom.Node> extends BaseNode<Dom> {
  /** @internal */
  protected get host(): Host {
    return HOST;
  }

  /** The characters, with nothing escaped. */
  getText(): string {
    return (this[RAW] as RawData).data;
  }

  /** Replaces the characters. */
  setText(text: Value): this {
    const raw = this[RAW] as RawData;
    if (text !== raw.data) setNodeValue(raw, checkData(raw.nodeType, text));
    return this;
  }

  /** The XPath string value. XPath sees adjacent text and CDATA as one node, so this is the text of them all. */
  override getValue(): string {
    const raw = this[RAW];
    if (!isText(raw)) return this.getText();
    return textRun(raw).reduce((text, { data }) => text + data, '');
  }
}

/** Character data. It is escaped when it is written. */
export class Text extends DataNode<slimdom.Text> {
  constructor(text: Value) {
    super(takeAdopted() ?? newData(TEXT_NODE, checkData(TEXT_NODE, text)));
  }

  /** Tells this class from the other nodes. */
  get kind(): 'text' {
    return 'text';
  }
}

/** A CDATA section. Its text may hold `]]>`, which splits the section when it is written. */
export class CData extends DataNode<slimdom.CDATASection> {
  constructor(text: Value) {
    super(takeAdopted() ?? newData(CDATA_NODE, checkData(CDATA_NODE, text)));
  }

  /** Tells this class from the other nodes. */
  get kind(): 'cdata' {
    return 'cdata';
  }
}

/** A comment. Its text cannot hold `--` or end in `-`. */
export class Comment extends DataNode<slimdom.Comment> {
  constructor(text: Value) {
    super(takeAdopted() ?? newData(COMMENT_NODE, checkData(COMMENT_NODE, text)));
  }

  /** Tells this class from the other nodes. */
  get kind(): 'comment' {
    return 'comment';
  }
}

/** A processing instruction, `<?target data?>`. Its text is the data. */
export class ProcessingInstruction extends DataNode<slimdom.ProcessingInstruction> {
  constructor(target: string, data: Value = '') {
    super(takeAdopted() ?? newInstruction(checkTarget(target), checkData(INSTRUCTION_NODE, data)));
  }

  /** Tells this class from the other nodes. */
  get kind(): 'processingInstruction' {
    return 'processingInstruction';
  }

  /** The name after `<?`. */
  getTarget(): string {
    return this[RAW].nodeName;
  }
}
