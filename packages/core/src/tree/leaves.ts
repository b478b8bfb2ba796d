import { CDATA_NODE, COMMENT_NODE, INSTRUCTION_NODE, TEXT_NODE } from '@xmlwright/base';
import type * as slimdom from 'slimdom';
import { cloneTree } from '../dom/edits/clone.js';
import { setNodeValue } from '../dom/edits/mutate.js';
import { checkData, setRunText } from '../dom/edits/text.js';
import { newData, newInstruction } from '../dom/nodes/build.js';
import { isText, type RawData } from '../dom/nodes/raw.js';
import { checkTarget, type Value } from '../dom/nodes/verify.js';
import { textOfRun, textRun } from '../dom/search/text.js';
import { uncomment } from './commenting.js';
import type { EntryOptions } from './entries.js';
import type { Content } from './kinds.js';
import { BaseNode } from './node.js';
import { RAW, rawNodesOf, TEXT_RUN, takeAdopted } from './raw-key.js';
import { wrapRaw, wrapRun } from './wrap.js';

/** A node that holds nothing but characters. */
export abstract class DataNode<Dom extends slimdom.Node> extends BaseNode<Dom> {
  /** The characters, with nothing escaped. */
  getText(): string {
    return this[TEXT_RUN] ? textOfRun(rawNodesOf(this) as RawData[]) : (this[RAW] as RawData).data;
  }

  /** Replaces the characters. */
  setText(text: Value): this {
    const raw = this[RAW] as RawData;
    if (text === this.getText()) return this;
    const data = checkData(raw.nodeType, text, raw);
    if (this[TEXT_RUN]) {
      this[TEXT_RUN] = setRunText(rawNodesOf(this) as RawData[], data);
      this[RAW] = this[TEXT_RUN][0] as RawData;
    } else setNodeValue(raw, data);
    return this;
  }

  /** A detached copy. */
  override clone(options?: EntryOptions): this {
    if (!this[TEXT_RUN]) return super.clone(options);
    return wrapRun(rawNodesOf(this).map(cloneTree) as RawData[]) as unknown as this;
  }

  /** The XPath string value. XPath sees adjacent text and CDATA as one node, so this is the text of them all. */
  override getValue(): string {
    const raw = this[RAW];
    return isText(raw) && raw.parentNode ? textOfRun(textRun(raw)) : this.getText();
  }
}

/** Character data. It is escaped when it is written. One from XPath stands for all the adjacent text and CDATA. */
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

  /** Parses the comment's text as XML, puts the nodes in its place, and returns them. It undoes `commentOut`. */
  uncomment(): Content[] {
    return uncomment(this[RAW] as RawData).map(wrapRaw) as Content[];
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
